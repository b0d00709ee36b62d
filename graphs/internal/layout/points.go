package layout

import (
	"math"
	"slices"
)

// Point is a position in the plane, y upwards. Complex numbers keep the vector
// arithmetic short.
type Point = complex128

// goldenAngle, in turns, separates successive items so that no two ever line up.
const goldenAngle = 2 - math.Phi

// direction returns the unit vector at an angle, given in turns. It sums the series
// of the exponential, because math.Sincos differs between processors.
func direction(turns float64) Point {
	angle := 2 * math.Pi * math.Remainder(turns, 1)
	sum, term := Point(1), Point(1)
	for k := 1.0; k <= 30; k++ { // the next term is below 10⁻¹⁸
		term = scaled(complex(-imag(term), real(term)), angle/k)
		sum += term
	}
	return sum
}

func scaled(p Point, factor float64) Point {
	return complex(float64(real(p)*factor), float64(imag(p)*factor))
}

func length(p Point) float64 { return math.Sqrt(float64(real(p)*real(p)) + float64(imag(p)*imag(p))) }

// Circle spaces n points clockwise round a circle, from the top.
func Circle(n int) []Point {
	points := make([]Point, n)
	for i := range points {
		points[i] = direction(0.25 - float64(i)/float64(n))
	}
	return points
}

// Line puts n points on a line, folded like a [Snake] if there are many.
func Line(n int) []Point {
	const longestStraight, rowGap = 16, 2
	snake := NewSnake(n)
	snake.cols = max(longestStraight, int(float64(snake.cols)*math.Sqrt(rowGap)))
	points := make([]Point, n)
	for i := range points {
		col, row := snake.Cell(i)
		points[i] = complex(float64(col), -rowGap*float64(row))
	}
	return points
}

// Fit moves points into a box whose longer side is 1, with y downwards. A flat
// arrangement is centred in a thin box, so that both sides are positive.
func Fit(points []Point) (x, y []float32, width, height float32) {
	const thinnest = 1.0 / 16
	low, size := bounds(points)
	longest := max(real(size), imag(size))
	if longest == 0 {
		longest = 1
	}
	w, h := real(size)/longest, imag(size)/longest
	left, top := float64(max(thinnest-w, 0)/2), float64(max(thinnest-h, 0)/2)
	width, height = float32(max(w, thinnest)), float32(max(h, thinnest))
	x, y = make([]float32, len(points)), make([]float32, len(points))
	for i, p := range points {
		x[i] = min(float32(left+real(p-low)/longest), width)
		y[i] = min(float32(top+(h-imag(p-low)/longest)), height)
	}
	return x, y, width, height
}

// FitDepth puts the points' third coordinates on the scale that Fit gives the others,
// from 0, and returns their range. One that is missing goes in the middle.
func FitDepth(points []Point, depths []float64) (fitted []float32, from, to float64) {
	from, to = math.Inf(1), math.Inf(-1)
	for _, depth := range depths {
		if !math.IsNaN(depth) {
			from, to = min(from, depth), max(to, depth)
		}
	}
	_, size := bounds(points)
	fitted = make([]float32, len(depths))
	for i, depth := range depths {
		offset := depth - from
		if math.IsNaN(offset) {
			offset = (to - from) / 2
		}
		fitted[i] = float32(offset / max(real(size), imag(size)))
	}
	return fitted, from, to
}

// bounds returns the lower left corner and the size of the box around points.
func bounds(points []Point) (low, size Point) {
	low, high := points[0], points[0]
	for _, p := range points {
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high - low
}

// straighten rotates points so that they take up the least height, which suits a
// wide screen and sets a rectangle straight.
func straighten(points []Point) {
	const sampleSize, angles = 4000, 180
	var sample []Point
	for i := 0; i < len(points); i += 1 + len(points)/sampleSize {
		sample = append(sample, points[i])
	}
	heights := make([]float64, angles)
	step := direction(0.5 / angles)
	for i := range heights {
		_, size := bounds(sample)
		heights[i] = max(imag(size), real(size)/screenAspect) + float64(imag(size)/8)
		rotate(sample, step)
	}
	rotate(points, direction(0.5/angles*float64(slices.Index(heights, slices.Min(heights)))))
}

func rotate(points []Point, by Point) {
	for i, p := range points {
		points[i] = scaled(by, real(p)) + scaled(complex(-imag(by), real(by)), imag(p))
	}
}
