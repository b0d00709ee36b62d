// Package repartition rebalances a partitioned mesh: it moves few vertices, and
// keeps the cut between the parts small.
//
// It merges vertices within their parts, level by level, into a small graph.
// There it solves for the cheapest flow between the parts, and carries it out with
// the vertices at their borders. On the way back to the mesh, each level corrects
// the balance with a new flow and refines every border. Refining weighs the cut
// against a penalty on each vertex that is away from its old part.
//
// All choices are made in whole numbers and in a fixed order, so the result is
// the same on every machine.
package repartition

import (
	"cmp"
	"context"
	"slices"

	"slosh/engine/internal/transport"
	"slosh/graphs"
)

// Quality describes a partition.
type Quality struct {
	Imbalance float64 // the greatest ratio of a part's load to its share
	Cut       float64 // the weight of the edges between parts
}

// A Transfer is the weight of all vertices that go from one part to another.
type Transfer struct {
	From, To int
	Weight   int64
}

// A Result is the best partition found. If the old one is within the tolerance,
// it is the old one.
type Result struct {
	New           []int32
	Before, After Quality
	Balanced      bool // no part is more than the tolerance over its share
	// TooHeavy is a vertex that alone is more than any part may hold, or −1.
	TooHeavy int

	Transfers     []Transfer // by sender, then receiver
	MovedVertices int
	Moved         int64 // their weight
	MustMove      int64 // the weight that the old parts hold beyond the tolerance
}

// Solve rebalances the partition.
func Solve(ctx context.Context, p Problem) (*Result, error) {
	total, err := p.check()
	if err != nil {
		return nil, err
	}
	speeds := transport.NewShares(p.Parts, p.Speeds)
	allowed := speeds.Floors(total, p.Tolerance)
	r := &Result{New: slices.Clone(p.Old), TooHeavy: -1}
	before := p.loads(p.Old)
	r.Before = Quality{p.imbalance(before, total), p.cut(p.Old)}
	r.After, r.MustMove = r.Before, overload(before, allowed)
	if r.Balanced = r.MustMove == 0; r.Balanced {
		return r, nil
	}
	mesh, order := p.level()
	parts, err := rebalance(ctx, mesh, limitsFor(speeds, total, p.Tolerance))
	if err != nil {
		return nil, err
	}
	for v, part := range parts {
		r.New[order[v]] = part
	}
	after := p.loads(r.New)
	r.After, r.Balanced = Quality{p.imbalance(after, total), p.cut(r.New)}, overload(after, allowed) == 0
	if cmp.Or(cmp.Compare(r.After.Imbalance, r.Before.Imbalance), cmp.Compare(overload(after, allowed), r.MustMove)) >= 0 && !r.Balanced {
		r.New, r.After = slices.Clone(p.Old), r.Before
	}
	if p.Weights != nil && int64(slices.Max(p.Weights)) > slices.Max(allowed) {
		r.TooHeavy = slices.Index(p.Weights, slices.Max(p.Weights))
	}
	p.listTransfers(r)
	return r, nil
}

// limitsFor returns what each part may hold. If rounding down leaves too little
// room for the total, it raises the tolerance just far enough.
func limitsFor(speeds *transport.Shares, total int64, tolerance float64) []int64 {
	limits := speeds.Floors(total, tolerance)
	if sum(limits) >= total {
		return limits
	}
	// Rounding takes less than 1 from each part.
	low, high := tolerance, float64(len(limits)+1)/float64(total)
	for range 50 {
		if middle := (low + high) / 2; sum(speeds.Floors(total, middle)) >= total {
			high = middle
		} else {
			low = middle
		}
	}
	return speeds.Floors(total, high)
}

// Footprint estimates the bytes that Solve needs beside the problem.
func Footprint(mesh *graphs.Graph) int64 { return 160*int64(mesh.Nodes()) + 56*int64(mesh.Edges()) }

func (p Problem) listTransfers(r *Result) {
	weights := map[[2]int32]int64{}
	for v, part := range r.New {
		if part != p.Old[v] {
			r.MovedVertices++
			r.Moved += p.weight(v)
			weights[[2]int32{p.Old[v], part}] += p.weight(v)
		}
	}
	for ends, weight := range weights {
		if weight > 0 {
			r.Transfers = append(r.Transfers, Transfer{int(ends[0]), int(ends[1]), weight})
		}
	}
	slices.SortFunc(r.Transfers, func(a, b Transfer) int { return cmp.Or(a.From-b.From, a.To-b.To) })
}
