package batch

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// RedrawInterval is the least time between two states of the bar.
const RedrawInterval = 100 * time.Millisecond

// Console holds a command's streams. It is safe for concurrent use.
type Console struct {
	in       io.Reader
	out, err io.Writer
	terminal *os.File // err, if it can show a bar
	shared   bool     // out is a terminal too

	mutex   sync.Mutex
	drawn   time.Time
	visible bool
}

// NewConsole returns the Console of the three standard streams.
func NewConsole(in io.Reader, out, err io.Writer) *Console {
	c := &Console{in: in, out: out, err: err, shared: IsTerminal(out), drawn: time.Now()} // quick work shows no bar at all
	if file, ok := err.(*os.File); ok && IsTerminal(file) && os.Getenv("TERM") != "dumb" {
		c.terminal = file
	}
	return c
}

// Env connects the reading of graphs and files to the Console.
func (c *Console) Env() settings.Env {
	return settings.Env{Stdin: c.in, Note: func(line string) { c.Note("%s", line) }, Progress: c.Progress}
}

// Note tells the user something in one line.
func (c *Console) Note(format string, args ...any) {
	c.Clear()
	fmt.Fprintln(c.err, text.Terminal(fmt.Sprintf(format, args...)))
}

// Progress shows how far a task is, if standard error is a terminal.
// A negative fraction is unknown.
func (c *Console) Progress(task string, fraction float64) {
	if c.terminal == nil {
		return
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if time.Since(c.drawn) < RedrawInterval {
		return
	}
	line := text.Terminal(task)
	if fraction >= 0 {
		const cells = 24
		full := int(min(fraction, 1) * cells)
		line = fmt.Sprintf("[%s%s] %3d%% %s", strings.Repeat("=", full), strings.Repeat(" ", cells-full), int(min(fraction, 1)*100), line)
	}
	if width, _, err := term.GetSize(int(c.terminal.Fd())); err == nil && width > 0 {
		line = ansi.Truncate(line, width-1, "")
	}
	fmt.Fprint(c.terminal, "\r", line, ansi.EraseLineRight)
	c.drawn, c.visible = time.Now(), true
}

// Clear removes the bar until the next Progress.
func (c *Console) Clear() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.visible {
		fmt.Fprint(c.terminal, "\r", ansi.EraseLineRight)
		c.visible = false
	}
}

// Write writes to standard output, without mixing its lines with the bar.
func (c *Console) Write(data []byte) (int, error) {
	if c.shared {
		c.Clear()
	}
	return atomicfile.InterruptibleWriter{To: c.out}.Write(data)
}

// IsTerminal reports whether a reader or writer is a terminal.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// IsClosedPipe recognizes a reader of standard output that has seen enough, such as head.
func IsClosedPipe(err error) bool {
	var failed *os.PathError
	return errors.Is(err, syscall.EPIPE) && errors.As(err, &failed) && failed.Path == os.Stdout.Name()
}
