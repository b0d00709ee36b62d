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
	// narrowestLink is the least bandwidth, in bytes a second, at which images are sent unasked.
	narrowestLink = 32_000
	// stillTime is how long a map stands still before a capped link is given to its image.
	stillTime = 200 * time.Millisecond
	// Pixels move while an image takes no longer than fluentTime to make and send.
	// They stop once slow ones in a row have taken stallTime.
	fluentTime = 100 * time.Millisecond
	stallTime  = 500 * time.Millisecond
	// keptPace is the share of its pace below which the engine needs the processors itself.
	keptPace = 0.8
)

// pixels puts images in the place of the map's cells. They are made on another
// goroutine, and the cells show until they have been sent.
type pixels struct {
	probe     *graphics.Probe
	bandwidth int
	ability   graphics.Ability
	wall      graphics.Wall
	studio    *studio
	refused   bool
	// When the probe is to be asked again, and when a timer has been set for.
	retryAt, timerAt time.Time

	wanted, taken *scene             // on the canvas, and last given to the studio; nil for none
	abandon       context.CancelFunc // set while the studio works

	began    time.Time     // of the image being timed, or zero
	stalled  time.Duration // by the last slow images
	lostPace int           // a pace that the engine did not keep beside moving pixels
}

// developedMsg brings a scene's tiles, unless its context has ended.
type developedMsg struct {
	ctx          context.Context
	tiles        []*graphics.Tile
	err, failure error
}

// retryMsg only wakes the model.
type retryMsg struct{}

func newPixels(terminal Terminal, prefs preferences.Set) pixels {
	protocol, newProbe := prefs.Graphics, graphics.NewProbe
	narrow := terminal.Bandwidth > 0 && terminal.Bandwidth < narrowestLink
	if prefs.Depth == palette.NoColor || protocol == graphics.Auto && (*prefs.ASCII || narrow) {
		protocol = graphics.None
	}
	if tty.IsConsole(terminal.Keys) {
		newProbe = graphics.NewDeafProbe
	}
	return pixels{probe: newProbe(protocol, prefs.Hints), bandwidth: terminal.Bandwidth}
}

// overheard shows a probe the terminal's answers on their way to the model, which may have ended.
func overheard(probe *graphics.Probe, deliver func(tea.Msg)) func(tea.Msg) {
	return func(msg tea.Msg) {
		if reply, ok := msg.(tty.Reply); ok {
			probe.Hear(string(reply))
		}
		deliver(msg)
	}
}

// wantPixels follows what the probe has learnt, and adds to a view what its images need.
func (m *model) wantPixels(view *session.View) {
	p := &m.display.pixels
	var told image.Point
	if cell := m.display.terminal.Cell; cell != nil {
		told = cell()
	}
	var ability graphics.Ability
	if ability, p.retryAt = p.probe.Ability(m.size, told, time.Now()); ability != p.ability {
		p.ability, m.display.dirty = ability, true
	}
	if p.ability.Able() && m.prefs.DepthGuessed && m.prefs.Depth != palette.TrueColor {
		m.prefs.Depth = palette.TrueColor // TERM says less than such a terminal can do
		m.setTheme(m.prefs.Theme)
	}
	if !p.refused && p.probe.Refused() {
		p.refused, m.display.dirty = true, true
		m.notice = session.Notice{Text: m.prefs.Graphics.String() + " images do not pass this multiplexer, so the map has cells", At: time.Now()}
	}
	if p.follows(m.frame) && p.ability.Able() && view.Columns > 0 && m.overlay == nil {
		view.Cell = p.ability.Cell
	}
}

// follows reports whether images can keep up with such frames, without slowing the run.
func (p *pixels) follows(f *session.Frame) bool {
	if !f.Running {
		p.lostPace = 0
		return true
	}
	if f.Rate > 0 && f.Rate < keptPace*float64(f.Pace) {
		p.lostPace = f.Pace
	}
	return p.fluent() && f.Pace != session.FlatOut && f.Pace != p.lostPace
}

// fluent reports whether the next image will be there so soon that the last may wait for it.
func (p *pixels) fluent() bool { return p.bandwidth == 0 && p.stalled < stallTime }

