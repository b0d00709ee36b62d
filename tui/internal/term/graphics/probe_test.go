package graphics

import (
	"image"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"slosh/tui/internal/term/screen"
)

// terminal has the answer to each question that it knows.
type terminal map[string]string

var (
	kitty = terminal{"\x1b[c": "\x1b[?62;c", "\x1b[>0q": "\x1bP>|kitty(0.26.5)\x1b\\", queryKitty: "\x1b_Gi=31;OK\x1b\\", "\x1b[16t": "\x1b[6;17;8t"}
	xterm = terminal{"\x1b[c": "\x1b[?63;1;2;4;6;9;15;22c", "\x1b[?1;1;0S": "\x1b[?1;0;16S", "\x1b[?1;3;256S": "\x1b[?1;0;256S", "\x1b[14t": "\x1b[4;312;480t"}
	vt340 = terminal{"\x1b[c": "\x1b[?63;1;2;4c", "\x1b[?1;1;0S": "\x1b[?1;0;16S", "\x1b[?1;3;256S": "\x1b[?1;3;0S", "\x1b[16t": "\x1b[6;20;10t"}
	terse = terminal{"\x1b[c": "\x1b[?62;4c"}
	vte   = terminal{"\x1b[c": "\x1b[?65;1;9c", "\x1b[14t": "\x1b[4;408;640t"}
	// Apple's Terminal, GNU screen and tmux without sixel all say this.
	vt100     = terminal{"\x1b[c": "\x1b[?1;2c"}
	zellij    = terminal{"\x1b[c": "\x1b[?62;4c", "\x1b[>0q": "\x1bP>|Zellij(4301)\x1b\\", "\x1b[?1;1;0S": "\x1b[?1;0;65536S", "\x1b[16t": "\x1b[6;17;8t"}
	sixelTmux = terminal{"\x1b[c": "\x1b[?1;2;4c", "\x1b[16t": "\x1b[6;17;8t"}
)

// answer answers a probe's questions in their order, and returns them.
func (term terminal) answer(p *Probe) (asked string) {
	for queries := p.Queries(time.Now()); queries != ""; queries = p.Queries(time.Now()) {
		asked += queries
		for i := range queries {
			for question, answer := range term {
				if strings.HasPrefix(queries[i:], question) {
					p.HandleReply(answer)
				}
			}
		}
	}
	return asked
}

func environment(variables string) Hints {
	return ReadHints(func(name string) string {
		for _, variable := range strings.Fields(variables) {
			if value, ok := strings.CutPrefix(variable, name+"="); ok {
				return value
			}
		}
		return ""
	})
}

var window = screen.Size{Width: 80, Height: 24}

