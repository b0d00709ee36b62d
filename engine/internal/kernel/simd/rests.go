package simd

import (
	"math"

	"slosh/engine/internal/random"
)

// EdgeKey is what the generated declarations call a random.EdgeKey.
type EdgeKey = random.EdgeKey

// Rests has the steps that find which edges carry nothing in a round: those that
// are down, and under a scheme that pairs, those that are no pair's. In a row of
// rests, anything but 0 marks such an edge.
//
// An offset leads from a node's number to its neighbour's, and is 0 where it has
// none. Offsets are rows or patterns.
type Rests struct {
	// EdgeWords draws a word for an edge of each of the nodes, which count from first.
	EdgeWords func(words []uint32, nodes, offsets []int32, first uint32, key *EdgeKey)
	// Prefer makes slot the choice of each node whose edge there has the lowest lot so
	// far. A claim is the complement of that lot, and so starts at 0.
	Prefer func(choices []int32, claims, lots []uint32, offsets []int32, slot int32)
	// Unpaired marks each edge unless its ends have chosen forth and back.
	Unpaired func(rests, ours, theirs []int32, forth, back int32)
	// Fail marks the edges that are missing, or have a fate below the bound, or are
	// marked before, which may be a pattern.
	Fail func(rests, before []int32, fates []uint32, offsets []int32, bound uint32)
	// Rest copies flows, with 0 on the marked edges. It takes any multiple of eight.
	Rest func(dst, flow []float64, rests []int32)
}

// NoRests is the pattern that marks no edge.
var NoRests = Same[int32](0)

// edgeWords spells out EdgeKey.Word, which is too large to be inlined.
func edgeWords(words []uint32, nodes, offsets []int32, first uint32, key *EdgeKey) {
	wrap, edge := period(offsets), *key
	for k, node := range nodes[:len(words)] {
		node += int32(first)
		words[k] = edge.Sum.Word(edge.Ends.Word(uint32(node)) + edge.Ends.Word(uint32(node+offsets[k&wrap])))
	}
}

func prefer(choices []int32, claims, lots []uint32, offsets []int32, slot int32) {
	wrap := period(offsets)
	for k, choice := range choices {
		takes := -int32(Count(^lots[k] >= claims[k]) & Count(offsets[k&wrap] != 0))
		choices[k], claims[k] = choice&^takes|slot&takes, claims[k]&^uint32(takes)|^lots[k]&uint32(takes)
	}
}

func unpaired(rests, ours, theirs []int32, forth, back int32) {
	ours, theirs = ours[:len(rests)], theirs[:len(rests)]
	for k := range rests {
		rests[k] = (ours[k] ^ forth) | (theirs[k] ^ back)
	}
}

func fail(rests, before []int32, fates []uint32, offsets []int32, bound uint32) {
	wrapBefore, wrap := period(before), period(offsets)
	for k, fate := range fates[:len(rests)] {
		rests[k] = before[k&wrapBefore] | int32(Count(fate < bound)|Count(offsets[k&wrap] == 0))
	}
}

func restEdges(dst, flow []float64, rests []int32) {
	flow, rests = flow[:len(dst)], rests[:len(dst)]
	for k := range dst {
		dst[k] = math.Float64frombits(math.Float64bits(flow[k]) & -uint64(Count(rests[k] == 0)))
	}
}
