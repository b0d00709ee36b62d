package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// exploreBlock opens a block of 12×12×12 bricks. Part 1 has its lowest three layers, and part 0 the rest.
func exploreBlock(t *testing.T) driver {
	var edges, coords, parts strings.Builder
	edges.WriteString("from,to\n")
	coords.WriteString("node,x,y,z\n")
	parts.WriteString("node,part\n")
	for v := range 12 * 12 * 12 {
		for _, step := range []int{1, 12, 144} {
			if v/step%12 < 11 {
				fmt.Fprintf(&edges, "%d,%d\n", v, v+step)
			}
		}
		fmt.Fprintf(&coords, "%d,%d,%d,%d\n", v, v%12, v/12%12, v/144)
		fmt.Fprintf(&parts, "%d,%d\n", v, max(0, 1-v/144/3))
	}
	var flags []string
	for flag, content := range map[string]string{"graph": edges.String(), "coords": coords.String(), "partition": parts.String()} {
		path := filepath.Join(t.TempDir(), flag+".csv")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		flags = append(flags, flag, path)
	}
	return explore(t, flags...)
}

func TestASliceMovesThroughASolidMesh(t *testing.T) {
	d := exploreBlock(t)
	// The parts weigh 1,296 and 432, and a slice shows only one of them.
	if d.expect("{{", `slice at z = 4.95`); !strings.Contains(d.text(), "1296") {
		t.Errorf("the upper part does not show:\n%s", d.text())
	}
	if d.expect("{{{{{", `slice at z = 2.2`); strings.Contains(d.text(), "1296") || d.view()["slice"] != "20" {
		t.Errorf("the view is %v:\n%s", d.view(), d.text())
	}
	d.expect("0", "thickest part shown")
	explore(t, "graph", "torus:9x9").expect("}", "only a mesh with three coordinates")
}

func TestRebalancingShowsBothPartitionsAndSavesTheNewOne(t *testing.T) {
	d := exploreBlock(t)
	d.expect("N", "moving vertices")
	d.send(d.rebalancing.run(t.Context()))
	// The least cut is a plane between two layers, so three layers move.
	d.expect("", `(?s)before .*imbalance 1.5000.*after .*imbalance 1.0000.*slice at z = 5.5.*cut +144 +144.*weight moved +0 +432`)
	d.expect("{{", `slice at z = 4.4`)
	if after := d.overlay.(*rebalanceOverlay).maps[1]; after.At(after.Projection.Bounds().Dx()/2, after.Projection.Bounds().Dy()/2) != 0 {
		t.Error("the middle of the new partition is not balanced")
	}
	for _, word := range d.labelWords() {
		if text, _ := d.overlay.(explainer).Explain().all(); !strings.Contains(strings.ToLower(text)+" slosh paused rounds β", word) {
			t.Errorf("%q is not explained", word)
		}
	}
	d.send(tea.WindowSizeMsg{Width: 300, Height: 40})
	content, err := os.ReadFile(d.expect("W", `saved (\S+\.part)`)[0])
	if err != nil || strings.Count(string(content), ",1\n") != 6*144 {
		t.Errorf("the saved partition: %v", err)
	}
	d.expect("P", `saved \S+rebalanced\.png`)
	for width := 1; width < 90; width += 11 {
		for height := 1; height < 30; height += 4 {
			d.send(tea.WindowSizeMsg{Width: width, Height: height})
			d.paint()
		}
	}
	explore(t, "graph", "torus:9x9").expect("N", "there is no mesh to rebalance")
}
