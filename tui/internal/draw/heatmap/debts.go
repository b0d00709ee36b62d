package heatmap

import (
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// DebtMark returns what the map has on a node whose load is below zero, or a sample of it.
func (m *Map) DebtMark(colors *palette.Palette) screen.Span {
	switch {
	case m.Diagram == nil && len(m.labels) > 0:
		return colors.Badge(colors.Alert).Of("-1")
	case m.Diagram != nil || !colors.HalfBlocks(): // a dot would be taken for a node or a shade
		return colors.Alert.Of("!")
	case m.Projection.cellSize() < 2: // a large dot would hide the waves
		return colors.Text.Of("·")
	}
	return colors.Text.Of("•")
}

// findDebts returns the places that get a mark: the middles of small nodes that are in debt or,
// where nodes share pixels, those points of a sparse grid at which a node in debt lies in a trough.
// So a mark always stands on a debt. Labelled nodes have it in their labels.
func (m *Map) findDebts(inDebt func(node int) bool) (places []Point) {
	proj := m.Projection
	switch {
	case m.Diagram != nil || len(m.labels) > 0 || proj.Geometry.Mesh != nil:
		return nil
	case proj.cellSize() >= 2:
		for _, node := range m.rasterNodes() {
			if inDebt(int(node)) {
				places = append(places, proj.Point(int(node)))
			}
		}
		return places
	}
	nodeIn := make([]int32, m.tiles) // of a scatter
	for node, tile := range m.tileOf {
		if tile != none {
			nodeIn[tile] = int32(node)
		}
	}
	for row := range proj.y.size / 2 {
		for x := row % 2; x < proj.x.size; x += 2 {
			if !(m.At(x, 2*row) < 0 && m.At(x, 2*row+1) < 0) {
				continue
			}
			if !proj.Geometry.raster() {
				if inDebt(int(nodeIn[m.tileAt[2*row*proj.x.size+x]])) {
					places = append(places, Point{float64(x) + 0.5, float64(2*row) + 0.5})
				}
			} else if node := proj.NodeAt(x, row); node != none && inDebt(node) {
				places = append(places, proj.Point(node))
			}
		}
	}
	return places
}

func (p painter) drawDebts() {
	mark := p.DebtMark(p.colors)
	for _, at := range p.debts {
		x, y := Point{at.X - 1e-6, at.Y - 1e-6}.cell()
		if !p.occupancy.area.Contains(x, y) || !(p.At(x, max(int(at.Y-1e-6), 0)) < 0) {
			continue
		}
		style := mark.Style
		if p.colors.Colored() {
			style = p.colors.OnShade(p.shade(p.At(x, max(int(at.Y-1e-6), 0))))
		}
		p.canvas.SetUnderImage(p.area.X+x, p.area.Y+y, screen.Cell{Rune: []rune(mark.Text)[0], Style: style, Picture: true})
		p.canvas.AddPolyline(screen.Polyline{Path: []screen.Point{screen.Point(at), {X: at.X + 0.01, Y: at.Y}}, Width: 0.3, Color: p.colors.Text.Fg})
	}
}
