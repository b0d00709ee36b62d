package heatmap

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/charmbracelet/x/vt"

	"slosh/themes"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// eachPalette covers the built-in themes and two of a user's, at every depth.
// eachPalette tests a sample of all themes, depths and character sets, or all of them under SLOSH_FULL.
func eachPalette(t *testing.T, test func(t *testing.T, colors *palette.Palette)) {
	var all []themes.Theme
	for _, name := range themes.Names() {
		theme, _ := themes.Get(name)
		all = append(all, theme)
	}
	pastel, alike := all[1], all[0]
	pastel.Name, pastel.Below, pastel.Above = "pastel", []color.RGBA{{0xd0, 0xe0, 0xd8, 0xff}}, []color.RGBA{{0xe8, 0xd0, 0xd8, 0xff}}
	alike.Name, alike.Above = "alike", alike.Below
	random := rand.New(rand.NewPCG(uint64(len(t.Name())), 1))
	for _, theme := range append(all, pastel, alike) {
		for _, name := range palette.DepthNames()[1:] {
			depth, _ := palette.ParseDepth(name)
			for _, ascii := range []bool{false, true} {
				if random.IntN(4) > 0 && os.Getenv("SLOSH_FULL") == "" {
					continue
				}
				t.Run(fmt.Sprint(theme.Name, " ", name, " ascii=", ascii), func(t *testing.T) { test(t, palette.New(theme, depth, ascii)) })
			}
		}
	}
}

// look is what the eye has to go by: a character, unless it is a block, and a colour.
type look struct {
	glyph string
	color color.RGBA
}

func lookOf(glyph string, fg, bg color.Color, lower bool) look {
	shown := bg
	switch {
	case glyph == "▀" && !lower, glyph == "▄" && lower, glyph == "█" && fg != nil, glyph == "●":
		glyph, shown = " ", fg
	case glyph == "▀", glyph == "▄":
		glyph = " "
	}
	if shown == nil {
		return look{glyph: glyph}
	}
	return look{glyph, color.RGBAModel.Convert(shown).(color.RGBA)}
}

func cellLook(cell screen.Cell, lower bool) look {
	if cell.Bg == 0 {
		return look{glyph: string(cell.Rune)}
	}
	return lookOf(string(cell.Rune), cell.Fg.RGBA(), cell.Bg.RGBA(), lower)
}

// looks collects the looks of values below, at and above zero.
type looks [3]map[look]float64

func (l *looks) add(v float64, seen look) {
	side := 1
	if v < 0 {
		side = 0
	} else if v > 0 {
		side = 2
	}
	if l[side] == nil {
		l[side] = map[look]float64{}
	}
	l[side][seen] = v
}

// check demands that no look could be taken for one of another sign.
func (l *looks) check(t *testing.T, what string) {
	t.Helper()
	apart := func(a, b uint8) bool { return max(a, b)-min(a, b) >= 10 }
	for side := range l {
		if len(l[side]) == 0 {
			t.Fatalf("%s: nothing with the sign %d was seen", what, side-1)
		}
		for a, v := range l[side] {
			for b, w := range l[(side+1)%3] {
				if a.glyph == b.glyph && !apart(a.color.R, b.color.R) && !apart(a.color.G, b.color.G) && !apart(a.color.B, b.color.B) {
					t.Fatalf("%s: %g looks like %v, and %g like %v", what, v, a, w, b)
				}
			}
		}
	}
}

// magnitudes has zeros, and both signs of everything from one token to the peak.
func magnitudes(nodes int, peak float64) []float64 {
	kinds := []float64{0, 1, -1, peak / 1000, -peak / 1000, peak / 3, -peak / 3, peak, -peak}
	values := make([]float64, nodes)
	for i := range values {
		values[i] = kinds[i%len(kinds)]
	}
	return values
}

func drawn(m *Map, colors *palette.Palette, scale Scale) *screen.Canvas {
	c := &screen.Canvas{ASCII: colors.ASCII}
	c.Reset(m.Projection.x.size, m.Projection.y.size/2, colors.Text)
	m.Draw(c, c.Bounds(), colors, scale, -1)
	return c
}

