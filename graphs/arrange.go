package graphs

import (
	"context"
	"fmt"

	"slosh/graphs/internal/layout"
)

func (g *Graph) arrange(ctx context.Context) (*Layout, error) {
	if l := g.byCoordinates(); l != nil {
		return l, nil
	}
	if arrange := generators[g.Kind()].arrange; arrange != nil {
		if l := arrange(g); l != nil {
			return l, nil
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
	l := scatter(caption, points)
	if p := g.details.Points; p.Solid && !p.Geographic {
		l.Depth, l.DepthFrom, l.DepthTo = layout.FitDepth(points, p.Depth)
		l.DepthAxis = "xyz"[p.DepthAxis:][:1]
	}
	return l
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

func diagram(caption string, d layout.Diagram) *Layout {
	l := scatter(caption, d.Points)
	l.Reach = d.FittedReach()
	return l
}
