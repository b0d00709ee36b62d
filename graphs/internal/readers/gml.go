package readers

import (
	"bytes"
	"strconv"

	"slosh/graphs/internal/number"
)

// gmlReader reads nested lists of keys and values. Only the nodes and edges
// directly inside the graph count; all other lists are skipped.
//
// Keys are case-sensitive, so ID beside id is just an attribute. Some writers
// disregard that, so another spelling is used where the exact key is missing.
type gmlReader struct {
	Declarations
	key        []byte // in lower case
	exact      bool   // the key was written so
	wasString  bool   // the last value was in quotes
	depth      int
	id         gmlReference
	ends       [2]gmlReference
	weight     []byte
	label      RankedText
	idsAreKept bool // some node's label is a mere attribute, which must not name it
}

// gmlReference is the id of a node, as a node or an edge gives it.
type gmlReference struct {
	id    []byte
	line  int
	count int // of the keys that gave it, in the best spelling
	exact bool
}

// The keys that give a node's label, from the weakest.
const (
	otherName = iota + 1
	otherLabel
	exactName
	exactLabel
)

// ReadGML reads the Graph Modelling Language.
func ReadGML(b *Builder) error {
	g := gmlReader{Declarations: Declarations{Builder: b}}
	graphLine := 0
	err := g.pairs(func(key, _ []byte, list bool) error {
		if !list || string(key) != "graph" {
			return g.skip(list)
		}
		if graphLine > 0 {
			return g.Errorf("a second graph follows that in line %d: keep one in a file", graphLine)
		}
		graphLine = g.Line
		return g.list(g.inGraph)
	})
	if err != nil {
		return err
	}
	if graphLine == 0 {
		return g.Errorf(`there is no "graph [ ... ]"`)
	}
	if err := g.Close(); err != nil {
		return err
	}
	if !g.idsAreKept {
		b.NameByLabels()
	}
	return nil
}

func (g *gmlReader) inGraph(key, value []byte, list bool) error {
	switch {
	case list && string(key) == "node":
		return g.readNode()
	case list && string(key) == "edge":
		return g.readEdge()
	case string(key) == "directed" && string(value) != "0":
		g.Ignore(Direction)
	}
	return g.skip(list)
}

func (g *gmlReader) readNode() error {
	at, line, exact := UnknownPosition(), g.Line, g.exact
	var exactAxes [len(at)]bool
	g.id = gmlReference{id: g.id.id}
	g.label.Reset()
	err := g.list(func(key, value []byte, list bool) error {
		switch {
		case list && string(key) == "graphics":
			return g.list(func(key, value []byte, list bool) error {
				at.SetOnScreen(Axes[string(key)], value)
				return g.skip(list)
			})
		case list && (string(key) == "graph" || string(key) == "node" || string(key) == "edge"):
			g.Ignore("lists of nodes or edges inside a node")
		case list:
		case string(key) == "id":
			g.refer(&g.id, value)
		case string(key) == "label":
			g.offerLabel(value, exactLabel, otherLabel)
		case string(key) == "name":
			g.offerLabel(value, exactName, otherName)
		default:
			if a := Axes[string(key)]; a != NoAxis && (g.exact || !exactAxes[a]) {
				exactAxes[a] = g.exact
				at.Set(a, value)
			}
		}
		return g.skip(list)
	})
	switch {
	case err != nil || g.id.count == 0 && !exact: // an attribute of the graph
		return err
	case g.id.count == 0:
		return g.ErrorAt(line, "a node has no id")
	case g.id.count > 1:
		return g.ErrorAt(g.id.line, "a node has two ids")
	}
	g.Line = g.id.line
	place, err := g.Declare(g.id.id)
	if err != nil {
		return err
	}
	g.PlaceAt(place, at)
	g.idsAreKept = g.idsAreKept || g.id.exact && g.label.Rank < exactName
	return g.Label(place, g.label.Text)
}

func (g *gmlReader) offerLabel(value []byte, rank, otherwise int) {
	if !g.exact {
		rank = otherwise
	}
	if g.label.Rank == rank && rank == exactLabel {
		g.label.Reset() // of several, the last counts
	}
	g.label.Offer(value, rank)
}

func (g *gmlReader) readEdge() error {
	line, exact := g.Line, g.exact
	g.ends = [2]gmlReference{{id: g.ends[0].id}, {id: g.ends[1].id}}
	g.weight = g.weight[:0]
	err := g.list(func(key, value []byte, list bool) error {
		switch {
		case bytes.EqualFold(key, []byte(g.weightName())) && !list:
			g.weight = append(g.weight[:0], value...)
		case string(key) == "value":
			g.Ignore(EdgeWeights)
		case list:
		case string(key) == "source":
			g.refer(&g.ends[0], value)
		case string(key) == "target":
			g.refer(&g.ends[1], value)
		}
		return g.skip(list)
	})
	if err != nil || g.ends[0].count+g.ends[1].count == 0 && !exact {
		return err
	}
	var nodes [2]int32
	for i, end := range g.ends {
		if end.count == 0 {
			return g.ErrorAt(line, "an edge lacks its source or target")
		}
		if g.Line = end.line; end.count > 1 {
			return g.Errorf("an edge must have one source and one target")
		}
		if nodes[i], err = g.Use(end.id); err != nil {
			return err
		}
	}
	return g.weightedEdgeAt(line, nodes[0], nodes[1], g.weight)
}

// refer takes the value of the current key as an id. It spells integers one
// way, since +7, 07 and 7 are one number.
func (g *gmlReader) refer(r *gmlReference, id []byte) {
	if r.exact && !g.exact {
		return
	}
	if g.exact && !r.exact {
		r.count = 0
	}
	r.id, r.line, r.count, r.exact = append(r.id[:0], id...), g.Line, r.count+1, g.exact
	if len(id) > 1 && (id[0] == '+' || id[0] == '-' || id[0] == '0') && !g.wasString {
		if n, ok := number.Integer(id); ok {
			r.id = strconv.AppendInt(r.id[:0], n, 10)
		}
	}
}
