package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
)

// effort holds the amounts of work, in matrix entries visited, at which the
// search for the ends changes its method. Counting work instead of time keeps
// results the same on every machine.
type effort struct {
	modest float64 // a mesh's slow end goes to the multigrid; an end that cannot be λ may be rough
	large  float64 // the λ of a graph of small diameter may be rough
	long   float64 // a λ near −1 on a thin graph is left to bisection
	limit  float64 // give up
}

var standardEffort = effort{modest: 4e8, large: 3e9, long: 1e10, limit: 2e12}

const (
	goalResidual = 1e-10 // the residual aimed at
	goalShare    = 1e-5  // the most that it may be, as a share of a small rate
	rough        = 1e-3  // the relative residual settled for
	maxSteps     = 1 << 21
)

var errTooSlow = errors.New("λ is too close to 1 to compute in double precision: use a shorter graph or less unequal speeds")

// goal returns the residual at which a rate counts as exact, given the largest rate.
func goal(rate, largest float64) float64 {
	return max(min(goalResidual*min(largest, 1), goalShare*rate), 16*epsilon*largest)
}

// An end is a Ritz value on its way to an end of the spectrum.
type end struct {
	estimate
	exact bool // it is kept from then on: its repeats would blur the residual
}

// A search finds the smallest nonzero rate and the largest.
type search struct {
	op         *operator
	budget     effort
	progress   *progressMeter
	stretched  func() bool
	slow, fast end
	work       float64 // done by Lanczos

	largest    float64 // the fast rate when the slow end was left to the multigrid
	restarted  bool    // the multigrid search had to restart
	factorized bool    // bisection has been tried
	bracket    *estimate
}

// iterate runs Lanczos on both ends, and hands one to another method where that would take too long.
func iterate(ctx context.Context, op *operator, budget effort, progress *progressMeter) (slow, fast estimate, err error) {
	h := &search{op: op, budget: budget, progress: progress, stretched: sync.OnceValue(op.Stretched)}
	l, slowest := newLanczos(op), slowestOfMesh
	if op.GivenWeights() {
		slowest = slowestOfWeighted
	}
	for check := 1; ctx.Err() == nil; {
		if left := l.step(); l.steps() < check && left > 1e-6*h.fast.rate {
			continue
		}
		check = l.steps() + 1 + l.steps()/32
		h.read(l)
		if !h.slow.exact && h.largest == 0 && h.leavesSlowEnd(l.steps()) {
			h.largest = h.fast.rate
		}
		// If the fast end can settle first, the multigrid takes over the vectors of Lanczos.
		if h.largest != 0 && !h.slow.exact && (h.fastSettled() || !h.cannotBeLambda(h.fast, 2-h.fast.rate)) {
			if h.fastSettled() { // and stays so, as the gap can only narrow
				l.end()
			}
			if h.slow.estimate, h.restarted, err = slowest(ctx, op, h.largest, progress); err != nil {
				return slow, fast, err
			}
			h.slow.exact, op.free = true, nil
		}
		if h.slow.exact && !h.fastSettled() && h.work >= 2*budget.modest && h.stretched() {
			h.bisect(ctx)
		}
		if h.settled(h.slow, h.slow.rate) && h.fastSettled() {
			if h.fast.rate < 2 && h.slow.rate <= 2*h.slow.residual {
				return slow, fast, errTooSlow
			}
			progress.set(1)
			return h.slow.estimate, h.fast.estimate, nil
		}
		worst := max(h.slow.residual, h.fast.residual)
		if h.work > budget.limit || l.steps() > maxSteps || math.IsNaN(worst) {
			return slow, fast, fmt.Errorf("λ did not converge: its residual is %.1g after %d Lanczos steps", worst, l.steps())
		}
		progress.set(max(0.9*residualProgress(worst, goalResidual), 0.9*min(1, h.work/budget.large)))
	}
	return slow, fast, ctx.Err()
}

// leavesSlowEnd reports whether a preconditioned search should take over from Lanczos.
// Given weights can make any graph as slow as a mesh.
func (h *search) leavesSlowEnd(steps int) bool {
	if h.op.GivenWeights() {
		return h.work >= h.budget.modest || steps >= 3000
	}
	return h.work >= h.budget.modest && h.stretched()
}

// read takes the Ritz values of the ends that are not exact yet.
func (h *search) read(l *lanczos) {
	if !h.fast.exact {
		h.fast.estimate = l.fastest()
		h.fast.exact = h.fast.residual <= goal(h.fast.rate, h.fast.rate)
	}
	if !h.slow.exact && h.largest == 0 {
		h.slow.estimate = l.slowest()
		h.slow.exact = h.slow.residual <= goal(h.slow.rate, h.fast.rate)
	}
	h.work = float64(l.steps()) * float64(h.op.Cost())
}

func (h *search) fastSettled() bool { return h.settled(h.fast, 2-h.fast.rate) }

func (h *search) gap() float64 { return min(h.slow.rate, 2-h.fast.rate) }

// cannotBeLambda reports whether an end cannot be λ. Ritz values only move outwards.
func (h *search) cannotBeLambda(e end, distance float64) bool {
	return h.gap() < 0 || distance-float64(10*e.residual) > h.gap()
}

// settled reports whether an end, at the given distance from ±1, is known well enough.
func (h *search) settled(e end, distance float64) bool {
	return e.exact ||
		h.work >= h.budget.modest && h.cannotBeLambda(e, distance) && e.residual <= rough*h.fast.rate ||
		h.work >= h.budget.large && e.residual <= rough*h.gap() && !h.stretched()
}

// bisect settles a fast end near 2, for which Lanczos needs about as many steps
// as the graph is long. If that end may be λ, Lanczos still decides it
// where it can finish within the long effort, as seeds depend on its digits.
func (h *search) bisect(ctx context.Context) {
	if !h.factorized && h.fast.rate < 2 && h.fast.rate > 2-rough {
		h.factorized = true
		if bracket, ok := fastestOfThin(ctx, h.op, h.fast.rate, h.slow.rate); ok {
			h.bracket = &bracket
		}
	}
	if h.bracket == nil {
		return
	}
	distance := 2 - h.bracket.rate
	mayBeLambda := distance > 0 && distance-h.bracket.residual <= h.slow.rate+h.slow.residual
	if !mayBeLambda || h.restarted || max(h.work/4, float64(h.op.Cost())/math.Sqrt(distance)) >= h.budget.long {
		h.fast = end{*h.bracket, true}
	}
}
