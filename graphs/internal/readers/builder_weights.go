package readers

import (
	"bytes"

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
func (b *Builder) ParseWeight(word []byte) (float64, error) {
	if n, ok := number.Count(word); ok {
		return float64(n), nil
	}
	weight, ok := number.Float(word)
	if !ok || weight < 0 {
		return 0, b.Errorf("%s is not an edge weight, which is a number from 0", text.Quote(word))
	}
	return weight, nil
}

// WeightedEdge is Edge with a weight as the file spells it, or none if that is empty.
func (b *Builder) WeightedEdge(u, v int32, word []byte) error {
	if err := b.Edge(u, v); err != nil || len(word) == 0 || !b.UseWeights() || u == v {
		return err
	}
	weight, err := b.ParseWeight(bytes.TrimSpace(word))
	for int64(len(b.listedWeights)) < b.Listed-b.Loops-1 {
		b.listedWeights = append(b.listedWeights, 1)
	}
	b.listedWeights = append(b.listedWeights, weight)
	return err
}

// storeWeights moves the weights from the batches to the rows. An edge without one
// weighs 1, and of an edge that is repeated, the heaviest counts.
func (b *Builder) storeWeights() {
	b.EdgeWeights = make([]float64, len(b.Stored.Targets))
	listed := b.listedWeights
	for _, batch := range b.Batches() {
		for _, e := range batch {
			weight := 1.0
			if len(listed) > 0 {
				weight, listed = listed[0], listed[1:]
			}
			if e[0] != e[1] {
				there, back := b.Stored.Arc(e[0], e[1]), b.Stored.Arc(e[1], e[0])
				b.EdgeWeights[there] = max(b.EdgeWeights[there], weight)
				b.EdgeWeights[back] = b.EdgeWeights[there]
			}
		}
	}
}
