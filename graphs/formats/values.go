package formats

import (
	"io"
	"math"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

// ValueRule says what the numbers in a file of values are.
type ValueRule int

const (
	// WholeLoads are whole numbers below 2⁵³ in magnitude, however spelled.
	WholeLoads ValueRule = iota
	// Loads are any finite numbers.
	Loads
	// Speeds are positive finite numbers.
	Speeds
)

func (rule ValueRule) kind() columns.Kind {
	if rule == Speeds {
		return columns.Speed
	}
	return columns.Load
}

// fault says what is wrong with a value, if anything.
func (rule ValueRule) fault(value float64) string {
	switch {
	case rule == Speeds && value <= 0:
		return "is not above 0"
	case rule == WholeLoads && value != math.Trunc(value):
		return "is not a whole number of tokens"
	case rule == WholeLoads && math.Abs(value) >= 1<<53:
		return "is beyond the limit of 2^53 tokens"
	}
	return ""
}

func negativeFault(value float64) string {
	if value < 0 {
		return "is below 0"
	}
	return ""
}

// ReadValues reads a load or speed for every node of g: either one number on
// each line, in node order, or rows of a node's name and its value, in any
// order. Among more columns, only one may fit each: see [NodeTable]. The values
// may have a unit, if all have the same. MPI host files and Matrix Market arrays
// are read too, and so are the target weights of METIS as speeds.
func ReadValues(r io.Reader, name string, g *graphs.Graph, rule ValueRule) ([]float64, error) {
	values, _, err := NodeTable{}.ReadValues(r, name, g, rule)
	return values, err
}

// ReadValues is [ReadValues] with a choice of columns. It also tells which were used.
func (n NodeTable) ReadValues(r io.Reader, name string, g *graphs.Graph, rule ValueRule) ([]float64, Reading, error) {
	return readNodeFile(n, r, name, g, func(src *text.Source, choice columns.Choice) ([]float64, Reading, error) {
		nodes, numbers := &finder{Graph: g}, numberReader{Source: src, noun: rule.kind().Noun, fault: rule.fault}
		if rule == Speeds && n.Rebalancing {
			numbers.fault = negativeFault
		}
		var values []float64
		var err error
		switch head, _ := src.Head(signatureWindow); {
		case readers.Banner.Match(head):
			values, err = readArrayColumn(numbers, g.Nodes(), rule.kind().Flag, choice.Value)
		case rule == Speeds && isTargetWeights(head):
			values, err = readTargetWeights(numbers, nodes)
		case isHostFile(head, nodes):
			values, err = readHostFile(numbers, nodes)
			return values, Reading{Notes: notesOn(src, "read an MPI host file, and took each host's slots for its "+numbers.noun)}, err
		default:
			return readValueTable(numbers, nodes, rule.kind(), choice)
		}
		return values, Reading{}, err
	})
}

func readValueTable(numbers numberReader, nodes *finder, kind columns.Kind, choice columns.Choice) ([]float64, Reading, error) {
	t, err := columns.ForValues(numbers.Source, nodes, kind, choice)
	if err != nil {
		return nil, Reading{}, err
	}
	values, reading, err := readNumbers(t, nodes.Nodes(), numbers)
	if err != nil {
		return nil, Reading{}, err
	}
	return values[0], reading, nil
}
