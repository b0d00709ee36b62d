package stored

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

const block = simd.Block

// Blocks is a regular graph in 16 bits, in the layout that hypercubes share. The state that
// embeds it fills in the phases.
//
// Vectors run across the nodes of a block, whose flows form a matrix with a row for each
// neighbour slot. Each end of an edge has its own entry: first what that end sends, and
// later its net outflow.
type Blocks struct {
	simd.Setup
	rule *state.Rule

	Nodes, Degree int
	Load, Flow    []int16 // padded to whole blocks

	Buffers []BlockBuffers // per worker
	Tallies []simd.Tally

	Round, Measuring []state.Phase
}

// BlockBuffers is one worker's scratch space for a block.
type BlockBuffers struct{ parts, Row, Other []int16 }

// NewBlocks returns an empty Blocks.
func NewBlocks(setup simd.Setup) Blocks {
	nodes, degree, workers := setup.Graph.Nodes(), setup.Graph.MaxDegree(), setup.Pool
	padded := state.CeilDiv(nodes, block) * block
	s := Blocks{
		Setup: setup, Nodes: nodes, Degree: degree,
		Load: state.HugeArray[int16](padded), Flow: state.HugeArray[int16](padded * degree),
		Tallies: make([]simd.Tally, workers.Size()),
	}
	for range workers.Size() {
		s.Buffers = append(s.Buffers, BlockBuffers{make([]int16, degree*block), make([]int16, block), make([]int16, block)})
	}
	return s
}

func (s *Blocks) Step(r *state.Rule) state.Totals {
	s.rule = r
	return s.run(s.Round)
}

func (s *Blocks) Measure() state.Totals { return s.run(s.Measuring) }

func (s *Blocks) run(phases []state.Phase) state.Totals {
	for w := range s.Tallies {
		s.Tallies[w].Reset(s.Target.Centre)
	}
	state.Run(s.Pool, phases...)
	return simd.Int16Totals(s.Tallies, s.Nodes)
}

// Block returns the loads of the block from first.
func (s *Blocks) Block(first int) []int16 { return s.Load[first : first+block : first+block] }

// Rows returns the flows of the block from first, in a range of slots.
func (s *Blocks) Rows(first, from, to int) []int16 {
	end := first*s.Degree + to*block
	return s.Flow[first*s.Degree+from*block : end : end]
}

// Entry returns the position of a node's first slot in Flow. The next are a block apart.
func (s *Blocks) Entry(node int) int { return (node-node%block)*s.Degree + node%block }

// Schedule plans one slot of a block, given the loads of the neighbours there.
func (s *Blocks) Schedule(worker, first, slot int, there []int16) {
	flow := s.Rows(first, slot, slot+1)
	s.Set.Int16.Schedule(flow, s.Buffers[worker].parts[slot*block:], s.Block(first), there, flow, &s.rule.Coefficients)
}

// Send is called once every slot of the block is scheduled.
func (s *Blocks) Send(worker, first int) {
	s.Set.Blocks.Send(s.Rows(first, 0, s.Degree), s.Buffers[worker].parts, s.Degree, uint32(first), &s.rule.Keys)
}

func (s *Blocks) Loads(first int, dst []float64) {
	simd.Unpack(s.Set, dst, s.Load[first:], s.Target.Centre)
}

func (s *Blocks) SetLoads(first int, src []float64) {
	simd.Pack(s.Set, s.Load[first:], src, s.Target.Centre)
}

func (s *Blocks) Flows(node int, dst []float64) {
	flows := s.Flow[s.Entry(node):]
	for slot := range s.Degree {
		dst[slot] = float64(flows[slot*block])
	}
}

func (s *Blocks) SetFlows(node int, src []float64) {
	var ours, theirs [state.MaxDegree]int32
	for slot, neighbour := range s.Graph.Neighbors(node, ours[:]) {
		if int(neighbour) > node {
			back := slices.Index(s.Graph.Neighbors(int(neighbour), theirs[:]), int32(node))
			s.Flow[s.Entry(node)+slot*block], s.Flow[s.Entry(int(neighbour))+back*block] = int16(src[slot]), -int16(src[slot])
		}
	}
}

func (s *Blocks) Metering(meters []state.Meter) state.Phase {
	return simd.MeterArcs(meters, s.Set, &s.Flow)
}

func (s *Blocks) Arrays() (state.Array, []state.Array) {
	return state.ArrayOf(s.Load), []state.Array{state.ArrayOf(s.Flow)}
}
