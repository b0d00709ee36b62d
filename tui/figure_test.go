package tui

import (
	"encoding/xml"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// figureOf saves a scene's figure as --figure does, and returns its path.
func figureOf(t *testing.T, name string, round int, compare string, view scenes.View, terminal screen.Size, pairs ...string) string {
	t.Helper()
	o := session.Options{Paused: true, Round: round, Scene: &scenes.Choice{Scene: scenes.Scene{View: view}}}
	o.Setup.Compare, _ = session.ParseVariant(compare)
	if compare == "" {
		o.Setup.Compare = session.Variant{}
	}
	path := filepath.Join(t.TempDir(), name)
	if err := SaveFigure(t.Context(), startSession(t, o, pairs...), round, preferring(palette.NoColor, true), terminal, path); err != nil {
		t.Fatalf("%v of %v: %v", view, pairs, err)
	}
	return path
}

// textsIn returns all text of an SVG file, which must be well formed.
func textsIn(t *testing.T, path string) []string {
	t.Helper()
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	data, err := os.ReadFile(path)
	if err == nil {
		err = xml.Unmarshal(data, &svg)
	}
	if err != nil {
		t.Fatal(err)
	}
	return svg.Texts
}

func TestAFigureHasThePagesNamesValuesAndLegend(t *testing.T) {
	// Node 0 of the torus sends a fifth of its 25,000 tokens to each neighbour in round 0, and on the ring a third of 12,000.
	for _, c := range []struct {
		graph, compare string
		view           scenes.View
		want           []string
	}{
		{"torus:5x5", "", nil, []string{"Round 1: fullest node has 5× its share", "#0", "#24", "5000", "too few", "fair share", "too many", "max excess: 4000"}},
		{"torus:5x5", "scheme=fos", scenes.View{"node": "1"}, []string{"FOS: fullest node has 5× its share", "SOS: fullest node has 5× its share", "1000", "tokens that leave node 1 in the next round"}},
		{"torus:5x5", "", scenes.View{"layer": "flows"}, []string{"Round 1: last flows", "is up to 5000 tokens"}},
		{"torus:5x5", "", scenes.View{"layer": "speeds"}, []string{"all speeds are equal"}},
		{"ring:12", "", scenes.View{"layer": "flows"}, []string{"4000", "←4000", "4000→", "node"}},
		{"ring:12", "", scenes.View{"node": "1"}, []string{"4000", "node 1", "next load"}},
		{"ring:12", "beta=1.5", scenes.View{"page": "charts", "chart": "max_excess"}, []string{"beta auto", "beta 1.5", "max excess: 3000 | 3000", "round"}},
		{"ring:12", "", scenes.View{"page": "histogram"}, []string{"Round 1: nodes by load", "lowest 0, highest 4000"}},
		{"ring:12", "", scenes.View{"page": "spectrum"}, []string{"leading: space 1, with the eigenvalue 0.91068360"}}, // (1 + 2 cos 30°)/3
		{"ring:12", "", scenes.View{"page": "bounds"}, []string{"Round 1: measured against the bounds", "nodes n = 12"}},
		{"ring:12", "", scenes.View{"page": "nodes"}, []string{"Round 1: nodes by excess, largest first", "+3,000", "-1,000"}},
	} {
		texts := textsIn(t, figureOf(t, "f.svg", 1, c.compare, c.view, screen.Size{}, "graph", c.graph))
		for _, want := range c.want {
			if !slices.ContainsFunc(texts, func(text string) bool { return strings.TrimSuffix(text, ", falling") == want }) {
				t.Errorf("%v of %s lacks %q: %q", c.view, c.graph, want, texts)
			}
		}
	}
}

func TestAFiguresMapHasTheThemesShades(t *testing.T) {
	file, err := os.Open(figureOf(t, "f.png", 0, "", scenes.View{"fixed-shading": "true"}, screen.Size{}, "graph", "grid:3x3", "load", "point:2"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	img, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	// The map is a square of 1180 pixels from (53, 204). Its upper right node has far too many, and the others far too few.
	theme := preferring(palette.TrueColor, false).Themes[0]
	for node := range 9 {
		want := theme.Shade(-1)
		if node == 2 {
			want = theme.Shade(1)
		}
		if got := color.RGBAModel.Convert(img.At(53+60+node%3*393, 204+60+node/3*393)); got != want {
			t.Errorf("node %d is %v, not %v", node, got, want)
		}
	}
}

func TestEveryPageAndLayerMakesAFigureOfAwkwardRuns(t *testing.T) {
	views := []scenes.View{{"node": "1", "zoom": "2"}, {"form": "profile"}, {"form": "rings"}, {"page": "charts", "chart-zoom": "2", "chart-cursor": "1", "log-rounds": "true"}}
	for layer := range session.Layers {
		views = append(views, scenes.View{"layer": layer.Key(), "form": "map"})
	}
	for _, l := range panels {
		if l.tab != "" {
			views = append(views, scenes.View{"page": string(l.action)})
		}
	}
	runs := [][]string{{"graph", "path:2", "average", "0"}, {"graph", "grid:2x900"}, {"graph", "hypercube:5", "speeds", "random:1000"}, {"graph", "complete:70", "rounding", "none"}}
	for i, view := range views {
		for j, pairs := range runs {
			if os.Getenv("SLOSH_FULL") == "" && i%len(runs) != j {
				continue
			}
			path := figureOf(t, "f.svg", 3*((i+j)/2%2), []string{"", "", "seed=2"}[i%3], view, screen.Size{Width: 20 + 17*i, Height: 6 + 4*i}, pairs...)
			if data, _ := os.ReadFile(path); len(textsIn(t, path)) < 3 || strings.Contains(strings.Join(textsIn(t, path), ""), `\u`) || strings.Contains(string(data), "NaN,") {
				t.Errorf("%v of %v: %q", view, pairs, textsIn(t, path))
			}
		}
	}
}

func TestAFigureOfTrialsSaysThatItsCommandLacksThem(t *testing.T) {
	d := explore(t, "graph", "torus:9x9", "beta", "1.5")
	d.expect("g20\r>", `(?s)round 20 .*━ 1\.5 `)
	path := filepath.Join(t.TempDir(), "f.svg")
	d.expect("2\x10"+path+"\r", "saved ")
	if data, _ := os.ReadFile(path); !slices.Contains(textsIn(t, path), "β = 1.5") || !strings.Contains(string(data), "no earlier trials") {
		t.Errorf("it has %q", textsIn(t, path))
	}
	d.expect("\x10"+path+"\r", "exists; choose")
}
