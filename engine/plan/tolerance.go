package plan

import (
	"math/bits"
	"slices"
)

// stopEarly thins out a balancing flow: each node passes on only what it cannot
// keep, divided among its edges as before. No node receives more than it did,
// so none has to send more, and no edge carries more.
func stopEarly(transfers []transfer, loads, most []int64) []transfer {
	o, held := groupBySender(transfers, len(loads)), slices.Clone(loads)
	for _, node := range slices.Backward(o.cancelCycles()) {
		sends := o.of(node)
		var planned int64
		for _, t := range sends {
			planned += t.tokens
		}
		over := max(0, held[node]-most[node])
		for k, t := range sends {
			var tokens uint64
			if over > 0 {
				high, low := bits.Mul64(uint64(over), uint64(t.tokens))
				tokens, _ = bits.Div64(high, low, uint64(planned))
			}
			sends[k].tokens = int64(tokens)
			over, planned = over-int64(tokens), planned-t.tokens
			held[t.to] += int64(tokens)
		}
	}
	return slices.DeleteFunc(o.items, func(t transfer) bool { return t.tokens == 0 })
}
