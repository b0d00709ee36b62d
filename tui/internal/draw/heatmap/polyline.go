package heatmap

import (
	"math"

	"slosh/tui/internal/term/screen"
)

// curvePieces is how many straight pieces make an arc or a ring look round.
const curvePieces = 32

// sample returns the path of a curve from 0 to 1.
func sample(pieces int, at func(t float64) Point) []screen.Point {
	path := make([]screen.Point, pieces+1)
	for i := range path {
		path[i] = screen.Point(at(float64(i) / float64(pieces)))
	}
	return path
}

// addPolyline records a route for an image to draw, in place of the characters of its stroke.
func (p painter) addPolyline(r route, pen pen) {
	const dot = 0.22 // in columns
	pieces := 1
	if r.arcHeight != 0 {
		pieces = curvePieces
	}
	p.canvas.AddPolyline(screen.Polyline{Path: sample(pieces, r.at), Width: dot * float64(pen.width), Color: pen.style.Fg, Dashed: pen.dashed})
}

// ring does the same for the cursor of a diagram, whose brackets would cut into the disc.
func (p painter) ring() {
	if p.marked >= 0 && p.needsCursor(p.marked) {
		p.addRing(p.middle(p.marked), 1.3, p.colors.Text.Fg)
	}
}

func (p painter) addRing(middle Point, radius float64, color screen.Color) {
	p.canvas.AddPolyline(screen.Polyline{Width: 0.25, Color: color, Path: sample(curvePieces, func(t float64) Point {
		sin, cos := math.Sincos(2 * math.Pi * t)
		return Point{middle.X + radius*cos, middle.Y + radius*sin}
	})})
}
