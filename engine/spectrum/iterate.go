package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
)

// effort holds the amounts of work, in matrix entries visited, at which the
// search for the ends changes course. Counting work instead of time keeps
// results the same on every machine.
type effort struct {
	mesh    float64 // a small slowest rate goes to the multigrid solver; an end that is not λ may be rough
	wideGap float64 // a λ below 0.99 may be rough
	limit   float64 // give up
}

var standardEffort = effort{mesh: 4e8, wideGap: 4e9, limit: 2e12}

const (
	tight   = 1e-10 // the residual aimed at
	rough   = 1e-3  // the residual settled for, relative to 1 − λ
	wideGap = 0.01
)

var errTooSlow = errors.New("λ cannot be told from 1 in double precision: the speeds differ too much for this graph")

// goal returns the residual at which a rate counts as exact, given the largest rate.
func goal(rate, largest float64) float64 {
	return max(min(tight*min(largest, 1), 1e-5*rate), 16*epsilon*largest)
}

// iterate finds the smallest nonzero rate and the largest.
func iterate(ctx context.Context, op *operator, budget effort, progress *meter) (slow, fast estimate, err error) {
	l := newLanczos(op)
	var slowDone, fastDone bool
	for check := 1; ; {
		if err := ctx.Err(); err != nil {
			return slow, fast, err
		}
		if left := l.step(); l.steps() < check && left > 1e-6*fast.rate {
			continue
		}
		check = l.steps() + 1 + l.steps()/32
		// A converged end is kept: later its repeats would blur the residual.
		if !fastDone {
			fast = l.fastest()
			fastDone = fast.residual <= goal(fast.rate, fast.rate)
		}
		if !slowDone {
			slow = l.slowest()
			slowDone = slow.residual <= goal(slow.rate, fast.rate)
		}
		work := float64(l.steps()) * float64(op.Cost())
		//HANDOVER
		gap := min(slow.rate, 2-fast.rate)
		settled := func(end estimate, distance float64) bool {
			irrelevant := gap < 0 || distance-float64(10*end.residual) > gap
			return work >= budget.mesh && irrelevant && end.residual <= rough*fast.rate ||
				work >= budget.wideGap && gap >= wideGap && end.residual <= rough*gap
		}
		if (slowDone || settled(slow, slow.rate)) && (fastDone || settled(fast, 2-fast.rate)) {
			if slow.rate <= 2*slow.residual && gap > 0 || slow.rate <= 0 && fast.rate < 2 {
				return slow, fast, errTooSlow
			}
			progress.set(1)
			return slow, fast, nil
		}
		worst := max(slow.residual, fast.residual)
		if work > budget.limit || l.steps() > maxSteps || math.IsNaN(worst) {
			return slow, fast, fmt.Errorf("λ did not converge: its residual is %.1g after %d Lanczos steps", worst, l.steps())
		}
		//PROGRESS
		progress.set(closeness(worst, tight))
	}
}

const maxSteps = 1 << 21
