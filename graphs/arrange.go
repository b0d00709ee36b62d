package graphs

import (
	"context"
	"fmt"

	"slosh/graphs/internal/layout"
)

// Up to these sizes, single nodes and their edges are worth drawing.
const (
	smallGraph    = 400
	smallComplete = 64
)

func (g *Graph) arrange(ctx context.Context) (*Layout, error) {
	if l := g.byCoordinates(); l != nil {
		return l, nil
	}
	switch g.Kind() {
	case Torus, Ring, Grid, Path:
		return g.byLattice(), nil
	case Hypercube:
		l := raster("Gray code: touching cells are neighbours", layout.NewGray(g.maxDegree))
		l.Wraps = true
		return l, nil
	case Complete:
		if g.nodes <= smallComplete {
			return scatter("clockwise from the top", layout.Circle(g.nodes)), nil
		}
		return raster("in order, back and forth; all are neighbours", layout.NewSnake(g.nodes)), nil
	case Regular:
		if g.nodes > smallGraph {
			return raster("rings by distance from node 0", layout.NewDisc(g.stored)), nil
		}
	}
	points, err := layout.ByDistance(ctx, g.stored)
	if err != nil {
		return nil, err
	}
	return scatter("placed by distance in the graph", points), nil
}

// byCoordinates returns nil unless the graph has usable coordinates.
func (g *Graph) byCoordinates() *Layout {
	if g.details.Points == nil {
		return nil
	}
	buf := make([]int32, 0, g.maxDegree)
	points, missing := layout.Given(g.details.Points, func(node int) []int32 { return g.Neighbors(node, buf) })
	if points == nil {
		return nil
	}
	caption := "at their coordinates"
	if g.details.Points.Geographic {
		caption = "by longitude and latitude"
	}
	if missing > 0 {
		caption += fmt.Sprintf(", %d guessed", missing)
	}
	return scatter(caption, points)
}

func (g *Graph) byLattice() *Layout {
	sides := g.spec.sides
	wraps := g.Kind() == Torus || g.Kind() == Ring
	switch {
	case len(sides) > 2:
		caption := fmt.Sprintf("%d slices of %dx%d", g.nodes/sides[len(sides)-2]/sides[len(sides)-1], sides[len(sides)-2], sides[len(sides)-1])
		return raster(caption, layout.NewTiles(sides))
	case len(sides) == 2 && (min(sides[0], sides[1]) > 1 || g.nodes <= smallGraph):
		return &Layout{Caption: "rows and columns", Rows: sides[0], Cols: sides[1], RowMajor: true, Wraps: wraps}
	case g.nodes > smallGraph:
		return raster("one line, folded back and forth", layout.NewSnake(g.nodes))
	case wraps:
		return scatter("clockwise from the top", layout.Circle(g.nodes))
	}
	return scatter("one line, from the top left", layout.Line(g.nodes))
}

func raster(caption string, cells layout.Raster) *Layout {
	l := &Layout{Caption: caption, cells: cells}
	l.Cols, l.Rows = cells.Size()
	return l
}

func scatter(caption string, points []layout.Point) *Layout {
	l := &Layout{Caption: caption}
	l.X, l.Y, l.Width, l.Height = layout.Fit(points)
	return l
}
