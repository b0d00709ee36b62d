package spectrum

import (
	"context"
	"errors"
	"math"
)

// The least that BestAlpha adds to μₙ, as a share of it. That narrows the gap
// 1 − λ by the same share, and keeps the last eigenvalue twice as far from −1.
const (
	exactMargin = 1e-8 // so that Solve can tell the process from an unstable one
	roughMargin = 2e-3 // so that Solve is soon sure that the last eigenvalue is not λ
)

// BestAlpha returns the weight, the same on every edge, that gives the smallest
// λ: 2/(μ₂+μₙ), where μ₂ and μₙ are the extreme nonzero eigenvalues of the
// unweighted Laplacian times S⁻¹. It ignores the α of d. M then has the ends λ and
// −λ, and often a negative diagonal.
//
// Too large an α diverges, while one too small by a share loses only that share
// of 1 − λ. So every uncertainty lowers the result: by 10⁻⁸ at most where both
// eigenvalues are found, and where that would take long by up to 0.3%, or 1% on
// graphs of millions of edges.
func BestAlpha(ctx context.Context, d Diffusion, o Options) (float64, error) {
	return bestAlpha(ctx, d, o, standardEffort)
}

func bestAlpha(ctx context.Context, d Diffusion, o Options, budget effort) (float64, error) {
	d.Alpha, d.Alphas = 1, nil
	d, err := d.checked()
	switch {
	case err != nil:
		return 0, err
	case d.Graph.Nodes() == 1: // there is no edge to weigh
		return 1, nil
	case closedWeight(d) != 0:
		slow, fast := closedRates(d.Graph)
		return 2 / max(fast+slow, fast*(1+exactMargin)), nil
	}
	// In units of the ceiling, the rates lie between 0 and 1.
	d.Alpha = 1 / rateCeiling(d)
	span, err := sumOfEnds(ctx, d, o, budget)
	if err != nil {
		return 0, err
	}
	return 2 * d.Alpha / span, nil
}

// sumOfEnds returns μ₂ + μₙ, or a little more. No rate of d may exceed 1.
func sumOfEnds(ctx context.Context, d Diffusion, o Options, budget effort) (float64, error) {
	h := &search{op: newOperator(d.renumbered(), o.Threads), budget: budget, progress: &progressMeter{report: o.Progress}}
	steps, err := h.estimateEnds(ctx)
	if err != nil {
		return 0, err
	}
	// A Ritz value is never below μ₂, which is the safe side, but may be below μₙ.
	top, margin := h.fast.rate, exactMargin
	if !h.fast.exact {
		top, margin = min(top/(1-shortfall(steps)), 1), roughMargin
	}
	return max(top+h.slow.rate, top*(1+margin)), nil
}

// estimateEnds runs Lanczos until both ends are exact or a modest effort is spent,
// and returns its steps. A rough μ₂ is enough, as it only appears in a sum with μₙ.
func (h *search) estimateEnds(ctx context.Context) (steps int, _ error) {
	const fewest, wanted = 180, 500 // for shortfalls of 0.8% and 0.1%
	cost := float64(h.op.Cost())
	most := int(min(max(h.budget.modest/cost, min(h.budget.large/cost, wanted), fewest), maxSteps))
	l := newLanczos(h.op)
	for check := 1; ctx.Err() == nil; {
		if left := l.step(); l.steps() < min(check, most) && left > 1e-6*h.fast.rate {
			continue
		}
		check = l.steps() + 1 + l.steps()/32
		if h.read(l); math.IsNaN(h.slow.rate + h.fast.rate) {
			return 0, errors.New("the search for the best α did not converge")
		}
		if h.slow.exact && h.fast.exact || l.steps() >= most {
			h.progress.set(1)
			return l.steps(), nil
		}
		h.progress.set(float64(l.steps()) / float64(most))
	}
	return 0, ctx.Err()
}

// shortfall returns the share ε by which the largest Ritz value may lie below μₙ
// after k steps. From a random start, it lies lower with a probability of at most
// 1.648·√n·e^(−√ε·(2k−1)) whatever the spectrum (Kuczyński and Woźniakowski,
// 1992). This ε makes that less than 10⁻⁸ for every graph that fits in memory.
func shortfall(steps int) float64 {
	root := 31 / float64(2*steps-1)
	return float64(root * root)
}

// rateCeiling returns a number that μₙ never exceeds: the largest deg i/s_i +
// deg j/s_j of an edge. It is Gershgorin's bound for the matrix on the edges
// that has the same nonzero eigenvalues.
func rateCeiling(d Diffusion) (ceiling float64) {
	g := d.Graph
	pull := func(node int) float64 {
		if d.Speeds == nil {
			return float64(g.Degree(node))
		}
		return float64(g.Degree(node)) / d.Speeds[node]
	}
	if g.MinDegree() == g.Nodes()-1 { // μₙ ≤ n/s_min, and there are too many edges to visit
		for i := range g.Nodes() {
			ceiling = max(ceiling, pull(i))
		}
		return ceiling * float64(g.Nodes()) / float64(g.Nodes()-1)
	}
	buf := make([]int32, g.MaxDegree())
	for i := range g.Nodes() {
		here := pull(i)
		for _, j := range g.Neighbors(i, buf) {
			if int(j) > i {
				ceiling = max(ceiling, here+pull(int(j)))
			}
		}
	}
	return ceiling
}
