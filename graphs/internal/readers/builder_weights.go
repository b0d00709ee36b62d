package readers

import (
	"bytes"
	"cmp"
	"fmt"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// UseWeights is called when the file turns out to have edge weights. It reports
// whether they are wanted, and otherwise notes them as ignored.
func (b *Builder) UseWeights() bool {
	if !b.WantsEdgeWeights {
		b.Ignore(EdgeWeights)
	}
	b.Weighted = b.WantsEdgeWeights
	return b.Weighted
}

// ParseWeight reads the weight of an edge.
func (b *Builder) ParseWeight(word []byte) (float64, error) { return b.parseWeightAt(b.Line, word) }

func (b *Builder) parseWeightAt(line int, word []byte) (float64, error) {
	count, ok := number.Count(word)
	weight := float64(count)
	if !ok {
		if weight, ok = number.Float(word); !ok || weight < 0 {
			return 0, b.ErrorAt(line, "%s is not an edge weight, which is a number from 0", text.Quote(word))
		}
	}
	if weight == 0 {
		b.ZeroWeightLine = earlier(b.ZeroWeightLine, line)
	}
	return weight, nil
}

// earlier returns the lower of two line numbers, of which the first may be 0 for none.
func earlier(known, line int) int { return min(cmp.Or(known, line), max(line, 1)) }

// WeightedEdge is Edge with a weight as the file spells it, or none if that is empty.
func (b *Builder) WeightedEdge(u, v int32, word []byte) error {
	return b.weightedEdgeAt(b.Line, u, v, word)
}

func (b *Builder) weightedEdgeAt(line int, u, v int32, word []byte) error {
	first := b.edgeCount()
	if err := b.Edge(u, v); err != nil {
		return err
	}
	return b.weigh(line, first, b.edgeCount(), word)
}

// edgeCount leaves out loops.
func (b *Builder) edgeCount() int { return int(b.Listed - b.Loops) }

// weigh gives a weight to the edges from number first up to end.
func (b *Builder) weigh(line, first, end int, word []byte) error {
	if len(word) == 0 && first < end {
		b.unweightedLine = earlier(b.unweightedLine, line)
	}
	if len(word) == 0 || !b.UseWeights() || first == end {
		return nil
	}
	weight, err := b.parseWeightAt(line, bytes.TrimSpace(word))
	for len(b.listedWeights) < end {
		b.listedWeights = append(b.listedWeights, 1)
	}
	for edge := first; edge < end; edge++ {
		b.listedWeights[edge] = weight
	}
	return err
}

// valuedEdge is WeightedEdge for a value that counts as a weight only with StrictWeights.
func (b *Builder) valuedEdge(u, v int32, word []byte) error {
	if !b.StrictWeights {
		return b.Edge(u, v)
	}
	return b.WeightedEdge(u, v, word)
}

// weightName returns the name of the attribute that holds an edge's weight.
func (b *Builder) weightName() string {
	b.tookWeightColumn = true
	return cmp.Or(b.WeightColumn, "weight")
}

// CheckWeights refuses, with StrictWeights, what a file of the given format has left unclear.
func (b *Builder) CheckWeights(format string) error {
	switch {
	case !b.StrictWeights:
	case b.WeightColumn != "" && !b.tookWeightColumn:
		return fmt.Errorf("%s: --weight-column does not apply to this file, which was read as %s", b.Name, format)
	case b.WeightColumn != "" && !b.Weighted && b.edgeCount() > 0:
		return fmt.Errorf("%s: no edge has a value for --weight-column %s", b.Name, text.Quote(b.WeightColumn))
	case b.Weighted && b.unweightedLine > 0:
		return b.ErrorAt(b.unweightedLine, "the edge has no weight, though others have one")
	}
	return nil
}

// storeWeights moves the weights from the batches to the rows. An edge without one
// weighs 1, and of an edge that is repeated, the heaviest counts.
func (b *Builder) storeWeights() {
	b.EdgeWeights = make([]float64, len(b.Stored.Targets))
	listed, differ := b.listedWeights, false
	for _, batch := range b.Batches() {
		for _, e := range batch {
			weight := 1.0
			if len(listed) > 0 {
				weight, listed = listed[0], listed[1:]
			}
			if e[0] != e[1] {
				there, back := b.Stored.Arc(e[0], e[1]), b.Stored.Arc(e[1], e[0])
				differ = differ || b.EdgeWeights[there] != 0 && b.EdgeWeights[there] != weight
				b.EdgeWeights[there] = max(b.EdgeWeights[there], weight)
				b.EdgeWeights[back] = b.EdgeWeights[there]
			}
		}
	}
	if differ && b.StrictWeights {
		b.Remark("took the largest weight of each edge that is listed with several")
	}
}
