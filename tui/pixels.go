package tui

import (
	"context"
	"image"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/preferences"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/graphics"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/term/tty"
)

const (
	// minImageBandwidth is the least bandwidth, in bytes a second, at which --graphics auto sends images.
	minImageBandwidth = 32_000
	// stillTime is how long a map stands still before its image is sent over a capped link.
	stillTime = 200 * time.Millisecond
	// A running map has images while each takes at most maxImageTime to make and send.
	// It falls back to cells once slow ones in a row have taken stallTime.
	maxImageTime = 100 * time.Millisecond
	stallTime    = 500 * time.Millisecond
	// minPaceShare is the share of its pace below which the engine needs the processors itself.
	minPaceShare = 0.8
)

// pixels puts images in the place of the map's cells. They are made on another
// goroutine, and the cells show until they have been sent.
type pixels struct {
	probe      *graphics.Probe
	bandwidth  int
	capability graphics.Capability
	tiles      graphics.TileCache
	renderer   *tileRenderer
	refused    bool
	// When the probe is to be asked again, and when a timer has been set for.
	retryAt, timerAt time.Time

	wanted, submitted *imageSpec         // on the canvas, and last given to the renderer; nil for none
	cancel            context.CancelFunc // set while the renderer works

	began      time.Time     // of the image being timed, or zero
	stalled    time.Duration // by the last slow images
	missedPace int           // a pace that the engine did not keep beside moving pixels
}

// renderedMsg brings the rendered tiles, unless its context has ended.
type renderedMsg struct {
	ctx          context.Context
	tiles        []*graphics.Tile
	err, failure error
}

// retryMsg only wakes the model.
type retryMsg struct{}

func newPixels(terminal Terminal, prefs preferences.Set) pixels {
	protocol, newProbe := prefs.Graphics, graphics.NewProbe
	narrow := terminal.Bandwidth > 0 && terminal.Bandwidth < minImageBandwidth
	if prefs.Depth == palette.NoColor || protocol == graphics.Auto && (*prefs.ASCII || narrow) {
		protocol = graphics.None
	}
	if tty.IsConsole(terminal.Keys) {
		newProbe = graphics.NewWriteOnlyProbe
	}
	return pixels{probe: newProbe(protocol, prefs.Hints), bandwidth: terminal.Bandwidth}
}

// withProbe passes the terminal's replies to the probe before the model, which may have quit already.
func withProbe(probe *graphics.Probe, deliver func(tea.Msg)) func(tea.Msg) {
	return func(msg tea.Msg) {
		if reply, ok := msg.(tty.Reply); ok {
			probe.HandleReply(string(reply))
		}
		deliver(msg)
	}
}

// wantPixels follows what the probe has learnt, and adds to a view what its images need.
func (m *model) wantPixels(view *session.View) {
	p := &m.display.pixels
	var driverCell image.Point
	if cell := m.display.terminal.Cell; cell != nil {
		driverCell = cell()
	}
	var capability graphics.Capability
	if capability, p.retryAt = p.probe.Capability(m.size, driverCell, time.Now()); capability != p.capability {
		p.capability, m.display.dirty = capability, true
	}
	if p.capability.Supported() && m.prefs.DepthGuessed && m.prefs.Depth != palette.TrueColor {
		m.prefs.Depth = palette.TrueColor // TERM says less than such a terminal can do
		m.setTheme(m.prefs.Theme)
	}
	if !p.refused && p.probe.Refused() {
		p.refused, m.display.dirty = true, true
		m.notice = session.Notice{Text: m.prefs.Graphics.String() + " images do not pass this multiplexer, so the map has cells", At: time.Now()}
	}
	if p.keepsUp(m.frame) && p.capability.Supported() && view.Columns > 0 && m.showsPage() {
		view.Cell = p.capability.Cell
	}
}

// keepsUp reports whether images can keep up with such frames, without slowing the run.
func (p *pixels) keepsUp(f *session.Frame) bool {
	if !f.Running {
		p.missedPace = 0
		return true
	}
	if f.Rate > 0 && f.Rate < minPaceShare*float64(f.Pace) {
		p.missedPace = f.Pace
	}
	return p.fastEnough() && f.Pace != session.FlatOut && f.Pace != p.missedPace
}

