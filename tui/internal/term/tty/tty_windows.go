package tty

import (
	"os"

	"golang.org/x/sys/windows"
)

const controllingTerminal = "CONIN$"

func enableEscapes(out *os.File) (undo func()) {
	console := windows.Handle(out.Fd())
	var mode uint32
	if windows.GetConsoleMode(console, &mode) != nil {
		return func() {}
	}
	_ = windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	return func() { _ = windows.SetConsoleMode(console, mode) }
}

// Windows has no job control, and a console sends its size among the keys.
type job struct{}

func (*Terminal) watchSignals()               {}
func (*Terminal) stopJob()                    {}
func (*Terminal) inBackground() bool          { return false }
func failedInBackground(*os.File, error) bool { return false }
