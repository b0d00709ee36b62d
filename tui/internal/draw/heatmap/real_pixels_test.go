package heatmap

import (
	"image"
	"testing"
)

// A checkerboard of ±1000 cancels in each cell, beside one node that sets the end of the scale.
func TestTheScaleOfAnImageLeavesRoomAboveItsTypicalNode(t *testing.T) {
	values := make([]float64, 200*200)
	for node := range values {
		values[node] = 1000 - 2000*float64((node+node/200)&1)
	}
	values[0] = 20000
	cells := mapOf(geometryOf(t, "torus:200x200").Projection(Camera{}, 50, 25), values)
	pixels := cells.ForPixels(image.Pt(8, 16), Source{Shade: func(first int, dst []float64) { copy(dst, values[first:]) }})
	if onCells, onPixels := AdaptiveScale(1, cells).Shader()(1000), AdaptiveScale(1, pixels).Shader()(1000); onCells < 0.68 || onPixels > 0.5 || onPixels < 0.1 { // asinh(1000/3)/asinh(20000/3) is 0.68
		t.Errorf("a typical node has the shade %.2f on the cells' scale, and %.2f on the image's", onCells, onPixels)
	}
}
