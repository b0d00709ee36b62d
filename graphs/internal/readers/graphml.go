package readers

import (
	"bytes"
	"slices"
)

// graphMLReader takes the nodes and edges of a graph and of all graphs nested in it.
type graphMLReader struct {
	document
	weightKeys  []string
	usualWeight []byte
}

// ReadGraphML reads a GraphML document that holds one graph.
func ReadGraphML(b *Builder) error {
	g := graphMLReader{document: newDocument(b)}
	b.tookWeightColumn = true
	return g.read("GraphML", g.inDocument)
}

func (g *graphMLReader) inDocument(name []byte) error {
	switch string(name) {
	case "key":
		if title := g.xml.value("attr.name"); !g.has("for", "edge") {
			g.declareKey(g.xml.value("id"), title)
		} else if bytes.EqualFold(title, []byte(g.weightName())) && g.UseWeights() {
			return g.readWeightKey()
		}
	case "graph":
		if err := g.startGraph(); err != nil {
			return err
		}
		return g.readGraph()
	case "node", "edge", "hyperedge":
		return g.Errorf("a %s lies outside any graph", name)
	}
	return g.skip(name)
}

// readWeightKey notes a key of edge weights. NetworkX declares one for each type of number.
func (g *graphMLReader) readWeightKey() error {
	if len(g.weightKeys) < maxKeys {
		g.weightKeys = append(g.weightKeys, string(g.xml.value("id")))
	}
	return g.children(func(name []byte) error {
		if string(name) != "default" {
			return g.skip(name)
		}
		text, err := g.readText()
		g.usualWeight = bytes.Clone(text)
		return err
	})
}

func (g *graphMLReader) readGraph() error {
	if g.has("edgedefault", "directed") {
		g.Ignore(Direction)
	}
	return g.children(func(name []byte) error {
		switch string(name) {
		case "node":
			return g.readNode()
		case "edge":
			return g.readEdge()
		}
		return g.inAny(name)
	})
}

// inAny handles what graphs, nodes and edges may all contain.
func (g *graphMLReader) inAny(name []byte) error {
	switch string(name) {
	case "graph":
		return g.readGraph()
	case "hyperedge":
		return g.Errorf("hyperedges are not supported: an edge must join exactly two nodes")
	case "locator":
		return g.Errorf("a locator points to another file, which is not read: put the whole graph in one")
	case "node", "edge":
		return g.Errorf("a %s must lie directly inside a graph", name)
	}
	return g.skip(name)
}

func (g *graphMLReader) readNode() error {
	n, err := g.startNode()
	if err != nil {
		return err
	}
	err = g.children(func(name []byte) error {
		if string(name) == "data" {
			return g.readValue(&n, g.meanings[string(g.xml.value("key"))])
		}
		return g.inAny(name)
	})
	if err != nil {
		return err
	}
	return g.endNode(&n)
}

// readValue takes the text of the current element if it has a meaning, and
// otherwise looks inside it for what yEd draws.
func (g *graphMLReader) readValue(n *node, m meaning) error {
	if m != (meaning{}) {
		text, err := g.readText()
		n.take(m, text)
		return err
	}
	return g.children(func(name []byte) error {
		switch string(name) {
		case "Geometry":
			n.at.SetOnScreen(AxisX, g.xml.value("x"))
			n.at.SetOnScreen(AxisY, g.xml.value("y"))
		case "Label": // yEd Live has the text here or in Label.Text
			n.label.Offer(g.xml.value("Text"), drawnLabel)
		case "NodeLabel", "Label.Text":
			return g.readValue(n, meaning{labelRank: drawnLabel})
		}
		return g.readValue(n, meaning{})
	})
}

func (g *graphMLReader) readEdge() error {
	if g.has("directed", "true") {
		g.Ignore(Direction)
	}
	ends, err := g.edgeEnds()
	if err != nil {
		return err
	}
	weight := g.usualWeight
	err = g.children(func(name []byte) error {
		if string(name) != "data" || !slices.ContainsFunc(g.weightKeys, func(key string) bool { return g.has("key", key) }) {
			return g.inAny(name)
		}
		text, err := g.readText()
		weight = bytes.Clone(text)
		return err
	})
	if err != nil {
		return err
	}
	return g.WeightedEdge(ends[0], ends[1], weight)
}
