package picture

import (
	"context"
	"fmt"
	"image"

	"slosh/engine/repartition"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/text"
)

// panelSize is the longer side of each half of a pair, where none is asked for.
const panelSize = 800

// Pair draws a mesh before and after rebalancing, each part by its distance from its
// share. The scale is common and linear, so that a balance looks like one. A solid
// mesh is sliced in the middle, unless the options say where.
func Pair(ctx context.Context, r *mesh.Rebalanced, o Options) (*Picture, error) {
	if whole, err := heatmap.NewGeometry(ctx, r.To.Graph, nil); err != nil {
		return nil, err
	} else if o.Slice == nil && whole.IsSolid() {
		o.Slice = new(0.5)
	}
	var painters [2]*loadPainter
	var maps [2]*heatmap.Map
	for i, m := range []*mesh.Mesh{r.From, r.To} {
		var err error
		o.Mesh = m
		if painters[i], err = newLoadPainter(ctx, m.Network, o, func(heatmap.Projection) int { return panelSize }); err != nil {
			return nil, err
		}
		maps[i] = painters[i].pooler.Pool(painters[i].tiling, heatmap.Source{Deepest: true, Shade: r.Excess(m)})
	}
	scale := heatmap.Scale{Limit: o.Fixed}
	if o.Fixed == 0 {
		scale.Limit = r.LargestExcess()
	}
	left, right := painters[0].painter.paint(maps[0], scale), painters[1].painter.paint(maps[1], scale)
	legend := "shade: a part's weight − its share"
	if !r.Fresh() && maps[1].Hatch(right.Paletted, maps[0].Tiling, hatchOver) {
		legend += "; hatched: moved"
	} else if maps[0].Overlaps() || maps[1].Overlaps() {
		legend += "; where parts overlap, the thickest is shown"
	}
	if o.Slice != nil {
		legend += "; " + maps[1].Projection.Geometry.Meaning()
	}
	caption := func(when string, q repartition.Quality) string {
		return fmt.Sprintf("%s: imbalance %.3f, cut %s", when, q.Imbalance, mesh.Amount(q.Cut))
	}
	before, after := caption("before", r.Before), caption("after", r.After)+", weight moved "+mesh.Amount(r.MovedWeight)
	pictures, shown, captions := []*Picture{left, right}, maps[:], []string{before, after}
	if r.Fresh() { // there was nothing before
		after = caption(text.Counted(len(r.Shares), "part"), r.After)
		pictures, shown, captions = pictures[1:], shown[1:], []string{after}
	}
	canvas, err := sideBySide(pictures, shown, captions, legend)
	description := fmt.Sprintf("left, %s; right, %s; %s around the fair share", before, after, right.Description)
	if r.Fresh() {
		description = fmt.Sprintf("%s; %s around the fair share", after, right.Description)
	}
	return &Picture{canvas, description, scale}, err
}

// sideBySide sets pictures of one size under their captions, and above a legend.
func sideBySide(pictures []*Picture, maps []*heatmap.Map, captions []string, legend string) (*image.Paletted, error) {
	const narrowest = 560 // for a caption
	size := pictures[0].Rect.Size()
	column := max(size.X, narrowest)
	gap, heading := column/40, max(22, column/22)
	both := image.NewPaletted(image.Rect(0, 0, len(pictures)*(column+gap)+gap, heading+size.Y+gap/2), pictures[0].Palette)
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