func TestSignSurvivesEveryDepth(t *testing.T) {
	block := func(vertex, side int) int { return vertex/side/(side/3)*3 + vertex%side/(side/3) }
	pooled, nodes := geometryOf(t, "grid:72x72").Projection(Camera{}, 18, 9), geometryOf(t, "regular:16,3").Projection(Camera{}, 60, 20)
	parts := partedGeometry(t, geometryOf(t, "grid:18x18").Graph, func(vertex int) int { return block(vertex, 18) }).Projection(Camera{}, 18, 9)
	if nodes.Diagram() == nil {
		t.Fatal("the nodes are not drawn")
	}
	for _, peak := range []float64{3, 1e4, 1e12} {
		values, spread := magnitudes(16, peak), make([]float64, 72*72)
		for i := range spread {
			spread[i] = values[block(i, 72)]
		}
		maps := map[string]*Map{"pooled": mapOf(pooled, spread), "parts": mapOf(parts, values), "nodes": mapOf(nodes, values)}
		maps["parts"].labels = nil // they would cover the shades
		eachPalette(t, func(t *testing.T, colors *palette.Palette) {
			for name, m := range maps {
				for _, scale := range []Scale{AdaptiveScale(1, m), AdaptiveScale(0, m), {Limit: 10}, {Limit: 1e6}} {
					var seen looks
					c := drawn(m, colors, scale)
					for i, v := range values[:9] {
						x, y := i%3*6+2, i/3*3+1 // the middle of a block
						if name == "nodes" {
							at, _ := nodes.vertexCells(i)
							x, y = at.X, at.Y
						}
						seen.add(v, cellLook(c.At(x, y), false))
					}
					seen.check(t, fmt.Sprint(name, " on ", scale))
				}
			}
		})
	}
}

func TestLegendHasOneNeutralColumn(t *testing.T) {
	eachPalette(t, func(t *testing.T, colors *palette.Palette) {
		for _, columns := range []int{3, 9, 47} {
			var c screen.Canvas
			var seen looks
			c.Reset(columns, LegendHeight, colors.Text)
			Legend{Scale: Scale{Limit: 100}}.Draw(&c, c.Bounds(), colors)
			for x := range columns {
				seen.add(float64(x-columns/2), cellLook(c.At(x, 0), false))
				seen.add(float64(x-columns/2), cellLook(c.At(x, 0), true))
			}
			seen.check(t, fmt.Sprint(columns, " columns"))
		}
	})
}

func TestPaintKeepsSignsOnlyIfAsked(t *testing.T) {
	m := mapOf(geometryOf(t, "grid:2x2").Projection(Camera{}, 2, 1), []float64{-1, 0, 1, 1e6})
	for scale, want := range map[Scale]string{{Limit: 1e6}: "[48 48 48 96]", Scale{Limit: 1e6}.KeepingSigns(): "[47 48 49 96]"} {
		img := image.NewPaletted(m.Projection.Bounds(), nil)
		if m.Paint(img, scale, 48); fmt.Sprintf("%d", img.Pix) != want {
			t.Errorf("%+v gives %v", scale, img.Pix)
		}
	}
}

// An emulator shows what was sent of noise that no budget holds exactly.
func TestSignSurvivesTheBandwidthCap(t *testing.T) {
	const side = 16
	random, projection := rand.New(rand.NewPCG(5, 6)), geometryOf(t, "grid:16x16").Projection(Camera{}, side, side/2)
	eachPalette(t, func(t *testing.T, colors *palette.Palette) {
		terminal := vt.NewEmulator(side, side/2)
		_, _ = terminal.WriteString(screen.Enter)
		var encoder screen.Encoder
		var seen looks
		for _, budget := range []int{2000, 900, 300} {
			values := magnitudes(side*side, 1000)
			random.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
			if !colors.HalfBlocks() {
				for i := range values {
					values[i] = values[i-i/side%2*side] // a cell is one pixel
				}
			}
			m := mapOf(projection, values)
			c := drawn(m, colors, AdaptiveScale(1, m))
			// One pixel flickers, so the picture never stands still to be sharpened.
			for frame := range 6000 / budget {
				c.Set(0, 0, colors.Glyph(float64(frame%2)))
				out, _ := encoder.Encode(c, budget)
				_, _ = terminal.Write(out)
			}
			for i, v := range values {
				if cell := terminal.CellAt(i%side, i/side/2); i%side > 0 {
					seen.add(v, lookOf(cell.Content, cell.Style.Fg, cell.Style.Bg, i/side%2 == 1))
				}
			}
		}
		seen.check(t, "sent")
	})
}
