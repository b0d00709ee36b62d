package readers

import (
	"bytes"
	"strings"

	"slosh/graphs/internal/text"
)

// document is what GraphML and GEXF share: one graph, whose nodes have ids and
// whose edges have a source and a target. Namespaces are disregarded.
type document struct {
	Declarations
	xml       xmlScanner
	graphLine int
	// meanings says what the values under each declared key are, if of interest.
	meanings map[string]meaning
}

// maxKeys is how many declared keys are remembered.
const maxKeys = 1000

// meaning is a coordinate, or the rank of a label.
type meaning struct {
	axis      Axis
	labelRank int
}

// The sources of a node's label, from the weakest.
const (
	nameAttribute = iota + 1
	drawnLabel
	labelAttribute
)

// node collects the label and position that the elements inside a node give.
type node struct {
	place int
	at    Position
	label RankedText
}

func newDocument(b *Builder) document {
	return document{Declarations: Declarations{Builder: b}, xml: xmlScanner{Source: b.Source}, meanings: map[string]meaning{}}
}

// read visits the elements inside the outermost one, which is named after the format.
func (d *document) read(title string, visit func(name []byte) error) error {
	err := d.children(func(name []byte) error {
		if root := strings.ToLower(title); string(name) != root {
			return d.Errorf("this is not %s: its outermost element is %s, not %q", title, text.Quote(name), root)
		}
		return d.children(visit)
	})
	if err != nil {
		return err
	}
	return d.Close()
}

// children visits each element inside the current one. The visitor must read
// to the end of the element, if only by calling skip.
func (d *document) children(visit func(name []byte) error) error {
	for {
		event, err := d.xml.next()
		if err != nil || event != xmlOpen {
			return err
		}
		if err := visit(d.xml.local()); err != nil {
			return err
		}
	}
}

func (d *document) skip([]byte) error { return d.children(d.skip) }

// has reports whether the last start tag gives an attribute this value.
func (d *document) has(attribute, value string) bool {
	return string(d.xml.value(attribute)) == value
}

// startGraph refuses all but the first graph.
func (d *document) startGraph() error {
	if d.graphLine > 0 {
		return d.Errorf("a second graph follows that in line %d: keep one in a file", d.graphLine)
	}
	d.graphLine = d.Line
	return nil
}

// declareKey notes what the values of nodes under a key mean.
func (d *document) declareKey(id, title []byte) {
	m := meaning{axis: AxisCalled(title)}
	switch string(bytes.ToLower(title)) {
	case "label":
		m.labelRank = labelAttribute
	case "name":
		m.labelRank = nameAttribute
	}
	if m != (meaning{}) && len(d.meanings) < maxKeys {
		d.meanings[string(id)] = m
	}
}

func (n *node) take(m meaning, value []byte) {
	n.at.Set(m.axis, value)
	n.label.Offer(value, m.labelRank)
}

// startNode declares the node of the last start tag.
func (d *document) startNode() (n node, err error) {
	id := d.xml.value("id")
	if len(id) == 0 {
		return n, d.Errorf("a node has no id")
	}
	n.at = UnknownPosition()
	n.place, err = d.Declare(id)
	return n, err
}

func (d *document) endNode(n *node) error {
	d.PlaceAt(n.place, n.at)
	return d.Label(n.place, n.label.Text)
}

// edgeEnds returns the nodes of the edge in the last start tag.
func (d *document) edgeEnds() (ends [2]int32, err error) {
	for i, attribute := range [2]string{"source", "target"} {
		id := d.xml.value(attribute)
		if len(id) == 0 {
			return ends, d.Errorf("an edge has no %s", attribute)
		}
		if ends[i], err = d.Use(id); err != nil {
			return ends, err
		}
	}
	return ends, nil
}

// readText returns the text inside the current element, which lasts until the next call.
func (d *document) readText() ([]byte, error) {
	d.xml.text, d.xml.keepText = d.xml.text[:0], true
	err := d.skip(nil)
	d.xml.keepText = false
	return d.xml.text, err
}
