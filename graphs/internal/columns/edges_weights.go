package columns

import (
	"bytes"
	"slices"

	"slosh/graphs/internal/text"
)

const weightFlag = "--weight-column"

// TakeWeights returns the one column of an edge list that is titled "weight", or -1. It then counts as
// used. With byPosition, a table of three columns without a header has them in the one that is left.
func (g *Graph) TakeWeights(byPosition bool) int {
	_, widest := widths(g.body)
	if g.header != nil {
		if found, _ := titledAs(g.header.Fields, []string{"weight", "weights"}); len(found) == 1 && !slices.Contains(g.ends[:], found[0]) {
			g.weights = found[0] + 1
		}
	} else if byPosition && widest == 3 && !g.arrows {
		left := 3 - g.ends[0] - g.ends[1] // the columns 0, 1 and 2 add up to 3
		g.weights = left + 1
		g.remark("took %s for the weights", g.describe(left))
	}
	return g.weights - 1
}

// ChooseWeights is TakeWeights for the column that the user names.
func (g *Graph) ChooseWeights(name string) (int, error) {
	_, widest := widths(g.Rows.Sample)
	column, err := g.chosen(weightFlag, name, widest)
	if err == nil && slices.Contains(g.ends[:], column) {
		err = g.refuse(weightFlag + " names " + g.describe(column) + ", which is an end of the edges")
	}
	g.weights = column + 1
	return column, err
}

// HasDictionaries reports whether the attributes of each edge follow its ends in braces, as NetworkX writes them.
func (g *Graph) HasDictionaries() bool {
	return all(g.body, func(row *text.Row) bool { return bytes.HasPrefix(row.Field(2), []byte("{")) })
}
