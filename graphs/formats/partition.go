package formats

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

// Partition divides the nodes of a graph into parts, and remembers the form of its file.
type Partition struct {
	// Of has each node's part, counted from 0 whatever the file calls it.
	Of []int32
	// Parts is the number of parts, the empty ones included.
	Parts int

	naming network.Details
	form   partitionForm
}

// ReadPartition reads a part for every node of g: from a METIS partition file,
// which has one on each line, from a Scotch map, or from a table of nodes and the
// numbers or names of their parts. ValueColumn chooses the column of parts.
//
// Numbered parts count from 0, or from 1 if that is the lowest and the file is no
// Scotch map. A number that no node has is an empty part. They end with the highest
// number, unless parts, which may be 0, says that there are more.
func (n NodeTable) ReadPartition(r io.Reader, name string, g *graphs.Graph, parts int) (*Partition, Reading, error) {
	return readNodeFile(n, r, name, g, func(src *text.Source, choice columns.Choice) (*Partition, Reading, error) {
		return readPartition(src, g, choice, parts)
	})
}

func readPartition(src *text.Source, g *graphs.Graph, choice columns.Choice, count int) (*Partition, Reading, error) {
	scotch, err := readMapLength(src, g.Nodes())
	if err != nil {
		return nil, Reading{}, err
	}
	if scotch {
		choice.Value = "2"
		if choice.Node != columns.ByOrder {
			choice.Node = "" // it was meant for another table
		}
	}
	t, err := columns.ForParts(src, &finder{Graph: g}, choice)
	if err != nil {
		return nil, Reading{}, err
	}
	p := &Partition{form: newPartitionForm(t, scotch)}
	parts := newPartReader(src, g.Nodes(), t.Named() && !scotch)
	nodeOf, use, err := t.Each(func(_ int, row *text.Row) error {
		p.form.add(row, t.Values[0])
		return parts.read(row.Field(t.Values[0]), row.Line)
	})
	if err != nil {
		return nil, Reading{}, err
	}
	isMETIS := len(use.Used) == 1 && use.Unused == 0 && t.Header() == nil
	if err := parts.settle(p, count, scotch, isMETIS); err != nil {
		return nil, Reading{}, err
	}
	if p.Of = parts.byRow; !slices.IsSorted(nodeOf) {
		p.Of, p.form.nodeOf = make([]int32, len(nodeOf)), nodeOf
		for row, node := range nodeOf {
			p.Of[node] = parts.byRow[row]
		}
	}
	var reading Reading
	if !scotch && !isMETIS {
		reading.Columns = columnsOf(use)
	}
	if parts.names != nil && src.Legacy() {
		parts.remarks = append(parts.remarks, readers.LegacyText)
	}
	if remarks := append(t.Remarks(), parts.remarks...); remarks != nil {
		reading.Notes = []string{src.Name + ": " + strings.Join(remarks, "; ")}
	}
	return p, reading, nil
}

// readMapLength consumes the number that stands alone above the pairs of a Scotch
// map, and reports whether there was one.
func readMapLength(src *text.Source, nodes int) (found bool, _ error) {
	head, _ := src.Head(4096)
	var rows [][][]byte
	for line := range bytes.Lines(head) {
		if words := bytes.Fields(line); len(words) > 0 && len(rows) < 2 {
			rows = append(rows, words)
		}
	}
	if len(rows) < 2 || len(rows[0]) != 1 || len(rows[1]) != 2 || !number.Valid(rows[1][0]) || !number.Valid(rows[1][1]) {
		return false, nil
	}
	length, ok := number.Count(rows[0][0])
	if !ok {
		return false, nil
	}
	src.SkipSpace()
	if src.NextLine(); length != int64(nodes) {
		return false, src.Errorf("the Scotch map declares %d vertices, but the graph has %d", length, nodes)
	}
	return true, nil
}

// Graph returns the graph with a node for each part, called as the file calls
// that part. The edges, which may repeat, join parts as Of counts them.
func (p *Partition) Graph(label string, edges [][2]int32) *graphs.Graph {
	details := p.naming
	details.Label = label
	return network.NewGraph(network.FromEdges(p.Parts, edges), details).(*graphs.Graph)
}
