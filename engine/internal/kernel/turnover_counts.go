package kernel

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// longestRanked is the length of a table up to which comparing a vector of words
// with all its entries beats looking up each word.
const longestRanked = 96

// turnoverCounts is state.TurnoverSampler.Draw for runs of nodes, before departures are limited to the loads.
type turnoverCounts struct {
	*state.TurnoverSampler
	speeds              []float64
	arriving, departing []uint32 // the tables as bounds for Rank, if they are short
	lastDigits          []uint32 // those of unequal departures, for RankByDigit
}

func newTurnoverCounts(p *state.Process) *turnoverCounts {
	c := &turnoverCounts{TurnoverSampler: state.NewTurnoverSampler(p), speeds: p.Speeds}
	c.arriving, c.departing = rankBounds(c.Arriving), rankBounds(c.Departing)
	if c.Unequal != nil {
		c.lastDigits = interleave(c.Unequal.Tables(0))
	}
	return c
}

func rankBounds(t *random.PoissonTable) []uint32 {
	if t == nil || len(t.Last) > longestRanked {
		return nil
	}
	return slices.Concat(t.Last, slices.Repeat([]uint32{math.MaxUint32}, -len(t.Last)&7))
}

// interleave takes the tables of rates below 16, which are short and start at 0.
func interleave(tables *[16]*random.PoissonTable) []uint32 {
	rows := slices.Repeat([]uint32{math.MaxUint32}, 16*longestRanked)
	for digit, t := range tables {
		for k, bound := range rankBounds(t) {
			rows[16*k+digit] = bound
		}
	}
	return rows
}

// most bounds how far a round's turnover can take a load from the centre, with equal speeds.
func (c *turnoverCounts) most() float64 {
	most := 1
	for _, t := range [...]*random.PoissonTable{c.Arriving, c.Departing} {
		if t != nil {
			most += t.First + len(t.Last)
		}
	}
	return float64(most)
}

// arrivals fills dst for the nodes from first on. It overwrites words.
func (c *turnoverCounts) arrivals(set *simd.Set, dst []int32, words []uint32, first int) {
	if c.Arriving != nil && !c.AtOneNode {
		drawRow(set, dst, words, first, &c.ArrivalKey, c.Arriving, c.arriving)
		return
	}
	if clear(dst); c.Arriving != nil && first <= c.Node && c.Node < first+len(dst) {
		dst[c.Node-first] = int32(c.Arriving.Count(c.ArrivalKey.Word(uint32(c.Node))))
	}
}

func (c *turnoverCounts) departures(set *simd.Set, dst, wholes []int32, words []uint32, first int) {
	switch rates := c.Unequal; {
	case c.Departing != nil:
		drawRow(set, dst, words, first, &c.DepartureKeys[0], c.Departing, c.departing)
	case rates != nil:
		set.Turnover.Words(words, uint32(first), &c.DepartureKeys[0])
		set.Turnover.Fractions(dst, wholes, words, c.speeds[first:], rates.ZeroChance[first:], c.Departures)
		for place := range rates.Places {
			if set.Turnover.Words(words, uint32(first), &c.DepartureKeys[1+place]); place == 0 && set.Vectorized() {
				set.Turnover.RankByDigit(dst, wholes, words, c.lastDigits)
				continue
			}
			tables, shift := rates.Tables(place), 4*place&31
			for k, word := range words {
				dst[k] += int32(tables[wholes[k]>>shift&15].Count(word))
			}
		}
	default:
		clear(dst)
	}
}

func drawRow(set *simd.Set, dst []int32, words []uint32, first int, key *random.Key, t *random.PoissonTable, bounds []uint32) {
	if set.Turnover.Words(words, uint32(first), key); bounds != nil && set.Vectorized() {
		set.Turnover.Rank(dst, words, bounds, int32(t.First))
		return
	}
	for k, word := range words {
		dst[k] = int32(t.Count(word))
	}
}
