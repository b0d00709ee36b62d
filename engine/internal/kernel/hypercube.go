package kernel

import (
	"slices"

	"slosh/engine/internal/lanes"
	"slosh/engine/internal/pool"
)

const block = lanes.Block

// hypercube is a 16-bit hypercube with implicit neighbours. The neighbours of
// consecutive nodes across one dimension are consecutive too, so vectors run
// across nodes. Each end of an edge keeps its own copy of the flow.
//
// A round updates the flows in place, by subcubes that fit in cache: first those
// of the inner, low dimensions, then those of the outer ones.
type hypercube struct {
	set    *lanes.Set
	target *target
	pool   *pool.Pool
	rule   *rule

	degree, inner int
	load          []int16
	// Per block, a matrix with a row per dimension. Until an edge is settled,
	// each end's entry is what that end sends.
	flow    []int16
	out, in []int16 // per node, its traffic so far in the round

	ones    []int16
	buffers []cubeBuffers // per worker
	tallies []lanes.Tally

	round, measuring []phase
}

type cubeBuffers struct{ parts, swapped []int16 }

func newHypercube(p *Process, t *target, workers *pool.Pool, set *lanes.Set) *hypercube {
	nodes, degree := p.Graph.Nodes(), p.Graph.MaxDegree()
	h := &hypercube{
		set: set, target: t, pool: workers, degree: degree, inner: (degree + lanes.BlockBits) / 2,
		load: make([]int16, nodes), flow: make([]int16, nodes*degree), out: make([]int16, nodes), in: make([]int16, nodes),
		ones: slices.Repeat([]int16{1}, block), tallies: make([]lanes.Tally, workers.Size()),
	}
	for range workers.Size() {
		h.buffers = append(h.buffers, cubeBuffers{make([]int16, degree*block), make([]int16, block)})
	}
	h.round = []phase{{nodes >> h.inner, h.sendInner}, {1 << h.inner / block, h.moveOuter}, {nodes >> h.inner, h.measureInner}}
	h.measuring = h.round[2:]
	return h
}

func (h *hypercube) step(r *rule) lanes.Totals {
	h.rule = r
	return h.run(h.round)
}

func (h *hypercube) measure() lanes.Totals { return h.run(h.measuring) }

func (h *hypercube) run(phases []phase) lanes.Totals {
	for w := range h.tallies {
		h.tallies[w].Reset(h.target.centre)
	}
	for _, p := range phases {
		h.pool.Run(p.tasks, p.job)
	}
	return lanes.Narrow(h.tallies, len(h.load))
}

// rows returns the flows of the block from first, across a range of dimensions.
func (h *hypercube) rows(first, from, to int) []int16 {
	end := first*h.degree + to*block
	return h.flow[first*h.degree+from*block : end : end]
}

// across returns the loads of a block's neighbours across a dimension.
func (h *hypercube) across(worker, first, dimension int) []int16 {
	if dimension >= lanes.BlockBits {
		return h.load[first^1<<dimension:][:block]
	}
	return h.swapped(worker, h.load[first:], dimension)
}

func (h *hypercube) swapped(worker int, values []int16, dimension int) []int16 {
	h.set.Cube.Swap(h.buffers[worker].swapped, values, 1<<dimension)
	return h.buffers[worker].swapped
}

// settle nets a block's edges to the blocks before it, across a range of dimensions.
func (h *hypercube) settle(first, from, to int) {
	for d := from; d < to; d++ {
		if other := first ^ 1<<d; other < first {
			h.set.Cube.Settle(h.rows(first, d, d+1), h.rows(other, d, d+1))
		}
	}
}

// sendInner decides all that a subcube's nodes send, and settles the edges within it.
func (h *hypercube) sendInner(worker, task int) {
	begin, end, parts := task<<h.inner, (task+1)<<h.inner, h.buffers[worker].parts
	for first := begin; first < end; first += block {
		for d := range h.degree {
			flow := h.rows(first, d, d+1)
			h.set.Narrow.Schedule(flow, parts[d*block:], h.load[first:], h.across(worker, first, d), flow, &h.rule.Coefficients)
		}
		h.set.Cube.Send(h.rows(first, 0, h.degree), parts, h.degree, uint32(first), &h.rule.keys)
		for d := range lanes.BlockBits {
			sent := h.rows(first, d, d+1)
			h.set.Cube.Settle(sent, h.swapped(worker, sent, d))
		}
		h.settle(first, lanes.BlockBits, h.inner)
	}
	clear(h.out[begin:end])
	clear(h.in[begin:end])
	for first := end - block; first >= begin; first -= block { // the last are still in cache
		h.set.Cube.Traffic(h.out[first:first+block], h.in[first:], h.rows(first, 0, h.inner))
	}
}

// moveOuter settles the remaining edges among the blocks that they join, and moves the load.
func (h *hypercube) moveOuter(worker, task int) {
	for first := task * block; first < len(h.load); first += 1 << h.inner {
		h.settle(first, h.inner, h.degree)
	}
	for first := task * block; first < len(h.load); first += 1 << h.inner {
		out, in := h.out[first:first+block], h.in[first:]
		if h.inner < h.degree {
			h.set.Cube.Traffic(out, in, h.rows(first, h.inner, h.degree))
		}
		h.set.Cube.Move(h.load[first:first+block], out, in, &h.tallies[worker])
	}
}

func (h *hypercube) measureInner(worker, task int) {
	tally := &h.tallies[worker]
	for first := task << h.inner; first < (task+1)<<h.inner; first += block {
		load := h.load[first : first+block : first+block]
		h.set.Narrow.Measure(load, load, load, h.ones, tally)
		for d := range h.degree {
			if first&(1<<d) == 0 { // the higher end would find the same gaps
				h.set.Cube.Gaps(load, h.across(worker, first, d), tally)
			}
		}
	}
}

func (h *hypercube) Loads(first int, dst []float64) {
	unpackLoads(dst, h.load[first:], h.target.centre)
}

func (h *hypercube) SetLoads(first int, src []float64) {
	packLoads(h.load[first:], src, h.target.centre)
}

func (h *hypercube) flowsOf(node int) []int16 { return h.flow[(node-node%block)*h.degree+node%block:] }

func (h *hypercube) Flows(node int, dst []float64) {
	flows := h.flowsOf(node)
	for d := range h.degree {
		dst[d] = float64(flows[d*block])
	}
}

func (h *hypercube) SetFlows(node int, src []float64) {
	flows := h.flowsOf(node)
	for d := range h.degree {
		flows[d*block] = int16(src[d])
	}
}

func (h *hypercube) storage() storage { return storage{narrow: [][]int16{h.load, h.flow}} }

func (h *hypercube) restored() {}
