package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
)

// effort holds the amounts of work, in matrix entries visited, at which the
// search for the ends changes course. Counting work instead of time keeps
// results the same on every machine.
type effort struct {
	modest float64 // a mesh's slow end goes to the multigrid; an end that cannot be λ may be rough
	large  float64 // the λ of a graph of small diameter may be rough
	limit  float64 // give up
}

var standardEffort = effort{modest: 4e8, large: 3e9, limit: 2e12}

const (
	tight    = 1e-10 // the residual aimed at
	rough    = 1e-3  // the relative residual settled for
	maxSteps = 1 << 21
)

var errTooSlow = errors.New("λ is too close to 1 to compute in double precision: use a shorter graph or less unequal speeds")

// goal returns the residual at which a rate counts as exact, given the largest rate.
func goal(rate, largest float64) float64 {
	return max(min(tight*min(largest, 1), 1e-5*rate), 16*epsilon*largest)
}

// An end is a Ritz value on its way to an end of the spectrum.
type end struct {
	estimate
	exact bool // it is kept from then on: its repeats would blur the residual
}

// iterate finds the smallest nonzero rate and the largest.
func iterate(ctx context.Context, op *operator, budget effort, progress *meter) (_, _ estimate, err error) {
	var slow, fast end
	l, stretched := newLanczos(op), sync.OnceValue(op.Stretched)
	for check := 1; ctx.Err() == nil; {
		if left := l.step(); l.steps() < check && left > 1e-6*fast.rate {
			continue
		}
		check = l.steps() + 1 + l.steps()/32
		if !fast.exact {
			fast.estimate = l.fastest()
			fast.exact = fast.residual <= goal(fast.rate, fast.rate)
		}
		if !slow.exact {
			slow.estimate = l.slowest()
			slow.exact = slow.residual <= goal(slow.rate, fast.rate)
		}
		work := float64(l.steps()) * float64(op.Cost())
		if !slow.exact && work >= budget.modest && stretched() {
			if slow.estimate, err = slowestOfMesh(ctx, op, fast.rate, progress); err != nil {
				return estimate{}, estimate{}, err
			}
			slow.exact = true
		}
		gap := min(slow.rate, 2-fast.rate)
		// distance is the end's own from ±1; Ritz values only move outwards.
		settled := func(e end, distance float64) bool {
			beaten := gap < 0 || distance-float64(10*e.residual) > gap
			return e.exact ||
				work >= budget.modest && beaten && e.residual <= rough*fast.rate ||
				work >= budget.large && e.residual <= rough*gap && !stretched()
		}
		if settled(slow, slow.rate) && settled(fast, 2-fast.rate) {
			if fast.rate < 2 && slow.rate <= 2*slow.residual {
				return estimate{}, estimate{}, errTooSlow
			}
			progress.set(1)
			return slow.estimate, fast.estimate, nil
		}
		worst := max(slow.residual, fast.residual)
		if work > budget.limit || l.steps() > maxSteps || math.IsNaN(worst) {
			return estimate{}, estimate{}, fmt.Errorf("λ did not converge: its residual is %.1g after %d Lanczos steps", worst, l.steps())
		}
		progress.set(max(0.9*closeness(worst, tight), 0.9*min(1, work/budget.large)))
	}
	return estimate{}, estimate{}, ctx.Err()
}

func slowestOfMesh(ctx context.Context, op *operator, largest float64, progress *meter) (estimate, error) {
	floor, start := op.noiseFloor(), progress.shown
	search := modeSearch{count: 1, sweeps: 5000, goal: func(_ int, rate float64) float64 { return max(goal(rate, largest), floor) }}
	modes, _, converged, err := search.run(ctx, op, func(done float64) { progress.set(start + (0.95-start)*done) })
	if err != nil {
		return estimate{}, err
	}
	if !converged {
		return estimate{}, fmt.Errorf("λ did not converge: its residual is %.1g after %d multigrid sweeps", modes[0].residual, search.sweeps)
	}
	return modes[0], nil
}
