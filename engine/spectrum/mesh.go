package spectrum

import (
	"context"
	"fmt"
	"math"

	"slosh/engine/internal/linalg"
)

// slowestOfMesh finds the smallest nonzero rate with a multigrid. It also
// reports whether the search had to start afresh to get there.
func slowestOfMesh(ctx context.Context, op *operator, largest float64, progress *progressMeter) (slow estimate, restarted bool, err error) {
	floor, start := op.noiseFloor(), progress.shown
	report := func(done float64) { progress.set(start + float64((0.95-start)*done)) }
	search := newModeSearch(op, 1, func(_ int, rate float64) float64 { return max(goal(rate, largest), floor) })
	const sweeps, refinements, sweepsPerRefinement = 5000, 12, 8
	result, err := search.run(ctx, sweeps, true, report)
	if slow = search.modes[0]; err != nil {
		return slow, false, err
	}
	if result == exhausted {
		return slow, false, fmt.Errorf("λ did not converge: its residual is %.1g after %d multigrid sweeps", slow.residual, sweeps)
	}
	if result == converged && slow.residual <= goalShare*slow.rate {
		return slow, false, nil
	}
	// The residual is down to rounding, and yet it is not small beside the rate.
	restarted = result == stalled || slow.rate <= 2*slow.residual
	search.goal = func(int, float64) float64 { return 0 }
	for refinement := 0; ; refinement++ {
		search.space.keep(1)
		if slow, err = search.tightenBound(ctx, 0); err != nil || !restarted || refinement == refinements ||
			slow.residual <= max(goalShare*slow.rate, epsilon/2) {
			return slow, restarted, err
		}
		search.restart()
		if _, err := search.run(ctx, sweepsPerRefinement, false, report); err != nil {
			return slow, restarted, err
		}
	}
}

// slowestOfWeighted is slowestOfMesh for an α on each edge. Optimal α crowd many rates
// together at this end, and if those do not separate soon, it settles for a rough error.
func slowestOfWeighted(ctx context.Context, op *operator, largest float64, progress *progressMeter) (slow estimate, restarted bool, err error) {
	const stages = 40
	floor, start, sweeps := op.noiseFloor(), progress.shown, min(max(100_000_000/op.Cost(), 50), 500)
	search := newModeSearch(op, 1, func(_ int, rate float64) float64 { return max(goal(rate, largest), floor) })
	for stage := range stages {
		result, err := search.run(ctx, sweeps, true, func(done float64) { progress.set(start + float64((0.95-start)*done)) })
		if slow = search.modes[0]; err != nil || result == converged && slow.residual <= goalShare*slow.rate {
			return slow, false, err
		}
		if slow, err = search.tightenBound(ctx, 0); err != nil || slow.residual <= max(rough*slow.rate, epsilon/2) {
			return slow, stage > 0, err
		}
		if result != exhausted { // rounding holds it back
			search.goal = func(int, float64) float64 { return 0 }
			search.restart()
		}
	}
	return slow, true, fmt.Errorf("λ did not converge: its residual is %.1g after %d sweeps", slow.residual, stages*sweeps)
}

// tightenBound returns mode k with a closer bound on its error than the norm of its
// residual r, most of which is rounding noise between neighbours. Split as
// r = L·x + rest, the residual leaves the rate within √(rate·xᵀ·L·x) + ‖rest‖.
func (m *modeSearch) tightenBound(ctx context.Context, k int) (estimate, error) {
	op, residual := m.op, m.op.vector()
	defer op.release(residual)
	mode := m.space.measure(k, residual)
	var scratch [linalg.SolveVectors][]float64
	for i := range scratch {
		scratch[i] = op.vector()
	}
	defer op.release(scratch[:]...)
	x, err := m.preconditioner.SolveIn(ctx, scratch, residual, 1e-3)
	if err != nil {
		return mode, err
	}
	image := scratch[1]
	op.Apply(image, x)
	rest := op.Team.Sum(op.Size(), func(lo, hi int) (sum float64) {
		for i, speed := range op.speedsOf(lo, hi) {
			left := residual[lo+i] - image[lo+i]
			sum += left * left / speed
		}
		return sum
	})
	bound := math.Sqrt(mode.rate*op.Team.Dot(x, image)) + math.Sqrt(rest)
	// 1 − rate is rounded too.
	return estimate{mode.rate, min(mode.residual, max(bound, epsilon/2))}, nil
}

// fastestOfThin brackets the largest rate by bisection, from a Ritz value below
// 2. It stops once that end is known to be unstable, or farther from 2 than gap,
// or else to five digits of its distance. Thick graphs are out of its reach.
func fastestOfThin(ctx context.Context, op *operator, ritz, gap float64) (fast estimate, ok bool) {
	pencil := linalg.NewPencil(op.Laplacian, fillPerNode*op.Size()+spareFill, 2e9)
	if pencil == nil {
		return estimate{}, false
	}
	const factorError = 8 * epsilon // of a factorization
	// The distance from 2 lies between near and far.
	near, far := factorError, 2-ritz
	if !pencil.Above(2-near, op.speeds) {
		return estimate{2, factorError}, true
	}
	for near <= 2*gap+float64(far/2) && far-near > max(goalShare*near, factorError) {
		if ctx.Err() != nil {
			return estimate{}, false
		}
		if middle := math.Sqrt(near * far); pencil.Above(2-middle, op.speeds) {
			near = middle
		} else {
			far = middle
		}
	}
	return estimate{2 - float64((near+far)/2), float64((far-near)/2) + factorError}, true
}

// The factor of a thin graph may have this many entries.
const fillPerNode, spareFill = 16, 1 << 22
