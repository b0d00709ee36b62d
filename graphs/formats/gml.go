package formats

import (
	"bytes"
	"strconv"

	"slosh/graphs/internal/names"
	"slosh/graphs/internal/number"
)

// gmlReader reads nested lists of keys and values. Only the nodes and edges
// directly inside the graph count; all other lists are skipped.
type gmlReader struct {
	declarations
	key, id, label []byte
	depth          int
	wasString      bool // the last value was in quotes
	// labels become the names if every node has its own; else it is nil.
	labels *names.Table
}

func readGML(b *builder) error {
	g := gmlReader{declarations: declarations{builder: b}, labels: new(names.Table)}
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
	if err := g.close(); err != nil {
		return err
	}
	if g.labels != nil {
		b.details.Names, b.details.Aliases = g.labels, aliases(b.details.Names, g.labels)
	}
	return nil
}

// aliases returns ids, unless one of them is the label of another node.
func aliases(ids, labels *names.Table) *names.Table {
	for node := range labels.Len() {
		if other, found := labels.Find(ids.At(node)); found && int(other) != node {
			return nil
		}
	}
	return ids
}

func (g *gmlReader) inGraph(key, value []byte, list bool) error {
	switch {
	case list && string(key) == "node":
		return g.readNode()
	case list && string(key) == "edge":
		return g.readEdge()
	case string(key) == "directed" && string(value) != "0":
		g.ignore(direction)
	}
	return g.skip(list)
}

func (g *gmlReader) readNode() error {
	at, place, line := unknownPosition(), -1, g.Line
	g.label = g.label[:0]
	err := g.list(func(key, value []byte, list bool) (err error) {
		switch {
		case list && string(key) == "graphics":
			return g.list(func(key, value []byte, list bool) error {
				at.setOnScreen(axes[string(key)], value)
				return g.skip(list)
			})
		case list && (string(key) == "graph" || string(key) == "node" || string(key) == "edge"):
			g.ignore("lists of nodes or edges inside a node")
			return g.skip(list)
		case list:
			return g.skip(list)
		case string(key) == "id" && place >= 0:
			return g.Errorf("a node has two ids")
		case string(key) == "id":
			place, err = g.declare(g.canonical(value))
		case string(key) == "label" || string(key) == "name" && len(g.label) == 0:
			g.label = append(g.label[:0], value...)
		default:
			if a := axes[string(key)]; a != noAxis {
				at.set(a, value)
			}
		}
		return err
	})
	if err != nil {
		return err
	}
	if place < 0 {
		return g.ErrorAt(line, "a node has no id")
	}
	g.placeAt(place, at)
	return g.keepLabel()
}

func (g *gmlReader) keepLabel() error {
	if g.labels == nil {
		return nil
	}
	label := bytes.TrimSpace(g.label)
	if _, fresh := g.labels.Add(label); !fresh || len(label) == 0 || len(label) > longestName {
		g.labels = nil
		return nil
	}
	g.heldElsewhere = g.labels.Bytes()
	return g.checkRoom(int64(g.nodes), g.listed)
}

func (g *gmlReader) readEdge() error {
	ends, line := [2]int32{-1, -1}, g.Line
	err := g.list(func(key, value []byte, list bool) (err error) {
		end := &ends[0]
		switch string(key) {
		case "source":
		case "target":
			end = &ends[1]
		case "weight", "value":
			g.ignore(edgeWeights)
			return g.skip(list)
		default:
			return g.skip(list)
		}
		if list || *end >= 0 {
			return g.Errorf("an edge must have one %s, the id of a node", key)
		}
		*end, err = g.use(g.canonical(value))
		return err
	})
	if err != nil {
		return err
	}
	if min(ends[0], ends[1]) < 0 {
		return g.ErrorAt(line, "an edge lacks its source or target")
	}
	return g.edge(ends[0], ends[1])
}

// canonical spells integer ids one way, since +7, 07 and 7 are one number.
func (g *gmlReader) canonical(id []byte) []byte {
	if len(id) > 1 && (id[0] == '+' || id[0] == '-' || id[0] == '0') && !g.wasString {
		if n, ok := number.Integer(id); ok {
			g.id = strconv.AppendInt(g.id[:0], n, 10)
			return g.id
		}
	}
	return id
}
