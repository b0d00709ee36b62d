package tui

import (
	"io"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/preferences"
	"slosh/tui/internal/term/screen"
)

const (
	// staleAfter is how long a running picture may stay approximate before it is refined.
	staleAfter = 300 * time.Millisecond
	// closeTimeout is how long quitting waits for a stalled terminal.
	closeTimeout = 2 * time.Second
)

// display sends canvases to a terminal, one write at a time. While a write is under
// way, changes only mark the screen dirty: a stalled link drops frames, and keys
// are still handled.
type display struct {
	terminal Terminal
	enter    string
	out      *closableWriter
	encoder  screen.Encoder
	limiter  screen.RateLimiter
	pixels   pixels

	entered        bool
	dirty          bool
	inexact        bool // the picture was cut down to fit the bandwidth
	writing        bool
	refillTimerSet bool
	suspend        suspension // to carry out when no write is under way
}

type (
	writtenMsg struct{ err error }
	refillMsg  struct{}
	// suspension is called with the screen given back, and returns when it may be taken again.
	suspension func() error
)

func newDisplay(terminal Terminal, prefs preferences.Set) display {
	d := display{terminal: terminal, enter: screen.Enter, out: &closableWriter{w: terminal.Screen}, limiter: screen.NewRateLimiter(terminal.Bandwidth), dirty: true}
	d.pixels = newPixels(terminal, prefs)
	if prefs.Mouse {
		d.enter += screen.ReportMouse
	}
	return d
}

// flush starts whatever writing and rendering is due.
func (m *model) flush() tea.Cmd { return tea.Batch(m.transmit(), m.display.pixels.startRender()) }

// transmit starts the next write if there is something to write, and otherwise asks
// for the next frame once the link has room for it.
func (m *model) transmit() tea.Cmd {
	d, now := &m.display, time.Now()
	refill := d.limiter.UntilFull(now)
	settled := !m.frame.Running || now.Sub(m.frameAt) > staleAfter
	switch {
	case d.writing:
		return nil
	case d.suspend != nil:
		suspend := d.suspend
		d.suspend, d.entered, d.dirty, d.writing = nil, false, true, true
		leave := d.pixels.reset() + screen.Leave
		return func() tea.Msg {
			d.out.leave(leave, false)
			d.pixels.probe.Drain()
			return writtenMsg{suspend()}
		}
	case d.dirty || d.inexact && settled && refill == 0:
		m.paint()
		d.pixels.want(m.imageSpec())
		fallthrough
	case d.pixels.tiles.Busy() && refill == 0:
		if write := d.write(&m.canvas, now); write != nil {
			if !m.frame.Running {
				m.viewer.Ready() // an image may take long, and others may steer meanwhile
			}
			return write
		}
	}
	if refill == 0 {
		if !m.frame.Running || !d.pixels.working() {
			m.viewer.Ready()
		}
		if !d.inexact && !d.pixels.tiles.Busy() {
			return nil
		}
		refill = staleAfter / 3
	}
	if d.refillTimerSet {
		return nil
	}
	d.refillTimerSet = true
	return tea.Tick(refill, func(time.Time) tea.Msg { return refillMsg{} })
}

// write returns the command that sends a canvas, or nil if the terminal shows it already.
func (d *display) write(canvas *screen.Canvas, now time.Time) tea.Cmd {
	if !d.entered {
		d.encoder.Forget()
	}
	// Tiles wait for the cells, and for a full bucket, of which they leave enough to respond to a key.
	data, canvas := d.pixels.compose(canvas, &d.encoder, !d.inexact && d.limiter.UntilFull(now) == 0, now)
	budget := d.limiter.Budget(now)
	if budget != screen.Unlimited {
		budget -= len(data)
	}
	cells, done := d.encoder.Encode(canvas, budget)
	data = append(data, cells...)
	if d.dirty, d.inexact = false, !done; len(data) == 0 {
		return nil
	}
	if !d.entered {
		data = append([]byte(d.enter), data...)
	}
	d.entered, d.writing = true, true
	send := d.limiter.Spend(now, data)
	return func() tea.Msg { return writtenMsg{send(d.out)} }
}

// close gives the screen back, unless the terminal takes no more output.
func (d *display) close() {
	done, leave := make(chan struct{}), d.pixels.reset()+screen.Leave
	defer d.pixels.probe.Drain()
	go func() {
		defer close(done)
		d.out.leave(leave, true)
	}()
	select {
	case <-done:
	case <-time.After(closeTimeout):
	}
}

// closableWriter is a writer that can be closed, so that no frame is written after the screen is restored.
type closableWriter struct {
	mu    sync.Mutex
	w     io.Writer
	taken bool // something has been written since the screen was last given back
}

func (g *closableWriter) Write(p []byte) (int, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.w == nil {
		return 0, io.ErrClosedPipe
	}
	g.taken = true
	return g.w.Write(p)
}

// leave writes what gives the screen back, unless the shell has it already: it would be wiped.
func (g *closableWriter) leave(last string, shut bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.taken {
		_, _ = io.WriteString(g.w, last) // a terminal that has hung up needs no restoring
	}
	if g.taken = false; shut {
		g.w = nil
	}
}
