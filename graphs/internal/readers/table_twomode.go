package readers

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"

	"slosh/graphs/internal/text"
)

// The columns of KONECT's two-mode files count separate sets of nodes, so a
// letter for the left or the right one goes before each id.
const modes = "LR"

var twoModeMark = regexp.MustCompile(`^\s*%[ \t]*bip(\s|$)`)

// isTwoMode reports whether a text begins as KONECT's two-mode files do.
func isTwoMode(src *text.Source) bool { return twoModeMark.Match(src.Ahead(64)) }

// orderModes puts the left nodes before the right ones, each in numeric order.
func (e *edgeList) orderModes() {
	order := e.inOrder()
	slices.SortFunc(order, func(u, v int32) int {
		a, b := e.Details.Names.At(int(u)), e.Details.Names.At(int(v))
		return cmp.Or(cmp.Compare(a[0], b[0]), len(a)-len(b), bytes.Compare(a, b))
	})
	e.Renumber(order)
	e.Remark("read a two-mode network, and called the nodes of its columns L1, L2… and R1, R2…")
}
