package readers

import (
	"slosh/graphs/internal/number"
)

// firstIsCounts reports whether the first row gives the size of the graph, as
// "nodes edges" or a matrix's "rows columns entries". It is taken so if the other
// rows agree with it and it is implausible as an edge.
func (e *edgeList) firstIsCounts() (bool, error) {
	var counts []int64
	for _, field := range e.first.Fields {
		n, ok := number.Count(field)
		if counts = append(counts, n); !ok || len(counts) > 3 {
			return false, nil
		}
	}
	nodes, edges := counts[0], counts[len(counts)-1]
	if len(counts) == 3 {
		nodes = max(nodes, counts[1])
	}
	if len(counts) > 1 && !e.layout.HasHeader() && e.hasTwoSections(counts[0], counts[1]) {
		return false, e.ErrorAt(e.first.Line, `this looks like a line of counts, %d rows of nodes and then %d of edges: keep only the edges, as tail -n %[2]d does (if every row is an edge, put the header "from to" above them)`, counts[0], counts[1])
	}
	if e.layout.HasHeader() || edges != e.Listed || nodes < 3 || edges < nodes-1 || !e.numberedUpTo(nodes) {
		return false, nil
	}
	_, edgesIsNode := e.find(e.first.Fields[1])
	switch {
	case len(counts) == 3 && counts[0] != counts[1] && e.layout.Width() > 2:
		return false, nil
	case len(counts) == 3 && counts[0] != counts[1]:
		return false, e.ErrorAt(e.first.Line, `"%d %d %d" could be an edge or the size of a matrix: put the header "from to" above an edge, or # before a size`, counts[0], counts[1], edges)
	case len(counts) == 2 && (int64(e.Nodes) != nodes || edges <= nodes || edgesIsNode):
		return false, e.ErrorAt(e.first.Line, `"%d %d" could be an edge or the numbers of nodes and edges: put the header "from to" above an edge, or # before numbers`, nodes, edges)
	}
	e.Remark("took line %d for the numbers of nodes and edges", e.first.Line)
	return true, nil
}

// hasTwoSections reports whether the rows are one for each of so many nodes,
// followed by so many edges among them.
func (e *edgeList) hasTwoSections(nodes, edges int64) bool {
	if nodes < 3 || edges < nodes-1 || e.Listed != nodes+edges {
		return false
	}
	row := int64(0)
	for _, batch := range e.Batches() {
		for _, edge := range batch {
			if row++; row > nodes && (!e.isNumberUpTo(edge[0], nodes) || !e.isNumberUpTo(edge[1], nodes)) {
				return false
			}
		}
	}
	return true
}

func (e *edgeList) isNumberUpTo(node int32, last int64) bool {
	n, ok := number.Count(e.Details.Names.At(int(node)))
	return ok && n <= last
}

func (e *edgeList) numberedUpTo(last int64) bool {
	for node := range int32(e.Nodes) {
		if !e.isNumberUpTo(node, last) {
			return false
		}
	}
	return true
}
