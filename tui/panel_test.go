package tui

import (
	"fmt"
	"image/color"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/vt"

	"slosh/keymap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

// tour visits every panel, a prompt and a complaint.
var tour = []string{"nni", "2", "3", "4", "5", "?", "o", "j\r", "é東\r", "\x1b\x1b\x1b"}

// looks returns a cell's character and colours; for blocks, the colours of its halves.
func looks(terminal *vt.Emulator, x, y int) string {
	cell := terminal.CellAt(x, y)
	name := func(c color.Color) string { return fmt.Sprint(color.RGBAModel.Convert(c)) }
	if cell.Style.Fg == nil && cell.Style.Bg == nil {
		return cell.Content
	} else if cell.Content == " " {
		return name(cell.Style.Bg) + name(cell.Style.Bg)
	}
	fg, bg := name(cell.Style.Fg), name(cell.Style.Bg)
	if halves, ok := map[string]string{"▀": fg + bg, "▄": bg + fg, "█": fg + fg}[cell.Content]; ok {
		return halves
	}
	return fmt.Sprint(cell.Content, fg, bg, cell.Style.Attrs)
}

func TestViewIsWhatTheTerminalIsSent(t *testing.T) {
	const width, height = 80, 24
	d, noteSent := explore(t, "graph", "torus:30x30"), vt.NewEmulator(width, height)
	d.send(tea.WindowSizeMsg{Width: width, Height: height})
	d.display = newDisplay(Terminal{Screen: noteSent}, d.prefs)
	for _, keys := range tour {
		for _, r := range keys {
			d.handle(keyOf(r))
		}
		for d.viewer.Ready(); ; d.handle(<-d.viewer.Frames()) {
			if _, write := d.Update(writtenMsg{}); write != nil {
				write()
			}
			if !d.awaiting && d.frame.View == d.wanted {
				break
			}
		}
		viewed := vt.NewEmulator(width, height)
		_, _ = viewed.WriteString("\x1b[?7l" + strings.ReplaceAll(d.View(), "\n", "\r\n"))
		for i := range width * height {
			if got, want := looks(noteSent, i%width, i/width), looks(viewed, i%width, i/width); got != want {
				t.Fatalf("after %q, cell %d,%d is %s on the terminal and %s in\n%s", keys, i%width, i/width, got, want, d.text())
			}
		}
	}
}

func TestEachViewerKeepsToItsOwnColoursAndCharacters(t *testing.T) {
	run := startSession(t, session.Options{Paused: true}, "graph", "torus:5x5")
	forbidden := map[palette.Depth]string{
		palette.TrueColor: `[34]8;5;\d+m`, palette.Colors256: `[34]8;2;`, palette.Colors16: `\[[\d;]*[34]8;`, palette.NoColor: `\[[\d;]*\d\d|[^\x00-\x7f]`,
	}
	viewers := map[palette.Depth]driver{}
	for depth := range forbidden {
		viewers[depth] = drive(t, run, preferring(depth, depth == palette.NoColor))
	}
	for _, keys := range tour {
		for depth, d := range viewers {
			d.expect(keys, "")
			if found := regexp.MustCompile(forbidden[depth]).FindString(d.View()); found != "" {
				t.Errorf("after %q, depth %d shows %q", keys, depth, found)
			}
		}
	}
}

func TestOneBindingMatchesAndShows(t *testing.T) {
	prefs := preferring(palette.TrueColor, false)
	prefs.Keys, _ = keymap.New(map[keymap.Action][]string{keymap.Step: {"."}, keymap.Back: {}})
	d := drive(t, startSession(t, session.Options{Paused: true}, "graph", "ring:5"), prefs)
	d.expect("n..b", `(?s)round 2 .*space run  \. step  s switch`)
	d.expect("?", `(?s)step one round +\. .*step back +│`)
}

func TestPromptEditsAndScrolls(t *testing.T) {
	d := explore(t, "graph", "ring:5")
	d.expect("u", `run until: max_excess<=5 +tab choices  enter accept  esc cancel $`)
	d.expect("\t\t", `run until: local_diff<= `)
	d.expect("\x15b\x01a\x05cd\x7f\x16", `run until: abc `) // ctrl+u, ctrl+a, ctrl+e, backspace, ctrl+v
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Paste: true, Runes: []rune("\x1b[1m\u202eq\n")})
	d.expect("", `run until: abc\[1mq `)
	d.expect(strings.Repeat("x", 150)+"end", `run until: x+end $`)
	d.send(tea.WindowSizeMsg{Width: 30, Height: 10})
	d.expect("", `run until: x+end $`)
}

func TestOverlaysScrollAndClose(t *testing.T) {
	d := explore(t, "graph", "ring:5")
	d.send(tea.WindowSizeMsg{Width: 50, Height: 12})
	d.expect("?", `(?s)↓ more.*The map`)
	d.expect(strings.Repeat("j", 99), `help ─+╮(?s:.*)trillion`)
	d.expect("t", `(?s)help.*theme: light`)
	d.expect("o"+strings.Repeat("j", 40), `(?s)settings.*`+editable[len(editable)-1].Name)
	d.expect("n", `(?s)round 1 .*settings`)
}

func TestKeysBringTheirPageForward(t *testing.T) {
	d := explore(t, "graph", "torus:5x5")
	d.expect("3i", `node 0 `)
	d.expect("3l", `nodes by load`)
	d.expect("\x1b", `node 0 `) // the cursor has stayed
	d.expect("m", `^[^\n]*\n╭ max excess[^╭]*$`)
	d.expect("/7\r", `node 7 `)
}

func TestDeviationIsTrackedOnlyIfItsLayerStays(t *testing.T) {
	d := explore(t, "graph", "torus:5x5")
	d.expect("vvvvvvvvv", `is not tracked`)
	if d.send(layerKeptMsg{3}); d.awaiting {
		t.Error("passing over the layer started a replay")
	}
	d.send(layerKeptMsg{9})
	d.expect("", `deviation +0 now, worst so far 0`)
}
