package tty

import (
	"context"
	"errors"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"slosh/tui/internal/term/screen"
)

// ErrNoTerminal says that there is no terminal to draw on or to read keys from.
var ErrNoTerminal = errors.New("the explorer needs a terminal; for scripts and pipes, use slosh run --rounds N")

// maxSize bounds the cells drawn, whatever size a terminal claims.
var maxSize = screen.Size{Width: 1000, Height: 400}

// pollInterval is how often a job in the background looks whether it has the terminal
// back. Shells send no signal when they bring a running job forward.
const pollInterval = 100 * time.Millisecond

// Terminal is the user's terminal, in raw mode while the program is in the foreground.
type Terminal struct {
	in, out     *os.File
	sizes       chan screen.Size
	suspensions chan func() error
	closed      <-chan struct{}
	close       context.CancelFunc
	job         job
	lent        sync.RWMutex // locked while another program has the keys

	mu          sync.Mutex
	original    *term.State // the modes before the program first changed them
	undoEscapes func()      // nil unless the terminal is raw
}

// Open puts the terminal in raw mode. Keys come from standard input, or from the
// controlling terminal if that is a pipe.
func Open() (*Terminal, error) {
	t := &Terminal{in: os.Stdin, out: os.Stdout, sizes: make(chan screen.Size, 1), suspensions: make(chan func() error, 1)}
	if !term.IsTerminal(int(t.out.Fd())) {
		return nil, ErrNoTerminal
	}
	if !term.IsTerminal(int(t.in.Fd())) {
		var err error
		if t.in, err = os.OpenFile(controllingTerminal, os.O_RDWR, 0); err != nil {
			return nil, ErrNoTerminal
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	t.closed, t.close = ctx.Done(), cancel
	t.watchSignals() // before the first look, so that no change is missed
	screen.SendLatest(t.sizes, t.size())
	if t.inBackground() {
		t.requestSuspend(func() {})
	} else if err := t.makeRaw(); err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

func (t *Terminal) makeRaw() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	select {
	case <-t.closed:
		return os.ErrClosed
	default:
	}
	state, err := term.MakeRaw(int(t.in.Fd()))
	if err != nil {
		return err
	}
	if t.original == nil { // later, it may be the raw mode that a stop left behind
		t.original = state
	}
	t.undoEscapes = enableEscapes(t.out)
	return nil
}

// restore puts the modes back, unless the shell has taken over the terminal.
func (t *Terminal) restore() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.undoEscapes != nil && !t.inBackground() {
		t.undoEscapes()
		_ = term.Restore(int(t.in.Fd()), t.original) // it may have hung up
	}
	t.undoEscapes = nil
}

func (t *Terminal) size() screen.Size {
	width, height, _ := term.GetSize(int(t.out.Fd())) // zeros on failure
	return screen.Size{Width: width, Height: height}.Within(maxSize)
}

// Close puts the terminal's modes back.
func (t *Terminal) Close() {
	t.close()
	t.restore()
}

// Keys returns the source of key presses. It calls hungUp when there can be no more.
func (t *Terminal) Keys(hungUp func()) io.Reader { return keyboard{t.in, hungUp, &t.lent} }

// Screen returns the terminal's output.
func (t *Terminal) Screen() io.Writer { return t.out }

// Sizes holds the size at first, and the latest size after a change.
func (t *Terminal) Sizes() <-chan screen.Size { return t.sizes }

// Suspend returns to the shell, until the program is in the foreground again.
func (t *Terminal) Suspend() error { return t.suspend(t.stopJob) }

// Suspensions holds a function like Suspend when the screen must be given back for a
// reason from outside: the program was told to stop, has been stopped without notice,
// or was started in the background.
func (t *Terminal) Suspensions() <-chan func() error { return t.suspensions }

// requestSuspend replaces a request that is still waiting.
func (t *Terminal) requestSuspend(stop func()) {
	screen.SendLatest(t.suspensions, func() error { return t.suspend(stop) })
}

func (t *Terminal) suspend(stop func()) error {
	t.restore()
	stop()
	for t.inBackground() {
		select {
		case <-time.After(pollInterval):
		case <-t.closed:
			return os.ErrClosed
		}
	}
	screen.SendLatest(t.sizes, t.size()) // only the foreground hears of a change
	return t.makeRaw()
}

// keyboard is still a file, so that a read can be broken off.
type keyboard struct {
	*os.File
	hungUp func()
	lent   *sync.RWMutex
}

func (k keyboard) Read(p []byte) (int, error) {
	if !k.lent.TryRLock() { // what has been typed is the other program's
		k.lent.RLock()
		defer k.lent.RUnlock()
		return 0, nil
	}
	k.lent.RUnlock()
	n, err := k.File.Read(p)
	if failedInBackground(k.File, err) {
		time.Sleep(pollInterval)
		return 0, nil
	} else if err != nil {
		k.hungUp()
	}
	return n, err
}
