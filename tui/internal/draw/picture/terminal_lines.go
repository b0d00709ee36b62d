package picture

import (
	"image"
	"image/color"
	"math"
	"slices"

	"slosh/themes"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/term/screen"
)

// lineSteps is how many entries each colour of a line takes, with which its sides are smoothed.
const lineSteps = 4

// WithLines returns a copy of an image from Draw, with lines over it.
// They pass under the nodes of a diagram, and a rim sets them off from any shade.
func (p *TerminalPainter) WithLines(img *image.Paletted, lines []screen.Polyline) *image.Paletted {
	if len(lines) == 0 {
		return img
	}
	img = &image.Paletted{Pix: slices.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect, Palette: slices.Clone(img.Palette)}
	ground, rim := img.Palette[background].(color.RGBA), max(float64(p.cell.X)/8, 1)
	var colors []screen.Color
	for _, t := range lines {
		if !slices.Contains(colors, t.Color) && firstLineEntry+(len(colors)+1)*lineSteps <= marked {
			colors = append(colors, t.Color)
		}
		first, half := firstLineEntry+max(slices.Index(colors, t.Color), 0)*lineSteps, t.Width*float64(p.cell.X)/2
		for step := range lineSteps {
			img.Palette[first+step] = themes.Blend(ground, t.Color.RGBA(), float64(step+1)/lineSteps)
		}
		for pixel, distance := range p.near(t, half+rim) {
			switch step := min(int((half+0.5-distance)*lineSteps+0.5), lineSteps); {
			case p.tiling.Diagram != nil && int(img.Pix[pixel]) <= 2*cellShades:
			case step > 0:
				img.Pix[pixel] = uint8(first + step - 1)
			default:
				img.Pix[pixel] = background
			}
		}
	}
	return img
}

// near returns the pixels within reach of a line, each with its distance.
func (p *TerminalPainter) near(t screen.Polyline, reach float64) map[int]float64 {
	place := func(s screen.Point) heatmap.Point {
		return heatmap.Point{X: s.X * float64(p.cell.X), Y: s.Y * float64(p.cell.Y) / 2}
	}
	distances, covered, piece := map[int]float64{}, 0.0, float64(p.cell.X) // which is also a dash
	for i := 1; i < len(t.Path); i++ {
		from, to := place(t.Path[i-1]), place(t.Path[i])
		length := from.Distance(to)
		dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
		at := func(along float64) heatmap.Point { return heatmap.Point{X: from.X + along*dx, Y: from.Y + along*dy} }
		for start := 0.0; start < length; start += piece {
			if t.Dashed && math.Mod(covered+start+piece/2, 2*piece) > piece {
				continue
			}
			end := min(start+piece, length)
			for pixel, q := range p.around(at((start+end)/2), reach+piece/2) {
				distance := q.Distance(at(min(max((q.X-from.X)*dx+(q.Y-from.Y)*dy, start), end)))
				if least, met := distances[pixel]; distance <= reach && (!met || distance < least) {
					distances[pixel] = distance
				}
			}
		}
		covered += length
	}
	return distances
}
