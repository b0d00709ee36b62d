package readers

import (
	"bytes"

	"slosh/graphs/internal/number"
)

// ResemblesMETIS tells METIS from an edge list of numbers. If both fit it says
// METIS, whose reader checks everything, whereas almost anything passes for an
// edge list.
func ResemblesMETIS(head []byte, complete bool) bool {
	m := metisReader{rows: rows{lines: linesOf(head)}}
	if m.readHeader() != nil {
		return false
	}
	count, narrowest, widest := int64(0), m.headerWidth, m.headerWidth
	for line, ok := m.nextLine(); ok; line, ok = m.nextLine() {
		words := bytes.Fields(line)
		for _, word := range words {
			if _, ok := number.Count(word); !ok && !m.edgeWeights {
				return false
			}
		}
		if len(words) > 0 {
			count, narrowest, widest = count+1, min(narrowest, len(words)), max(widest, len(words))
		}
	}
	if complete && ReadMETIS(linesOf(head).Builder) == nil {
		return true
	}
	if narrowest != widest {
		credible := m.edges <= m.nodes*(m.nodes-1)/2 && count <= 2*m.nodes
		return credible || narrowest == 1 && count <= 2*m.nodes
	}
	// Rows as wide as the header: the degrees must add up to its edge count.
	perEnd := int64(1)
	if m.edgeWeights {
		perEnd = 2
	}
	return count > 0 && count <= m.nodes && m.nodes*int64(widest-m.leadingNumbers()) == 2*m.edges*perEnd && startsLikeMETIS(head)
}

// startsLikeMETIS reports whether the rows so far agree with each other.
func startsLikeMETIS(head []byte) bool {
	m := metisReader{rows: rows{lines: linesOf(head)}}
	return m.readHeader() == nil && m.readRows() == nil && m.Loops == 0 && m.checkReverse(m.sortRows()) == nil
}
