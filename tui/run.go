package tui

import (
	"context"
	"errors"
	"image"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/preferences"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/noquery"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/term/tty"
)

// bubbletea has been initialized by now, without asking the terminal anything.
func init() { noquery.Restore() }

// Terminal is a screen and keyboard in raw mode, local or remote.
type Terminal struct {
	Keys   io.Reader
	Screen io.Writer
	// Sizes holds the size at first, and each new size.
	Sizes <-chan screen.Size
	// Cell, if set, returns the pixels of a cell as the terminal's driver has them, or zeros.
	Cell func() image.Point
	// Bandwidth caps the output, in bytes a second; 0 does not.
	Bandwidth int
	// Suspend, if set, returns to the shell for a while.
	Suspend func() error
	// Edit, if set, lends the terminal to the user's editor until that has finished with a file.
	Edit func(path string) error
	// Suspensions holds a function like Suspend whenever job control calls for one.
	Suspensions <-chan func() error
}

// Run shows a session on a terminal until the user quits, the terminal fails, or
// the session or ctx ends. However it returns, it first restores the screen.
// The preferences must have been fitted to the terminal.
func Run(ctx context.Context, run *session.Session, role session.Role, terminal Terminal, prefs preferences.Set) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	viewer := run.Attach(role)
	defer viewer.Detach()

	m := newModel(viewer, prefs, terminal)
	listening, stopListening := context.WithCancel(context.Background()) // answers may come after the end
	defer stopListening()
	defer m.display.close()
	select {
	case m.display.suspend = <-terminal.Suspensions: // before anything is drawn
	default:
	}
	var console io.Reader
	if tty.IsConsole(terminal.Keys) {
		console = terminal.Keys
	}
	program := tea.NewProgram(m, tea.WithContext(ctx), tea.WithInput(console), tea.WithOutput(io.Discard),
		tea.WithoutRenderer(), tea.WithoutSignalHandler(), tea.WithoutCatchPanics(),
		tea.WithMouseCellMotion()) // which, without a renderer, only tells a Windows console
	if console == nil {
		go tty.ReadInput(listening, terminal.Keys, withProbe(m.display.pixels.probe, program.Send))
	}
	go func() {
		for {
			select {
			case frame := <-viewer.Frames():
				program.Send(frame)
			case size := <-terminal.Sizes:
				program.Send(tea.WindowSizeMsg(size))
			case suspend := <-terminal.Suspensions:
				program.Send(suspension(suspend))
			case <-run.Done():
				program.Quit()
				return
			case <-ctx.Done():
				return
			}
		}
	}()
	_, err := program.Run()
	if m.failure != nil || errors.Is(err, tea.ErrProgramKilled) { // it has ended, or its keys have
		return m.failure
	}
	return err
}
