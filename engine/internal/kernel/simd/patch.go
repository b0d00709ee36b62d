package simd

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// Slice is the number of nodes with stored neighbours that vectors take side by side.
const Slice = 8

// Patch is part of a graph in the sliced ELLPACK format: consecutive slices with the same
// number of rows. An arc is an edge seen from one end. A slice keeps its
// nodes' arcs in a row per neighbour slot, and the slices follow each other. A
// node with fewer neighbours is padded with loops, which never carry anything.
//
// A node's place is its index in the kernel's own order.
type Patch struct {
	Width int // nodes in a slice: Slice for the assembly, and 1 for the scalar routines
	Rows  int
	Place int // of the first node
	Arc   int // the index of the first arc among those of all patches

	Number, Degree []int32 // per node; Number is what the graph calls it

	Neighbour []int32  // per arc, the place at its far end
	Back      []uint32 // per arc, the opposite one among those of all patches
	Divisors  []int32  // per arc, 1/α; nil if that is Divisor throughout
	Divisor   float64
	// FloatDivisors takes the place of Divisors if each edge has a given α. Divisor is then at most the least of them.
	FloatDivisors []float64
}

// ArcsOf returns the range in which every Width-th arc is of the patch's k-th node.
func (p *Patch) ArcsOf(k int) (first, end int) {
	column := k & (p.Width - 1)
	begin := (k - column) * p.Rows
	return begin + column, begin + p.Rows*p.Width
}

// Flow is the type in which an arc stores its flow. Arithmetic is in float64 for all of them.
type Flow = state.Number

// Stored has the steps of a round on a Patch, in the order of their use. Each
// does for the patch what package reference does for an edge or a node.
type Stored struct {
	Width int // of the patches that it takes

	Int16   Arcs[int16]
	Int32   Arcs[int32]
	Float64 Arcs[float64]
	Regular

	// Gaps is Schedule without the flows.
	Gaps func(p *Patch, heights []float64, t *Tally)

	// For the schemes that pair nodes. Words, wanted and idle are by arc.
	Choose func(p *Patch, choices []int32, words []uint32, flip uint32, bound float64)
	Pair   func(p *Patch, wanted []float64, idle []int32, flow []float64, partners []int32)

	// The roundings and the cap work on Outflows, and take the loads of the patch.
	Scale          func(p *Patch, o *Outflows, load []float64, idealized bool)
	Jointly        func(p *Patch, o *Outflows, keys []random.Key) // Rows+4 keys; its time grows as rows × tokens
	JointlyInLanes func(p *Patch, o *Outflows, keys []random.Key) // in lane arithmetic
	Damped         func(p *Patch, o *Outflows, keys []random.Key) // as Jointly
	UpFrom         func(p *Patch, o *Outflows, fraction float64)
	ByChance       func(p *Patch, o *Outflows, keys []random.Key) // a key per place
	Evenly         func(p *Patch, o *Outflows, load []float64, keys []random.Key)
	HoldBack       func(p *Patch, o *Outflows, load []float64)

	Heights func(height, load, speed []float64)
	// Measure sums a span of nodes, in the graph's order. The assembly takes multiples of Slice.
	Measure func(places []int32, loads, shares []float64, centre float64, t *Tally)
}

// Arcs has the steps that touch stored flows. Arrays named in the plural are
// those of the whole graph, and the others start at the patch.
type Arcs[T Flow] struct {
	Schedule func(p *Patch, wanted []float64, flow []T, heights []float64, f *Formula, t *Tally)
	Store    func(p *Patch, o *Outflows, sent []T)
	Move     func(p *Patch, flow, sent, opposite []T, load []float64, t *Tally)
}

// Outflows is what the nodes of a patch send, by arc.
type Outflows struct {
	Whole []float64 // at first Ŷ; after a rounding, its whole tokens
	Extra []float64 // the tokens that the rounding adds

	// Scratch space for the paper's rounding: the parts and then their running sums, which
	// the assembly keeps in float64, and its count of each node's tokens.
	parts  []int64
	tokens []float64
}

// NewOutflows allocates for the largest patch.
func NewOutflows(nodes, arcs int) Outflows {
	return Outflows{make([]float64, arcs), make([]float64, arcs), make([]int64, arcs), make([]float64, nodes)}
}

// Formula says how Ŷ is computed.
type Formula struct {
	Coefficients
	Lanes  bool // in lane arithmetic
	Snaps  bool // as by [Coefficients.Snap]
	Speeds bool
}

// FormulaOf returns the Formula of a rule.
func FormulaOf(r *state.Rule) Formula {
	return Formula{r.Coefficients, r.Lanes, r.Snaps, r.Speeds != nil}
}

var storedScalar = Stored{
	Width:   1,
	Int16:   Arcs[int16]{scheduleArcs[int16], storeArcs[int16], moveArcs[int16]},
	Int32:   Arcs[int32]{scheduleArcs[int32], storeArcs[int32], moveArcs[int32]},
	Float64: Arcs[float64]{scheduleArcs[float64], storeArcs[float64], moveArcs[float64]},
	Gaps:    gapArcs, Choose: chooseArcs, Pair: pairArcs,
	Scale: scaleArcs, Jointly: roundJointly, JointlyInLanes: roundJointlyInLanes, Damped: roundDamped, UpFrom: roundUpFrom,
	ByChance: roundByChance, Evenly: splitEvenly, HoldBack: holdBack, Heights: divideLoads, Measure: measurePlaces,
	Regular: Regular{fetch16, senders16},
}
