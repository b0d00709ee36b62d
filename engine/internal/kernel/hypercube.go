package kernel

import (
	"slices"

	"slosh/engine/internal/lanes"
	"slosh/engine/internal/pool"
)

const (
	block         = lanes.Block
	blocksPerTask = 8
)

// hypercube is a 16-bit hypercube with implicit neighbours. The neighbours of
// consecutive nodes across one dimension are consecutive too, so vectors run
// across nodes. Each end of an edge keeps its own copy of the flow.
type hypercube struct {
	set    *lanes.Set
	target *target
	pool   *pool.Pool
	rule   *rule

	degree int
	load   []int16
	// Per block, a matrix with a row per dimension. In mid-round, flow holds
	// what each node sends, and spare receives the new flows.
	flow, spare []int16

	ones    []int16
	buffers []cubeBuffers // per worker
	tallies []lanes.Tally

	sendJob, moveJob, measureJob func(worker, task int)
}

type cubeBuffers struct{ parts, swapped, out, in []int16 }

func newHypercube(p *Process, t *target, workers *pool.Pool, set *lanes.Set) *hypercube {
	nodes, degree := p.Graph.Nodes(), p.Graph.MaxDegree()
	h := &hypercube{
		set: set, target: t, pool: workers, degree: degree,
		load: make([]int16, nodes), flow: make([]int16, nodes*degree), spare: make([]int16, nodes*degree),
		ones: slices.Repeat([]int16{1}, block), tallies: make([]lanes.Tally, workers.Size()),
	}
	for range workers.Size() {
		all := make([]int16, (degree+3)*block)
		h.buffers = append(h.buffers, cubeBuffers{all[3*block:], all[:block], all[block : 2*block], all[2*block : 3*block]})
	}
	h.sendJob, h.moveJob, h.measureJob = h.eachBlock(h.send), h.eachBlock(h.move), h.eachBlock(h.measureBlock)
	return h
}

func (h *hypercube) eachBlock(work func(worker, first int)) func(worker, task int) {
	return func(worker, task int) {
		for first := task * blocksPerTask * block; first < min((task+1)*blocksPerTask*block, len(h.load)); first += block {
			work(worker, first)
		}
	}
}

func (h *hypercube) step(r *rule) lanes.Totals {
	h.rule = r
	totals := h.run(h.sendJob, h.moveJob, h.measureJob)
	h.flow, h.spare = h.spare, h.flow
	return totals
}

func (h *hypercube) measure() lanes.Totals { return h.run(h.measureJob) }

func (h *hypercube) run(jobs ...func(worker, task int)) lanes.Totals {
	for w := range h.tallies {
		h.tallies[w].Reset(h.target.centre)
	}
	for _, job := range jobs {
		h.pool.Run(ceilDiv(len(h.load), blocksPerTask*block), job)
	}
	return lanes.Narrow(h.tallies, len(h.load))
}

// across returns, for the block from first, its neighbours' values across a
// dimension. A block's values start at its first node times scale.
func (h *hypercube) across(worker int, values []int16, scale, first, dimension int) []int16 {
	if mask := 1 << dimension; mask >= block {
		return values[(first^mask)*scale:][:block]
	}
	swapped := h.buffers[worker].swapped
	h.set.Cube.Swap(swapped, values[first*scale:][:block], 1<<dimension)
	return swapped
}

func (h *hypercube) send(worker, first int) {
	flows, parts := h.flow[first*h.degree:][:h.degree*block], h.buffers[worker].parts
	for d := range h.degree {
		flow, there := flows[d*block:][:block], h.across(worker, h.load, 1, first, d)
		h.set.Narrow.Schedule(flow, parts[d*block:], h.load[first:], there, flow, &h.rule.Coefficients)
	}
	h.set.Cube.Send(flows, parts, h.degree, uint32(first), &h.rule.keys)
}

func (h *hypercube) move(worker, first int) {
	out, in := h.buffers[worker].out, h.buffers[worker].in
	clear(out)
	clear(in)
	for d := range h.degree {
		at, theirs := first*h.degree+d*block, h.across(worker, h.flow[d*block:], h.degree, first, d)
		h.set.Cube.Settle(h.spare[at:at+block], h.flow[at:], theirs, out, in)
	}
	h.set.Cube.Move(h.load[first:first+block], out, in, &h.tallies[worker])
}

func (h *hypercube) measureBlock(worker, first int) {
	load, tally := h.load[first:first+block], &h.tallies[worker]
	h.set.Narrow.Measure(load, load, load, h.ones, tally)
	for d := range h.degree {
		if first&(1<<d) == 0 { // the higher end would find the same gaps
			h.set.Cube.Gaps(load, h.across(worker, h.load, 1, first, d), tally)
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
