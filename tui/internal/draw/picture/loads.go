package picture

import (
	"cmp"
	"context"
	"errors"
	"math"

	"slosh/engine"
	"slosh/graphs"
	"slosh/themes"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/mesh"
)

// Options choose how a whole graph's loads are drawn.
type Options struct {
	Theme themes.Theme
	// Fixed is the distance from the fair share that gets the deepest shade.
	// At 0 the shading adapts to each picture's lowest and highest load.
	Fixed float64
	// Size bounds the longer side, in pixels. At 0 a torus or grid gets a pixel
	// per node, and other graphs a size that suits them.
	Size int
	// Mesh, if set, is drawn in place of the graph of its parts.
	Mesh *mesh.Mesh
	// Slice, if set, is the fraction of a solid mesh's depth at which it is cut open.
	Slice *float64
	// Alphas, if set, make the edges as thick as their α.
	Alphas *graphs.EdgeValues
}

// Sizes of the longer side, in pixels, where none is asked for.
const (
	usualSize                   = 1000
	smallRaster                 = 512 // to which small rasters other than tori and grids grow
	smallestVideo, largestVideo = 600, 1200
)

func stillSize(whole heatmap.Projection) int {
	switch kind := whole.Geometry.Graph.Kind(); {
	case whole.NodesAcross() == 0 || whole.Geometry.Mesh != nil: // borders need pixels of their own
		return max(whole.NodesAcross(), usualSize)
	case kind == graphs.Torus || kind == graphs.Grid:
		return whole.NodesAcross()
	}
	return max(whole.NodesAcross(), smallRaster)
}

func videoSize(whole heatmap.Projection) int {
	if whole.NodesAcross() == 0 {
		return usualSize
	}
	return min(max(whole.NodesAcross(), smallestVideo), largestVideo)
}

// loadPainter draws the loads of a whole graph. It is not safe for concurrent use.
type loadPainter struct {
	*painter
	pooler heatmap.Pooler
	fixed  float64
}

// newLoadPainter lays g out, which may take seconds for a graph from a file.
func newLoadPainter(ctx context.Context, g *graphs.Graph, o Options, defaultSize func(heatmap.Projection) int) (*loadPainter, error) {
	geometry, err := heatmap.NewGeometry(ctx, g, o.Mesh)
	if err != nil {
		return nil, err
	}
	if o.Slice != nil && !geometry.HasDepth() {
		return nil, errors.New("--slice needs three coordinates for each node, from a Gmsh file or --coords (a checkpoint keeps only two)")
	} else if o.Slice != nil {
		geometry = geometry.Slice(*o.Slice)
	}
	palette := newPalette(o.Theme, o.Theme.Fair, 0.07) // the tint tells the background from a balanced node
	whole := geometry.Projection(heatmap.Camera{}, 1, 1)
	size := cmp.Or(o.Size, defaultSize(whole))
	whole = whole.Enlarged(size)
	var diagram *heatmap.Diagram
	if size >= diagramSize {
		diagram, _ = whole.DiagramWithin(diagramNodes, diagramEdges)
	}
	p, err := newPainter(whole, diagram, o.Alphas, palette, math.Inf(1))
	if err != nil {
		return nil, err
	}
	return &loadPainter{painter: p, fixed: o.Fixed}, nil
}

// paint draws each node's distance from its fair share.
func (p *loadPainter) paint(excess heatmap.Reader) *Picture {
	m := p.pooler.Pool(p.tiling, heatmap.Source{Shade: excess, Limit: p.fixed, Deepest: true})
	scale := heatmap.Scale{Limit: p.fixed}
	if p.fixed == 0 {
		scale = heatmap.MinMaxScale(m)
	}
	picture := p.painter.paint(m, scale)
	picture.Description += " around the fair share"
	return picture
}

// Still draws single pictures of one graph's loads.
type Still struct{ painter *loadPainter }

// NewStill does all that can fail in drawing g.
func NewStill(ctx context.Context, g *graphs.Graph, o Options) (Still, error) {
	p, err := newLoadPainter(ctx, g, o, stillSize)
	return Still{p}, err
}

// Draw returns a picture of the present loads that is valid until the next call.
func (s Still) Draw(sim *engine.Simulation) *Picture {
	return s.painter.paint(heatmap.Read(sim, engine.ExcessField))
}

// Render draws the simulation's present loads.
func Render(ctx context.Context, sim *engine.Simulation, o Options) (*Picture, error) {
	o.Alphas = sim.Config().Alphas
	still, err := NewStill(ctx, sim.Graph(), o)
	if err != nil {
		return nil, err
	}
	return still.Draw(sim), nil
}
