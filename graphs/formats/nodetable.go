package formats

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/text"
)

// NodeTable chooses columns in a file of loads, speeds or coordinates, each by
// its title or its number from 1. The zero NodeTable leaves them to be found from
// the header, the values and the graph's names.
type NodeTable struct {
	// NodeColumn names the nodes, or is "none" if the rows are in node order.
	NodeColumn string
	// ValueColumn holds the loads or speeds.
	ValueColumn string
	// Shared says that NodeColumn was chosen for several files at once. One that
	// has no columns to choose among may then lack it.
	Shared bool
	// Separator is as in [Options].
	Separator string
	// Rebalancing reads the input for a new partition: a speed may be 0, a node's
	// part may be −1 for none, and there may be more parts than are asked for.
	Rebalancing bool
}

// Reading tells how a table was read.
type Reading struct {
	Columns Columns
	// Notes are lines for the user on what was ignored or assumed.
	Notes []string
}

// Columns lists the columns of a table that were read, and counts the others.
type Columns struct {
	Used   []Column `json:"used"`
	Unused int      `json:"unused"`
}

// Column is a column that was read.
type Column struct {
	// Role is from, to, node, weight, load, speed, part or the name of an axis.
	Role string `json:"role"`
	// Number counts from 1.
	Number int    `json:"number"`
	Title  string `json:"title,omitempty"`
}

func columnsOf(use columns.Use) Columns {
	c := Columns{Unused: use.Unused}
	for _, column := range use.Used {
		c.Used = append(c.Used, Column(column))
	}
	return c
}

// readNodeFile opens a file that has something for each node of g, and parses it.
func readNodeFile[T any](n NodeTable, r io.Reader, name string, g *graphs.Graph, parse func(*text.Source, columns.Choice) (T, Reading, error)) (none T, _ Reading, _ error) {
	const bytesPerNode = 64 // equal values compress without bound
	_, separator, err := findSeparator(n.Separator)
	if err != nil {
		return none, Reading{}, err
	}
	src, err := text.Open(r, name, text.Limits{Expected: bytesPerNode * int64(g.Nodes())})
	if err != nil {
		return none, Reading{}, err
	}
	result, reading, err := parse(src, columns.Choice{Node: n.NodeColumn, Value: n.ValueColumn, Shared: n.Shared, Separator: separator})
	// A failure to read comes first, whatever the parser made of the part it saw.
	if !errors.Is(err, errBinaryList) {
		err = cmp.Or(src.Err(), err)
	}
	if err != nil {
		return none, Reading{}, err
	}
	return result, reading, nil
}

// readNumbers returns the numbers in each of a table's columns of values, by
// node. Where the table may leave a node out, it has NaN.
func readNumbers(t *columns.Nodes, nodes int, numbers numberReader) ([][]float64, Reading, error) {
	numbers.semicolons = t.Rows.Separator == ';'
	unknown := func() []float64 { return slices.Repeat([]float64{math.NaN()}, nodes) }
	values := make([][]float64, len(t.Values))
	for i := range values {
		values[i] = unknown()
	}
	var units *unitCheck
	if len(t.Values) == 1 {
		units = &unitCheck{column: t.UnitColumn()}
	}
	nodeOf, use, err := t.Each(func(slot int, row *text.Row) error {
		if t.LacksPosition(row) {
			return nil
		}
		for i, column := range t.Values {
			field, err := units.strip(&numbers, row, column)
			if err == nil {
				err = numbers.read(&values[i][slot], field, row.Line)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil {
		err = numbers.resolveMarks()
	}
	if err != nil {
		return nil, Reading{}, err
	}
	if len(nodeOf) < nodes || !slices.IsSorted(nodeOf) {
		for i, bySlot := range values {
			values[i] = unknown()
			for slot, node := range nodeOf {
				values[i][node] = bySlot[slot]
			}
		}
	}
	return values, Reading{Columns: columnsOf(use), Notes: notesOn(numbers.Source, slices.Concat(t.Remarks(), units.remarks())...)}, nil
}

// skipLines consumes so many lines that are not blank.
func skipLines(src *text.Source, lines int) {
	for range lines {
		src.SkipSpace()
		src.NextLine()
	}
}

// notesOn joins the remarks on a file into one note, if there are any.
func notesOn(src *text.Source, remarks ...string) []string {
	if len(remarks) == 0 {
		return nil
	}
	return []string{src.Name + ": " + strings.Join(remarks, "; ")}
}
