package readers

import (
	"bytes"
)

// gexfReader reads Gephi's format. Nodes inside nodes are nodes like any other,
// and a graph that changes over time is taken with every node and edge that it ever has.
type gexfReader struct{ document }

// ReadGEXF reads a GEXF document that holds one graph.
func ReadGEXF(b *Builder) error {
	g := gexfReader{newDocument(b)}
	return g.read("GEXF", func(name []byte) error {
		if string(name) != "graph" {
			return g.skip(name)
		}
		if err := g.startGraph(); err != nil {
			return err
		}
		if g.has("defaultedgetype", "directed") {
			g.Ignore(Direction)
		}
		if g.has("mode", "dynamic") {
			g.Ignore("when nodes and edges exist")
		}
		return g.children(g.inGraph)
	})
}

func (g *gexfReader) inGraph(name []byte) error {
	switch string(name) {
	case "nodes", "edges":
		return g.children(g.inGraph)
	case "node":
		return g.readNode()
	case "edge":
		if g.has("type", "directed") {
			g.Ignore(Direction)
		}
		ends, err := g.edgeEnds()
		if err == nil {
			err = g.WeightedEdge(ends[0], ends[1], g.xml.value("weight"))
		}
		if err != nil {
			return err
		}
	case "attributes":
		if g.has("class", "node") {
			return g.children(func(name []byte) error {
				g.declareKey(g.xml.value("id"), g.xml.value("title"))
				return g.skip(name)
			})
		}
	}
	return g.skip(name)
}

func (g *gexfReader) readNode() error {
	n, err := g.startNode()
	if err != nil {
		return err
	}
	if label := g.xml.value("label"); !bytes.Equal(label, g.xml.value("id")) {
		n.label.Offer(label, labelAttribute)
	}
	err = g.children(func(name []byte) error {
		switch string(name) {
		case "position":
			n.at.Set(AxisX, g.xml.value("x"))
			n.at.Set(AxisY, g.xml.value("y"))
		case "attvalues":
			return g.children(func(name []byte) error {
				n.take(g.meanings[string(g.xml.value("for"))], g.xml.value("value"))
				return g.skip(name)
			})
		}
		return g.inGraph(name)
	})
	if err != nil {
		return err
	}
	return g.endNode(&n)
}
