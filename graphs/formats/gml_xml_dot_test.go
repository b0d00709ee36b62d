package formats_test

import (
	"strings"
	"testing"
)

var gmlExamples = []example{
	{"one line", `graph[node[id 1]node[id 2]node[id 3]edge[source 1 target 2]edge[target 2 source 3]]`, path3},
	{"labels", "Creator \"me [x]\"\n# note\ngraph\n[ node [ id 5 label \"a\" ] node [ id 6 label \"b&amp;&#228;\" ]\nedge [ source 5 target 6 ] ]", "a b&ä | a-b&ä"},
	{"repeated labels", `graph [ node [ id 5 label "a" ] node [ id -6 label "a" ] edge [ source +5 target -06 ] ]`, "5 -6 | 5--6"},
	{"edges first, and parallel", `graph [ edge [ source 2 target 1 ] edge [ source 1 target 2 ] node [ id 1 ] node [ id 2 ] node [ id 3 ] ]`, "1 2 3 | 1-2"},
	{"unknown lists", `graph [ style [ node [ id 9 ] ] node [ g [ id 8 w 1.5E-3 ] id 1 ] node [ id 2 note "id 7
		] # " ] edge [ g [ source 9 ] source 1 target 2 ] ]`, "1 2 | 1-2"},
	{"capitals are attributes", `graph [ Node [ color "red" ] Edge [ w 1 ] node [ id 1 ] node [ id 2 ] edge [ Source "survey" source 1 target 2 Target 9 ] ]`, "1 2 | 1-2"},
	{"capitals throughout", `Graph [ Node [ ID 1 ] Node [ ID 2 ] Edge [ Source 1 Target 2 ] ]`, "1 2 | 1-2"},

	{"two ids", "graph [ node [ id 1\nid 2 ] ]", "!2: a node has two ids"},
	{"two sources", "graph [ edge [ source 1\nsource 2 target 3 ] ]", "!2: an edge must have one source"},
	{"unknown end", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", `!2: an edge ends at "2", but no node has that id`},
	{"repeated id", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", `!2: the node "1" is declared again, after line 1`},
	{"no id", "graph [\nnode [ label \"a\" ] ]", "!2: a node has no id"},
	{"no target", "graph [ node [ id 1 ]\nedge [ source 1 ] ]", "!2: an edge lacks its source or target"},
	{"cut", "graph [\nnode [ id 1 ]\n", "!2: the file ends inside the list that line 1 opens"},
	{"open quote", "graph [\nlabel \"a ]\n", "!2: a quote is opened"},
	{"no value", "graph [ node [ id ] ]", `!1: the key "id" has no value`},
	{"stray bracket", "graph [ node [ id 1 ] ]\n]", `!2: expected a key, but found "]"`},
	{"two graphs", "graph [ ]\ngraph [ ]", "!2: a second graph"},
	{"no nodes", "graph [ ]", "!1: the file holds no nodes"},
	{"deep", "graph [" + strings.Repeat(" a [", 1000), "!1: lists are nested deeper than the limit of 1000"},
}

func TestGML(t *testing.T) { check(t, "a.gml", gmlExamples) }

func TestGMLNodesAnswerToTheirIDsUnlessThoseAreLabels(t *testing.T) {
	g := mustRead(t, "a.gml", `graph [ node [ id 5 label "a" ] node [ id 6 label "b" ] ]`).Graph
	if node, ok := g.Lookup("6"); !ok || node != 1 {
		t.Errorf("id 6 gives %d, %v", node, ok)
	}
	g = mustRead(t, "a.gml", `graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] ]`).Graph
	if _, ok := g.Lookup("0"); ok {
		t.Error("ids and labels are mixed up")
	}
}

func graphML(body string) string { return "<graphml><graph>" + body + "</graph></graphml>" }

var graphMLExamples = []example{
	{"edges first", graphML(`<edge source="c" target="b"/><edge target='b' source = 'a'></edge><node id="a"/><node id="b" /><node id="c"/>`), pathABC},
	{"namespace", `<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "x.dtd"><g:graphml xmlns:g="urn:x"><g:graph><g:node id="a&amp;&#x42;"/></g:graph></g:graphml>`, "a&B |"},
	{"nested graph", graphML(`<node id="a"><graph><node id="b"/><node id="c"/><edge source="b" target="c"/></graph></node><edge source="a" target="b"/>`), pathABC},
	{"lookalikes", graphML(`<!-- <node id="x"/> --><node id="a"><data key="d"><node id="y"/><![CDATA[<node id="z"/>]]></data><port name="p"/></node>`), "a |"},
	{"declared encoding", "<?xml version='1.0' encoding='ISO-8859-2'?>" + graphML("<node id='\xa3\xf3d\xbc'/>"), "Łódź |"},

	{"hyperedge", graphML("<node id='a'/>\n<hyperedge/>"), "!2: hyperedges are not supported"},
	{"unknown end", graphML("<node id='a'/>\n<edge source='a' target='b'/>"), `!2: an edge ends at "b"`},
	{"no target", graphML("<edge source='a'/>"), "!1: an edge has no target"},
	{"repeated attribute", graphML("<node id='a' id='b'/>"), `!1: the attribute "id" is given twice`},
	{"mismatch", graphML("<node id='a'>\n</edge>"), `!2: the element "edge" is closed while "node"`},
	{"cut", "<graphml><graph>\n<node id='a'/>", `!2: the file ends inside the element "graph"`},
	{"open quote", graphML("<node id='a/><node id='b'/>"), "!1: a quote is not closed"},
	{"two graphs", "<graphml><graph/>\n<graph/></graphml>", "!2: a second graph"},
	{"entities", `<!DOCTYPE g [<!ENTITY a "b">]>` + graphML("<node id='&a;'/>"), "!1: the document type declares entities"},
	{"deep", graphML(strings.Repeat("<a>", 1000)), "!1: elements are nested deeper than the limit of 1000"},
}

func TestGraphML(t *testing.T) { check(t, "a.graphml", graphMLExamples) }

func gexf(body string) string { return `<gexf version="1.3"><graph>` + body + "</graph></gexf>" }

var gexfExamples = []example{
	{"plain", `<?xml version="1.0"?><!-- a-b --><g:gexf xmlns:g="urn:x"><meta><node id="x"/></meta><graph><nodes count="3"><node id="a" label="x"/><node id="b"/><node id="c"/></nodes>
		<edges><edge source="a" target="b" type="directed"><attvalues/></edge><edge source="c" target="b"/></edges></graph></g:gexf>`, pathABC},
	{"hierarchy", gexf(`<nodes><node id="a"><nodes><node id="b"/><node id="c" pid="b"/></nodes><edges><edge source="b" target="c"/></edges></node></nodes><edges><edge source="a" target="b"/></edges>`), pathABC},

	{"unknown end", gexf("<nodes><node id='a'/></nodes>\n<edges><edge source='a' target='b'/></edges>"), `!2: an edge ends at "b"`},
	{"no id", gexf("<nodes>\n<node label='a'/></nodes>"), "!2: a node has no id"},
	{"two graphs", "<gexf><graph/>\n<graph/></gexf>", "!2: a second graph"},
	{"cut", "<gexf><graph>\n<nodes>", `!2: the file ends inside the element "nodes"`},
}

func TestGEXF(t *testing.T) { check(t, "a.gexf", gexfExamples) }

var dotExamples = []example{
	{"chain", "graph { a -- b -- c }", pathABC},
	{"quotes", `strict DiGraph "x y" { a->"b"; <b> -> "" + "c" }`, pathABC},
	{"ports", `digraph { a:p:n -> b:"q"; b:s -> c }`, pathABC},
	{"comments", "/* { */ // x\n# 1 \"f\"\ngraph g { a -- /* d -- */ b // e\n b--c }", pathABC},
	{"attributes", `graph { size="7,7"; node [shape=box] graph [a=b] a [label="x -- y ]", w=-.5][h=<<b>}</b>>]; a -- b -- c [c=red;d] }`, pathABC},
	{"subgraphs as ends", "graph { {a b} -- subgraph { c -- d } }", "a b c d | a-c a-d b-c b-d c-d"},
	{"nested subgraphs", "graph { a -- { {b} subgraph s {c} } -- d }", "a b c d | a-b a-c b-d c-d"},
	{"reopened subgraph", "graph { subgraph s {a} x; b -- subgraph s {c} }", "a x b c | a-b b-c"},
	{"names are local", "graph { subgraph p { subgraph s {a} } b -- subgraph s {c} }", "a b c | b-c"},
	{"node list", "graph { a, b -- c }", "a b c | a-c b-c"},
	{"numerals", "graph { 1--2; -3.5 -- 1 }", "1 2 -3.5 | 1-2 1--3.5"},
	{"escapes", "graph { \"a\\\"\" -- \"b\\\\\" -- \"c\\\nd\" -- \"node\" }", `a" b\\ cd node | a"-b\\ b\\-cd cd-node`},

	{"hyphen", "graph {\nhost-1 -- b }", `!2: "host-1" has a - in it`},
	{"no end", "graph {\na -- ; }", `!2: expected a node or subgraph at the end of the edge, but found ";"`},
	{"cut", "graph {\na -- b\n", `!2: expected a statement or "}", but found the end of the file`},
	{"open quote", "graph {\n\"a -- b }\n", "!2: a quote is opened"},
	{"open comment", "graph { a }\n/* b", "!2: a comment is opened"},
	{"keyword as a name", "graph { node -- b }", "!1: …needs quotes"},
	{"two graphs", "graph { a }\ngraph { b }", "!2: a second graph"},
	{"deep", "graph {" + strings.Repeat("{", 1001), "!1: subgraphs are nested deeper than the limit of 1000"},
}

func TestDOT(t *testing.T) { check(t, "a.gv", dotExamples) }
