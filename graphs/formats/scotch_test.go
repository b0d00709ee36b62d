package formats_test

import (
	"slices"
	"testing"
)

var scotchExamples = []example{
	{"from 0", "0\n3\t4\n0\t000\n1\t1\n2\t0\t2\n1\t1\n", "0 1 2 | 0-1 1-2"},
	{"from 1, broken anywhere", "0\n3 4\n1 0\n1 2 2\n3\n1\n1 2", path3},
	{"from 500", "0\n3 4\n500 000\n1 501\n2 500 502\n1 501\n", "500 501 502 | 500-501 501-502"},
	{"isolated", "0\n3 2\n1 000\n1 3\n0\n1 1\n", "1 2 3 | 1-3"},
	{"edge weights", "0\n3 4\n1 010\n1 3 2\n2 3 1 1 3\n1 1 2\n", path3},
	{"labels and all weights", "0\n3 4\n0 111\n30 7 1 5 010\n20 8 1 6 10\n10 9 2 6 20 5 30\n", "30 20 10 | 30-10 20-10"},

	{"mesh", "1\n3 4 5\n", "!1: the version is 1"},
	{"base", "0\n1 0\n3000000000 000\n0\n", "!3: the base value 3000000000 numbers vertices beyond the limit"},
	{"flags", "0\n1 0\n0 002\n0\n", "!3: the flags are 2"},
	{"out of range", "0\n2 2\n0 000\n1 2\n1 0\n", "!4: there is no node 2: the header declares the nodes 0 to 1"},
	{"missing reverse", "0\n3 2\n0 100\n7 1 8\n8 1 9\n9 0\n", "!4: vertex 7 lists 8, but vertex 8 (line 5) does not list 7"},
	{"unknown label", "0\n1 1\n0 100\n7 1 8\n", `!4: an edge ends at "8"`},
	{"repeated label", "0\n2 0\n0 100\n7 0\n7 0\n", `!5: the node "7" is declared again`},
	{"edges for arcs", "0\n2 1\n0 000\n1 1\n1 0\n", "!2: the header declares 1 arc, but the file lists 2"},
	{"cut", "0\n2 2\n0 000\n1 1\n", "!4: the file ends after 1 of the 2 vertices"},
	{"cut in a line", "0\n2 2\n0 000\n1 1\n1", "!5: the file ends where a neighbour should be"},
	{"too long", "0\n1 0\n0 000\n0\n0\n", `!5: "0" follows the last vertex`},
	{"word", "0\n2 x\n", `!2: expected the number of arcs, but found "x"`},
}

func TestScotch(t *testing.T) { check(t, "a.grf", scotchExamples) }

func TestScotchWeights(t *testing.T) {
	for text, want := range map[string][]float64{
		"0\n2 2\n0 010\n1 5 1\n1 5 0\n":         nil,
		"0\n2 2\n0 001\n7 1 1\n0 1 0\n":         {7, 0},
		"0\n2 2\n0 111\n9 7 1 5 4\n4 8 1 5 9\n": {7, 8},
	} {
		if got := mustRead(t, "a.grf", text).Weights; !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
