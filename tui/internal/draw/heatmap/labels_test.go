package heatmap

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"slosh/themes"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// TestLabelsAreNearestToTheirOwnNode reads the labels back from the screen: each node's value gives it away.
func TestLabelsAreNearestToTheirOwnNode(t *testing.T) {
	const offset = 1000
	label, read := regexp.MustCompile(`(\d+:)?\d{4}`), 0
	for _, spec := range []string{"ring:12", "ring:40", "path:30", "complete:9", "geometric:25", "geometric:60", "regular:20,3", "regular:50,4"} {
		geometry := geometryOf(t, spec)
		values := make([]float64, geometry.Graph.Nodes())
		for node := range values {
			values[node] = float64(offset + node)
		}
		for _, size := range [][3]int{{44, 22, 0}, {35, 11, 0}, {44, 22, 1}, {76, 38, 0}, {76, 38, 2}, {116, 58, 0}} {
			projection := geometry.Projection(Camera{Zoom: size[2]}, size[0], size[1])
			shown := show(mapOf(projection, values))
			for y, line := range strings.Split(shown, "\n") {
				for _, at := range label.FindAllStringIndex(line, -1) {
					value, _ := strconv.Atoi(line[at[1]-4 : at[1]])
					left := len([]rune(line[:at[0]]))
					distance := func(node int) float64 {
						cell, _ := projection.Cells(node)
						return math.Hypot(float64(max(left-cell.X, cell.X-(left+at[1]-at[0]-1), 0)), float64(2*(cell.Y-y)))
					}
					own := value - offset
					ownCell, _ := projection.Cells(own)
					for other := range values {
						// Of the nodes in one cell, the one furthest from its share is drawn.
						if cell, visible := projection.Cells(other); visible && other != own && distance(other) <= distance(own) && (cell != ownCell || other > own) {
							t.Fatalf("%s: the label of %d is as near to %d in\n%s", spec, own, other, shown)
						}
					}
					read++
				}
			}
		}
	}
	if read < 400 {
		t.Errorf("only %d labels were drawn", read)
	}
}

func TestLegendKeepsItsExponents(t *testing.T) {
	for limit, want := range map[float64]string{2.3e-13: "+2.3e-13", 2.1e-3: "+2.1e-3", 0.021: "+0.021", 4.5e14: "+450T"} {
		var c screen.Canvas
		c.Reset(31, LegendHeight, screen.Style{})
		Legend{Scale: Scale{Limit: limit}}.Draw(&c, c.Bounds(), palette.New(themes.Theme{}, palette.NoColor, false))
		if !strings.HasSuffix(strings.TrimSpace(c.String()), want) {
			t.Errorf("a scale up to %v is\n%s", limit, c.String())
		}
	}
}
