package formats

import (
	"math"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs"
	"slosh/graphs/internal/names"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/source"
)

const (
	longestName = 1 << 20
	deepest     = 1000 // nested lists, elements or subgraphs

	// A header may declare this many nodes, and ten more for each edge listed.
	// Beyond that, a few bytes could claim gigabytes.
	freeNodes    = 4_000_000
	nodesPerEdge = 10
)

// builder collects what a reader finds in its source.
type builder struct {
	*source.Source
	memoryLimit   int64
	heldElsewhere int64 // by the reader, in bytes

	nodes   int
	details network.Details
	weights []float64

	// Edges are kept in batches, so that growing never copies them.
	full    [][][2]int32
	batch   [][2]int32
	listed  int64 // edges as the file lists them, loops included
	loops   int64
	stored  network.Adjacency // set by adjacency, or by a reader that has rows
	ignored []string
	remarks []string
}

// node returns the node with this name, which it creates if need be.
func (b *builder) node(name []byte) (int32, error) {
	if b.details.Names == nil {
		b.details.Names = new(names.Table)
	}
	if len(name) > longestName {
		return 0, b.Errorf("a name is longer than the limit of %d bytes", longestName)
	}
	if !isASCII(name) {
		name = norm.NFC.Bytes(name) // é may be one character or two
	}
	node, added := b.details.Names.Add(name)
	if !added {
		return node, nil
	}
	if b.nodes++; b.nodes%4096 == 0 || len(name) > 256 {
		return node, b.checkRoom(int64(b.nodes)+4096, b.listed)
	}
	return node, nil
}

func isASCII(text []byte) bool {
	var all byte
	for _, c := range text {
		all |= c
	}
	return all < utf8.RuneSelf
}

func (b *builder) edge(u, v int32) error {
	if b.listed++; u == v {
		b.loops++
		return nil
	}
	if len(b.batch) == cap(b.batch) {
		if err := b.checkRoom(int64(b.nodes), b.listed-b.loops); err != nil {
			return err
		}
		room := min(max(2*cap(b.batch), 64), 1<<18, int(network.MaxEdges-(b.listed-b.loops))+1)
		b.full, b.batch = append(b.full, b.batch), make([][2]int32, 0, room)
	}
	b.batch = append(b.batch, [2]int32{u, v})
	return nil
}

// checkRoom refuses a graph of this size if it is beyond a limit.
func (b *builder) checkRoom(nodes, edges int64) error {
	if err := b.checkClaim(nodes, edges); err != nil {
		return err
	}
	// An edge is held as listed, then in two rows, and perhaps copied once.
	need := 20*edges + 12*nodes + 2*b.heldElsewhere
	if b.details.Names != nil {
		need += 2 * b.details.Names.Bytes()
	}
	if b.memoryLimit > 0 && need > b.memoryLimit {
		return b.Errorf("the graph needs more than the %.1f MB of memory available: %d nodes and %d edges take %.1f MB", float64(b.memoryLimit)/1e6, nodes, edges, float64(need)/1e6)
	}
	return nil
}

// checkClaim refuses counts that no graph may have.
func (b *builder) checkClaim(nodes, edges int64) error {
	switch {
	case nodes > network.MaxNodes:
		return b.Errorf("%d nodes are more than the limit of %d", nodes, network.MaxNodes)
	case edges > network.MaxEdges:
		return b.Errorf("%d edges are more than the limit of %d", edges, network.MaxEdges)
	}
	return nil
}

// acceptDeclared makes the nodes 1 to n of a header real, once the edges are in.
func (b *builder) acceptDeclared(n int64, headerLine int) error {
	b.Line = headerLine
	if limit := freeNodes + nodesPerEdge*b.listed; n > limit {
		return b.Errorf("the header declares %d nodes, but with %s the limit is %d", n, plural(b.listed, "edge"), limit)
	}
	b.nodes, b.details.FirstNumber = int(n), 1
	return b.checkRoom(n, b.listed)
}

// renumber makes node order[i] node i. Nodes left out must have no edges.
func (b *builder) renumber(order []int32) {
	if len(order) == b.nodes && slices.IsSorted(order) {
		return
	}
	rank := make([]int32, b.nodes)
	for i, node := range order {
		rank[node] = int32(i)
	}
	for _, batch := range append(b.full, b.batch) {
		for i, e := range batch {
			batch[i] = [2]int32{rank[e[0]], rank[e[1]]}
		}
	}
	b.nodes, b.details.Names = len(order), b.details.Names.Select(order)
}

// place records a node's position.
func (b *builder) place(node int, x, y float64, geographic bool) {
	if b.details.Points == nil {
		b.details.Points = &network.Points{Geographic: geographic}
	}
	if p := b.details.Points; p.Geographic == geographic {
		b.padPoints(node + 1)
		p.X[node], p.Y[node] = x, y
	}
}

func (b *builder) padPoints(nodes int) {
	for p := b.details.Points; p != nil && len(p.X) < nodes; {
		p.X, p.Y = append(p.X, math.NaN()), append(p.Y, math.NaN())
	}
}

// adjacency returns the simple graph. No edge may be added afterwards.
func (b *builder) adjacency() network.Adjacency {
	if b.stored.Starts == nil {
		b.stored = network.FromEdges(b.nodes, append(b.full, b.batch)...)
		b.full, b.batch = nil, nil
	}
	return b.stored
}

func (b *builder) file() (*File, error) {
	if b.nodes == 0 {
		return nil, b.Errorf("the file holds no nodes")
	}
	b.padPoints(b.nodes)
	g := network.NewGraph(b.adjacency(), b.details).(*graphs.Graph)
	return &File{Graph: g, Weights: b.weights, Notes: b.notes()}, nil
}
