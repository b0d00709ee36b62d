package tui

import (
	"fmt"
	"math"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/term/screen"
)

var slideSizes = []screen.Size{{Width: 80, Height: 24}, {Width: 120, Height: 40}, {Width: 200, Height: 55}}

func TestTorusOpensOnItsHeapAndPullsBack(t *testing.T) {
	d := explore(t, "graph", "torus:200x200", "load", "point:777")
	page, zoom := d.page.(*mapPage), math.MaxInt
	d.expect("", `(?s)a square is a node.*#777 .* 40000000 `)
	for _, round := range []int{0, 3, 10, 30, 60, 200} {
		d.expect(fmt.Sprintf("g%d\r", round), fmt.Sprintf(`round %d .*paused`, round))
		view, area := page.viewport(), page.layout().maps[0]
		heap, _ := view.Cells(777)
		// A front moves √(2/5) nodes a round.
		_, frontShows := view.Cells(777 + min(int(0.63*float64(round)), 99)*200)
		if math.Abs(float64(2*heap.X+heap.W-area.W)) > 2 || math.Abs(float64(2*heap.Y+heap.H-area.H)) > 2 || !frontShows || page.camera.Zoom >= zoom {
			t.Errorf("in round %d the heap is at %v of %v, at zoom %d after %d", round, heap, area, page.camera.Zoom, zoom)
		}
		zoom = page.camera.Zoom
	}
	d.expect("g3\r", `round 3 .*paused`)
	d.expect("l", "zoom ×")
	moved := page.camera
	if d.expect("g60\r", `round 60 .*paused`); page.camera != moved {
		t.Errorf("the camera went on to %v from the user's %v", page.camera, moved)
	}
}

func TestMapStaysWhereItIsWhenTheInspectorOpens(t *testing.T) {
	for _, graph := range []string{"torus:30x30", "ring:12", "../testdata/example/cluster.gv"} {
		d := explore(t, "graph", graph)
		for _, keys := range []string{"nn", "c"} {
			d.expect(keys, `round 2 `+map[string]string{"c": `.*FOS`}[keys]+`.*paused  `)
			for _, size := range slideSizes {
				d.send(tea.WindowSizeMsg(size))
				d.expect("", "")
				if !d.compared() && !strings.Contains(d.text(), "network ") {
					t.Errorf("%s at %v has no facts:\n%s", graph, size, d.text())
				}
				before, camera := d.wanted, d.frame.Camera
				if d.expect("i", "edge to"); d.wanted.Columns != before.Columns || d.wanted.Rows != before.Rows || d.frame.Camera != camera {
					t.Errorf("%s at %v: %+v became %+v", graph, size, before, d.wanted)
				}
				d.expect("i", "")
			}
		}
	}
}

func TestSwitchingCalmsThePicture(t *testing.T) {
	d := explore(t, "graph", "torus:60x60")
	depth := func() (mean float64) {
		m, shade := d.primary().Map, d.frame.Legend.Shader()
		for i := range 60 * 60 {
			mean += math.Abs(shade(m.At(7+i%60, 7+i/60))) / (60 * 60)
		}
		return mean
	}
	d.expect("g400\r", `round 400 .*paused`)
	noisy := depth()
	d.expect("sg600\r", `round 600 .*paused`)
	calm := depth()
	if !(calm < 0.07 && calm < noisy/2) {
		t.Errorf("the mean shade went from %v to %v", noisy, calm)
	}
	if d.expect(":stretch\r", "stretched"); !(depth() > 2*calm) {
		t.Errorf("stretched, the mean shade is %v", depth())
	}
}

func TestLayersShowTheLastRound(t *testing.T) {
	// In round 0 the heap sends a fifth of its 25,000 tokens to each neighbour.
	d := explore(t, "graph", "torus:5x5")
	d.expect("v", "no round has been run yet")
	d.expect("n", `(?s)▲5000.*◄5000.*5000►.*▼5000`)
	d.expect("v", `(?s)last change.* 5000 .* 5000 +-20000 +5000 .* 5000 `)

	// On the ring, node 11 then sends 62 tokens to node 10, which holds more. A drop afterwards changes nothing of that.
	d = explore(t, "graph", "ring:12")
	d.expect("g4\r/11\rd9000\riv", `←62`)
	rows := strings.Split(d.text(), "\n")
	for y, row := range rows {
		for tag, uphill := range map[string]bool{"←62": true, "←100": false} {
			if before, _, found := strings.Cut(row, tag); found && (d.canvas.At(len([]rune(before)), y).Fg != d.colors.Fade(d.colors.Text, 0.4).Fg) != uphill {
				t.Errorf("uphill is not %v for %s:\n%s", uphill, tag, d.text())
			}
		}
	}
}

func TestProfileShowsAnyRowOfALattice(t *testing.T) {
	d := explore(t, "graph", "grid:3x4", "load", "point:6")
	d.expect("G", `(?s) 12000 .* 4 +5 +6 +7 .*row 1 `)
	d.expect("j", `(?s) 8 +9 +10 +11 .*row 2 `)
	d.expect("/1\r", `(?s) 0 +1 +2 +3 .*node 1 .*row 0 `)
	d.expect("lG", `(?s)#11.*a square is a node|a square is a node.*node 2 .*#11`)
	explore(t, "graph", "hypercube:3", "load", "point:5").expect("G", `rings by distance from node 5`)
	explore(t, "graph", "complete:5").expect("G", `only its map`)
}
