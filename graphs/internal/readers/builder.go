package readers

import (
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/text"
)

const (
	// MaxNameBytes is the limit on a name, in bytes.
	MaxNameBytes = 1 << 20
	// MaxDepth is the limit on nested lists, elements or subgraphs.
	MaxDepth = 1000

	// A header may declare this many nodes, and ten more for each edge listed.
	// Otherwise a tiny file could make the reader allocate gigabytes.
	baseNodeLimit = 4_000_000
	nodesPerEdge  = 10
)

// Builder collects what a reader finds in its source.
type Builder struct {
	*text.Source
	MemoryLimit int64
	ReaderBytes int64 // the memory that the reader itself holds

	Nodes   int
	Details network.Details
	Weights []float64

	// EdgeWeights go with Stored.Targets, if they are wanted and the file has any.
	WantsEdgeWeights bool
	EdgeWeights      []float64
	// StrictWeights, WeightColumn and ZeroWeightLine are as in package formats.
	StrictWeights    bool
	WeightColumn     string
	ZeroWeightLine   int
	unweightedLine   int // of the first edge without a weight
	tookWeightColumn bool
	// Weighted says that edge weights are being collected.
	Weighted      bool
	listedWeights []float64 // of the edges in the batches, up to the last that has one

	// EdgeColumns and Separator are the user's choices for a table. Columns is
	// set once an edge list has been read.
	EdgeColumns string
	Separator   byte
	Columns     *columns.Use
	// Assumption is what the reading rests on that the file does not confirm, if anything.
	Assumption string
	labels     network.Labels

	// Edges are kept in batches, so that growing never copies them.
	full    [][][2]int32
	batch   [][2]int32
	Listed  int64 // edges as the file lists them, loops included
	Loops   int64
	Stored  network.Adjacency // set by Adjacency, or by a reader that has rows
	ignored []string
	remarks []string
	// sawEscape is set once a name has shown signs of being copied from a terminal.
	sawEscape bool
}

// Node returns the node with this name, which it creates if need be.
func (b *Builder) Node(name []byte) (int32, error) {
	if b.Details.Names == nil {
		b.Details.Names = new(network.Names)
	}
	if len(name) > MaxNameBytes {
		return 0, b.Errorf("a name is longer than the limit of %d bytes", MaxNameBytes)
	}
	if !isASCII(name) {
		name = norm.NFC.Bytes(name) // é may be one character or two
	}
	node, added := b.Details.Names.Add(name)
	if !added {
		return node, nil
	}
	if !b.sawEscape && slices.Contains(name, '\x1b') {
		b.sawEscape = true
		b.Remark("the name %s includes a terminal's control codes", text.Quote(name))
	}
	if b.Nodes++; b.Nodes%4096 == 0 || len(name) > 256 {
		return node, b.CheckMemory(int64(b.Nodes)+4096, b.Listed)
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

// Edge adds an edge, which may be a loop or a repeat.
func (b *Builder) Edge(u, v int32) error {
	if b.Listed++; u == v {
		b.Loops++
		return nil
	}
	if len(b.batch) == cap(b.batch) {
		if err := b.CheckMemory(int64(b.Nodes), b.Listed-b.Loops); err != nil {
			return err
		}
		room := min(max(2*cap(b.batch), 64), 1<<18, int(network.MaxEdges-(b.Listed-b.Loops))+1)
		b.full, b.batch = append(b.full, b.batch), make([][2]int32, 0, room)
	}
	b.batch = append(b.batch, [2]int32{u, v})
	return nil
}

// Batches returns the edges so far, without loops.
func (b *Builder) Batches() [][][2]int32 { return append(b.full, b.batch) }

// CheckMemory refuses a graph of this size if it exceeds a limit.
func (b *Builder) CheckMemory(nodes, edges int64) error {
	if err := b.CheckCounts(nodes, edges); err != nil {
		return err
	}
	// An edge is held as listed, then in two rows, and perhaps copied once.
	need := 20*edges + 12*nodes + 2*(b.ReaderBytes+b.labels.Bytes())
	if b.Weighted {
		need += 48 * edges // as listed from both ends, with room to grow, and then in order
	}
	if b.Details.Names != nil {
		need += 2 * b.Details.Names.Bytes()
	}
	if b.MemoryLimit > 0 && need > b.MemoryLimit {
		return b.Errorf("the graph needs more than the %.1f MB of memory available: %d nodes and %d edges take %.1f MB", float64(b.MemoryLimit)/1e6, nodes, edges, float64(need)/1e6)
	}
	return nil
}

// CheckCounts refuses counts that no graph may have.
func (b *Builder) CheckCounts(nodes, edges int64) error {
	switch {
	case nodes > network.MaxNodes:
		return b.Errorf("%d nodes are more than the limit of %d", nodes, network.MaxNodes)
	case edges > network.MaxEdges:
		return b.Errorf("%d edges are more than the limit of %d", edges, network.MaxEdges)
	}
	return nil
}

// MaxDeclared is the limit on the nodes that a header may declare, given the number of items listed.
func MaxDeclared(listed int64) int64 { return baseNodeLimit + nodesPerEdge*listed }

// AcceptDeclared creates the nodes 1 to n that a header declared, after the edges have been read.
func (b *Builder) AcceptDeclared(n int64, headerLine int) error {
	b.Line = headerLine
	if limit := MaxDeclared(b.Listed); n > limit {
		return b.Errorf("the header declares %d nodes, but with %s the limit is %d", n, text.Plural(b.Listed, "edge"), limit)
	}
	b.Nodes, b.Details.FirstNumber = int(n), 1
	return b.CheckMemory(n, b.Listed)
}

// Renumber makes node order[i] node i. Nodes left out must have no edges.
func (b *Builder) Renumber(order []int32) {
	if len(order) == b.Nodes && slices.IsSorted(order) {
		return
	}
	rank := make([]int32, b.Nodes)
	for i, node := range order {
		rank[node] = int32(i)
	}
	for _, batch := range b.Batches() {
		for i, e := range batch {
			batch[i] = [2]int32{rank[e[0]], rank[e[1]]}
		}
	}
	b.Nodes, b.Details.Names = len(order), b.Details.Names.Select(order)
}

// Adjacency returns the simple graph. No edge may be added afterwards.
func (b *Builder) Adjacency() network.Adjacency {
	if b.Stored.Starts == nil {
		b.Stored = network.FromEdges(b.Nodes, b.Batches()...)
		if b.Weighted {
			b.storeWeights()
		}
		b.full, b.batch, b.listedWeights = nil, nil, nil
	}
	return b.Stored
}

// Graph returns the finished graph.
func (b *Builder) Graph() (*graphs.Graph, error) {
	if b.Nodes == 0 {
		return nil, b.Errorf("the file holds no nodes")
	}
	b.padPoints(b.Nodes)
	b.finishLabels()
	return network.NewGraph(b.Adjacency(), b.Details).(*graphs.Graph), nil
}
