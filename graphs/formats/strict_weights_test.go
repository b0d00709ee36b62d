package formats_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"slosh/graphs/formats"
)

// readStrictly takes a file's name, and after a space any column of weights.
func readStrictly(name, text string) (*formats.File, error) {
	name, column, _ := strings.Cut(name, " ")
	return formats.Read(strings.NewReader(text), name, formats.Options{StrictWeights: true, WeightColumn: column})
}

// The triangle is that of weightedTriangles.
func TestStrictWeightsInEveryFormat(t *testing.T) {
	files := map[string]string{
		"bare.txt":       "1 2 5\n3 1 7\n2 3 1\n",
		"nx.edgelist":    "1 2 {'weight': 5}\n3 1 {'color': 'red', 'weight': 7.0}\n2 3 {'weight': 1, 'oldweight': 4}\n",
		"nx.edgelist bw": "1 2 {'bw': 5}\n3 1 {'weight': 2, 'bw': 7}\n2 3 {'bw': 1}\n",
		"f.csv gbit":     "from,to,weight,gbit\n1,2,9,5\n3,1,9,7\n2,3,9,1\n",
		"f.csv 4":        "from,to,weight,gbit\n1,2,9,5\n3,1,9,7\n2,3,9,1\n",
		"matrix.csv":     ",a,b,c\na,0,5,7\nb,5,0,1\nc,7,1,0\n",
		"f.mtx":          "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 -12\n2 1 5\n3 1 7e0\n3 2 1\n",
		"array.mtx":      "%%MatrixMarket matrix array real general\n3 3\n0\n5\n7\n5\n0\n1\n7\n1\n0\n",
		"f.gr":           "p sp 3 3\na 1 2 5\na 3 1 7\na 2 3 1\n",
		"f.dot":          "graph { a; b; c; edge [weight=1]; node [weight=3]; { edge [weight=5]; a -- b } c -- a [color=red, weight=7]; b -- c }",
		"f.dot bw":       "graph { a; b; c; a -- { b -- c [bw=1] } [bw=5, weight=2]; a -- c [bw=7] }",
		"f.tntp length":  "<NUMBER OF NODES> 3\n1 2 900 5 ;\n3 1 900 7 ;\n2 3 900 1 ;\n",
		"f.gml Speed":    "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 3 target 1 Speed 7 weight 2 ] edge [ source 2 target 3 Speed 1 ] edge [ Speed 5 source 1 target 2 ] ]",
		"f.json value":   `{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":3,"target":1,"value":7},{"source":2,"target":3,"value":1},{"source":1,"target":2,"value":5}]}`,
		"f.graphml bw":   strings.Replace(weightedTriangles["f.graphml"], `"weight"`, `"bw"`, 1),
	}
	complete := maps.Clone(weightedTriangles)
	maps.DeleteFunc(complete, func(name, _ string) bool { return slices.Contains(partlyWeighted, name) })
	maps.Copy(files, complete)
	for name, text := range files {
		file, err := readStrictly(name, text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if want := []float64{5, 7, 5, 1, 7, 1}; !slices.Equal(file.EdgeWeights, want) || strings.Contains(strings.Join(file.Notes, ""), "edge weights") {
			t.Errorf("%s: got %v and the notes %q, want %v", name, file.EdgeWeights, file.Notes, want)
		}
	}
}

// partlyWeighted are the weightedTriangles in which an edge has no weight.
var partlyWeighted = []string{"f.csv", "f.paj", "f.gml", "f.json", "f.gexf"}

func TestStrictWeightsNameTheLineAtFault(t *testing.T) {
	for _, name := range partlyWeighted {
		_, err := readStrictly(name, weightedTriangles[name])
		wantError(t, err, "the edge has no weight, though others have one")
	}
	for _, c := range [][3]string{
		{"f.csv", "from,to,weight\na,b,\nb,c,1\nc,d,\n", "f.csv:2: the edge has no weight"},
		{"f.csv", "from,to,weight\na,b,-2\nb,c,1\nc,d,1\n", `f.csv:2: "-2" is not an edge weight`},
		{"f.csv", "from,to,weight\na,b,2\nb,c,fast\nc,d,1\n", `f.csv:3: "fast" is not an edge weight`},
		{"f.csv", "from,to,weight\na,b,2\nb,c,nan\nc,d,inf\n", `f.csv:3: "nan" is not an edge weight`},
		{"f.csv", "from,to,weight\na,b,2\nb,c,1e999\n", `f.csv:3: "1e999" is not an edge weight`},
		{"f.csv speed", "from,to,weight\na,b,2\nb,c,1\n", `there is no column "speed"`},
		{"f.csv to", "from,to,weight\na,b,2\nb,c,1\n", "which is an end of the edges"},
		{"f.txt", "a b {'weight': 2}\nb c {}\n", "f.txt:2: the edge has no weight"},
		{"f.dot", "graph {\na -- b [weight=1]\nb -- c\n\n\nc -- d [weight=1] }", "f.dot:3: the edge has no weight"},
		{"f.gml bw", weightedTriangles["f.gml"], `no edge has a value for --weight-column "bw"`},
		{"f.graph bw", weightedTriangles["f.graph"], "--weight-column does not apply to this file, which was read as METIS"},
		{"f.mtx", "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 -1\n", `f.mtx:3: "-1" is not an edge weight`},
	} {
		_, err := readStrictly(c[0], c[1])
		wantError(t, err, c[2])
	}
	if file, err := readStrictly("f.csv", "from;to;weight\na;b;2\nb;c;2.500\n"); err != nil || !strings.Contains(strings.Join(file.Notes, ""), "line 3 for a decimal point") {
		t.Errorf("got %+v, %v", file, err)
	}
	file, err := readStrictly("f.csv", "from,to,weight\na,b,2\nb,c,0\nb,a,3\n")
	if err != nil || file.ZeroWeightLine != 3 || !strings.Contains(file.Notes[0], "took the largest weight") {
		t.Errorf("got %+v, %v", file, err)
	}
}
