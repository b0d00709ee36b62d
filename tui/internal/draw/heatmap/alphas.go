package heatmap

import (
	"slosh/graphs"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// Strength returns where an edge's α lies between the lowest, at 0, and the highest, at 1. It is 0
// if there is no α for each edge, or if the diagram's lines are those of a mesh and not the network's.
func (geo *Geometry) Strength(alphas *graphs.EdgeValues, edge [2]int32) float64 {
	if !geo.drawsAlphas(alphas) {
		return 0
	}
	return (alphas.Between(int(edge[0]), int(edge[1])) - alphas.Min()) / (alphas.Max() - alphas.Min())
}

func (geo *Geometry) drawsAlphas(alphas *graphs.EdgeValues) bool {
	return alphas != nil && geo.Mesh == nil && alphas.Min() < alphas.Max()
}

// ShowsAlphas reports whether the map draws each edge as thick as its α.
func (m *Map) ShowsAlphas() bool {
	return m.Diagram != nil && m.Projection.Geometry.drawsAlphas(m.alphas)
}

// alphaPens draw the edges from a quarter, a half and three quarters of the way to the highest α. The rest stay faint.
func alphaPens(colors *palette.Palette) [3]pen {
	return [3]pen{{style: colors.Muted, width: 1}, {style: colors.Muted, width: 2}, {style: colors.Text, width: 3}}
}

// StrongEdge returns a sample of the line of the highest α, for a legend.
func StrongEdge(colors *palette.Palette) screen.Span {
	if colors.ASCII {
		return colors.Text.Strong().Of("#")
	}
	return colors.Text.Strong().Of("⠿")
}

// drawAlphas draws the stronger edges again, the strongest last.
func (p painter) drawAlphas() {
	if !p.ShowsAlphas() {
		return
	}
	pens := alphaPens(p.colors)
	var byPen [len(pens)][][2]int32
	for _, edge := range p.Diagram.Edges {
		if quarter := min(int(4*p.Projection.Geometry.Strength(p.alphas, edge)), len(pens)); quarter > 0 {
			byPen[quarter-1] = append(byPen[quarter-1], edge)
		}
	}
	for k, edges := range byPen {
		for _, edge := range edges {
			if from, to := int(edge[0]), int(edge[1]); from != p.marked && to != p.marked { // the cursor's show their flows
				p.stroke(p.route(from, to), pens[k])
			}
		}
	}
}
