package formats_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// checkMessage requires one line that names the file and cannot steer a terminal.
func checkMessage(t *testing.T, message string) {
	t.Helper()
	if !strings.HasPrefix(message, "f:") || strings.ContainsFunc(message, unicode.IsControl) || len(message) > 1500 {
		t.Errorf("bad message %q", message)
	}
}

func fuzzFormat(f *testing.F, format string, seeds ...[]example) {
	for _, e := range slices.Concat(seeds...) {
		f.Add(e.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := formats.Read(strings.NewReader(text), "f", formats.Options{Format: format, MemoryLimit: 1 << 20})
		if err != nil {
			checkMessage(t, err.Error())
			return
		}
		for _, note := range file.Notes {
			checkMessage(t, note)
		}
		if file.Weights != nil && len(file.Weights) != file.Graph.Nodes() {
			t.Errorf("%d weights for %d nodes", len(file.Weights), file.Graph.Nodes())
		}
		checkSound(t, file.Graph)
		weighted, err := formats.Read(strings.NewReader(text), "f", formats.Options{Format: format, MemoryLimit: 1 << 20, EdgeWeights: true})
		if err != nil {
			checkMessage(t, err.Error())
		} else if w := weighted.EdgeWeights; len(w) > 0 && (len(w) != 2*file.Graph.Edges() || !(slices.Min(w) >= 0)) {
			t.Errorf("%d edges have the weights %v", file.Graph.Edges(), w)
		}
	})
}

// checkSound requires a simple undirected graph that survives being stored.
func checkSound(t *testing.T, g *graphs.Graph) {
	t.Helper()
	for u := range g.Nodes() {
		if found, ok := g.Lookup(g.Name(u)); !ok || found != u {
			t.Fatalf("node %d is not found by its name %q", u, g.Name(u))
		}
		row := g.Neighbors(u, nil)
		for i, v := range row {
			if int(v) == u || i > 0 && row[i-1] >= v || !slices.Contains(g.Neighbors(int(v), nil), int32(u)) {
				t.Fatalf("node %d has the neighbours %v", u, row)
			}
		}
	}
	back := storedAndRead(t, g)
	if describe(back) != describe(g) || labelsOf(back) != labelsOf(g) {
		t.Fatal("storing changed the graph")
	}
	if g.Nodes() > 20 {
		return
	}
	if picture(t, back) != picture(t, g) {
		t.Error("storing changed the layout")
	}
	l, _ := g.Layout(context.Background())
	for i, x := range l.X {
		if !(x >= 0 && x <= l.Width && l.Y[i] >= 0 && l.Y[i] <= l.Height) {
			t.Fatalf("node %d lies at %v, %v, outside %v by %v", i, x, l.Y[i], l.Width, l.Height)
		}
	}
}

func FuzzMETIS(f *testing.F)        { fuzzFormat(f, "metis", metisExamples) }
func FuzzChaco(f *testing.F)        { fuzzFormat(f, "chaco", metisExamples) }
func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, "mtx", matrixExamples) }
func FuzzDIMACS(f *testing.F)       { fuzzFormat(f, "dimacs", dimacsExamples) }
func FuzzEdgeList(f *testing.F)     { fuzzFormat(f, "edgelist", edgeListExamples, tableExamples) }
func FuzzAdjList(f *testing.F)      { fuzzFormat(f, "adjlist", tableExamples, shapeExamples["adjlist"]) }
func FuzzAdjMatrix(f *testing.F) {
	fuzzFormat(f, "adjmatrix", tableExamples, shapeExamples["adjmatrix"])
}
func FuzzEdgeRows(f *testing.F) { fuzzFormat(f, "edgerows", tableExamples, shapeExamples["edgerows"]) }
func FuzzGML(f *testing.F)      { fuzzFormat(f, "gml", gmlExamples, labelExamples) }
func FuzzGraphML(f *testing.F)  { fuzzFormat(f, "graphml", graphMLExamples, labelExamples) }
func FuzzDOT(f *testing.F)      { fuzzFormat(f, "dot", dotExamples) }
func FuzzGEXF(f *testing.F)     { fuzzFormat(f, "gexf", gexfExamples) }
func FuzzJSON(f *testing.F)     { fuzzFormat(f, "json", jsonExamples) }
func FuzzPajek(f *testing.F)    { fuzzFormat(f, "pajek", pajekExamples) }
func FuzzScotch(f *testing.F)   { fuzzFormat(f, "scotch", scotchExamples) }
func FuzzTNTP(f *testing.F)     { fuzzFormat(f, "tntp", tntpExamples) }
func FuzzTopology(f *testing.F) { fuzzFormat(f, "topology", topologyExamples) }
func FuzzSIF(f *testing.F)      { fuzzFormat(f, "sif", sifExamples) }

func FuzzDetection(f *testing.F) {
	for _, way := range []string{"gzip", "xz", "zstd", "zip", "UTF-16LE", "UTF-32", "CR"} {
		f.Add(waysOfSaving[way]("é b\nb c\n"))
	}
	fuzzFormat(f, "", cleanFiles, metisExamples, unsupportedFiles)
}

func FuzzValues(f *testing.F) {
	for _, e := range loadExamples {
		f.Add(e.text)
	}
	g := mustRead(f, "-", "a b\nb c\n").Graph
	f.Fuzz(func(t *testing.T, text string) {
		values, err := formats.ReadValues(strings.NewReader(text), "f", g, formats.Speeds)
		if err != nil {
			checkMessage(t, err.Error())
		} else if len(values) != 3 || !(slices.Min(values) > 0) || math.IsInf(slices.Max(values), 0) {
			t.Errorf("got the speeds %v", values)
		}
	})
}

func FuzzCoords(f *testing.F) {
	for _, e := range coordinateExamples {
		f.Add(e.text)
	}
	g := mustRead(f, "-", "1 2\n2 3\n").Graph
	f.Fuzz(func(t *testing.T, text string) {
		if placed, err := formats.ReadCoords(strings.NewReader(text), "f", g); err != nil {
			checkMessage(t, err.Error())
		} else {
			checkSound(t, placed)
		}
	})
}