// fastEnough reports whether the next image will come soon enough to leave the last on the screen until then.
func (p *pixels) fastEnough() bool { return p.bandwidth == 0 && p.stalled < stallTime }

// working reports whether an image is being made or sent.
func (p *pixels) working() bool { return p.wanted != p.submitted || p.cancel != nil || p.tiles.Busy() }

// want takes the images that the latest canvas needs, and drops those on the screen if they are too outdated.
func (p *pixels) want(next *imageSpec) {
	last := p.wanted
	switch {
	case next == nil || last == nil || !next.sameStyle(last) || !next.sameValues(last) && !p.fastEnough():
		p.tiles.Clear()
		p.cancelRender()
	case next.sameValues(last) && next.sameMarks(last):
		return
	}
	p.wanted = next
}

func (p *pixels) cancelRender() {
	if p.cancel != nil {
		p.cancel()
	}
	p.wanted, p.submitted, p.began = nil, nil, time.Time{}
}

// reset returns what removes all images, for a screen that is left or drawn anew.
func (p *pixels) reset() string {
	p.cancelRender()
	p.capability = graphics.Capability{} // until the probe has measured again
	p.probe.Remeasure()
	return p.tiles.Reset()
}

// compose returns what to write before the cells, with tiles if there is room, and
// the canvas to encode after that.
func (p *pixels) compose(canvas *screen.Canvas, encoder *screen.Encoder, room bool, now time.Time) ([]byte, *screen.Canvas) {
	var out []byte
	if !encoder.Knows(canvas) {
		out = append(out, p.reset()...)
	}
	if questions := p.probe.Queries(now); questions != "" {
		out = append(out, questions...)
		encoder.Damage(screen.Rect{W: canvas.Bounds().W, H: 1})
	}
	tiles, canvas := p.tiles.Compose(canvas, encoder, room)
	return append(out, tiles...), canvas
}

// startRender hands the wanted images to the renderer, if that is idle.
func (p *pixels) startRender() tea.Cmd {
	if !p.retryAt.IsZero() && !p.retryAt.Equal(p.timerAt) {
		p.timerAt = p.retryAt
		return tea.Tick(time.Until(p.retryAt), func(time.Time) tea.Msg { return retryMsg{} })
	}
	if p.wanted == p.submitted || p.cancel != nil {
		return nil
	}
	s, wait := p.wanted, time.Duration(0)
	if p.renderer == nil || p.renderer.protocol != s.capability.Protocol {
		p.tiles, p.renderer = graphics.NewTileCache(s.capability.Protocol, p.bandwidth), newTileRenderer(s.capability.Protocol, p.bandwidth)
	}
	switch {
	case p.submitted == nil && p.bandwidth > 0:
		wait = stillTime
	case p.began.IsZero() && (p.submitted == nil || !s.sameValues(p.submitted)):
		p.began = time.Now()
	}
	ctx, cancel := context.WithCancel(context.Background())
	p.submitted, p.cancel = s, cancel
	renderer := p.renderer
	return func() tea.Msg {
		select {
		case <-time.After(wait):
			return renderer.render(ctx, s)
		case <-ctx.Done():
			return renderedMsg{ctx: ctx}
		}
	}
}

// written notes the end of a write, which may be that of an image.
func (p *pixels) written() {
	if p.began.IsZero() || p.tiles.Busy() || p.cancel != nil {
		return
	}
	if took := time.Since(p.began); took > maxImageTime {
		p.stalled += min(took, stallTime/2) // the first image of a view takes longer than the rest
	} else {
		p.stalled = 0
	}
	p.began = time.Time{}
}

// handleRendered takes the renderer's result.
func (m *model) handleRendered(msg renderedMsg) tea.Cmd {
	p, wanted := &m.display.pixels, msg.ctx.Err() == nil
	p.cancel()
	p.cancel = nil
	switch {
	case msg.failure != nil:
		m.failure = msg.failure
		return tea.Quit
	case !wanted:
	case msg.err != nil:
		p.tiles.Clear()
		p.began, p.stalled, m.display.dirty = time.Time{}, stallTime, true
		m.notice = session.Notice{Text: "the map keeps its cells: " + msg.err.Error(), Failed: true, At: time.Now()}
	default:
		p.tiles.Enqueue(msg.tiles)
		p.written() // if there is nothing new
	}
	return nil
}
