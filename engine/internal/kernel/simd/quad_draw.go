package simd

import (
	"math/bits"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// drawBatch is how many quads drawQuads takes through each of its loops. The
// loops are short so that their values stay in registers.
const drawBatch = 64

// batch holds quads of nodes on their way through the draw.
type batch struct {
	words [drawBatch][4]uint32
	draws [drawBatch][2]quad // 2¹⁵ − 1 − draw, or 0 for a token that does not exist
	edges [drawBatch][4]quad // the running sums of the parts
}

// drawQuads speeds up drawLanes on a two-dimensional torus. Nine nodes in ten
// have parts that add up to less than two tokens, and are done four at a time.
// The others are done again one by one.
func drawQuads(extras, parts []Slot[int16], first uint32, keys *Keys, next *Prefetch) {
	if len(parts) != 4 {
		drawLanes(extras, parts, first, keys, next)
		return
	}
	up, down, left, right := extras[0].Row, extras[1].Row, extras[2].Row, extras[3].Row
	north, south, west, east := parts[0].Row[:len(up)], parts[1].Row, parts[2].Row, parts[3].Row
	var b batch
	redo := func(k int, word uint32) {
		tokens := drawNode(north[k], south[k], west[k], east[k], word, keys[1].Word(first+uint32(k)))
		up[k], down[k], left[k], right[k] = int16(tokens), int16(tokens>>16), int16(tokens>>32), int16(tokens>>48)
	}
	for done := 0; done+4 <= len(north); done += 4 * drawBatch {
		count := min((len(north)-done)/4, drawBatch)
		b.hash(count, first+uint32(done), keys[0])
		b.add(quads(north[done:], count), south[done:], west[done:], east[done:])
		b.scale(count)
		b.distribute(quads(up[done:], count), down[done:], left[done:], right[done:])
		for from := 0; from < count; from += 16 {
			for manyTokens := b.manyTokens(from, min(from+16, count)); manyTokens != 0; manyTokens &= manyTokens - 1 {
				bit := bits.TrailingZeros64(manyTokens)
				q, lane := from+bit%16, bit/16
				redo(done+4*q+lane, b.words[q][lane])
			}
		}
	}
	for k := len(north) &^ 3; k < len(north); k++ {
		redo(k, keys[0].Word(first+uint32(k)))
	}
}

func (b *batch) hash(count int, node uint32, key random.Key) {
	for q := range b.words[:count] {
		words := &b.words[q]
		words[0], words[1] = key.Word(node), key.Word(node+1)
		words[2], words[3] = key.Word(node+2), key.Word(node+3)
		node += 4
	}
}

func (b *batch) add(norths []quad, south, west, east []int16) {
	souths, wests, easts := quads(south, len(norths)), quads(west, len(norths)), quads(east, len(norths))
	edges := b.edges[:len(norths)]
	for q := range edges {
		sums := &edges[q]
		sums[0] = norths[q].backward()
		sums[1] = sums[0] + souths[q].forward()
		sums[2] = sums[1] + wests[q].backward()
		sums[3] = sums[2] + easts[q].forward()
	}
}

// scale makes the draws comparable with parts. With two tokens an edge's chance
// is its part. With one it is twice that, or the draw half as much.
func (b *batch) scale(count int) {
	for q := range b.words[:count] {
		words := &b.words[q]
		even, odd := quad(words[0])|quad(words[2])<<32, quad(words[1])|quad(words[3])<<32
		first, second := (even>>16&lowHalves|odd&^lowHalves)>>1, (even&lowHalves|odd&lowHalves<<16)>>1
		two := (b.edges[q][3]&lowBits + (0x7fff-state.PartOne-4)*ones) & tops
		two -= two >> 15
		b.draws[q][0] = ^(first&two | first>>1&(0x3fff*ones)&^two) & lowBits
		b.draws[q][1] = ^second & two
	}
}

func (b *batch) distribute(ups []quad, down, left, right []int16) {
	downs, lefts, rights := quads(down, len(ups)), quads(left, len(ups)), quads(right, len(ups))
	edges, draws := b.edges[:len(ups)], b.draws[:len(ups)]
	for q := range edges {
		sums, first, second := &edges[q], draws[q][0], draws[q][1]
		fewTokens := (sums[3].signs() + lowBits) & lowBits // clears the lanes of nodes with more than two tokens
		taken := func(sum quad) quad {
			sum &= fewTokens
			return (sum + first).signs() + (sum + second).signs()
		}
		before := taken(sums[0])
		ups[q] = before
		after := taken(sums[1])
		downs[q] = after - before
		before = taken(sums[2])
		lefts[q] = before - after
		rights[q] = taken(sums[3]) - before
	}
}

// manyTokens marks the nodes with more than two tokens among up to 16 quads: bit 16·lane + quad.
func (b *batch) manyTokens(from, to int) (marks uint64) {
	for q := to - 1; q >= from; q-- {
		marks = marks<<1 | uint64(b.edges[q][3].signs())
	}
	return marks
}

// drawNode returns one node's extra tokens. Its lanes are edges: up, down, left and right.
func drawNode(north, south, west, east int16, word0, word1 uint32) quad {
	const round = 0x0000_2000_0000_2000
	outgoing := func(part int16) quad { return quad(int64(part) &^ (int64(part) >> 63)) }
	upLeft, downRight := outgoing(-north)|outgoing(-west)<<32, outgoing(south)|outgoing(east)<<32
	both := upLeft + downRight
	more := (state.Tokens(int64(both&0xffff+both>>32), 4, state.PartBits) - 1) & 3
	reciprocal := quad(state.Reciprocal(more + 1))
	reached := ((upLeft*reciprocal+round)>>14&lowHalves | (downRight*reciprocal+round)>>14&lowHalves<<16) * ones
	takes := func(draw uint32) quad { return (reached&lowBits + quad(^draw&0x7fff)*ones | reached).signs() }
	exists := func(token int) quad { return quad(int64(token-1-more) >> 63) }
	taken := takes(word0>>17) + takes(word0>>1)&exists(1) + takes(word1>>17)&exists(2) + takes(word1>>1)&exists(3)
	return taken - taken<<16 // a token takes only the first edge whose sum exceeds its draw
}
