package graphs

import (
	"fmt"
	"math/bits"
	"slices"

	"slosh/graphs/internal/generate"
	"slosh/graphs/internal/layout"
)

// Up to these sizes, single nodes and their edges are worth drawing.
const (
	smallGraph    = 400
	smallComplete = 64
)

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

func (g *Graph) arrangeHypercube() *Layout {
	l := raster("Gray code: touching cells are neighbours", layout.NewGray(g.maxDegree))
	l.Wraps = true
	return l
}

func (g *Graph) arrangeComplete() *Layout {
	if g.nodes <= smallComplete {
		return scatter("clockwise from the top", layout.Circle(g.nodes))
	}
	return raster("in order, back and forth; all are neighbours", layout.NewSnake(g.nodes))
}

// inRingsIfLarge suits graphs that expand in all directions, which no plane can show.
func (g *Graph) inRingsIfLarge() *Layout {
	if g.nodes <= smallGraph {
		return nil
	}
	return raster("rings by distance from node 0", layout.NewDisc(g.stored))
}

func (g *Graph) asRing() *Layout {
	if g.nodes <= smallGraph {
		return scatter("clockwise from the top", layout.Circle(g.nodes))
	}
	return raster("the ring, folded back and forth", layout.NewSnake(g.nodes))
}

func (g *Graph) arrangeStar() *Layout {
	return scatter("the hub in the middle", layout.Star(g.nodes))
}

func (g *Graph) arrangeTree() *Layout {
	levels := []int{1}
	for range g.spec.whole(1) {
		levels = append(levels, levels[len(levels)-1]*g.spec.whole(0))
	}
	return diagram("levels, root at the top", layout.Levels(levels))
}

func (g *Graph) arrangeFatTree() *Layout {
	return diagram("core, aggregation, edge and hosts, downwards", layout.Levels(generate.FatTreeLevels(g.spec.whole(0))))
}

func (g *Graph) arrangeButterfly() *Layout {
	dimension := g.spec.whole(0)
	words := 1 << dimension
	places := layout.Levels(slices.Repeat([]int{words}, dimension))
	// With its bits reversed, a word is next to the one that it meets on the way back to
	// the first level, so those edges do not cross the picture.
	points := make([]layout.Point, g.nodes)
	for node := range points {
		word := node % words
		points[node] = places.Points[node-word+int(bits.Reverse32(uint32(word))>>(32-dimension))]
	}
	return diagram("levels; the last is joined to the first", layout.Diagram{Points: points, Reach: places.Reach})
}

func (g *Graph) arrangeBarbell() *Layout {
	return scatter("two cliques and their path", layout.Barbell(g.spec.whole(0), g.spec.whole(1)))
}

func (g *Graph) arrangeCycles() *Layout {
	dimension := g.spec.whole(0)
	return diagram("cycles in Gray code: those side by side are joined", layout.GroupsOnARaster(layout.NewGray(dimension), 1<<dimension, dimension))
}

func (g *Graph) arrangeExponential() *Layout {
	if g.nodes <= smallComplete {
		return g.asRing()
	}
	cols := 1 << ((bits.Len(uint(g.nodes-1)) + 1) / 2)
	return raster(fmt.Sprintf("rows of %d: touching cells are neighbours", cols), layout.Rows{Nodes: g.nodes, Cols: cols})
}

func (g *Graph) arrangeDragonfly() *Layout {
	const mostOnACircle = 12
	routers := g.spec.whole(0)
	groups := g.nodes / routers
	if groups <= mostOnACircle {
		return diagram("groups, clockwise from the top", layout.GroupsOnACircle(groups, routers))
	}
	return diagram("groups, back and forth; any two share an edge", layout.GroupsOnARaster(layout.NewSnake(groups), groups, routers))
}
