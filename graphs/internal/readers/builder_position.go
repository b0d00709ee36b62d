package readers

import (
	"bytes"
	"math"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
)

// Axis is the coordinate that an attribute holds.
type Axis int

// The axes of a drawing, and those of a map.
const (
	NoAxis Axis = iota
	AxisX
	AxisY
	longitude
	latitude
)

// Axes has the names of coordinates, in lower case.
var Axes = map[string]Axis{
	"x": AxisX, "y": AxisY,
	"longitude": longitude, "long": longitude, "lon": longitude, "lng": longitude,
	"latitude": latitude, "lat": latitude,
}

// AxisCalled returns the coordinate with this name in any case, or NoAxis.
func AxisCalled(name []byte) Axis { return Axes[string(bytes.ToLower(name))] }

// Position collects the coordinates among a node's attributes.
type Position [latitude + 1]float64

// UnknownPosition returns a position without any coordinate.
func UnknownPosition() Position {
	nan := math.NaN()
	return Position{nan, nan, nan, nan, nan}
}

// Set ignores a value that is no number: the node then has no position.
func (p *Position) Set(a Axis, value []byte) {
	if x, ok := number.Float(bytes.TrimSpace(value)); ok {
		p[a] = x
	}
}

// SetOnScreen takes a coordinate from a drawing, whose y runs downwards.
func (p *Position) SetOnScreen(a Axis, value []byte) {
	if x, ok := number.Float(value); ok && a == AxisY {
		p[a] = -x
	} else if ok && a == AxisX {
		p[a] = x
	}
}

// PlaceAt records a position if it is complete, on a map rather than in a drawing.
func (b *Builder) PlaceAt(node int, p Position) {
	if !math.IsNaN(p[longitude] + p[latitude]) {
		b.Place(node, p[longitude], p[latitude], true)
	} else if !math.IsNaN(p[AxisX] + p[AxisY]) {
		b.Place(node, p[AxisX], p[AxisY], false)
	}
}

// Place records a node's position.
func (b *Builder) Place(node int, x, y float64, geographic bool) {
	if b.Details.Points == nil {
		b.Details.Points = &network.Points{Geographic: geographic}
	}
	if p := b.Details.Points; p.Geographic == geographic {
		b.padPoints(node + 1)
		p.X[node], p.Y[node] = x, y
	}
}

func (b *Builder) padPoints(nodes int) {
	for p := b.Details.Points; p != nil && len(p.X) < nodes; {
		p.X, p.Y = append(p.X, math.NaN()), append(p.Y, math.NaN())
	}
}
