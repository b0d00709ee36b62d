package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// The scalar routines take patches of width 1, in which each node's arcs are adjacent.

// ofNode returns the part of a patch's array that belongs to its k-th node.
func ofNode[T any](p *Patch, byArc []T, k int) []T { return byArc[k*p.Rows:][:p.Rows] }

// scheduleArcs leaves each arc's Ŷ in wanted, which must not be flow, and tallies the gaps.
func scheduleArcs[T Flow](p *Patch, wanted []float64, flow []T, heights []float64, f *Formula, t *Tally) {
	widest, divisor := t.gap64[0], p.Divisor
	for k, here := range heights[p.Place:][:len(p.Number)] {
		var divisors []int32
		if p.Divisors != nil {
			divisors = ofNode(p, p.Divisors, k)
		}
		var floatDivisors []float64
		if p.FloatDivisors != nil {
			floatDivisors = ofNode(p, p.FloatDivisors, k)
		}
		wanted, flow := ofNode(p, wanted, k), ofNode(p, flow, k)
		for a, place := range ofNode(p, p.Neighbour, k) {
			gap := here - heights[place]
			if gap > widest { // the other end sees it with the other sign
				widest = gap
			}
			if a < len(divisors) {
				divisor = float64(divisors[a])
			} else if a < len(floatDivisors) {
				divisor = floatDivisors[a]
			}
			if f.Lanes {
				wanted[a] = f.InLanes(float64(flow[a]), gap)
			} else {
				wanted[a] = f.Exact(float64(flow[a]), gap, divisor)
			}
		}
	}
	if t.gap64[0] = widest; f.Snaps {
		snapArcs(p, wanted[:len(p.Neighbour)], flow, heights, f)
	}
}

func gapArcs(p *Patch, heights []float64, t *Tally) {
	widest := t.gap64[0]
	for k, here := range heights[p.Place:][:len(p.Number)] {
		for _, place := range ofNode(p, p.Neighbour, k) {
			if gap := here - heights[place]; gap > widest {
				widest = gap
			}
		}
	}
	t.gap64[0] = widest
}

// snapArcs avoids the division in Snap for most arcs. As the gap's term is Ŷ less the
// momentum's, the error bound there is at most 2·|Ŷ| + 3·(β+1)·|y| + 4·β·α·|here|.
func snapArcs[T Flow](p *Patch, wanted []float64, flow []T, heights []float64, f *Formula) {
	const anchor = 0x1.8p52 // adding it rounds to a whole number
	own, flow := heights[p.Place:][:len(p.Number)], flow[:len(wanted)]
	var height float64
	for _, here := range own {
		if math.Abs(here) > height {
			height = math.Abs(here)
		}
	}
	height *= f.Beta / min(p.Divisor, 1)
	for a, y := range wanted {
		off, recalled := (y+y)+anchor-anchor-(y+y), (f.Beta+1)*float64(flow[a])
		if state.Count(off*off > 0x1p-90*(float64(y*y)+float64(recalled*recalled)+float64(height*height)))|state.Count(off == 0) != 0 {
			continue
		}
		divisor := p.Divisor
		if p.Divisors != nil {
			divisor = float64(p.Divisors[a])
		} else if p.FloatDivisors != nil {
			divisor = p.FloatDivisors[a]
		}
		wanted[a] = f.Snap(float64(flow[a]), own[a/p.Rows], heights[p.Neighbour[a]], divisor, f.Speeds)
	}
}

// storeArcs stores what the nodes send, for their neighbours to fetch.
func storeArcs[T Flow](p *Patch, o *Outflows, sent []T) {
	sent = sent[:len(p.Neighbour)]
	whole, extra := o.Whole[:len(sent)], o.Extra[:len(sent)]
	for a := range sent {
		sent[a] = T(whole[a] + extra[a])
	}
}

// moveArcs makes each flow the difference of what the two ends send, and applies
// it. If opposite is nil, flow has that difference already.
func moveArcs[T Flow](p *Patch, flow, sent, opposite []T, load []float64, t *Tally) {
	flow, sent = flow[:len(p.Back)], sent[:len(p.Back)]
	if opposite != nil {
		for a, back := range p.Back {
			flow[a] = sent[a] - opposite[back]
		}
	}
	lowest, traffic := t.transient64[0], t.traffic64[0]
	for k, held := range load[:len(p.Number)] {
		var out, in float64 // doubled
		for _, stored := range ofNode(p, flow, k) {
			y := float64(stored)
			size := math.Abs(y)
			out, in = out+(size+y), in+(size-y)
		}
		out, in = float64(out/2), float64(in/2)
		load[k] = held - out + in
		if held-out < lowest {
			lowest = held - out
		}
		if out > traffic || in > traffic {
			traffic = max(out, in)
		}
	}
	t.transient64[0], t.traffic64[0] = lowest, traffic
}

func divideLoads(height, load, speed []float64) {
	load, speed = load[:len(height)], speed[:len(height)]
	for k := range height {
		height[k] = load[k] / speed[k]
	}
}

// measurePlaces tallies load − share as the height. Without shares, each is the centre.
func measurePlaces(places []int32, loads, shares []float64, centre float64, t *Tally) {
	var squares, total [8]float64
	high, low, negative := t.high64[0], t.low64[0], 0
	for k, place := range places {
		if shares != nil {
			centre = shares[k]
		}
		load := loads[place]
		excess := load - centre
		squares[k&7] += float64(excess * excess)
		total[k&7] += load
		if excess > high || load < low {
			high, low = max(high, excess), min(low, load)
		}
		negative += state.Count(load < 0)
	}
	t.high64[0], t.low64[0], t.squares64, t.total64 = high, low, squares, total
	t.negative64[0] += float64(negative)
}