// working reports whether an image is being made or sent.
func (p *pixels) working() bool { return p.wanted != p.taken || p.abandon != nil || p.wall.Busy() }

// want takes the scene that has just been painted, and gives up images that cannot stand in for it.
func (p *pixels) want(next *scene) {
	last := p.wanted
	switch {
	case next == nil || last == nil || !next.sameSetting(last) || !next.sameValues(last) && !p.fluent():
		p.wall.Clear()
		p.forget()
	case next.sameValues(last) && next.sameMarks(last):
		return
	}
	p.wanted = next
}

func (p *pixels) forget() {
	if p.abandon != nil {
		p.abandon()
	}
	p.wanted, p.taken, p.began = nil, nil, time.Time{}
}

// wipe returns what removes all images, for a screen that is left or drawn anew.
func (p *pixels) wipe() string {
	p.forget()
	p.ability = graphics.Ability{} // until the probe has measured again
	p.probe.Remeasure()
	return p.wall.Wipe()
}

// compose returns what to write before the cells, with tiles if there is room, and
// the canvas to encode after that.
func (p *pixels) compose(canvas *screen.Canvas, encoder *screen.Encoder, room bool, now time.Time) ([]byte, *screen.Canvas) {
	var out []byte
	if !encoder.Knows(canvas) {
		out = append(out, p.wipe()...)
	}
	if questions := p.probe.Questions(now); questions != "" {
		out = append(out, questions...)
		encoder.Damage(screen.Rect{W: canvas.Bounds().W, H: 1})
	}
	tiles, canvas := p.wall.Compose(canvas, encoder, room)
	return append(out, tiles...), canvas
}

// develop hands the wanted scene to the studio, if that is free.
func (p *pixels) develop() tea.Cmd {
	if !p.retryAt.IsZero() && !p.retryAt.Equal(p.timerAt) {
		p.timerAt = p.retryAt
		return tea.Tick(time.Until(p.retryAt), func(time.Time) tea.Msg { return retryMsg{} })
	}
	if p.wanted == p.taken || p.abandon != nil {
		return nil
	}
	s, wait := p.wanted, time.Duration(0)
	if p.studio == nil || p.studio.protocol != s.ability.Protocol {
		p.wall, p.studio = graphics.NewWall(s.ability.Protocol, p.bandwidth), newStudio(s.ability.Protocol, p.bandwidth)
	}
	switch {
	case p.taken == nil && p.bandwidth > 0:
		wait = stillTime
	case p.began.IsZero() && (p.taken == nil || !s.sameValues(p.taken)):
		p.began = time.Now()
	}
	ctx, abandon := context.WithCancel(context.Background())
	p.taken, p.abandon = s, abandon
	studio := p.studio
	return func() tea.Msg {
		select {
		case <-time.After(wait):
			return studio.develop(ctx, s)
		case <-ctx.Done():
			return developedMsg{ctx: ctx}
		}
	}
}

// written notes the end of a write, which may be that of an image.
func (p *pixels) written() {
	if p.began.IsZero() || p.wall.Busy() || p.abandon != nil {
		return
	}
	if took := time.Since(p.began); took > fluentTime {
		p.stalled += min(took, stallTime/2) // the first image of a view takes longer than the rest
	} else {
		p.stalled = 0
	}
	p.began = time.Time{}
}

// developed takes the studio's result.
func (m *model) developed(msg developedMsg) tea.Cmd {
	p, wanted := &m.display.pixels, msg.ctx.Err() == nil
	p.abandon()
	p.abandon = nil
	switch {
	case msg.failure != nil:
		m.failure = msg.failure
		return tea.Quit
	case !wanted:
	case msg.err != nil:
		p.wall.Clear()
		p.began, p.stalled, m.display.dirty = time.Time{}, stallTime, true
		m.notice = session.Notice{Text: "the map keeps its cells: " + msg.err.Error(), Failed: true, At: time.Now()}
	default:
		p.wall.Offer(msg.tiles)
		p.written() // if there is nothing new
	}
	return nil
}
