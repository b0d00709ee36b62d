package formats_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// loaded is a drawn graph, as it was read, with a load for each of its nodes.
type loaded struct {
	drawn
	graph *graphs.Graph
	loads []float64
}

// table has a row for each node, in node order, and a column for each letter of
// the layout: u is the node, v its load, o another order of the nodes, and the
// others are for [drawn.filler].
func (l loaded) table(header, layout string) grid {
	g, other := grid{header: strings.Split(header, ",")}, l.Perm(len(l.loads))
	if header == "" {
		g.header = nil
	}
	for node, load := range l.loads {
		var row []string
		for _, code := range layout {
			field, ok := map[rune]string{'u': l.graph.Name(node), 'v': fmt.Sprint(load), 'o': l.graph.Name(other[node])}[code]
			if !ok {
				field = l.filler(code, node)
			}
			row = append(row, field)
		}
		g.rows = append(g.rows, row)
	}
	return g
}

// mixed is a table in which the rows were shuffled before anything numbered them.
func (l loaded) mixed(header, layout string) grid { return l.table(header, layout).shuffled(l.drawn) }

// loadForms must be read, unless they have the choice that settles them.
var loadForms = []struct {
	about    string
	namings  []naming
	write    func(loaded) string
	explicit formats.NodeTable
}{
	{about: "column", write: func(l loaded) string { return l.table("", "v").joined(",") }},
	{about: "series without an index", write: func(l loaded) string { return l.table("0", "v").joined(",") }},
	{about: "series", write: func(l loaded) string { return l.mixed(",0", "uv").joined(",") }},
	{about: "rows", write: func(l loaded) string { return l.table("", "uv").maybeShuffled(l.drawn).joined(" ") }},
	{about: "unnamed columns", write: func(l loaded) string { return l.mixed("0,1", "uv").joined(",") }},
	{about: "unnamed columns with an index", write: func(l loaded) string { return l.mixed("0,1", "uv").indexed("", 0).joined(",") }},
	{about: "pandas", write: func(l loaded) string { return l.mixed("rank,load", "uv").indexed("", 0).joined(",") }},
	{about: "pandas, unknown titles", write: func(l loaded) string { return l.mixed("wer,last", "uv").indexed("", 0).joined(",") }},
	{about: "pandas, saved twice", write: func(l loaded) string {
		return l.mixed("machine,load", "uv").indexed("Unnamed: 0", 0).shuffled(l.drawn).indexed("", 0).joined(",")
	}},
	{about: "pandas, nodes as the index", write: func(l loaded) string { return l.mixed(",degree,load", "unv").joined(",") }},
	{about: "aligned", write: func(l loaded) string { return l.mixed("host,load", "uv").indexed("", 0).aligned() }},
	{about: "R", write: func(l loaded) string {
		return l.mixed("node,load", "uv").indexed("", 1).shuffled(l.drawn).asR().short().joined(" ")
	}},
	{about: "R write.csv", write: func(l loaded) string { return l.mixed("V1,V2", "uv").indexed("", 1).asR().joined(",") }},
	{about: "NumPy", namings: integers, write: func(l loaded) string { return l.mixed("", "uv").asNumPy() }},
	{about: "inventory", write: func(l loaded) string {
		return l.mixed("rack,cpu load,next,node,speed,port", "nvoufp").indexed("id", 1).joined(";")
	}},
	{about: "id and name", write: func(l loaded) string { return l.mixed("id,name,load", "ulv").joined(",") }},
	{"two loads", nil, func(l loaded) string { return l.mixed("node,max_load,current_load", "unv").joined(",") }, formats.NodeTable{ValueColumn: "current_load"}},
	{"two orders", nil, func(l loaded) string { return l.mixed("id,rank,load", "ouv").joined(",") }, formats.NodeTable{NodeColumn: "rank"}},
	{"row number and rank", nil, func(l loaded) string { return l.mixed("rank,load", "uv").indexed("id", 1).joined(",") }, formats.NodeTable{NodeColumn: "2"}},
	{"index without a header", nil, func(l loaded) string { return l.mixed("", "uv").indexed("", 0).joined(",") }, formats.NodeTable{NodeColumn: "2", ValueColumn: "3"}},
	{"index from 1 in node order", nil, func(l loaded) string { return l.table("x", "v").indexed("", 1).asR().joined(",") }, formats.NodeTable{NodeColumn: "none"}},
}

func TestSampledLoadsComeBackOrAreRefused(t *testing.T) {
	for _, f := range loadForms {
		t.Run(f.about, func(t *testing.T) {
			if f.namings == nil {
				f.namings = anyNaming
			}
			eachDraw(f.namings, func(d drawn) {
				l := loaded{drawn: d, graph: mustRead(t, "a.csv", d.edgeTable("from,to", "uv").joined(",")).Graph}
				most := []int{2, len(d.names), 1000}[d.IntN(3)] // small loads look like nodes
				for range d.names {
					l.loads = append(l.loads, float64(d.IntN(most)))
				}
				text, want := f.write(l), fmt.Sprint(l.loads)
				for _, choice := range []formats.NodeTable{{}, f.explicit} {
					got, _, err := choice.ReadValues(strings.NewReader(text), "v", l.graph, formats.WholeLoads)
					if err == nil && fmt.Sprint(got) != want || err != nil && choice == f.explicit {
						t.Fatalf("with %+v: got %.200s, %v, want %.200s from\n%.500s", choice, fmt.Sprint(got), err, want, text)
					}
				}
			})
		})
	}
}

func TestSampledTwoModeNetworksComeBack(t *testing.T) {
	eachDraw([]naming{fromOne}, func(d drawn) {
		text := "% bip unweighted\n% " + strconv.Itoa(len(d.edges)) + "\n" + d.edgeTable("", "uvn").joined(" ")
		want, nodes := drawn{}, map[string]int{}
		for _, e := range d.edges {
			for end, name := range []string{"L" + d.names[e[0]], "R" + d.names[e[1]]} {
				if _, known := nodes[name]; !known {
					nodes[name], want.names = len(nodes), append(want.names, name)
				}
				e[end] = nodes[name]
			}
			want.edges = append(want.edges, e)
		}
		if fault := (form{file: "out.a"}).try(want, text); fault != "" {
			t.Fatalf("%s\n%.500s", fault, text)
		}
	})
}
