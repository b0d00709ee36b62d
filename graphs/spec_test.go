package graphs_test

import (
	"strings"
	"testing"

	"slosh/graphs"
)

func TestParseSpec(t *testing.T) {
	for _, c := range []struct {
		text, canonical string
		nodes           int
		edges           int64
	}{
		{"torus:10000x10000", "torus:10000x10000", 1e8, 2e8},
		{" Torus:010 X 20", "torus:10x20", 200, 400},
		{"grid:3×4", "grid:3x4", 12, 17},
		{"hypercube:26", "hypercube:26", 1 << 26, 26 << 25},
		{"ring:1073741824", "ring:1073741824", 1 << 30, 1 << 30},
		{"regular:1e6, 19", "regular:1000000,19", 1e6, 9.5e6},
		{"geometric:50,10.0", "geometric:50,10", 50, 50 * 49 / 2},
	} {
		s, err := graphs.ParseSpec(c.text)
		if err != nil || !graphs.IsSpec(c.text) || s.String() != c.canonical || s.Nodes() != c.nodes || s.Edges() != c.edges {
			t.Errorf("%q: got %v with %d nodes and %d edges, %v", c.text, s, s.Nodes(), s.Edges(), err)
		}
	}
	for _, file := range []string{"torus", "torus.graph", `C:\ring:3`, "general:3", "-"} {
		if graphs.IsSpec(file) {
			t.Errorf("%q is taken for a description", file)
		}
	}
}

func TestParseSpecRefuses(t *testing.T) {
	const nodeLimit, edgeLimit = "limit of 2147483647", "limit of 1073741824"
	for text, want := range map[string]string{
		"donut:3":                   "use one of torus:",
		"torus:":                    "write it as torus:RxC",
		"torus:3x-4":                "whole numbers",
		"torus:1.000x1.000":         "whole numbers",
		"ring:inf":                  "whole numbers",
		"ring:0x10":                 "write it as ring:N",
		"grid:3x3x3":                "write it as grid:RxC",
		"regular:10":                "write it as regular:N,D",
		"torus:2x9":                 "at least 3",
		"ring:2":                    "at least 3",
		"grid:0x9":                  "at least 2 nodes",
		"path:1":                    "at least 2 nodes",
		"hypercube:0":               "at least 2 nodes",
		"regular:9,3":               "both be odd",
		"regular:9,9":               "at most 8",
		"regular:4,1":               "cannot be connected",
		"regular:2,0":               "cannot be connected",
		"torus:900000x900000":       nodeLimit,
		"torus:1e300x1e300":         nodeLimit,
		"grid:1e300x1e300":          nodeLimit,
		"path:18446744073709551618": nodeLimit,
		"hypercube:64":              nodeLimit,
		"hypercube:1e18":            nodeLimit,
		"hypercube:27":              edgeLimit,
		"complete:10000000":         edgeLimit,
		"regular:1000000,5000":      edgeLimit,
		"geometric:1000000,500":     edgeLimit,
		"geometric:100,1e300":       "at most 15",
		"geometric:100,NaN":         "above 0",
		"tree:1,5":                  "path:N",
		"tree:2,0":                  "at least 2 nodes",
		"tree:2,1e18":               nodeLimit,
		"barbell:1":                 "at least 2 nodes",
		"barbell:5,1,1":             "barbell:M[,P]",
		"barbell:1e300,1e300":       nodeLimit,
		"butterfly:0":               "at least 2 nodes",
		"ccc:5000":                  nodeLimit,
		"exponential:1e9":           edgeLimit,
		"dragonfly:4,0":             "at least 1 link",
		"dragonfly:1e300,1e300":     nodeLimit,
		"fattree:5":                 "even number",
		"erdos:10":                  "erdos:N,D",
		"erdos:10,9.5":              "at most 9",
		"erdos:10,nan":              "above 0",
		"barabasi:10,10":            "from 1 to 9",
		"smallworld:10,3,0.1":       "must be even",
		"smallworld:10,4,5%":        "from 0 to 1",
		"geometric:100,0":           "above 0",
	} {
		if _, err := graphs.ParseSpec(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
