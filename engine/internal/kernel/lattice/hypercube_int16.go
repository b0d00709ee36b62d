package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
)

const block = simd.Block

// int16Hypercube needs no index, as the neighbours of consecutive nodes across one
// dimension are consecutive too. A round goes through subcubes that fit in cache,
// first of the inner, low dimensions and then of the outer ones.
type int16Hypercube struct {
	stored.Blocks
	inner   int
	out, in []int16 // per node, its traffic so far in the round
}

func newInt16Hypercube(setup simd.Setup) state.State {
	s := stored.NewBlocks(setup)
	h := &int16Hypercube{Blocks: s, inner: (s.Degree + simd.BlockBits) / 2, out: make([]int16, s.Nodes), in: make([]int16, s.Nodes)}
	subcubes := s.Nodes >> h.inner
	h.Round = []state.Phase{
		{Tasks: subcubes, Job: h.sendInner}, {Tasks: 1 << h.inner / block, Job: h.moveOuter}, {Tasks: subcubes, Job: h.measureInner},
	}
	h.Measuring = h.Round[2:]
	return h
}

func int16HypercubeFootprint(p *state.Process, _ int) int64 {
	return 6*int64(p.Graph.Nodes()) + 4*int64(p.Graph.Edges())
}

func (h *int16Hypercube) Layers() state.Layers { return state.Layers{Run: h} }

// SetFlows needs no search, as an edge has the same slot at both ends.
func (h *int16Hypercube) SetFlows(node int, src []float64) {
	for d, flow := range src[:h.Degree] {
		if other := node ^ 1<<d; other > node {
			h.Flow[h.Entry(node)+d*block], h.Flow[h.Entry(other)+d*block] = int16(flow), -int16(flow)
		}
	}
}

// across returns the loads of a block's neighbours across a dimension.
func (h *int16Hypercube) across(worker, first, dimension int) []int16 {
	if dimension >= simd.BlockBits {
		return h.Block(first ^ 1<<dimension)
	}
	return h.swapped(worker, h.Block(first), dimension)
}

func (h *int16Hypercube) swapped(worker int, values []int16, dimension int) []int16 {
	row := h.Buffers[worker].Row
	h.Set.Blocks.Swap(row, values, 1<<dimension)
	return row
}

// net finds the net flows on a block's edges to the blocks before it, across a range of dimensions.
func (h *int16Hypercube) net(first, from, to int) {
	for d := from; d < to; d++ {
		if other := first ^ 1<<d; other < first {
			h.Set.Blocks.Net(h.Rows(first, d, d+1), h.Rows(other, d, d+1))
		}
	}
}

// sendInner decides all that a subcube's nodes send, and nets the edges within it.
func (h *int16Hypercube) sendInner(worker, task int) {
	begin, end := task<<h.inner, (task+1)<<h.inner
	for first := begin; first < end; first += block {
		for d := range h.Degree {
			h.Schedule(worker, first, d, h.across(worker, first, d))
		}
		h.Send(worker, first)
		for d := range simd.BlockBits {
			sent := h.Rows(first, d, d+1)
			h.Set.Blocks.Net(sent, h.swapped(worker, sent, d))
		}
		h.net(first, simd.BlockBits, h.inner)
	}
	clear(h.out[begin:end])
	clear(h.in[begin:end])
	for first := end - block; first >= begin; first -= block { // the last are still in cache
		h.Set.Blocks.Traffic(h.out[first:first+block], h.in[first:], h.Rows(first, 0, h.inner))
	}
}

// moveOuter nets the remaining edges among the blocks that they join, and moves the load.
func (h *int16Hypercube) moveOuter(worker, task int) {
	for first := task * block; first < h.Nodes; first += 1 << h.inner {
		h.net(first, h.inner, h.Degree)
	}
	for first := task * block; first < h.Nodes; first += 1 << h.inner {
		out, in := h.out[first:first+block], h.in[first:]
		if h.inner < h.Degree {
			h.Set.Blocks.Traffic(out, in, h.Rows(first, h.inner, h.Degree))
		}
		h.Set.Blocks.Move(h.Block(first), out, in, &h.Tallies[worker])
	}
}

func (h *int16Hypercube) measureInner(worker, task int) {
	tally := &h.Tallies[worker]
	for first := task << h.inner; first < (task+1)<<h.inner; first += block {
		load := h.Block(first)
		h.Set.Int16.Measure(load, nil, tally)
		for d := range h.Degree {
			if first&(1<<d) == 0 { // the higher end would find the same gaps
				h.Set.Blocks.Gaps(load, h.across(worker, first, d), tally)
			}
		}
	}
}
