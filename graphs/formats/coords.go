package formats

import (
	"io"
	"math"
	"slices"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/text"
)

// ReadCoords returns g with the coordinates in a file, for its layout. The file
// has "x y" or "x y z" on each line, in node order, or rows of a node's name
// and its coordinates, which may leave nodes out. A header may call the columns
// x and y, or longitude and latitude. Of three axes z is dropped, unless
// another is much shorter.
func ReadCoords(r io.Reader, name string, g *graphs.Graph) (*graphs.Graph, error) {
	placed, _, err := NodeTable{}.ReadCoords(r, name, g)
	return placed, err
}

// ReadCoords is [ReadCoords] with a choice of the column of nodes. It also tells
// which columns were used.
func (n NodeTable) ReadCoords(r io.Reader, name string, g *graphs.Graph) (*graphs.Graph, Reading, error) {
	return readNodeFile(n, r, name, g, func(src *text.Source, choice columns.Choice) (*graphs.Graph, Reading, error) {
		t, err := columns.ForCoordinates(src, &finder{Graph: g}, choice)
		if err != nil {
			return nil, Reading{}, err
		}
		axes, reading, err := readNumbers(t, g.Nodes(), numberReader{Source: src, noun: "coordinate"})
		if err != nil {
			return nil, Reading{}, err
		}
		axes = flatten(axes)
		return network.WithPoints(g, &network.Points{X: axes[0], Y: axes[1], Geographic: t.Geographic}).(*graphs.Graph), reading, nil
	})
}

// flatten drops z, or another of three axes that is much shorter.
func flatten(axes [][]float64) [][]float64 {
	if len(axes) < 3 {
		return axes
	}
	flattest := 2
	for i := range 2 {
		if extent(axes[i]) < extent(axes[flattest])/2 {
			flattest = i
		}
	}
	return slices.Delete(axes, flattest, flattest+1)
}

func extent(values []float64) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	return high - low
}
