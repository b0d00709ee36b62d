package stored

import (
	"math/bits"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

const blocksPerTask = 4

// RegularVariant returns the kernel for any regular graph in 16 bits.
func RegularVariant(set *simd.Set) *state.Variant {
	return &state.Variant{
		Name: set.Name, Width: state.Int16, CheapPerNode: true, Schemes: simd.Diffusions, Roundings: []state.Rounding{state.Random},
		Requires: func(p *state.Process) bool {
			return p.LaneArithmetic() && p.Graph.Nodes() >= block && p.Graph.Nodes() <= 1<<(32-simd.SlotBits)
		},
		New: set.Bind(newRegular),
		Footprint: func(p *state.Process, _ int) (own, shared int64) {
			return 2*int64(p.Graph.Nodes()) + 65*int64(p.Graph.Edges())/4, 0
		},
	}
}

// regular suits an expander, where no order brings neighbours together and every
// visit to one is a cache miss. It fetches each neighbour's load once a round, and
// writes a flow to the far end only if there is one: near balance, few edges have.
type regular struct {
	Blocks
	// These are laid out like Flow.
	links   []simd.Link
	there   []int16  // the neighbours' loads, which measure a row and schedule the next round
	senders []uint64 // a bit for each arc that sends in this round
}

func newRegular(setup simd.Setup) state.State {
	s, g := NewBlocks(setup), setup.Graph
	arcs := len(s.Flow)
	r := &regular{Blocks: s, links: state.HugeArray[simd.Link](arcs), there: state.HugeArray[int16](arcs), senders: make([]uint64, arcs/64)}
	reverse, buffer := state.NewReverseSlots(g), make([]int32, s.Degree)
	for low := range s.Nodes {
		for slot, high := range g.Neighbors(low, buffer) {
			if int(high) > low {
				back := reverse.Next(low, high)
				r.links[s.Entry(low)+slot*block] = simd.Link(high)<<simd.SlotBits | simd.Link(back)
				r.links[s.Entry(int(high))+back*block] = simd.Link(low)<<simd.SlotBits | simd.Link(slot)
			}
		}
	}
	r.Round = []state.Phase{r.byBlock(r.sendBlock), r.byBlock(r.writeOpposites), r.byBlock(r.moveBlock), r.byBlock(r.measureBlock)}
	r.Measuring = r.Round[3:]
	return r
}

func (r *regular) Layers() state.Layers { return state.Layers{Run: r} }

func (r *regular) byBlock(work func(worker, first int)) state.Phase {
	return state.InTasks(r.Nodes, blocksPerTask*block, func(worker, first, end int) {
		for ; first < end; first += block {
			work(worker, first)
		}
	})
}

func (r *regular) sendBlock(worker, first int) {
	for slot := range r.Degree {
		r.Schedule(worker, first, slot, r.there[first*r.Degree+slot*block:])
	}
	r.Send(worker, first)
	sent := r.Rows(first, 0, r.Degree)
	if first+block > r.Nodes {
		for slot := range r.Degree {
			clear(r.Rows(first, slot, slot+1)[r.Nodes-first:]) // the padding has no edges
		}
	}
	r.Set.Stored.Senders(r.senders[first*r.Degree/64:][:len(sent)/64], sent)
}

// writeOpposites writes the flows that a block sends at their far ends. Those hold zero and
// are not marked, as only one end of an edge can send.
func (r *regular) writeOpposites(_, first int) {
	flow, links, degree := r.Flow, r.links, r.Degree
	at := first * degree
	for _, marks := range r.senders[at/64:][:degree*block/64] {
		for ; marks != 0; marks &= marks - 1 {
			arc := at + bits.TrailingZeros64(marks)
			node, slot := int(links[arc]>>simd.SlotBits), int(links[arc]%(1<<simd.SlotBits))
			flow[(node/block*degree+slot)*block+node%block] = -flow[arc]
		}
		at += 64
	}
}

func (r *regular) moveBlock(worker, first int) {
	out, in := r.Buffers[worker].Row, r.Buffers[worker].Other
	clear(out)
	clear(in)
	r.Set.Blocks.Traffic(out, in, r.Rows(first, 0, r.Degree))
	r.opsFor(first).Blocks.Move(r.Load[first:min(first+block, r.Nodes)], out, in, &r.Tallies[worker])
}

func (r *regular) measureBlock(worker, first int) {
	at := first * r.Degree
	there := r.there[at : at+r.Degree*block]
	r.Set.Stored.Fetch(there, r.Load, r.links[at:])
	ops, load, tally := r.opsFor(first), r.Block(first)[:min(block, r.Nodes-first)], &r.Tallies[worker]
	ops.Int16.Measure(load, nil, tally)
	for slot := range r.Degree {
		ops.Blocks.Gaps(load, there[slot*block:], tally)
	}
}

// opsFor leaves a last, partial block to plain Go, which stops before the padding.
func (r *regular) opsFor(first int) *simd.Set {
	if first+block > r.Nodes {
		return simd.Portable
	}
	return r.Set
}
