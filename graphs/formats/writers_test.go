package formats_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// writer spells a graph in a format, with its nodes numbered from 1. The head
// takes the numbers of nodes and edges. Without an edge, there is a row of neighbours
// for each node.
type writer struct{ name, head, node, between, edge, tail string }

var writers = []writer{
	{name: "metis", head: "%d %d\n"},
	{name: "mtx", head: "%%%%MatrixMarket matrix coordinate real general\n%[1]d %[1]d %[2]d\n", edge: "%d %d -1.5e-3\n"},
	{name: "dimacs", head: "p edge %d %d\n", edge: "e %d %d\n"},
	{name: "edgelist", head: "# %d %d\n", edge: "%d\t%d\n"},
	{name: "csv", head: "%d nodes and %d edges\nsource,target,weight\n", edge: "%d,\"%d\",0.5\n"},
	{"gml", "# %d %d\ngraph [\n", "node [ id %d ]\n", "", "edge [ source %d target %d ]\n", "]\n"},
	{"graphml", "<!-- %d %d --><graphml><graph>\n", "<node id=\"%d\"/>\n", "", "<edge source=\"%d\" target=\"%d\"/>\n", "</graph></graphml>\n"},
	{"dot", "// %d %d\ngraph {\n", "%d;\n", "", "%d -- %d;\n", "}\n"},
	{"gexf", "<!-- %d %d --><gexf><graph><nodes>\n", "<node id=\"%d\"/>\n", "</nodes><edges>\n", "<edge source=\"%d\" target=\"%d\"/>\n", "</edges></graph></gexf>\n"},
	{"json", `{"size": [%d, %d], "nodes": [`, `{"id": %d},`, `], "links": [`, `{"source": %d, "target": %d},`, "]}\n"},
	{name: "pajek", head: "%% %[2]d\n*Vertices %[1]d\n*Edges\n", edge: "%d %d\n"},
	{name: "scotch", head: "0\n%d %d\n1 000\n"},
	{"sif", "# %d %d\n", "%d\n", "", "%d pp %d\n", ""},
}

func (w writer) write(g *graphs.Graph) []byte {
	edges, scotch := g.Edges(), w.name == "scotch"
	if scotch {
		edges *= 2
	}
	out := fmt.Appendf(nil, w.head, g.Nodes(), edges)
	for u := 0; u < g.Nodes() && w.node != ""; u++ {
		out = fmt.Appendf(out, w.node, u+1)
	}
	out = append(bytes.TrimSuffix(out, []byte(",")), w.between...)
	for u := range g.Nodes() {
		if scotch {
			out = fmt.Append(out, g.Degree(u))
		}
		for _, v := range g.Neighbors(u, nil) {
			if w.edge == "" {
				out = fmt.Appendf(out, " %d", v+1)
			} else if int(v) > u {
				out = fmt.Appendf(out, w.edge, u+1, v+1)
			}
		}
		if w.edge == "" {
			out = append(out, '\n')
		}
	}
	return append(bytes.TrimSuffix(out, []byte(",")), w.tail...)
}

func generate(t testing.TB, spec string) *graphs.Graph {
	t.Helper()
	g, err := graphs.Generate(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// The largest graph spans many buffers and batches.
func TestSampledGraphsComeBackFromAllFormats(t *testing.T) {
	largest := "geometric:1000"
	if full {
		largest = "geometric:8000"
	}
	for _, spec := range []string{"path:2", "path:5", "complete:4", "regular:7,2", "regular:12,3", largest} {
		g := generate(t, spec)
		for _, w := range writers {
			file, err := formats.Read(bytes.NewReader(w.write(g)), "-", formats.Options{})
			if err != nil {
				t.Errorf("%s as %s: %v", spec, w.name, err)
			} else if !bytes.Equal(writers[0].write(file.Graph), writers[0].write(g)) {
				t.Errorf("%s as %s came back changed", spec, w.name)
			}
		}
	}
}

// BenchmarkRead reads 10⁷ edges in random order, the worst case for the cache.
func BenchmarkRead(b *testing.B) {
	g := generate(b, "regular:1000000,20")
	for _, w := range writers {
		b.Run(w.name, func(b *testing.B) { benchmarkText(b, "g."+w.name, string(w.write(g))) })
	}
}

// BenchmarkReadArray reads the 10⁷ entries of a dense matrix.
func BenchmarkReadArray(b *testing.B) {
	benchmarkText(b, "-", array+"real general\n3200 3200\n"+strings.Repeat("0.0\n0.0\n0.0\n1.5\n", 3200*800))
}

// BenchmarkUnpack reads 10⁶ edges through each kind of compression.
func BenchmarkUnpack(b *testing.B) {
	text := string(writers[0].write(generate(b, "regular:100000,20")))
	for extension, pack := range compressions {
		b.Run(extension, func(b *testing.B) { benchmarkText(b, "-", pack(text)) })
	}
}

func benchmarkText(b *testing.B, name, text string) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		mustRead(b, name, text)
	}
}
