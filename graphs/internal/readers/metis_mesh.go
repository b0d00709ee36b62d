package readers

import (
	"slices"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// A METIS mesh lists the nodes of each cell, and tells neither shapes nor positions.
type metisMesh struct {
	*Builder
	starts []int // of each cell's nodes
	nodes  []int32
}

// ReadMETISMesh reads a mesh file of METIS as the graph of its cells.
func ReadMETISMesh(b *Builder) error {
	m := &metisMesh{Builder: b, starts: []int{0}}
	if err := m.read(); err != nil {
		return err
	}
	b.Nodes, b.Details.FirstNumber = len(m.starts)-1, 1
	return m.join()
}

func (m *metisMesh) cell(k int) []int32 { return m.nodes[m.starts[k]:m.starts[k+1]] }

// nextRow appends the numbers on the next line that has any.
func (m *metisMesh) nextRow(row []int32) ([]int32, error) {
	for before := len(row); len(row) == before; {
		line, ok := m.NextLine()
		if !ok {
			break
		}
		for word, rest := text.Word(line); len(word) > 0 && word[0] != '%'; word, rest = text.Word(rest) {
			n, ok := number.Count(word)
			if !ok || n > network.MaxNodes {
				return nil, m.Errorf("%s is not a whole number from 0 to %d", text.Quote(word), network.MaxNodes)
			}
			row = append(row, int32(n))
		}
	}
	return row, nil
}

func (m *metisMesh) read() error {
	header, err := m.nextRow(nil)
	if err != nil {
		return err
	}
	if len(header) == 0 || len(header) > 2 {
		return m.Errorf("expected the number of cells, and perhaps that of their weights")
	}
	for {
		if m.nodes, err = m.nextRow(m.nodes); err != nil {
			return err
		}
		if len(m.nodes) == m.starts[len(m.starts)-1] {
			break
		}
		if m.starts = append(m.starts, len(m.nodes)); len(m.starts)-1 > int(header[0]) {
			return m.Errorf("there are more cells than the %d that the first line declares", header[0])
		}
		m.ReaderBytes = 8 * int64(len(m.nodes)+len(m.starts))
		if err := m.CheckMemory(int64(len(m.starts)), 0); err != nil {
			return err
		}
	}
	if len(m.starts)-1 < int(header[0]) {
		return m.Errorf("the file ends after %d of its %d cells", len(m.starts)-1, header[0])
	}
	if len(header) == 1 || header[1] == 0 {
		return m.splitOffWeights(0)
	}
	// METIS 4 had the type of the cells where METIS 5 has the number of weights.
	size, sameSize := map[int32]int{1: 3, 2: 4, 3: 8, 4: 4}[header[1]], true
	for k := range len(m.starts) - 1 {
		sameSize = sameSize && len(m.cell(k)) == size
	}
	if sameSize {
		m.Remark("took the %d in the first line for the type of the cells, as in METIS 4", header[1])
		return m.splitOffWeights(0)
	}
	return m.splitOffWeights(int(header[1]))
}

// splitOffWeights takes the weights from the start of each cell, and leaves its distinct nodes.
func (m *metisMesh) splitOffWeights(weights int) error {
	const mostNodes = 27
	kept := 0
	for k := range len(m.starts) - 1 {
		row := m.cell(k)
		if len(row) < weights+2 || len(row) > weights+mostNodes {
			return m.Errorf("cell %d has %s, and from 2 to %d are read", k+1, text.Plural(int64(max(0, len(row)-weights)), "node"), mostNodes)
		}
		if weights > 0 {
			m.Weights = append(m.Weights, float64(row[0]))
		}
		slices.Sort(row[weights:])
		m.starts[k] = kept
		kept += copy(m.nodes[kept:], slices.Compact(row[weights:]))
	}
	m.starts[len(m.starts)-1], m.nodes = kept, m.nodes[:kept]
	if weights > 1 {
		m.Ignore("all weights but the first")
	}
	return nil
}

// join makes neighbours of the cells that share a face. Cells that only touch along
// an edge share 2 nodes if they are linear, 3 if quadratic and 4 if cubic, so a face
// takes one more. If most cells then have no neighbour, the mesh is flat and its
// sides have fewer: that tells quadrangles from tetrahedra.
func (m *metisMesh) join() error {
	largest := 0
	for k := range m.Nodes {
		largest = max(largest, len(m.cell(k)))
	}
	common := 1
	for _, size := range []int{3, 4, 10, 20} {
		if largest >= size {
			common++
		}
	}
	cellsAt, err := m.cellsByNode()
	if err != nil {
		return err
	}
	for ; ; common-- {
		joined := make([]bool, m.Nodes)
		if err := m.joinSharing(common, cellsAt, joined); err != nil {
			return err
		}
		if alone := len(slices.DeleteFunc(joined, func(has bool) bool { return has })); common <= 2 || 2*alone <= m.Nodes {
			break
		}
		m.full, m.batch, m.Listed = nil, nil, 0
	}
	m.Remark("cells that share %s are neighbours", text.Plural(int64(common), "node"))
	return nil
}

// cellsByNode lists the cells at each node, in order.
func (m *metisMesh) cellsByNode() (network.Adjacency, error) {
	highest := int64(slices.Max(append(m.nodes, 0)))
	if limit := MaxDeclared(int64(len(m.nodes))); highest > limit {
		return network.Adjacency{}, m.Errorf("there is a node %d, but with %s the limit is %d", highest, text.Plural(int64(m.Nodes), "cell"), limit)
	}
	if err := m.CheckCounts(highest, int64(len(m.nodes))); err != nil {
		return network.Adjacency{}, err
	}
	at := network.Adjacency{Starts: make([]uint32, highest+2), Targets: make([]int32, len(m.nodes))}
	for _, node := range m.nodes {
		at.Starts[node]++
	}
	var pairs int64
	for node := range highest + 1 {
		count := int64(at.Starts[node])
		if node > 0 {
			at.Starts[node] += at.Starts[node-1]
		}
		if pairs += count * count; pairs > 1<<31+1000*int64(len(m.nodes)) {
			return at, m.Errorf("too many cells meet at single nodes, such as %d at node %d", count, node)
		}
	}
	at.Starts[highest+1] = uint32(len(m.nodes))
	for k := m.Nodes - 1; k >= 0; k-- {
		for _, node := range m.cell(k) {
			at.Starts[node]--
			at.Targets[at.Starts[node]] = int32(k)
		}
	}
	return at, nil
}

func (m *metisMesh) joinSharing(common int, cellsAt network.Adjacency, joined []bool) error {
	shared := make([]uint8, m.Nodes)
	for k := range int32(m.Nodes) {
		for _, node := range m.cell(int(k)) {
			for _, other := range cellsAt.Of(int(node)) {
				if other >= k {
					break
				}
				if shared[other]++; int(shared[other]) != common {
					continue
				}
				joined[k], joined[other] = true, true
				if err := m.Edge(other, k); err != nil {
					return err
				}
			}
		}
		for _, node := range m.cell(int(k)) {
			for _, other := range cellsAt.Of(int(node)) {
				if other >= k {
					break
				}
				shared[other] = 0
			}
		}
	}
	return nil
}
