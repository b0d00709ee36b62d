package picture

import (
	"context"
	"fmt"
	"image"

	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/text"
)

// panelSize is the longer side of each half of a pair, where none is asked for.
const panelSize = 800

// Panel is one partition of a mesh.
type Panel struct {
	Mesh    *mesh.Mesh
	Caption string
}

// Pair draws two partitions of a mesh side by side, each part by its distance from its
// share at these speeds. The scale is common and linear, so that a balance looks like one.
func Pair(ctx context.Context, before, after Panel, speeds []float64, o Options) (*Picture, error) {
	var painters [2]*loadPainter
	var maps [2]*heatmap.Map
	for i, panel := range []Panel{before, after} {
		var err error
		o.Mesh = panel.Mesh
		if painters[i], err = newLoadPainter(ctx, panel.Mesh.Network, o, func(heatmap.Projection) int { return panelSize }); err != nil {
			return nil, err
		}
		shares := panel.Mesh.Shares(speeds)
		maps[i] = painters[i].pooler.Pool(painters[i].tiling, heatmap.Source{Deepest: true, Shade: func(first int, dst []float64) {
			for k := range dst {
				dst[k] = panel.Mesh.Loads[first+k] - shares[first+k]
			}
		}})
	}
	scale := heatmap.Scale{Limit: o.Fixed}
	if o.Fixed == 0 {
		scale.Limit = heatmap.AdaptiveScale(1, maps[:]...).Limit
	}
	left, right := painters[0].painter.paint(maps[0], scale), painters[1].painter.paint(maps[1], scale)
	legend := "shade: a part's weight − its share"
	if maps[1].Hatch(right.Paletted, maps[0].Tiling, hatchOver) {
		legend += "; hatched: moved"
	} else if maps[0].Overlaps() || maps[1].Overlaps() {
		legend += "; where parts overlap, the thickest is shown"
	}
	canvas, err := sideBySide([2]*Picture{left, right}, maps, [2]string{before.Caption, after.Caption}, legend)
	description := fmt.Sprintf("left, %s; right, %s; %s around the fair share", before.Caption, after.Caption, right.Description)
	return &Picture{canvas, description, scale}, err
}

// sideBySide sets two pictures of one size under their captions, and above a legend.
func sideBySide(pictures [2]*Picture, maps [2]*heatmap.Map, captions [2]string, legend string) (*image.Paletted, error) {
	const narrowest = 560 // for a caption
	size := pictures[0].Rect.Size()
	column := max(size.X, narrowest)
	gap, heading := column/40, max(22, column/22)
	both := image.NewPaletted(image.Rect(0, 0, 2*column+3*gap, heading+size.Y+gap/2), pictures[0].Palette)
	fill(both.Pix, background)
	s, err := newCaptionBar(both, len(pictures))
	if err != nil {
		return nil, err
	}
	line := image.NewAlpha(image.Rect(0, 0, s.canvas.Rect.Dx(), heading))
	for i, p := range pictures {
		s.nameParts(p.Paletted, maps[i].Tiling)
		middle := gap + i*(column+gap) + column/2
		for y := range size.Y {
			copy(both.Pix[both.PixOffset(middle-size.X/2, heading+y):], p.Pix[y*p.Stride:][:size.X])
		}
		s.write(line, middle-s.width(captions[i])/2, captions[i])
	}
	canvas := s.frame(&Picture{Paletted: both, scale: pictures[0].scale}, legend)
	s.print(line)
	return canvas, nil
}

// nameParts puts a tag on each part that has room for it.
func (c *captionBar) nameParts(img *image.Paletted, m *heatmap.Tiling) {
	height := c.letters.Rect.Dy()
	for part := range m.Projection.Geometry.Graph.Nodes() {
		name, room := text.Terminal(m.Projection.Geometry.Caption(part)), m.Interior(part)
		width := c.width(name) + height/2
		if max(width, height) > room.Dx()*3/2 { // a tag may jut out of the square, as the part does
			continue
		}
		tag := image.NewAlpha(image.Rect(0, 0, width, height).Add(room.Min.Add(room.Max).Sub(image.Pt(width, height)).Div(2)))
		c.write(tag, tag.Rect.Min.X+height/4, name)
		for i, alpha := range tag.Pix {
			img.SetColorIndex(tag.Rect.Min.X+i%width, tag.Rect.Min.Y+i/width, inked(float64(alpha)/0xff))
		}
	}
}
