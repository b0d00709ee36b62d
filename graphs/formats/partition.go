package formats

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

// Partition divides the nodes of a graph into parts, and remembers the form of its file.
type Partition struct {
	// Of has each node's part, counted from 0 whatever the file calls it.
	Of []int32
	// Parts is the number of parts, the empty ones included.
	Parts int
	// Removed is the number of further parts that nodes are still in. Like an Of of
	// −1, it occurs only with [NodeTable.Rebalancing].
	Removed int

	naming network.Details
	form   partitionForm
}

// ReadPartition reads a part for every node of g: from a METIS partition file,
// which has one on each line, from a Scotch map, from a decomposition of OpenFOAM
// or MFEM, or from a table of nodes and the numbers or names of their parts.
// ValueColumn chooses the column of parts.
//
// Numbered parts count from 0, or from 1 if that is the lowest in a METIS file or a
// table. A number that no node has is an empty part. They end with the highest
// number, unless parts, which may be 0, says that there are more.
func (n NodeTable) ReadPartition(r io.Reader, name string, g *graphs.Graph, parts int) (*Partition, Reading, error) {
	return readNodeFile(n, r, name, g, func(src *text.Source, choice columns.Choice) (*Partition, Reading, error) {
		return readPartition(newPartReader(src, g.Nodes(), n.Rebalancing), g, choice, parts)
	})
}

// Unassigned returns the partition in which no node has a part yet. It is written as METIS does.
func Unassigned(nodes, parts int) *Partition {
	return &Partition{Of: slices.Repeat([]int32{-1}, nodes), Parts: parts, form: listForm(nodes, "", "")}
}

// FirstNumber returns the number that the file gives to part 0.
func (p *Partition) FirstNumber() int { return p.naming.FirstNumber }

func readPartition(parts *partReader, g *graphs.Graph, choice columns.Choice, count int) (*Partition, Reading, error) {
	head, _ := parts.Head(signatureWindow)
	if header := openFOAMHeader.Find(head); header != nil {
		p, err := readOpenFOAM(parts, string(header), count)
		return p, Reading{}, err
	}
	if m := mfemHeader.FindSubmatch(head); m != nil {
		p, err := readMFEM(parts, string(m[1]), string(m[2]), count)
		return p, Reading{}, err
	}
	return readPartitionTable(parts, g, choice, count)
}

func readPartitionTable(parts *partReader, g *graphs.Graph, choice columns.Choice, count int) (*Partition, Reading, error) {
	src, scotch := parts.Source, false
	head, _ := src.Head(signatureWindow)
	if m := scotchMap.FindSubmatch(head); m != nil {
		declared := string(m[1])
		skipLines(src, 1)
		if declared != strconv.Itoa(g.Nodes()) {
			return nil, Reading{}, src.Errorf("the Scotch map declares %.20s vertices, but the graph has %d", declared, g.Nodes())
		}
		if scotch, choice.Value = true, "2"; choice.Node != columns.ByOrder {
			choice.Node = "" // it was meant for another table
		}
	}
	t, err := columns.ForParts(src, &finder{Graph: g}, choice)
	if err != nil {
		return nil, Reading{}, err
	}
	p := &Partition{form: newPartitionForm(t)}
	if scotch {
		p.form.prefix = fmt.Sprintln(g.Nodes())
	}
	if t.Named() && !scotch {
		parts.names = new(network.Names)
	}
	nodeOf, use, err := t.Each(func(_ int, row *text.Row) error {
		p.form.add(row, t.Values[0])
		return parts.read(row.Field(t.Values[0]), row.Line)
	})
	if err != nil {
		return nil, Reading{}, err
	}
	isMETIS := len(use.Used) == 1 && use.Unused == 0 && t.Header() == nil
	if err := parts.finish(p, count, scotch, isMETIS); err != nil {
		return nil, Reading{}, err
	}
	if !slices.IsSorted(nodeOf) {
		p.Of, p.form.nodeOf = make([]int32, len(nodeOf)), nodeOf
		for row, node := range nodeOf {
			p.Of[node] = parts.byRow[row]
		}
	}
	var reading Reading
	if !scotch && !isMETIS {
		reading.Columns = columnsOf(use)
	}
	if parts.names != nil && src.UsedWindows1252() {
		parts.remarks = append(parts.remarks, readers.Windows1252Remark)
	}
	reading.Notes = notesOn(src, append(t.Remarks(), parts.remarks...)...)
	return p, reading, nil
}

// scotchMap matches the number that stands alone above the pairs of a Scotch map.
var scotchMap = opening(`\s*(\d+)[ \t]*\n\s*[-+.\deE]+[ \t]+[-+.\deE]+[ \t]*(\n|$)`)

// Graph returns the graph with a node for each part, called as the file calls
// that part. The edges, which may repeat, join parts as Of counts them.
func (p *Partition) Graph(label string, edges [][2]int32) *graphs.Graph {
	details := p.naming
	details.Label = label
	return network.NewGraph(network.FromEdges(p.Parts+p.Removed, edges), details).(*graphs.Graph)
}
