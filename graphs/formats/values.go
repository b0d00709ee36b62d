package formats

import (
	"fmt"
	"io"
	"math"

	"slosh/graphs"
	"slosh/graphs/internal/source"
	"slosh/graphs/internal/table"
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

func (rule ValueRule) noun() string {
	if rule == Speeds {
		return "speed"
	}
	return "load"
}

// titles are what the column of values may be called.
func (rule ValueRule) titles() []string {
	if rule == Speeds {
		return []string{"speed", "speeds", "capacity", "value"}
	}
	return []string{"load", "loads", "tokens", "weight", "value"}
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

// ReadValues reads a load or speed for every node of g: either one number on
// each line, in node order, or rows of a node's name and its value, in any
// order. Among more columns, a header must call one "load" or "speed".
func ReadValues(r io.Reader, name string, g *graphs.Graph, rule ValueRule) ([]float64, error) {
	src, err := openNodeTable(r, name, g)
	if err != nil {
		return nil, err
	}
	return finish(src, func() ([]float64, error) {
		t, err := newNodeTable(src, g, rule.noun())
		if err != nil {
			return nil, err
		}
		nodeColumn, valueColumn, err := t.valueColumns(rule)
		if err != nil {
			return nil, err
		}
		values := make([]float64, g.Nodes())
		numbers := numberReader{Source: src, semicolons: t.rows.Separator == ';', noun: rule.noun(), fault: rule.fault}
		err = t.each(nodeColumn, func(node int, row *table.Row) error {
			return numbers.read(&values[node], row.Field(valueColumn), row.Line)
		})
		if err == nil {
			err = t.requireAll(nodeColumn)
		}
		if err == nil {
			err = numbers.settle()
		}
		if err != nil {
			return nil, t.hint(err)
		}
		return values, nil
	})
}

func openNodeTable(r io.Reader, name string, g *graphs.Graph) (*source.Source, error) {
	const bytesPerNode = 64 // equal values compress without bound
	return source.Open(r, name, source.Limits{Expected: bytesPerNode * int64(g.Nodes())})
}

// valueColumns returns the column of nodes, or byOrder, and that of values.
func (t *nodeTable) valueColumns(rule ValueRule) (node, value int, err error) {
	node, value = t.header.Column(nodeTitles...), t.header.Column(rule.titles()...)
	if node == value {
		node = -1 // "node load" is the load
	}
	other := t.header.Column(Speeds.noun())
	if rule == Speeds {
		other = t.header.Column(Loads.noun())
	}
	switch {
	case t.width == 1:
		return byOrder, 0, nil
	case value < 0 && t.width > 2:
		return 0, 0, t.ErrorAt(t.data[0].Line, `the row has %d columns: keep only node and %s, or add a header that calls one column %q`, t.width, rule.noun(), rule.noun())
	case value < 0 && node == 1:
		return 1, 0, nil
	case value < 0, t.width == 2 && node < 0 && t.namesNodes(0) && !t.namesNodes(1) && other < 0:
		return 0, 1, nil
	case node >= 0:
		return node, value, nil
	}
	for node = range t.width {
		if node != value && node != other && (node < value || t.mayNameNodes(node)) {
			return node, value, nil
		}
	}
	return byOrder, value, nil
}

// mayNameNodes tells a column of names, right or wrong, from one of remarks.
func (t *nodeTable) mayNameNodes(column int) bool {
	seen := map[string]bool{}
	for _, row := range t.data {
		if t.isNode(row.Field(column)) {
			return true
		}
		seen[string(row.Field(column))] = true
	}
	return len(seen) == len(t.data)
}

// hint explains the likeliest way to get rows of a node and a value by mistake.
func (t *nodeTable) hint(err error) error {
	if t.rows.Separator == ',' && t.width <= 2 && (t.header == nil || len(t.header.Fields) == 1) && !t.namesNodes(0) && isInteger(t.data[0].Fields[0]) {
		return fmt.Errorf("%w (rows were read as node,%s; if the commas are decimal, write points)", err, t.noun)
	}
	return err
}
