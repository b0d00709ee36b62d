package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// IdleEdges has the routines that find the edges which carry nothing in a round: those that
// fail, and under a scheme that pairs nodes, those that join no pair. In a row named idle,
// anything but 0 marks such an edge.
//
// An offset is the difference from a node's number to its neighbour's, or 0 if it has
// none. Offsets may be broadcast rows.
type IdleEdges struct {
	// EdgeWords draws a word for an edge of each of the nodes, which count from first.
	EdgeWords func(words []uint32, nodes, offsets []int32, first uint32, key *EdgeKey)
	// ChooseLowest makes slot the choice of each node whose edge there has the lowest word so
	// far. Best holds the complement of that word, and so starts at 0.
	ChooseLowest func(choices []int32, best, words []uint32, offsets []int32, slot int32)
	// MarkUnpaired marks each edge unless its ends have chosen forth and back.
	MarkUnpaired func(idle, ours, theirs []int32, forth, back int32)
	// MarkFailed marks the edges that are missing, or have a word below the bound, or are
	// marked in before, which may be a broadcast row.
	MarkFailed func(idle, before []int32, words []uint32, offsets []int32, bound uint32)
	// Zero copies flows, with 0 on the marked edges. It takes any multiple of eight.
	Zero func(dst, flow []float64, idle []int32)
}

// NoneIdle is the broadcast row that marks no edge.
var NoneIdle = Broadcast[int32](0)

// edgeWords spells out EdgeKey.Word, which is too large to be inlined.
func edgeWords(words []uint32, nodes, offsets []int32, first uint32, key *EdgeKey) {
	wrap, edge := indexMask(offsets), *key
	for k, node := range nodes[:len(words)] {
		node += int32(first)
		words[k] = edge.Sum.Word(edge.Ends.Word(uint32(node)) + edge.Ends.Word(uint32(node+offsets[k&wrap])))
	}
}

func chooseLowest(choices []int32, best, words []uint32, offsets []int32, slot int32) {
	wrap := indexMask(offsets)
	for k, choice := range choices {
		takes := -int32(state.Count(^words[k] >= best[k]) & state.Count(offsets[k&wrap] != 0))
		choices[k], best[k] = choice&^takes|slot&takes, best[k]&^uint32(takes)|^words[k]&uint32(takes)
	}
}

func markUnpaired(idle, ours, theirs []int32, forth, back int32) {
	ours, theirs = ours[:len(idle)], theirs[:len(idle)]
	for k := range idle {
		idle[k] = (ours[k] ^ forth) | (theirs[k] ^ back)
	}
}

func markFailed(idle, before []int32, words []uint32, offsets []int32, bound uint32) {
	wrapBefore, wrap := indexMask(before), indexMask(offsets)
	for k, word := range words[:len(idle)] {
		idle[k] = before[k&wrapBefore] | int32(state.Count(word < bound)|state.Count(offsets[k&wrap] == 0))
	}
}

// MarkCut also marks the edges that are cut, in a row that starts at the node first. The cuts must be of its nodes.
func MarkCut(idle, offsets []int32, first int, cuts state.Cuts) {
	wrap := indexMask(offsets)
	for _, arc := range cuts {
		if k := int(arc.Node) - first; offsets[k&wrap] == arc.Neighbour-arc.Node {
			idle[k] = 1
		}
	}
}

func zeroIdle(dst, flow []float64, idle []int32) {
	flow, idle = flow[:len(dst)], idle[:len(dst)]
	for k := range dst {
		dst[k] = math.Float64frombits(math.Float64bits(flow[k]) & -uint64(state.Count(idle[k] == 0)))
	}
}
