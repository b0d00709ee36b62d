package spectrum

import (
	"context"
	"math"

	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// Ends are the extreme eigenvalues of M, leaving out the 1 of the fair shares.
// A single node has no others; its ends are 0.
type Ends struct {
	Second float64 // the second largest eigenvalue, always below 1
	Last   float64 // the smallest; at −1 or below, diffusion does not converge

	// An eigenvalue of M lies within this distance of each end. Closed forms
	// have 0. The errors are below 10⁻⁹ except in the two cases named at Solve.
	SecondError, LastError float64

	gap float64
}

// Lambda returns λ, the larger magnitude of the two ends.
func (e Ends) Lambda() float64 { return max(math.Abs(e.Second), math.Abs(e.Last)) }

// LambdaError returns the uncertainty of Lambda.
func (e Ends) LambdaError() float64 {
	lambda := e.Lambda()
	return max(math.Abs(e.Second)-lambda+e.SecondError, math.Abs(e.Last)-lambda+e.LastError)
}

// Gap returns 1 − λ, with the digits that this subtraction would lose.
func (e Ends) Gap() float64 {
	if e.gap != 0 {
		return e.gap
	}
	return 1 - e.Lambda()
}

// OptimalBeta returns the β with which the second-order scheme converges
// fastest, 2/(1+√(1−λ²)), for 0 ≤ λ < 1.
func OptimalBeta(lambda float64) float64 {
	return 2 / (1 + math.Sqrt((1-lambda)*(1+lambda)))
}

// MomentumRounds returns about how many rounds a flow lasts by its own momentum under a β:
// 1/(2−β), and at least 1. From the optimal β on, every mode's potential falls by the factor e in that time.
func MomentumRounds(beta float64) float64 { return max(1/(2-beta), 1) }

// Solve returns both ends of the spectrum, from a closed form if there is one
// and by iteration otherwise. An α that makes diffusion unstable is no error:
// it shows as Last ≤ −1.
//
// Iteration aims at residuals of 10⁻¹⁰. On large graphs it settles for less in
// two cases, and the errors in Ends say so: for an end that cannot be λ, and
// for the λ of a graph of small diameter, such as a random regular one, whose
// residual is then within a thousandth of 1 − λ. Short of that, Solve fails.
func Solve(ctx context.Context, d Diffusion, o Options) (Ends, error) {
	d, err := d.checked()
	if err != nil || d.Graph.Nodes() == 1 {
		return Ends{}, err
	}
	if weight := closedWeight(d); weight != 0 {
		slow, fast := closedRates(d.Graph)
		return newEnds(estimate{rate: weight * slow}, estimate{rate: weight * fast}), nil
	}
	slow, fast, err := iterate(ctx, newOperator(d.renumbered(), o.Threads), standardEffort, &progressMeter{report: o.Progress})
	if err != nil {
		return Ends{}, err
	}
	return newEnds(slow, fast), nil
}

// An estimate is a rate μ = 1 − eigenvalue and the norm of its residual.
type estimate struct{ rate, residual float64 }

func newEnds(slow, fast estimate) Ends {
	// A rate that cannot be told from 2 must not pass as stable.
	if math.Abs(fast.rate-2) <= min(fast.residual, 1e-12)+4*epsilon {
		fast.rate = 2
	}
	e := Ends{
		Second: min(1-slow.rate, math.Nextafter(1, 0)), SecondError: slow.residual,
		Last: min(1-fast.rate, math.Nextafter(1, 0)), LastError: fast.residual,
	}
	e.Second = max(e.Second, e.Last)
	e.gap = min(slow.rate, 2-fast.rate, 1)
	return e
}

// closedWeight returns the weight of every edge if M has a closed-form
// spectrum, and 0 otherwise. A grid has one only with a given α, since the
// default weighs the edges of its border more.
func closedWeight(d Diffusion) float64 {
	switch d.Graph.Kind() {
	case graphs.Torus, graphs.Ring, graphs.Grid, graphs.Path, graphs.Complete, graphs.Hypercube:
		if d.Speeds == nil && d.Alphas == nil {
			return linalg.UniformWeight(d.Graph, d.Alpha)
		}
	}
	return 0
}

func wraps(g *graphs.Graph) bool { return g.Kind() == graphs.Torus || g.Kind() == graphs.Ring }

// closedRates returns the extreme nonzero eigenvalues of the unweighted Laplacian.
func closedRates(g *graphs.Graph) (slow, fast float64) {
	switch g.Kind() {
	case graphs.Complete:
		return float64(g.Nodes()), float64(g.Nodes())
	case graphs.Hypercube:
		return 2, float64(2 * g.MaxDegree())
	}
	longest := 0
	for _, side := range g.Sides() {
		highest := side - 1
		if wraps(g) {
			highest = side / 2
		}
		fast += linalg.AxisEigenvalue(highest, side, wraps(g))
		longest = max(longest, side)
	}
	return linalg.AxisEigenvalue(1, longest, wraps(g)), fast
}
