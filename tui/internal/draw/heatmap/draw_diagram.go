package heatmap

import (
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/screen"
)

// faint is the shade below which a node would be lost against the background.
const faint = 0.12

// diagram draws edges as lines and nodes as discs.
func (p painter) diagram() {
	if p.area.Empty() {
		return
	}
	geometry, edges, cuts := p.Projection.Geometry, chart.NewDots(p.area), chart.NewDots(p.area)
	for _, edge := range p.Diagram.Edges {
		from, to := p.Projection.Point(int(edge[0])), p.Projection.Point(int(edge[1]))
		if !geometry.Cuts(edge) {
			edges.Line(2*from.X, 2*from.Y, 2*to.X, 2*to.Y)
		} else if p.colors.Colored() { // otherwise a gap shows the border
			cuts.Line(2*from.X, 2*from.Y, 2*to.X, 2*to.Y)
		}
	}
	edges.Draw(p.canvas, chart.Plain(p.colors.Fade(p.colors.Muted, 0.45)))
	cuts.Draw(p.canvas, chart.Plain(p.colors.Good))

	for _, n := range p.labels {
		if at, _ := p.Projection.vertexCells(n.node); p.occupancy.area.Contains(at.X, at.Y) {
			disc := p.colors.Disc(p.shade(n.shade))
			if n.inDebt {
				disc = screen.Cell{Rune: '!', Style: p.colors.Alert}
			}
			p.canvas.Set(p.area.X+at.X, p.area.Y+at.Y, disc)
			p.occupancy.occupy(at.X, at.Y, 1)
			p.occupancy.nodes[at.Y*p.area.W+at.X] = int32(geometry.NodeOf(n.node))
		}
	}
	p.canvas.MarkImageArea(p.area)
	for _, n := range p.labels {
		if n.inDebt {
			p.addRing(p.Projection.Point(n.node), 1, p.colors.Alert.Fg)
		}
	}
}
