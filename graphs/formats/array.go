package formats

import (
	"cmp"
	"regexp"
	"strconv"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// This file reads Matrix Market arrays that have a row for each node, such as
// the right-hand sides and coordinates that come with a sparse matrix.

var arrayBanner = regexp.MustCompile(`(?i)MatrixMarket\s+matrix\s+array\s+(real|double|(unsigned-)?integer)\s+general`)

// array is the shape of an array, as if it had a row for each node.
type array struct {
	numberReader
	nodes, columns int
	transposed     bool // the file has a column for each node
}

// openArray reads the banner and the size.
func openArray(numbers numberReader, nodes int) (*array, error) {
	numbers.SkipSpace()
	if banner, _ := numbers.NextLine(); !arrayBanner.Match(banner) {
		return nil, numbers.Errorf(`only a dense array of real numbers can give %ss: expected "matrix array real general"`, numbers.noun)
	}
	rows, hasRows := number.Count(nextArrayWord(numbers.Source))
	columns, hasColumns := number.Count(nextArrayWord(numbers.Source))
	a := &array{numberReader: numbers, nodes: nodes, columns: int(columns), transposed: rows != int64(nodes)}
	switch {
	case !hasRows || !hasColumns:
		return nil, a.Errorf(`expected the size "rows columns"`)
	case a.transposed && columns != int64(nodes) || min(rows, columns) == 0 || max(rows, columns) > network.MaxNodes:
		return nil, a.Errorf("the array is %d by %d, but the graph has %s", rows, columns, text.Plural(int64(nodes), "node"))
	case a.transposed:
		a.columns = int(rows)
	}
	return a, nil
}

var arrayWord = text.Except(text.Spaces)

func nextArrayWord(src *text.Source) []byte {
	for src.SkipSpace() == '%' {
		src.Until("\n")
	}
	return src.While(arrayWord)
}

// readColumns returns count columns from first on. The file lists one column after another.
func (a *array) readColumns(first, count int) ([][]float64, error) {
	values := make([][]float64, count)
	for i := range values {
		values[i] = make([]float64, a.nodes)
	}
	entries := a.nodes * a.columns
	for entry := range entries {
		node, column := entry%a.nodes, entry/a.nodes
		if a.transposed {
			node, column = entry/a.columns, entry%a.columns
		}
		word := nextArrayWord(a.Source)
		if len(word) == 0 {
			return nil, a.Errorf("the array ends after %d of its %d entries", entry, entries)
		}
		if column >= first && column < first+count {
			if err := a.readPlain(&values[column-first][node], word); err != nil {
				return nil, err
			}
		}
	}
	if len(nextArrayWord(a.Source)) > 0 {
		return nil, a.Errorf("there are more than the %d entries that the array should have", entries)
	}
	return values, nil
}

// readArrayColumn reads the only column of an array, or the one that a flag has chosen.
func readArrayColumn(numbers numberReader, nodes int, flag, chosen string) ([]float64, error) {
	a, err := openArray(numbers, nodes)
	if err != nil {
		return nil, err
	}
	column, err := strconv.Atoi(cmp.Or(chosen, "1"))
	if err != nil || column < 1 || column > a.columns || chosen == "" && a.columns > 1 {
		return nil, a.Errorf("the array has %s: choose one with %s, by its number from 1", text.Plural(int64(a.columns), "column"), flag)
	}
	values, err := a.readColumns(column-1, 1)
	if err != nil {
		return nil, err
	}
	return values[0], nil
}

func readArrayAxes(numbers numberReader, nodes int) ([][]float64, error) {
	a, err := openArray(numbers, nodes)
	if err != nil {
		return nil, err
	}
	if a.columns != 2 && a.columns != 3 {
		return nil, a.Errorf("the array has %s, but positions need 2 or 3", text.Plural(int64(a.columns), "column"))
	}
	return a.readColumns(0, a.columns)
}
