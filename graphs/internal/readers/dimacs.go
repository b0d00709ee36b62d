package readers

import (
	"slices"
	"strings"

	"slosh/graphs/internal/text"
)

// The PACE challenges add a problem every year, so one that is not known is
// taken for a graph as long as each of its lines is a bare pair of nodes.
var (
	graphProblems = []string{"edge", "edges", "col", "sp", "max", "min", "mat", "asn", "tw", "td"}
	otherProblems = map[string]string{
		"cnf": "a formula", "wcnf": "a formula", "dnf": "a formula", "sat": "a formula",
		"hs": "a hypergraph", "htd": "a hypergraph", "aux": "coordinates or queries",
	}
)

type dimacsReader struct {
	lines
	problemLine  int
	nodes, edges int64
	onlyPairs    bool
	ordering     int64 // lines still to come that have one node each
}

// ReadDIMACS reads a problem line and the edges that follow it.
func ReadDIMACS(b *Builder) error {
	d := dimacsReader{lines: lines{b}}
	for line, ok := b.NextLine(); ok; line, ok = b.NextLine() {
		if err := d.readLine(line); err != nil {
			return err
		}
	}
	if d.problemLine == 0 {
		return b.Errorf(`there is no problem line "p edge NODES EDGES"`)
	}
	// An edge that is listed twice may be counted once or twice, and some
	// writers count both directions of edges that they list once.
	if b.Listed < d.edges && 2*b.Listed != d.edges {
		return b.Errorf("the file ends after %d of the %d edges that line %d declares", b.Listed, d.edges, d.problemLine)
	}
	if err := b.AcceptDeclared(d.nodes, d.problemLine); err != nil {
		return err
	}
	switch simple := int64(b.Adjacency().Edges()); {
	case d.edges == b.Listed || d.edges == simple || d.edges == simple+b.Loops || 2*d.edges == b.Listed:
	case d.edges == 2*simple && simple == b.Listed:
		b.Remark("the header declares %d edges, twice as many as are listed", d.edges)
	default:
		return b.Errorf("the header declares %s, but the file lists %d", text.Plural(d.edges, "edge"), b.Listed)
	}
	return nil
}

func (d *dimacsReader) readLine(line []byte) error {
	first, rest := text.Word(line)
	if len(first) == 0 || first[0]|0x20 == 'c' || first[0] == '%' || first[0] == '#' {
		return nil
	}
	kind := first[0] | 0x20
	if first[0]-'0' <= 9 {
		kind, rest = 'e', line
	} else if len(first) > 1 {
		kind = 0
	}
	switch {
	case kind == 'p':
		return d.readProblem(rest)
	case d.problemLine == 0:
		return d.Errorf(`expected the problem line "p edge NODES EDGES", but found %s`, text.Quote(line))
	case d.ordering > 0:
		d.ordering--
		_, err := d.counts(line, 1, 1, "one node of the ordering")
		return err
	case kind == 'e' || kind == 'a':
		if kind == 'a' {
			d.Ignore(Direction)
		}
		rest, err := d.numberedEdge(rest, d.nodes, 1)
		if err != nil {
			return err
		}
		values, err := d.skipValues(rest)
		if values > 0 && d.onlyPairs {
			return d.Errorf("the line has %d numbers, but an edge of the problem in line %d must be a pair of nodes", 2+values, d.problemLine)
		}
		if values > 0 && !d.Weighted {
			d.Ignore(EdgeWeights)
		}
		return err
	case kind == 'n' || kind == 'v' || kind == 'd' || kind == 'x':
		d.Ignore("lines about nodes")
		return nil
	}
	return d.Errorf("a line must start with c, p, e, a or n, not %s", text.Quote(first))
}

func (d *dimacsReader) readProblem(rest []byte) error {
	if d.problemLine > 0 {
		return d.Errorf("a second problem line follows that in line %d", d.problemLine)
	}
	word, rest := text.Word(rest)
	problem := strings.ToLower(string(word))
	if what, other := otherProblems[problem]; other {
		return d.Errorf("the problem %s is not a graph, but %s", text.Quote(word), what)
	}
	d.problemLine, d.onlyPairs = d.Line, !slices.Contains(graphProblems, problem)
	if problem == "ocr" {
		return d.readTwoLayers(rest)
	}
	counts, err := d.counts(rest, 2, 2, "the numbers of nodes and edges")
	if err != nil {
		return err
	}
	d.nodes, d.edges = counts[0], counts[1]
	return d.CheckCounts(d.nodes, d.edges)
}

// readTwoLayers reads the counts of a bipartite graph. If a cutwidth follows
// them, an ordering of all nodes precedes the edges.
func (d *dimacsReader) readTwoLayers(rest []byte) error {
	counts, err := d.counts(rest, 3, 4, "the numbers of nodes on each side, and of edges")
	if err != nil {
		return err
	}
	if d.nodes, d.edges = counts[0]+counts[1], counts[2]; len(counts) == 4 {
		d.ordering = d.nodes
	}
	return d.CheckCounts(d.nodes, d.edges)
}
