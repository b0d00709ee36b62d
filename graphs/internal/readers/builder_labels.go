package readers

import (
	"bytes"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/text"

	"golang.org/x/text/unicode/norm"
)

// Label records what the file shows for a node, counted in the final order. A
// label longer than a name may be is dropped.
func (b *Builder) Label(node int, text []byte) error {
	if text = bytes.TrimSpace(text); len(text) == 0 || len(text) > MaxNameBytes {
		return nil
	}
	b.labels.Set(node, text, true)
	return b.CheckMemory(int64(b.Nodes), b.Listed)
}

// LabelsAsNames returns the labels, if each of so many nodes has its own.
func (b *Builder) LabelsAsNames(nodes int) (*network.Names, bool) { return b.labels.Names(nodes) }

// NameByLabels makes the labels the names, if every node has its own. The old
// names still find their nodes, unless one of them is another node's label.
func (b *Builder) NameByLabels() {
	labels, complete := b.LabelsAsNames(b.Nodes)
	if !complete {
		return
	}
	old := new(network.Names)
	for node := range b.Nodes {
		name := []byte(b.Details.Name(node))
		if other, taken := labels.Find(name); taken && int(other) != node {
			old = nil
			break
		}
		old.Add(name)
	}
	b.Details.Names, b.Details.Aliases, b.labels = labels, old, network.Labels{}
}

// finishLabels keeps the labels that differ from the names.
func (b *Builder) finishLabels() {
	if b.labels.Distinct() == 0 {
		return
	}
	kept, warned := new(network.Labels), false
	for node := range b.Nodes {
		content, _ := b.labels.At(node)
		if content = norm.NFC.Bytes(content); bytes.IndexByte(content, '\n') >= 0 {
			content = bytes.Join(bytes.Fields(content), []byte(" ")) // as it would be typed in a table
		}
		named, taken := b.Details.Find(string(content), b.Nodes)
		if taken && named == node {
			continue
		}
		if taken && !warned {
			warned = true
			b.Remark("the label %s is also the id of another node, and stands for that one", text.Quote(content))
		}
		kept.Set(node, content, !taken)
	}
	if kept.Distinct() > 0 {
		b.Details.Labels = kept
	}
}

// RankedText picks one of several attributes that could serve the same purpose.
type RankedText struct {
	Text []byte
	// Rank is that of Text, or 0 if nothing was offered.
	Rank int
}

// Offer takes a text that is not blank, if it outranks all before it.
func (c *RankedText) Offer(text []byte, rank int) {
	if rank > c.Rank && len(bytes.TrimSpace(text)) > 0 {
		c.Text, c.Rank = append(c.Text[:0], text...), rank
	}
}

// Reset forgets the text, but keeps its memory.
func (c *RankedText) Reset() { c.Text, c.Rank = c.Text[:0], 0 }