func TestProbe(t *testing.T) {
	const nothing, attributes, anything = "", "\x1b[H\x1b[c", "*"
	const plain = "TERM=xterm-256color"
	for name, c := range map[string]struct {
		wanted Protocol
		env    string
		terminal
		driverCell image.Point
		asked      string
		want       Capability
		refused    bool
	}{
		"kitty":                       {env: "TERM=xterm-kitty", terminal: kitty, asked: anything, want: Capability{Kitty, image.Pt(8, 17)}},
		"kitty under another name":    {env: plain, terminal: kitty, driverCell: image.Pt(9, 18), asked: anything, want: Capability{Kitty, image.Pt(8, 17)}},
		"kitty opened from tmux":      {env: "TERM=xterm-kitty TMUX=1", terminal: kitty, asked: anything, want: Capability{Kitty, image.Pt(8, 17)}},
		"xterm":                       {env: "TERM=xterm", terminal: xterm, asked: anything, want: Capability{Sixel, image.Pt(6, 13)}},
		"too few colours":             {env: "TERM=vt340", terminal: vt340, asked: anything},
		"cells of unknown size":       {env: plain, terminal: terse, asked: anything},
		"cells that the driver knows": {env: plain, terminal: terse, driverCell: image.Pt(9, 18), asked: anything, want: Capability{Sixel, image.Pt(9, 18)}},
		"cells of absurd size":        {env: plain, terminal: terse, driverCell: image.Pt(9000, 18), asked: anything},
		"no images":                   {env: plain, terminal: vte, asked: anything},
		"Apple's Terminal":            {env: plain, terminal: vt100, asked: attributes},
		"silence":                     {env: plain, asked: attributes},
		"the Linux console":           {env: "TERM=linux", asked: nothing},
		"GNU screen":                  {env: "TERM=screen.xterm-256color STY=1", terminal: vt100, asked: nothing},
		"tmux":                        {env: "TERM=tmux-256color TMUX=1", terminal: sixelTmux, asked: nothing},
		"tmux, seen through ssh":      {env: plain, terminal: sixelTmux, asked: attributes},
		"tmux under kitty's name":     {env: "TERM=xterm-kitty TMUX=1", terminal: vt100, asked: attributes},
		"Zellij, seen through ssh":    {env: plain, terminal: zellij, asked: anything},
		"Zellij under kitty's name":   {env: "TERM=xterm-kitty", terminal: zellij, asked: anything},
		"kitty, in a distant Zellij":  {wanted: Kitty, env: plain, terminal: zellij, asked: anything, refused: true},
		"sixel, in a distant Zellij":  {wanted: Sixel, env: plain, terminal: zellij, asked: anything, want: Capability{Sixel, image.Pt(8, 17)}},
		"none":                        {wanted: None, env: "TERM=xterm-kitty", terminal: kitty, asked: nothing},
		"kitty, in tmux":              {wanted: Kitty, env: "TERM=tmux-256color", terminal: sixelTmux, asked: attributes, refused: true},
		"sixel, in screen":            {wanted: Sixel, env: "TERM=screen", terminal: vt100, asked: attributes, refused: true},
		"sixel, in a tmux with it":    {wanted: Sixel, env: "TERM=tmux", terminal: sixelTmux, asked: anything, want: Capability{Sixel, image.Pt(8, 17)}},
		"sixel, in silence":           {wanted: Sixel, env: plain, driverCell: image.Pt(9, 18), asked: attributes, want: Capability{Sixel, image.Pt(9, 18)}},
		"kitty, in silence":           {wanted: Kitty, env: plain, asked: attributes, want: Capability{Kitty, image.Pt(10, 20)}},
	} {
		p := NewProbe(c.wanted, environment(c.env))
		asked := c.answer(p)
		got, retry := p.Capability(window, c.driverCell, time.Now().Add(time.Minute))
		if got != c.want || !retry.IsZero() || p.Refused() != c.refused || asked != c.asked && c.asked != anything {
			t.Errorf("%s: got %v, refused %v, after asking %q", name, got, p.Refused(), asked)
		}
	}
}

func TestNoImageIsMadeForACellThatIsBeingMeasured(t *testing.T) {
	now := time.Now()
	p := NewProbe(Sixel, environment("TERM=xterm"))
	p.Queries(now)
	if got, retry := p.Capability(window, image.Point{}, now); got.Supported() || !retry.After(now) {
		t.Errorf("before any answer: %v until %v", got, retry)
	}
	p = NewProbe(Auto, environment("TERM=xterm"))
	xterm.answer(p)
	p.Remeasure()
	if got, _ := p.Capability(window, image.Point{}, now); got.Supported() {
		t.Errorf("after a resize: %v", got)
	}
	terminal{"\x1b[c": xterm["\x1b[c"], "\x1b[14t": "\x1b[4;480;800t"}.answer(p)
	if got, _ := p.Capability(window, image.Point{}, now); got.Cell != image.Pt(10, 20) {
		t.Errorf("in a larger font: %v", got)
	}
}

func TestDrainWaitsOnlyForAnAnswerThatMayCome(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		drains := func(p *Probe, want time.Duration) {
			t.Helper()
			began := time.Now()
			if p.Drain(); time.Since(began) != want {
				t.Errorf("waited %v, not %v", time.Since(began), want)
			}
		}
		p := NewProbe(Auto, environment("TERM=xterm"))
		drains(p, 0)
		p.Queries(time.Now())
		drains(p, 500*time.Millisecond)
		drains(p, 0)

		p.HandleReply(xterm["\x1b[c"])
		p.Queries(time.Now())
		time.AfterFunc(time.Second, func() { p.HandleReply(xterm["\x1b[c"]) })
		drains(p, time.Second)
	})
}
