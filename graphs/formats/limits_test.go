package formats_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"slosh/graphs/formats"
)

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestCountsInAHeaderAllocateNothing(t *testing.T) {
	for _, e := range []example{
		{"a.graph", "2000000000 1000000000\n2\n1\n", "3: the file ends after 2 of the 2000000000"},
		{"a.graph", "2 1 10 2000000000\n1 2\n", "2: the line of vertex 1 is too short"},
		{"a.graph", "3000000000 1\n", "1: 3000000000 nodes are more than the limit of 2147483647"},
		{"a.graph", "9 3000000000\n", "1: 3000000000 edges are more than the limit of 1073741824"},
		{"a.graph", "99999999999999999999999 1\n", "1: …far beyond the limits"},
		{"a.col", "p edge 2000000000 1\ne 1 2000000000\n", "1: the header declares 2000000000 nodes, but with 1 edge the limit is 4000010"},
		{"a.col", "p edge 2 1000000000\ne 1 2\n", "2: the file ends after 1 of"},
		{"a.mtx", matrix + "pattern general\n2000000000 2000000000 0\n", "2: the header declares 2000000000 nodes"},
		{"a.mtx", matrix + "pattern general\n9 9 1000000000\n", "2: the file ends after 0 of"},
		{"a.mtx", array + "real general\n2000000000 2000000000\n1\n", "3: the matrix ends after 1 of"},
		{"a.gr", "p ocr 2000000000 2000000000 1\n", "1: 4000000000 nodes are more than the limit"},
		{"a.net", "*Vertices 2000000000\n", "1: the header declares 2000000000 nodes"},
		{"a.net", "*Vertices 2000000000\n2000000000 a 0 0\n", "2: vertex 2000000000 comes too early"},
		{"a.grf", "0\n2000000000 2000000000\n0 000\n2000000000 1\n", "4: the file ends where a neighbour"},
	} {
		var err error
		if bytes := allocatedBy(func() { _, err = read(e.about, e.text) }); bytes > 8<<20 {
			t.Errorf("%q took %d bytes", e.text, bytes)
		}
		wantError(t, err, e.about+":"+e.want)
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestSampledEndlessInputStopsAtTheMemoryLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	const tooMuch = "the graph needs more than the 1.0 MB of memory available"
	for _, c := range []struct{ format, start, repeated, want string }{
		{"edgelist", "", "1 2\n", tooMuch},
		{"edgelist", "% bip\n", "1 2\n", tooMuch},
		{"adjlist", "", "1 2 3\n", tooMuch},
		{"adjmatrix", "", "0 ", "longer than the limit of 2 MiB"},
		{"edgelist", "", strings.Repeat("0 ", 300) + "\n", "the matrix has more rows than its 300 columns"},
		{"edgelist", "", "x", "longer than the limit of 2 MiB"},
		{"metis", "2000000000 1\n", "\n", tooMuch},
		{"metis", "2000000000 1\n", "1 2 3 4 5 6 7 8 9\n", tooMuch},
		{"dimacs", "p edge 2 1\n", "e 1 2\n", tooMuch},
		{"mtx", matrix + "pattern general\n2 2 1000000000\n", "1 2\n", tooMuch},
		{"gml", "graph [", "edge[source 1 target 2]", tooMuch},
		{"graphml", "<graphml><graph>", "<edge source='a' target='b'/>", tooMuch},
		{"mtx", array + "real general\n2000000000 2000000000\n", "1\n", tooMuch},
		{"pajek", "*Vertices 2\n*Edgeslist\n", "1 2 2 2\n", tooMuch},
		{"scotch", "0 2000000000 2 0 0 ", "0\n\n", tooMuch},
		{"scotch", "0 2 2 0 0 2000000000 ", "1 ", tooMuch},
		{"tntp", "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1000000000\n<END OF METADATA>\n", "1 2 ;\n", tooMuch},
		{"topology", "", "SwitchName=s Nodes=n[1-9999999]\n", tooMuch},
		{"sif", "", "a pp b b b\n", tooMuch},
		{"gexf", "<gexf><graph><edges>", "<edge source='a' target='b'/>", tooMuch},
		{"json", `{"links": [`, "[1, 2],", tooMuch},
		{"json", `{"nodes": [`, "{},", tooMuch},
		{"json", `{"`, "x", "longer than the limit"},
		{"dot", "graph {", "a--b ", tooMuch},
		{"dot", "graph {{", "a ", tooMuch},
		{"dot", "graph { /*", "x", "longer than the limit"},
	} {
		if !full && random.IntN(3) > 0 {
			continue
		}
		r := io.MultiReader(strings.NewReader(c.start), &endless{text: c.repeated})
		_, err := formats.Read(r, "-", formats.Options{Format: c.format, MemoryLimit: 1e6})
		wantError(t, err, c.want)
	}
}

func TestAnEndlessLineIsNotCopiedOverAndOver(t *testing.T) {
	const longest = 16 << 20
	var err error
	bytes := allocatedBy(func() {
		_, err = formats.Read(&endless{text: "1 "}, "-", formats.Options{Format: "metis", MemoryLimit: 4 * longest})
	})
	wantError(t, err, "-:1: a line or token is longer than the limit of 16 MiB")
	if bytes > 4*longest {
		t.Errorf("allocated %d bytes", bytes)
	}
}

func TestCompressionBombIsRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks 64 MiB")
	}
	megabyte := gzipped(strings.Repeat("# "+strings.Repeat("x", 1021)+"\n", 1024))
	_, err := read("a.graph", gzipped(strings.Repeat(megabyte, 1000)))
	wantError(t, err, "a.graph:…unpacks to more than the limit of 200 times its size")
	_, err = read("a.graph", strings.Repeat(zstdPacked(strings.Repeat("# "+strings.Repeat("x", 1021)+"\n", 1024)), 1000))
	wantError(t, err, "a.graph:…unpacks to more than the limit of 200 times its size")
	_, err = read("a.graph", gzipped(gzipped(gzipped("1 2\n"))))
	wantError(t, err, "compressed more than 2 times over")
}

func TestSubgraphsCannotImplyABillionEdges(t *testing.T) {
	var group strings.Builder
	for i := range 32_000 {
		fmt.Fprint(&group, " ", i)
	}
	_, err := read("a.dot", fmt.Sprintf("graph { {%s} -- {%[1]s} }", &group))
	wantError(t, err, "a.dot:1: subgraphs as ends of edges imply more than the limit")
}

func TestLongNameIsRefused(t *testing.T) {
	_, err := read("a.dot", "graph { "+strings.Repeat("x", 1<<20+1)+" }")
	wantError(t, err, "a.dot:1: a name is longer than the limit")
}
