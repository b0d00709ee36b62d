package simd

import (
	"slices"
	"unsafe"
)

// Slot is one edge of each node in a row. A list of slots is in the order of
// the neighbours, and a node that lacks an edge has 0 in its place.
//
// In 16 bits the signs must be those of a torus, −1, 1, −1, 1 and so on. Only a
// draw among more than six slots takes any.
type Slot[T int16 | int32 | float64] struct {
	Row  []T
	Sign T // 1 if a positive number leaves the node, −1 if it arrives; unused where none is negative
}

// Broadcast returns a broadcast row: one of exactly Width entries, which stands for any number of equal ones.
func Broadcast[T any](value T) []T { return slices.Repeat([]T{value}, Width) }

// indexMask returns the mask for indices into a row that may be a broadcast row.
func indexMask[T any](row []T) int {
	if len(row) == Width {
		return Width - 1
	}
	return -1
}

// Copy is copy between rows that do not overlap. For a few kilobytes in cache,
// vectors beat the string instructions that Go uses.
func Copy[T int16 | int32 | float64](set *Set, dst, src []T) int {
	count := min(len(dst), len(src))
	if set.copy == nil || count < Width {
		return copy(dst, src)
	}
	bytes := func(row []T) []byte {
		return unsafe.Slice((*byte)(unsafe.Pointer(&row[0])), count*int(unsafe.Sizeof(row[0])))
	}
	set.copy(bytes(dst), bytes(src))
	return count
}

// Rows has the steps of a round that exist both in 16 bits and in float64.
type Rows[T Number] struct {
	// Schedule splits each edge's scheduled flow in lane arithmetic into whole tokens and a part.
	Schedule func(whole []T, part []int16, here, there, flow []T, c *Coefficients)
	// AddExtras adds to whole flows the extra tokens sent along and against them.
	AddExtras func(flow []T, along, against []int16)
	// Apply moves the loads by the flows, and tallies transient loads and traffic.
	Apply func(load []T, flows []Slot[T], t *Tally)
	// Gaps tallies the differences between two rows.
	Gaps func(here, there []T, t *Tally)
	// Measure tallies the loads. In float64 it takes their centres, which may be a
	// broadcast row, and any multiple of eight nodes. In 16 bits they count from the
	// centre, and padding counts towards the extremes.
	Measure func(load, centres []T, t *Tally)
}

// Schedule replaces each edge's previous flow with its scheduled one. The
// divisors may be a broadcast row.
type Schedule func(flow, here, there, divisors []float64, c *Coefficients)

// Prefetch points to rows that will be needed soon. A routine with much to compute
// prefetches them meanwhile. It may be nil.
type Prefetch [5]*float64

// Cap says how a node keeps its outflows within its load.
type Cap int

// The caps.
const (
	NoCap Cap = iota
	CapTokens
	CapIdealized
)

// Floats has the steps that exist in float64 alone. Package reference explains the
// rules. Degrees and offsets may be broadcast rows.
type Floats struct {
	// Lanes and Exact are the formulas of Coefficients. Snapped and SnappedHeights
	// are its Snap, for equal and for unequal speeds.
	Lanes, Exact, Snapped, SnappedHeights Schedule

	SplitLanes func(whole []float64, part []int16, flow []float64)
	SplitFine  func(whole []float64, part []int32, flow []float64)
	// DrawFine is Set.Draw in fine arithmetic, and DrawDamped its damped variant.
	DrawFine, DrawDamped func(extras []Slot[int16], parts []Slot[int32], degrees []int32, first uint32, keys *Keys, next *Prefetch)
	// RoundFrom rounds away from zero from a fraction on, and else towards it.
	RoundFrom func(rounded, flow []float64, fraction float64)
	// RoundByChance is the rounding edge. An offset leads from a node to its neighbour.
	RoundByChance func(rounded, flow []float64, offsets []int32, first uint32, stream uint64)
	// SplitEvenly is the rounding excess.
	SplitEvenly func(load []float64, sent []Slot[float64], first uint32, keys *Keys, next *Prefetch)

	// Surplus is what each node holds above its share times the margin, rounded up.
	// The shares may be a broadcast row. It takes any multiple of eight nodes.
	Surplus func(dst, load, shares []float64, margin float64)
	// Limit takes each node's outflows, scaled to its load if there is a cap.
	Limit func(load []float64, wanted, flows []Slot[float64], degrees []int32, c Cap)
	// HoldBack takes back what rounding sent beyond the load, extra tokens
	// first. A wanted fraction counts as a whole token from carry on.
	HoldBack func(load []float64, sent, wanted []Slot[float64], carry float64)
	// Deposit replaces the flows that leave the nodes with what was sent.
	Deposit func(flow, sent []float64, sign float64)
	// Pay takes flows off debts, and then limits those to ±most.
	Pay func(debt, flow []float64, most float64)

	Combine func(sum, a, b []float64, sign float64) // a + sign·b
	Swap    func(dst, src []float64, mask int)      // as BlockOps.Swap
}
