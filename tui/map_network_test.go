package tui

import (
	"image"
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/testing/screentest"
)

func (d driver) requireEdits(want string) {
	d.t.Helper()
	if got := timeline.FormatEdits(d.frame.Edits); got != want {
		d.t.Fatalf("the edits are %q, not %q\n%s", got, want, d.text())
	}
}

// rightClickBetween presses the right button on the way from one node to another, nearer to the first.
func (d driver) rightClickBetween(a, b int) {
	p := d.home.(*mapPage)
	from, _ := p.viewport().Cells(a)
	to, _ := p.viewport().Cells(b)
	area := p.layout().maps[0]
	x, y := (3*(from.X+from.W/2)+2*(to.X+to.W/2))/5, (3*(from.Y+from.H/2)+2*(to.Y+to.H/2))/5
	d.send(tea.MouseMsg{X: area.X + x, Y: area.Y + y, Button: tea.MouseButtonRight, Action: tea.MouseActionPress})
}

func TestCuttingAndSpeedsByKey(t *testing.T) {
	d := explore(t, "graph", "ring:12")
	d.expect("g3\r/0\r", `round 3 (?s).*node 0 `)
	d.expect("X", `(?s)▶1 .*cut.*X mend`)
	d.expect("eX", `graph is split into 2 parts`)
	d.expect("n", `(?s)round 4 .*split in 2`)
	d.expect("X", `whole again`)
	d.expect("*0\r", `not a positive number`)
	d.expect("\x150.5\r", `speed 0.5 for node 0, which shows as 1`)
	d.requireEdits("3:cut=0-1,3:cut=0-11,4:mend=0-11,4:speed=0.5@0")
	d.expect("5", `no bound is proven`)
	d.expect("4", `network of round 0`)
	d.expect("E", `(?s)cut between node 0 and node 1 .*mend between node 0 and node 11.*speed 0.5 for node 0`)
	d.expect("\x1bUUUU5", `rounds to balance`)
	d.requireEdits("")
}

func TestCuttingAndSpeedsByMouse(t *testing.T) {
	for graph, link := range map[string][2]int{"grid:4x4": {5, 9}, "path:9": {3, 4}, "star:6": {0, 2}} {
		d := explore(t, "graph", graph)
		d.rightClickBetween(link[0], link[1])
		d.expect("y", `links cut +1`)
		if cuts := d.primary().Cuts; cuts[0] != link {
			t.Errorf("%s: a click on %v cut %v", graph, link, cuts)
		}
	}
	d := explore(t, "graph", "grid:4x4")
	d.expect("/5\r", `\[cut\]`)
	d.clickOn("[cut]")
	d.expect("", `\[mend\]`)
	d.clickOn("[+]")
	d.clickOn("[+]")
	d.clickOn("[+]")
	d.clickOn("[-]")
	d.clickOn("[mend]")
	d.expect("", `(?s)speed +4 .*\[cut\]`)
	d.requireEdits("0:cut=1-5,0:speed=2@5,0:speed=4@5,0:speed=8@5,0:speed=4@5,0:mend=1-5")

	d = explore(t, "graph", "grid:200x200")
	d.rightClickBetween(20100, 20101)
	d.expect("", `no single link shows there`)
}

func startWithEdits(t *testing.T, graph, list string) *session.Session {
	edits, err := timeline.ParseEdits(list)
	if err != nil {
		t.Fatal(err)
	}
	return startSession(t, session.Options{Paused: true, Edits: edits}, "graph", graph, "load", "random")
}

func TestCutsShowOnEveryKindOfMap(t *testing.T) {
	for graph, link := range map[string]string{
		"grid:300x300": "45150-45151", "torus:6x6": "0-5", "torus:30x30": "0-870", "ring:500": "0-499", "hypercube:10": "0-512", "star:9": "0-4",
	} {
		d := drive(t, startWithEdits(t, graph, "0:cut="+link), preferring(palette.TrueColor, false))
		for _, keys := range []string{"n", "v"} {
			d.expect(keys, `round 1 `)
			area, marks := d.home.(*mapPage).layout().maps[0], 0
			for _, line := range strings.Split(d.text(), "\n")[area.Y:][:area.H] {
				marks += strings.Count(string([]rune(line)[area.X:][:area.W]), "×")
			}
			if marks != 1 {
				t.Errorf("%s has %d marks after %q:\n%s", graph, marks, keys, d.text())
			}
		}
	}
}

func TestCutsShowInFrontOfAnImage(t *testing.T) {
	onEveryDevice(t, func(t *testing.T, device screentest.Device) {
		w := openWindow(t, startWithEdits(t, "grid:100x100", "0:cut=5050-5051"), device, 0)
		marks := func(want int) {
			w.await(func(pixels *image.RGBA, characters map[image.Point]string) string {
				picture, found := extent(pixels, opaque), 0
				for at, character := range characters {
					if character == "×" && image.Pt(at.X*w.cell.X, at.Y*w.cell.Y).In(picture) {
						found++
					}
				}
				return string(when(picture.Empty() || found != want, "the image has another number of marks"))
			})
		}
		marks(1)
		_, _ = io.WriteString(w.keyboard, "U") // the test fails if it does not arrive
		marks(0)
	})
}
