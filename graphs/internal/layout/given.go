package layout

import (
	"math"
	"slices"

	"slosh/graphs/internal/network"
)

// Given returns the nodes at their own coordinates, and the number that have
// none; those are put among their neighbours. It returns nil if the
// coordinates make no picture, because most are missing or all are the same.
func Given(p *network.Points, neighbors func(node int) []int32) (points []Point, missing int) {
	const largest = 1e150 // squares stay finite
	points = make([]Point, len(p.X))
	placed := make([]bool, len(points))
	var known []Point
	for i, x := range p.X {
		if placed[i] = math.Abs(x) < largest && math.Abs(p.Y[i]) < largest; placed[i] {
			known = append(known, complex(x, p.Y[i]))
		}
	}
	if missing = len(points) - len(known); missing > len(known) {
		return nil, missing
	}
	if p.Geographic {
		project(known)
	}
	low, size := bounds(known)
	if size == 0 {
		return nil, missing
	}
	spacing := length(size) / math.Sqrt(float64(len(points))) / 4
	var unplaced []int
	for i := range points {
		if placed[i] {
			points[i], known = known[0], known[1:]
		} else {
			points[i], unplaced = low+scaled(size, 0.5), append(unplaced, i)
		}
	}
	placeAmongNeighbours(points, placed, unplaced, spacing, neighbors)
	return points, missing
}

// project maps longitude and latitude to a plane that is true at the middle
// latitude, and keeps a network that straddles the date line in one piece.
func project(points []Point) {
	low, size := bounds(points)
	if imag(low) < -90 || imag(low+size) > 90 || real(size) > 360 {
		return // not degrees after all
	}
	shifted := slices.Clone(points)
	for i, p := range shifted {
		if real(p) < 0 {
			shifted[i] += 360
		}
	}
	if _, other := bounds(shifted); real(other) < 0.7*real(size) {
		copy(points, shifted)
	}
	xScale := real(direction((imag(low) + float64(imag(size)/2)) / 360))
	for i, p := range points {
		points[i] = complex(real(p)*xScale, imag(p))
	}
}

// placeAmongNeighbours moves each unplaced node to the mean of its neighbours, and then a
// little aside, so that a leaf does not hide behind its only neighbour.
func placeAmongNeighbours(points []Point, placed []bool, unplaced []int, spacing float64, neighbors func(int) []int32) {
	const sweeps = 100
	for range sweeps {
		for _, u := range unplaced {
			sum, count := Point(0), 0.0
			for _, v := range neighbors(u) {
				if placed[v] {
					sum, count = sum+points[v], count+1
				}
			}
			if count > 0 {
				points[u], placed[u] = scaled(sum, 1/count), true
			}
		}
	}
	for i, u := range unplaced {
		points[u] += scaled(direction(goldenAngle*float64(i)), spacing/2)
	}
}
