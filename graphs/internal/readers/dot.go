package readers

import (
	"bytes"

	"slosh/graphs/internal/number"
)

// dotReader parses the language of Graphviz as it streams by. The parser in
// gonum builds a tree of the whole file and keeps no line numbers.
type dotReader struct {
	*Builder
	dotLexer
	groups
	name []byte // of the attribute being read
	// usualWeight is what "edge [weight=…]" has set for the rest of the present graph or subgraph.
	usualWeight []byte
}

// ReadDOT reads a DOT file that holds one graph.
func ReadDOT(b *Builder) error {
	d := dotReader{Builder: b, dotLexer: dotLexer{src: b.Source}}
	d.advance()
	d.accept(dotStrict)
	if d.accept(dotDigraph) {
		b.Ignore(Direction)
	} else {
		d.expect(dotGraph, `"graph" or "digraph"`)
	}
	d.accept(dotID)
	d.readBody(0)
	for d.accept(';') {
	}
	if d.token == dotGraph || d.token == dotDigraph || d.token == dotStrict {
		return b.Errorf("a second graph follows the first: keep one in a file")
	}
	if d.token != dotEnd {
		d.unexpected("nothing after the graph")
	}
	return d.err
}

func (d *dotReader) check(err error) {
	if err != nil {
		d.fail(err)
	}
}

// readBody reads the statements of the graph, whose scope is 0, or a subgraph.
func (d *dotReader) readBody(scope int) {
	d.expect('{', `"{"`)
	defer func(outer []byte) { d.usualWeight = outer }(d.usualWeight)
	for d.err == nil && !d.accept('}') {
		switch {
		case d.accept(';'):
		case d.token == dotGraph || d.token == dotDefaults:
			forEdges := bytes.EqualFold(d.text, []byte("edge"))
			if d.advance(); d.token != '[' {
				d.unexpected(`"[" after a keyword (a node of that name needs quotes)`)
			}
			if weight := d.readAttributes(nil); forEdges && weight != nil {
				d.usualWeight = weight
			}
		default:
			d.readStatement(scope)
		}
		if scope == 0 {
			d.forgetMentions()
		}
	}
}

// readStatement reads an assignment, a node, a subgraph or a chain of edges.
func (d *dotReader) readStatement(scope int) {
	if d.token == dotID && d.skipComments() == '=' {
		d.advance()
		d.advance()
		d.expect(dotID, "a value")
		return
	}
	tail := d.readEnd(scope, `a statement or "}"`)
	if d.token != dotEdge {
		d.readAttributes(&tail)
		return
	}
	var joined [][2]int // ranges of edges, without those inside subgraphs
	line := d.Line
	for d.accept(dotEdge) {
		head := d.readEnd(scope, "a node or subgraph at the end of the edge")
		if d.err == nil {
			first := d.edgeCount()
			if d.check(d.join(d.Builder, tail, head)); d.StrictWeights {
				joined = append(joined, [2]int{first, d.edgeCount()})
			}
		}
		tail = head
	}
	weight := d.readAttributes(nil)
	if weight == nil {
		weight = d.usualWeight
	}
	for _, edges := range joined {
		d.check(d.weigh(line, edges[0], edges[1], weight))
	}
}

// readEnd reads a subgraph, or nodes separated by commas.
func (d *dotReader) readEnd(scope int, description string) edgeEnd {
	if d.token == dotSubgraph || d.token == '{' {
		return d.readSubgraph(scope)
	}
	end := edgeEnd{start: len(d.mentions)}
	for {
		if d.token != dotID {
			d.unexpected(description)
			return end
		}
		node, err := d.Node(d.text)
		d.check(err)
		d.check(d.mention(d.Builder, node))
		end.stop = len(d.mentions)
		for d.advance(); d.accept(':'); {
			d.expect(dotID, "a port")
		}
		if !d.accept(',') {
			return end
		}
	}
}

func (d *dotReader) readSubgraph(parent int) edgeEnd {
	end := edgeEnd{start: len(d.mentions), subgraph: true}
	if d.accept(dotSubgraph) && d.token == dotID {
		end.named = d.group(parent, d.text)
		d.advance()
	}
	if end.named == nil || d.token == '{' {
		if d.depth++; d.depth > MaxDepth {
			d.fail(d.Errorf("subgraphs are nested deeper than the limit of %d", MaxDepth))
			return end
		}
		d.readBody(d.scopeOf(end.named))
		d.depth--
	}
	end.stop = len(d.mentions)
	d.remember(end)
	return end
}

// readAttributes reads lists in brackets. A position applies to the nodes, if
// the statement is about any. It returns the weight, if there is one and it is wanted.
func (d *dotReader) readAttributes(nodes *edgeEnd) (weight []byte) {
	for d.accept('[') {
		for d.err == nil && !d.accept(']') {
			if d.accept(',') || d.accept(';') {
				continue
			}
			d.name = append(d.name[:0], d.text...)
			if d.expect(dotID, `an attribute or "]"`); !d.accept('=') {
				continue
			}
			if nodes != nil && !nodes.subgraph && string(d.name) == "pos" {
				d.placeNodes(*nodes)
			} else if nodes == nil && string(d.name) == d.weightName() {
				if d.StrictWeights {
					weight = bytes.Clone(d.text)
				} else {
					d.Ignore(EdgeWeights)
				}
			}
			d.expect(dotID, "a value")
		}
	}
	return weight
}

// placeNodes reads a position, "x,y", "x,y,z" or "x,y!".
func (d *dotReader) placeNodes(nodes edgeEnd) {
	first, rest, _ := bytes.Cut(d.text, []byte(","))
	second, _, _ := bytes.Cut(rest, []byte(","))
	x, validX := number.Float(bytes.TrimSpace(first))
	y, validY := number.Float(bytes.Trim(second, " !"))
	if validX && validY {
		for _, node := range d.mentions[nodes.start:nodes.stop] {
			d.Place(int(node), x, y, false)
		}
	}
}
