package formats_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// labelsOf lists the nodes as "name=label", or as "name~label" where the label
// does not find the node.
func labelsOf(g *graphs.Graph) string {
	var nodes []string
	for node := range g.Nodes() {
		text := g.Name(node)
		if found, ok := g.Lookup(g.Label(node)); ok && found == node {
			text += "=" + g.Label(node)
		} else if g.Label(node) != "" {
			text += "~" + g.Label(node)
		}
		nodes = append(nodes, text)
	}
	return strings.Join(nodes, ", ")
}

func gmlNodes(nodes ...string) string {
	return "graph [ node [ " + strings.Join(nodes, " ] node [ ") + " ] ]"
}

// graphMLNodes gives the nodes n0, n1 and so on these contents.
func graphMLNodes(contents ...string) string {
	text := `<graphml><key id="l" for="node" attr.name="Label"/><key id="n" attr.name="name"/><key id="e" for="edge" attr.name="label"/><graph>`
	for i, content := range contents {
		text += fmt.Sprintf(`<node id="n%d">%s</node>`, i, content)
	}
	return text + "</graph></graphml>"
}

func labelData(text string) string { return `<data key="l">` + text + "</data>" }

func yEdShape(content string) string {
	return `<data key="g"><y:ShapeNode>` + content + "</y:ShapeNode></data>"
}

var labelExamples = []example{
	{"GraphML", graphMLNodes(labelData(" R&amp;D "), labelData("<![CDATA[&amp;]]>"), `<data key="e">x</data>`, labelData("n3")), "n0=R&D, n1=&amp;, n2, n3"},
	{"label before name", graphMLNodes(labelData("a")+`<data key="n">x</data>`, `<data key="n">b</data>`), "n0=a, n1=b"},
	{"repeated", graphMLNodes(labelData("é"), labelData("e\u0301"), labelData("b")), "n0~é, n1~é, n2=b"},
	{"another node's name", graphMLNodes(labelData("n1"), labelData("b")), "n0~n1, n1=b"},
	{"yEd", graphMLNodes(
		yEdShape("<y:NodeLabel>rack\n  1<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel>\n</y:NodeLabel><y:NodeLabel>x</y:NodeLabel>"),
		yEdShape(`<y:NodeLabel hasText="false"/><y:NodeLabel>b</y:NodeLabel>`),
		yEdShape(`<y:Label><y:Label.Text>c</y:Label.Text></y:Label>`),
		yEdShape(`<y:Label Text="d"/>`),
	), "n0=rack 1, n1=b, n2=c, n3=d"},
	{"group", graphMLNodes(`<graph><node id="in">` + labelData("b") + "</node></graph>" + labelData("a")), "n0=a, in=b"},
	{"GEXF", gexf(`<attributes class="node"><attribute id="0" title="name"/></attributes><nodes><node id="1" label="a"/>
		<node id="2" label="2"><attvalues><attvalue for="0" value="b"/></attvalues></node></nodes>`), "1=a, 2=b"},
	{"JSON", nodeLink(`{"id": 1, "label": "a", "name": "x"}, {"data": {"id": 2, "name": "b"}}, {"id": 3, "label": null}`, ""), "1=a, 2=b, 3"},
	{"Pajek", "*Vertices 4\n1 x\n2 x\n3 c\n4 1\n", "1~x, 2~x, 3=c, 4~1"},

	{"GML", gmlNodes(`id 1 label "None"`, `id 2 label "Oslo"`, `id 3 label "None"`, `id 4`), "1~None, 2=Oslo, 3~None, 4"},
	{"GML, all distinct", gmlNodes(`id 1 label "a"`, `id 2 name "b"`), "a, b"},
	{"Label beside label", gmlNodes(`id 1 label "a" Label "x"`, `Label "y" id 2 label "b"`), "a, b"},
	{"Label alone", gmlNodes(`id 1 Label "x"`, `id 2 Label "y"`), "1=x, 2=y"},
	{"ID beside id", gmlNodes(`ID 7 id 1`, `id 2 ID 7 Id 8`), "1, 2"},
	{"capitals throughout", `GRAPH [ NODE [ ID 1 LABEL "a" ] Node [ Id 2 Label "b" ] ]`, "a, b"},
}

func storedAndRead(t *testing.T, g *graphs.Graph) *graphs.Graph {
	t.Helper()
	var stored bytes.Buffer
	if err := g.Encode(&stored); err != nil {
		t.Fatal(err)
	}
	back, err := graphs.Decode(&stored)
	if err != nil {
		t.Fatal(err)
	}
	return back
}

func TestLabels(t *testing.T) {
	for _, e := range labelExamples {
		g := mustRead(t, "-", e.text).Graph
		if got, stored := labelsOf(g), labelsOf(storedAndRead(t, g)); got != e.want || stored != e.want {
			t.Errorf("%s: got %q, and %q once stored, want %q", e.about, got, stored, e.want)
		}
	}
}

func TestALabelFindsInAComponentOnlyWhatItFindsInTheWhole(t *testing.T) {
	file := mustRead(t, "a.gml", `graph [ node [ id 1 label "lookalike" ] node [ id 2 label "lookalike" ] node [ id 3 label "1" ] node [ id 4 label "d" ]
		edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]`)
	part, _ := file.Graph.LargestComponent()
	for _, g := range []*graphs.Graph{part, storedAndRead(t, part)} {
		if got, want := labelsOf(g), "2~lookalike, 3~1, 4=d"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if want := []string{`a.gml: the label "1" is also the id of another node, and stands for that one`}; !slices.Equal(file.Notes, want) {
		t.Errorf("got the notes %q", file.Notes)
	}
}

func TestATableMayCallNodesByTheirLabels(t *testing.T) {
	g := mustRead(t, "-", graphMLNodes(labelData("ash"), labelData("rack 1"), labelData("None"), labelData("None"))).Graph
	loads, err := formats.ReadValues(strings.NewReader("node,load\nrack 1,2\nn3,4\nash,1\nn2,3\n"), "f", g, formats.Loads)
	if err != nil || !slices.Equal(loads, []float64{1, 2, 3, 4}) {
		t.Errorf("got %v, %v", loads, err)
	}
}
