package formats

import (
	"io"
	"strconv"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

// ReadCoords returns g with the coordinates in a file, for its layout. The file
// has "x y" or "x y z" on each line, in node order, or rows of a node's name
// and its coordinates, which may leave nodes out. A header may call the columns
// x and y, or longitude and latitude. Of three axes z is the depth, unless
// another is much shorter. Scotch's geometry files and Matrix Market arrays are read too.
func ReadCoords(r io.Reader, name string, g *graphs.Graph) (*graphs.Graph, error) {
	placed, _, err := NodeTable{}.ReadCoords(r, name, g)
	return placed, err
}

// ReadCoords is [ReadCoords] with a choice of the column of nodes. It also tells
// which columns were used.
func (n NodeTable) ReadCoords(r io.Reader, name string, g *graphs.Graph) (*graphs.Graph, Reading, error) {
	return readNodeFile(n, r, name, g, func(src *text.Source, choice columns.Choice) (*graphs.Graph, Reading, error) {
		points, reading, err := readPoints(numberReader{Source: src, noun: "coordinate"}, g, choice)
		if err != nil {
			return nil, Reading{}, err
		}
		return network.WithPoints(g, points).(*graphs.Graph), reading, nil
	})
}

// scotchGeometry matches the dimension and the number of vertices above the rows of a .xyz file.
var scotchGeometry = opening(`\s*[23]\s*\n\s*(\d+)[ \t]*\n\s*\d+([ \t]+\S+){2,3}[ \t]*(\n|$)`)

func readPoints(numbers numberReader, g *graphs.Graph, choice columns.Choice) (*network.Points, Reading, error) {
	head, _ := numbers.Head(signatureWindow)
	if readers.Banner.Match(head) {
		axes, err := readArrayAxes(numbers, g.Nodes())
		if err != nil {
			return nil, Reading{}, err
		}
		return network.PointsOn(axes), Reading{}, nil
	}
	if m := scotchGeometry.FindSubmatch(head); m != nil {
		declared := string(m[1])
		skipLines(numbers.Source, 2)
		if declared != strconv.Itoa(g.Nodes()) {
			return nil, Reading{}, numbers.Errorf("the Scotch geometry declares %.20s vertices, but the graph has %d", declared, g.Nodes())
		}
		if choice.LabelFirst, choice.Shared, choice.Separator = true, false, ' '; choice.Node != columns.ByOrder {
			choice.Node = "" // it was meant for another table
		}
	}
	t, err := columns.ForCoordinates(numbers.Source, &finder{Graph: g}, choice)
	if err != nil {
		return nil, Reading{}, err
	}
	axes, reading, err := readNumbers(t, g.Nodes(), numbers)
	if err != nil {
		return nil, Reading{}, err
	}
	points := network.PointsOn(axes)
	points.Geographic = t.Geographic
	return points, reading, nil
}
