package theory

import (
	"context"
	"math"
	"slices"

	"slosh/engine"
	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// Steady is the long run of the idealized process under arrivals and departures.
// It is exact as long as no node runs empty.
type Steady struct {
	Potential float64 // its mean
	// Slope is the part of Potential that the mean loads make, where tokens come
	// to other nodes than they leave. The rest is noise.
	Slope float64
	Beta  float64 // that it is for: 1 unless the scheme is of second order
	// Withheld says why there is no prediction, as the fields of [Withheld] do.
	Withheld string
}

// RoundingEffect says, in a phrase, how the potential of a run with a rounding stands to the Steady one.
func RoundingEffect(r engine.Rounding) string {
	switch {
	case r == engine.Idealized:
		return "exact"
	case r.Unbiased():
		return "a lower bound, as rounding adds noise of its own"
	default:
		return "only a guide, as this rounding has a bias"
	}
}

// SteadyStates returns the Steady state of c under each of the schemes. It takes
// a few seconds at most, on a million nodes.
func SteadyStates(ctx context.Context, c engine.Config, schemes ...engine.Scheme) ([]Steady, error) {
	if err := check(c); err != nil {
		return nil, err
	}
	states, b := make([]Steady, len(schemes)), newTurnoverModel(c)
	for i, scheme := range schemes {
		if states[i].Withheld = b.whyUnknown(scheme); states[i].Withheld != "" {
			continue
		}
		var err error
		if states[i], err = b.steadyState(ctx, scheme); err != nil {
			return nil, err
		}
	}
	return states, nil
}

// A turnoverModel is what comes and goes in a round, with the work that all schemes share.
type turnoverModel struct {
	engine.Config
	speeds   []float64
	capacity float64
	growth   int // of the total, on average: −1, 0 or 1

	variance varianceSum
	slope    []float64 // the mean of load − share under FOS; nil for 0
}

func newTurnoverModel(c engine.Config) *turnoverModel {
	b := &turnoverModel{Config: c, speeds: c.Diffusion().Speeds, capacity: float64(c.Graph.Nodes())}
	if b.speeds != nil {
		b.capacity = linalg.Total(b.speeds)
	}
	b.growth = c.Change.Trend(c.Graph.Nodes(), b.capacity)
	return b
}

// whyUnknown returns why the settings have no formula, or "".
func (b *turnoverModel) whyUnknown(scheme engine.Scheme) string {
	onCube := b.Graph.Kind() == graphs.Hypercube && b.speeds == nil && !b.Change.AtOneNode
	switch {
	case !b.Change.Turnover():
		return "no tokens arrive or depart"
	case b.Rule.ChangesRounds():
		return underRule
	case b.growth < 0:
		return "more tokens depart than arrive: nodes run empty"
	case b.Change.Failures > 0:
		return "no formula is known for failing links"
	case b.CapOutflow && b.growth == 0:
		return "the cap may hold flows back"
	case scheme == engine.Exchange && !onCube:
		return "known for exchange only on a uniform hypercube"
	case scheme != engine.Exchange && diffusionPaces[scheme] == nil:
		return "no formula is known for " + scheme.String()
	case b.Graph.Nodes() > denseLimit && !inClosedForm(b.Diffusion()):
		return "it needs all eigenvectors: at most 1,200 nodes"
	case b.Ends.Gap() < 1e-11:
		return "λ is too close to 1"
	}
	return ""
}

func (b *turnoverModel) steadyState(ctx context.Context, scheme engine.Scheme) (Steady, error) {
	n, beta := float64(b.Graph.Nodes()), 1.0
	var variance, steepness float64
	if scheme == engine.Exchange {
		// A round wipes out the Walsh modes that have its bit, so 2^(d−j) − 1 of them keep a disturbance for j rounds.
		variance = (b.Change.Arrivals + b.Change.Departures) * (2*n - 2 - float64(b.Graph.MaxDegree()))
	} else {
		if err := b.prepare(ctx); err != nil {
			return Steady{}, err
		}
		if scheme.SecondOrder() { // Chebyshev's β tends to the optimum
			beta = secondOrderBeta(b.Config)
		}
		// Momentum carries a steady flow along, which then needs less of a slope.
		variance, steepness = b.variance(beta), (2-beta)/beta
	}
	if b.growth == 0 && !b.hasReserve(steepness, math.Sqrt(variance/n)) {
		return Steady{Withheld: "too few tokens: nodes would run empty"}, nil
	}
	slope := steepness * steepness * linalg.Dot(b.slope, b.slope) / n
	return Steady{Potential: variance/n + slope, Slope: slope, Beta: beta}, nil
}

// prepare finds the noise and the slope.
func (b *turnoverModel) prepare(ctx context.Context) (err error) {
	if b.variance != nil {
		return nil
	}
	arrivals := make([]float64, b.Graph.Nodes())
	for node := range arrivals {
		if !b.Change.AtOneNode || node == b.Change.Node {
			arrivals[node] = b.Change.Arrivals
		}
	}
	variances := slices.Clone(arrivals) // a Poisson count's variance is its mean
	for node := range variances {
		variances[node] += float64(b.Change.Departures * speedOf(b.speeds, node))
	}
	if b.variance, err = newNoise(ctx, b.Diffusion(), variances, b.Threads); err != nil {
		return err
	}
	if b.speeds == nil && !b.Change.AtOneNode || b.Change.Arrivals == 0 {
		return nil
	}
	// The flows must take the arrivals to where they go in proportion to speed, as departures and shares do.
	b.center(arrivals)
	matrix := linalg.NewWeightedLaplacian(b.Graph, b.Alpha, b.Alphas, linalg.NewTeam(b.Threads))
	if b.slope, err = linalg.NewPreconditioner(matrix).Solve(ctx, arrivals, 1e-9); err != nil {
		return err
	}
	for node := range b.slope {
		b.slope[node] *= speedOf(b.speeds, node)
	}
	b.center(b.slope)
	return nil
}

// center takes their fair shares from some loads.
func (b *turnoverModel) center(loads []float64) {
	level := linalg.Total(loads) / b.capacity
	for node := range loads {
		loads[node] -= float64(level * speedOf(b.speeds, node))
	}
}

// hasReserve reports whether, with the tokens of the start, every node's mean
// load is above its departures by ten times the noise.
func (b *turnoverModel) hasReserve(steepness, noise float64) bool {
	_, _, level := imbalance(b.Config, b.speeds)
	for node := range b.Graph.Nodes() {
		mean := float64((level - b.Change.Departures) * speedOf(b.speeds, node))
		if b.slope != nil {
			mean += float64(steepness * b.slope[node])
		}
		if mean < 10*noise {
			return false
		}
	}
	return true
}

// SteadyFootprint estimates the bytes that SteadyStates needs.
func SteadyFootprint(c engine.Config) int64 {
	n := int64(c.Graph.Nodes())
	if inClosedForm(c.Diffusion()) {
		return 256 * n
	}
	return 64 * min(n, denseLimit) * denseLimit
}
