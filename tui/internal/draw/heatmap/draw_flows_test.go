package heatmap

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"slosh/themes"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// drawFlows returns a map of balanced nodes, inside a margin of one cell.
func drawFlows(projection Projection, ascii bool, node int, flows ...Flow) string {
	c, m := screen.Canvas{ASCII: ascii}, mapOf(projection, make([]float64, projection.Geometry.Graph.Nodes()))
	c.Reset(projection.x.size+2, projection.y.size/2+2, screen.Style{})
	m.Draw(&c, c.Bounds().Inset(1, 1), palette.New(themes.Theme{}, palette.NoColor, ascii), AdaptiveScale(1, m), node, flows...)
	return c.String()
}

func TestArrowsOnALatticePointTheWayOfTheTokens(t *testing.T) {
	geometry := geometryOf(t, "torus:100x100")
	for zoom := range 7 {
		for _, node := range []int{5050, 0} { // the second has two edges across the seam
			projection := geometry.Projection(geometry.Projection(Camera{Zoom: zoom}, 60, 30).CenterOn(node), 60, 30)
			to := geometry.Graph.Neighbors(node, nil) // up, down, left and right
			flows := []Flow{{To: int(to[0]), Tokens: 11}, {To: int(to[1]), Tokens: -22}, {To: int(to[2]), Tokens: 33}, {To: int(to[3]), Tokens: 44}}
			for ascii, want := range map[bool]string{false: `(?s)↑11.*←33[^\n]*44→.*↑22`, true: `(?s)\^11.*<33[^\n]*44>.*\^22`} {
				if shown := drawFlows(projection, ascii, node, flows...); !regexp.MustCompile(want).MatchString(shown) {
					t.Fatalf("node %d at zoom %d:\n%s", node, zoom, shown)
				}
			}
		}
	}
}

func TestEachNeighbourInAHypercubeHasItsTag(t *testing.T) {
	geometry := geometryOf(t, "hypercube:8")
	projection := geometry.Projection(Camera{}, 80, 40)
	for node := 0; node < 256; node += 7 {
		var flows []Flow
		for bit := range 8 {
			flows = append(flows, Flow{To: node ^ 1<<bit, Tokens: float64(10 + bit)})
		}
		shown := drawFlows(projection, false, node, flows...)
		if tags := regexp.MustCompile(`1[0-7]`).FindAllString(shown, -1); len(tags) != 8 {
			t.Fatalf("node %d has the tags %v:\n%s", node, tags, shown)
		}
	}
}

func TestLargerFlowsAreWiderLines(t *testing.T) {
	projection := geometryOf(t, "ring:4").Projection(Camera{}, 60, 30) // 1 and 3 lie to the right and left, below 0
	var right, left int
	for line := range strings.Lines(drawFlows(projection, true, 0, Flow{To: 1, Tokens: 900}, Flow{To: 3, Tokens: -20})) {
		left, right = left+strings.Count(line[:28], "/"), right+strings.Count(line[34:], "#")
	}
	if left < 10 || right < 10 {
		t.Errorf("%d thin and %d heavy cells", left, right)
	}
}

func TestFlowsStayInsideTheMap(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, spec := range []string{"torus:3x3", "torus:4x5x6", "grid:2x300", "hypercube:1", "hypercube:9", "complete:200", "ring:900", "geometric:700", "path:2"} {
		geometry := geometryOf(t, spec)
		for range 30 {
			node, columns, rows := random.IntN(geometry.Graph.Nodes()), 1+random.IntN(60), 1+random.IntN(25)
			var flows []Flow
			for _, to := range geometry.Graph.Neighbors(node, nil) {
				flows = append(flows, Flow{To: int(to), Tokens: float64(random.IntN(9)-4) * 1234, Chosen: len(flows) == 0})
			}
			camera := geometry.Projection(Camera{Zoom: random.IntN(8)}, columns, rows).CenterOn(node)
			camera.X += random.Float64() / 10
			shown := drawFlows(geometry.Projection(camera, columns, rows), random.IntN(2) == 0, node, flows...)
			if !regexp.MustCompile(`^ +\n( .* \n)+ +\n$`).MatchString(shown) {
				t.Fatalf("%s, node %d:\n%s", spec, node, shown)
			}
		}
	}
}
