// Package repartition rebalances a partitioned mesh: it moves few vertices, and
// keeps the cut between the parts small.
//
// It has two multilevel methods. The incremental one solves for the cheapest flow
// between the old parts and carries it out with the vertices at their borders.
// The other partitions afresh by recursive bisection, and gives the new parts the
// names of the old ones that they overlap. Both minimize the cut plus a cost for
// each vertex that leaves its old part, and the cheaper result is returned.
//
// All choices are made in a fixed order, so the result is the same on every machine.
package repartition

import (
	"cmp"
	"context"
	"math"
	"slices"

	"slosh/graphs"
)

// A Transfer is the weight of all vertices that go from one part to another.
type Transfer struct {
	From, To int
	Weight   int64   // rounded, if the weights have fractions
	Amount   float64 // the same, not rounded
}

// A Result is the best partition found. If the old one meets all that the problem
// asks, it is the old one, unless its cut is poor enough to be worth the moving.
type Result struct {
	New           []int32
	Before, After Quality
	Balanced      bool // no part is more than the tolerance over its share
	Filled        bool // no part is empty or, in whole vertices, below MinShare
	// Optimal says that the tolerance was missed, and that no partition has a lower imbalance.
	Optimal bool
	// TooHeavy is a vertex that alone is more than any part may hold, or −1.
	TooHeavy int
	Afresh   bool    // partitioning afresh was cheaper than moving the old borders
	MoveCost float64 // that of the problem, or the one chosen for it

	// Vertices that had no part are not counted as moved, and are in no transfer.
	Transfers     []Transfer // by sender, then receiver
	MovedVertices int
	MovedWeight   float64
	// MustMoveWeight is what the old parts hold beyond the tolerance.
	MustMoveWeight float64
	// Moved and MustMove are MovedWeight and MustMoveWeight, rounded.
	Moved, MustMove int64
}

// Solve rebalances the partition.
func Solve(ctx context.Context, p Problem) (*Result, error) {
	in, err := p.prepare()
	if err != nil {
		return nil, err
	}
	mesh, order := in.level()
	s := newSolver(in, mesh)
	best, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	r := &Result{New: make([]int32, len(order)), TooHeavy: -1, Afresh: best.afresh, MoveCost: s.moveCost}
	for v, original := range order {
		r.New[original] = in.active[best.part[v]]
	}
	r.Before, r.After = in.measure(p.Old), in.measure(r.New)
	allowed := in.shares.Floors(in.total, p.Tolerance)
	r.Balanced, r.Filled = overload(best.load, allowed) == 0, best.shortfall() == 0
	if !r.Balanced {
		r.Optimal = in.cannotImprove(best.load)
		if heaviest := slices.Max(in.weights); heaviest > slices.Max(allowed) {
			r.TooHeavy = slices.Index(in.weights, heaviest)
		}
	}
	in.countMoves(r, allowed)
	return r, nil
}

// Footprint estimates the bytes that Solve needs beside the problem.
func Footprint(mesh *graphs.Graph) int64 { return 200*int64(mesh.Nodes()) + 64*int64(mesh.Edges()) }

func (in *input) countMoves(r *Result, allowed []int64) {
	var moved, removed int64
	weights := map[[2]int32]int64{}
	for v, old := range in.Old {
		if old == Unassigned || old == r.New[v] {
			continue
		}
		r.MovedVertices++
		moved += in.weights[v]
		weights[[2]int32{old, r.New[v]}] += in.weights[v]
		if in.indexOf(old) < 0 {
			removed += in.weights[v]
		}
	}
	for ends, weight := range weights {
		if amount := in.unit.times(weight); weight > 0 {
			r.Transfers = append(r.Transfers, Transfer{int(ends[0]), int(ends[1]), int64(math.Round(amount)), amount})
		}
	}
	slices.SortFunc(r.Transfers, func(a, b Transfer) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	r.MovedWeight, r.MustMoveWeight = in.unit.times(moved), in.unit.times(removed+overload(in.loads(in.Old), allowed))
	r.Moved, r.MustMove = int64(math.Round(r.MovedWeight)), int64(math.Round(r.MustMoveWeight))
}
