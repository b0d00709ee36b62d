package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
)

const block = simd.Block

// hypercube needs no index, as the neighbours of consecutive nodes across one
// dimension are consecutive too. A round goes through subcubes that fit in cache,
// first of the inner, low dimensions and then of the outer ones.
type hypercube struct {
	stored.Blocks
	inner   int
	out, in []int16 // per node, its traffic so far in the round
}

func newHypercube(setup state.Setup) state.State {
	s := stored.NewBlocks(setup)
	h := &hypercube{Blocks: s, inner: (s.Degree + simd.BlockBits) / 2, out: make([]int16, s.Nodes), in: make([]int16, s.Nodes)}
	subcubes := s.Nodes >> h.inner
	h.Round = []state.Phase{
		{Tasks: subcubes, Job: h.sendInner}, {Tasks: 1 << h.inner / block, Job: h.moveOuter}, {Tasks: subcubes, Job: h.measureInner},
	}
	h.Measuring = h.Round[2:]
	return h
}

// SetFlows needs no search, as an edge has the same slot at both ends.
func (h *hypercube) SetFlows(node int, src []float64) {
	for d, flow := range src[:h.Degree] {
		if other := node ^ 1<<d; other > node {
			h.Flow[h.Entry(node)+d*block], h.Flow[h.Entry(other)+d*block] = int16(flow), -int16(flow)
		}
	}
}

// across returns the loads of a block's neighbours across a dimension.
func (h *hypercube) across(worker, first, dimension int) []int16 {
	if dimension >= simd.BlockBits {
		return h.Block(first ^ 1<<dimension)
	}
	return h.swapped(worker, h.Block(first), dimension)
}

func (h *hypercube) swapped(worker int, values []int16, dimension int) []int16 {
	row := h.Buffers[worker].Row
	h.Set.Slots.Swap(row, values, 1<<dimension)
	return row
}

// settle nets a block's edges to the blocks before it, across a range of dimensions.
func (h *hypercube) settle(first, from, to int) {
	for d := from; d < to; d++ {
		if other := first ^ 1<<d; other < first {
			h.Set.Slots.Settle(h.Rows(first, d, d+1), h.Rows(other, d, d+1))
		}
	}
}

// sendInner decides all that a subcube's nodes send, and settles the edges within it.
func (h *hypercube) sendInner(worker, task int) {
	begin, end := task<<h.inner, (task+1)<<h.inner
	for first := begin; first < end; first += block {
		for d := range h.Degree {
			h.Schedule(worker, first, d, h.across(worker, first, d))
		}
		h.Send(worker, first)
		for d := range simd.BlockBits {
			sent := h.Rows(first, d, d+1)
			h.Set.Slots.Settle(sent, h.swapped(worker, sent, d))
		}
		h.settle(first, simd.BlockBits, h.inner)
	}
	clear(h.out[begin:end])
	clear(h.in[begin:end])
	for first := end - block; first >= begin; first -= block { // the last are still in cache
		h.Set.Slots.Traffic(h.out[first:first+block], h.in[first:], h.Rows(first, 0, h.inner))
	}
}

// moveOuter settles the remaining edges among the blocks that they join, and moves the load.
func (h *hypercube) moveOuter(worker, task int) {
	for first := task * block; first < h.Nodes; first += 1 << h.inner {
		h.settle(first, h.inner, h.Degree)
	}
	for first := task * block; first < h.Nodes; first += 1 << h.inner {
		out, in := h.out[first:first+block], h.in[first:]
		if h.inner < h.Degree {
			h.Set.Slots.Traffic(out, in, h.Rows(first, h.inner, h.Degree))
		}
		h.Set.Slots.Move(h.Block(first), out, in, &h.Tallies[worker])
	}
}

func (h *hypercube) measureInner(worker, task int) {
	tally := &h.Tallies[worker]
	for first := task << h.inner; first < (task+1)<<h.inner; first += block {
		load := h.Block(first)
		h.Set.Narrow.Measure(load, nil, tally)
		for d := range h.Degree {
			if first&(1<<d) == 0 { // the higher end would find the same gaps
				h.Set.Slots.Gaps(load, h.across(worker, first, d), tally)
			}
		}
	}
}
