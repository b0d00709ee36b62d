package repartition

import (
	"context"
	"slices"
)

const (
	// A cut is poor if it is this many times the estimate for a fresh partition.
	poorCut = 2
	// The coarsest level of a fresh partition has about this many vertices at least.
	fewestForBisection = 1500
	// A mesh up to this size takes so little time that it always gets an extra cycle.
	smallMesh = 40_000
)

// A solver tries the methods that may pay, and keeps the best result.
type solver struct {
	*workspace
	goal
	mesh            *level
	total, homeless int64 // the weight of all vertices, and of those without a home
	connected       bool
	edgeUnit        float64
	givenCost       *float64 // as in Problem
	moveCost        float64  // as in Result
	freshCut        int64    // an estimate
}

func newSolver(in *input, mesh *level) *solver {
	s := &solver{
		workspace: newWorkspace(mesh, len(in.active)), goal: goal{bounds: in.bounds(), speeds: in.speeds},
		mesh: mesh, total: in.total, connected: in.Connected, edgeUnit: in.edgeUnit(), givenCost: in.MoveCost,
	}
	loads := in.loads(in.Old)
	s.homeless, s.freshCut = in.total-sum(loads), s.estimateCut()
	s.setPrices(s.homeless + overload(loads, s.limit))
	return s
}

func (s *solver) solve(ctx context.Context) (candidate, error) {
	start := s.newPartition(s.mesh, s.goal, placeHomeless(s.mesh))
	mayStay := slices.Equal(start.part, s.mesh.home) && (!s.connected || start.clone().connect() == 0)
	if len(s.limit) == 1 || mayStay && s.givenCost == nil && s.needsNothing(start) {
		return candidate{partition: start}, ctx.Err()
	}
	best, err := s.search(ctx, start.clone())
	if err != nil {
		return candidate{}, err
	}
	if mayStay && start.worst() <= best.worst() {
		// The old partition is not given up for a small gain, or for a higher imbalance.
		old := s.rate(start)
		if old.cost -= old.cost / 10; start.worst() < best.worst() || !best.beats(old) {
			return old, nil
		}
	}
	return best, nil
}

func (s *solver) needsNothing(p *partition) bool {
	if p.overload() > 0 || p.shortfall() > 0 {
		return false
	}
	cut, _ := p.cutAndMoved()
	return cut <= poorCut*s.freshCut
}

// search runs the incremental method, partitions afresh if that may pay, and
// refines the better result further.
func (s *solver) search(ctx context.Context, p *partition) (candidate, error) {
	p.absorbIslands(p.worthKeeping)
	best, err := s.finish(ctx, p, cycle{s.meanLimit() / coarsestPartSize, spread})
	if err != nil {
		return best, err
	}
	try := func(p *partition, c cycle, afresh bool) {
		var next candidate
		if next, err = s.finish(ctx, p, c); err == nil && next.beats(best) {
			best = next
			best.afresh = afresh
		}
	}
	extraCycles := 0
	if s.mesh.size() <= smallMesh {
		extraCycles = 1
	}
	if s.mayPayAfresh(best) {
		if best.moved > s.total/3 {
			s.setPrices(best.moved) // a poor old cut can make far more move than the imbalance does
			best.goal = s.goal
			best = s.rate(best.partition)
		}
		blank := s.newPartition(s.mesh, s.goal, make([]int32, s.mesh.size()))
		try(blank, cycle{min(s.meanLimit()/coarsestPartSize, s.total/fewestForBisection), partitionAfresh}, true)
		extraCycles++
	}
	for ; extraCycles > 0 && err == nil; extraCycles-- {
		try(best.clone(), cycle{heaviest: s.meanLimit() / coarsestPartSize}, best.afresh)
	}
	return best, err
}

// mayPayAfresh says whether a fresh partition may beat the incremental one. It
// typically moves a tenth of the mesh more and saves a twentieth of the cut. It
// saves more where the old borders were poor, or had to move far.
func (s *solver) mayPayAfresh(c candidate) bool {
	return c.violation() > 0 || c.islands > 1 || c.cut > poorCut*s.freshCut || c.moved > s.total*3/8 || s.homeless > s.total/16 ||
		s.moving.of(s.total/10) < min(c.cut, s.freshCut)*edgeCost/25
}
