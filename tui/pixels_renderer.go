package tui

import (
	"context"
	"errors"
	"image"
	"slices"

	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/graphics"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// maxPixels bounds a map's image, whatever size a terminal claims for its cells.
const maxPixels = 24 << 20

// imageSpec is all that decides the images of one screen. It is immutable.
type imageSpec struct {
	imageStyle
	tiling *heatmap.Tiling
	// earlier, if set, is the tiling of the first image: a mesh before it was rebalanced.
	earlier *heatmap.Tiling
	areas   []screen.Rect // these and the other lists have an entry for each run

	values []*heatmap.Snapshot
	scale  heatmap.Scale

	part    int // of a mesh, under the cursor, or -1
	lines   [][]screen.Polyline
	visible [][]bool // the cells that nothing is drawn on
}

// imageStyle is how values are shown.
type imageStyle struct {
	capability graphics.Capability
	projection heatmap.Projection
	colors     *palette.Palette
	layer      session.Layer
	value      string
	limit      float64
}

func (s *imageSpec) sameStyle(t *imageSpec) bool {
	return s.imageStyle == t.imageStyle && slices.Equal(s.areas, t.areas)
}

func (s *imageSpec) sameValues(t *imageSpec) bool {
	return slices.Equal(s.values, t.values) && s.scale == t.scale
}

func (s *imageSpec) sameMarks(t *imageSpec) bool {
	sameLines := func(a, b []screen.Polyline) bool { return slices.EqualFunc(a, b, screen.Polyline.Equal) }
	return s.part == t.part && slices.EqualFunc(s.lines, t.lines, sameLines) && slices.EqualFunc(s.visible, t.visible, slices.Equal)
}

// imageSpec returns what the maps on the canvas would be as images, or nil if they are to stay cells.
func (m *model) imageSpec() *imageSpec {
	imageAreas, capability := m.canvas.ImageAreas(), m.display.pixels.capability
	if !capability.Supported() || len(imageAreas) == 0 {
		return nil
	}
	s := m.runImages()
	if overlay, ok := m.overlay.(*rebalanceOverlay); ok {
		s = overlay.images()
	}
	if s == nil || len(imageAreas) != len(s.values) {
		return nil
	}
	tiling := s.tiling
	s.capability, s.projection, s.colors = capability, tiling.Projection, m.colors
	for _, imageArea := range imageAreas {
		area := imageArea.Area
		// The frame may be for another size; and under the last line a sixel would scroll the screen.
		if tiling.Projection.Bounds() != image.Rect(0, 0, area.W, 2*area.H) || area.Y+area.H >= m.size.Height {
			return nil
		}
		visible := make([]bool, 0, area.W*area.H)
		for x, y := range area.Cells() {
			visible = append(visible, m.canvas.ShowsImage(x, y))
		}
		s.areas = append(s.areas, area)
		s.lines, s.visible = append(s.lines, imageArea.Lines), append(s.visible, visible)
	}
	return s
}

// runImages returns the values and tiling of the runs' maps, or nil.
func (m *model) runImages() *imageSpec {
	f := m.frame
	if m.wanted.Cell != m.display.pixels.capability.Cell || !m.loaded() || m.primary().Snapshot == nil {
		return nil
	}
	s := &imageSpec{imageStyle: imageStyle{layer: f.View.Layer, value: f.View.Value, limit: f.View.Limit}, tiling: m.primary().Map.Tiling, scale: f.Legend.Scale, part: -1}
	if f.Geometry.Mesh != nil && f.View.Geometry == f.Geometry {
		s.part = f.View.Cursor
	}
	for _, run := range f.Runs {
		s.values = append(s.values, run.Snapshot)
	}
	return s
}

// tileRenderer turns an imageSpec into tiles, and keeps what the next one may use again.
// It belongs to one goroutine at a time.
type tileRenderer struct {
	protocol graphics.Protocol
	tiler    *graphics.Tiler

	last    *imageSpec // that painter and images are for
	painter *picture.TerminalPainter
	images  []*image.Paletted
}

func newTileRenderer(protocol graphics.Protocol, bandwidth int) *tileRenderer {
	return &tileRenderer{protocol: protocol, tiler: graphics.NewTiler(protocol, bandwidth)}
}

func (r *tileRenderer) render(ctx context.Context, s *imageSpec) (msg renderedMsg) {
	msg.ctx = ctx
	defer func() {
		if cause := recover(); cause != nil {
			msg.failure = session.Crash(cause)
		}
	}()
	if msg.err = r.draw(ctx, s); msg.err != nil || ctx.Err() != nil {
		return msg
	}
	pictures := make([]graphics.Picture, len(s.areas))
	for i, area := range s.areas {
		pictures[i] = graphics.Picture{Area: area, Image: r.painter.WithLines(r.images[i], s.lines[i]), Visible: s.visible[i]}
	}
	msg.tiles = r.tiler.Tiles(ctx, pictures)
	return msg
}

// draw brings the images up to date, unless ctx ends first.
func (r *tileRenderer) draw(ctx context.Context, s *imageSpec) (err error) {
	if r.last == nil || !s.sameStyle(r.last) {
		r.last, r.images = nil, nil
		if size := s.projection.InRealPixels(s.capability.Cell).Bounds().Size(); size.X*size.Y > maxPixels {
			return errors.New("the window has too many pixels")
		}
		if r.painter, err = picture.NewTerminalPainter(s.tiling, s.capability.Cell, s.colors); err != nil {
			return err
		}
	} else if !s.sameValues(r.last) || s.part != r.last.part {
		r.images = nil
	}
	if r.last = s; s.earlier != nil && r.images == nil {
		return r.drawRebalanced(s)
	}
	for _, values := range s.values[len(r.images):] {
		if ctx.Err() == nil {
			r.images = append(r.images, r.painter.Draw(values, s.scale, s.part))
		}
	}
	return nil
}

func (r *tileRenderer) drawRebalanced(s *imageSpec) error {
	earlier, err := picture.NewTerminalPainter(s.earlier, s.capability.Cell, s.colors)
	if err != nil {
		return err
	}
	r.images = []*image.Paletted{earlier.Draw(s.values[0], s.scale, -1), r.painter.Draw(s.values[1], s.scale, -1)}
	r.painter.Hatch(r.images[1], earlier)
	return nil
}
