package theory

import (
	"errors"
	"math"
	"slices"

	"slosh/engine"
	"slosh/engine/internal/linalg"
	"slosh/engine/spectrum"
)

// A Prediction holds everything that follows from λ and the initial load.
type Prediction struct {
	Imbalance float64 // Δ

	// SOS uses the Config's β if it has one.
	FOS, SOS, Chebyshev Pace
	// Own is the Pace of the Config's scheme: one of those, or the Rival's. It is zero if none is known.
	Own Pace

	// The explicit bounds are proven for SOS with the optimal β, with no switch
	// and no cap on outflows. Those on negative load also have Hypotheses.

	// Deviation bounds the distance from the idealized loads under any rounding
	// to the floor or ceiling (down, nearest, edge): 16·d·√(2·n·s_max)/(1−λ).
	Deviation float64
	// LowestLoad bounds the idealized loads from below: −√n·Δ.
	LowestLoad float64
	// LowestTransient bounds the idealized transient loads from below:
	// −√n·Δ·(1 + 16/√(1−λ)).
	LowestTransient float64

	Orders Orders

	Hypotheses Hypotheses
	// Withheld marks the values above whose hypotheses the Config fails.
	Withheld Withheld

	Rival Rival // for a scheme that is not diffusion
}

// Hypotheses say which of the statements about negative load hold for the
// graph, speeds, α and initial load at hand.
type Hypotheses struct {
	// LowestLoad holds with equal speeds. With others, the norm that SOS shrinks
	// is weighted by speed, and the bound follows only where the shares make up for that.
	LowestLoad bool
	// LowestTransient also needs the α at every node to add up to at most 1.
	LowestTransient bool
	// TransientOrder, for Orders.LowestTransient, also needs Mixing = O(n^(½−ε)).
	// No single graph can meet that; it is taken to fail once Mixing exceeds √n.
	TransientOrder bool
	Mixing         float64 // d/(1−λ)^¾
}

// Pace says how fast the idealized process balances.
type Pace struct {
	// Rounds is a whole number of rounds from which on every load is sure to be
	// within one token of its share. It assumes the worst direction for the
	// initial imbalance, so a run gets there earlier.
	Rounds float64
	// Tenfold is the number of rounds in which the imbalance shrinks tenfold,
	// in the long run.
	Tenfold float64
}

// Orders are the values of O(·) bounds for random rounding with their unknown
// constants left out. They compare graphs; they guarantee nothing. Those of SOS
// are for the optimal β.
// σ stands for max(1, ln s_max).
type Orders struct {
	DeviationFOS    float64 // d·√(σ·ln n/(1−λ))
	DeviationSOS    float64 // d·σ·√(ln n)/(1−λ)^¾
	DivergenceFOS   float64 // √(d·σ/(1−λ))
	DivergenceSOS   float64 // √d·σ/(1−λ)^¾
	LowestTransient float64 // of SOS: −(√n·Δ + d²)/√(1−λ)
}

// Predict takes a few passes over the nodes.
func Predict(c engine.Config) (Prediction, error) {
	if err := check(c); err != nil {
		return Prediction{}, err
	}
	speeds := c.Diffusion().Speeds
	largest, norm, level := imbalance(c, speeds)
	n, d, gap, top := float64(c.Graph.Nodes()), float64(c.Graph.MaxDegree()), c.Ends.Gap(), fastest(speeds)
	// The symmetric form's norm bounds a node's excess only up to √speed.
	start := norm * math.Sqrt(top)
	sigma, reach := max(1, math.Log(top)), float64(math.Sqrt(n)*largest)
	// No load falls below its share by more than √speed·norm.
	sinks := func(speed float64) bool {
		return float64(level*speed)-float64(math.Sqrt(speed)*norm) < -reach*(1+1e-12)
	}
	holds := Hypotheses{LowestLoad: !slices.ContainsFunc(speeds, sinks), Mixing: d / math.Pow(gap, 0.75)}
	holds.LowestTransient = holds.LowestLoad && c.Diffusion().MaxAlphaSum() <= 1
	holds.TransientOrder = holds.LowestTransient && holds.Mixing <= math.Sqrt(n)
	p := Prediction{
		Imbalance: largest, Hypotheses: holds, Withheld: withhold(c, holds), Rival: predictRival(c, speeds, norm),
		FOS:       newEnvelope(1, gap).pace(start),
		SOS:       newEnvelope(secondOrderBeta(c), gap).pace(start),
		Chebyshev: chebyshevEnvelope(gap).pace(start),

		Deviation:       16 * d * math.Sqrt(2*n*top) / gap,
		LowestLoad:      0 - reach,
		LowestTransient: 0 - float64(reach*(1+16/math.Sqrt(gap))),
		Orders: Orders{
			DeviationFOS:    d * math.Sqrt(sigma*math.Log(n)/gap),
			DeviationSOS:    d * sigma * math.Sqrt(math.Log(n)) / math.Pow(gap, 0.75),
			DivergenceFOS:   math.Sqrt(d * sigma / gap),
			DivergenceSOS:   math.Sqrt(d) * sigma / math.Pow(gap, 0.75),
			LowestTransient: 0 - (reach+float64(d*d))/math.Sqrt(gap),
		},
	}
	p.Own = p.Rival.Pace
	if pace := diffusionPaces[c.Scheme]; pace != nil {
		p.Own = pace(&p)
	}
	return p, nil
}

func check(c engine.Config) error {
	if err := c.Validate(); err != nil {
		return err
	}
	if c.Ends == nil {
		return errors.New("the configuration has no Ends: call spectrum.Solve first")
	}
	if !(c.Ends.Gap() > 0) {
		return errors.New("the process does not converge: λ is not below 1")
	}
	return nil
}

func secondOrderBeta(c engine.Config) float64 {
	if c.Beta != 0 {
		return c.Beta
	}
	return spectrum.OptimalBeta(c.Ends.Lambda())
}

func fastest(speeds []float64) float64 {
	if speeds == nil {
		return 1
	}
	return slices.Max(speeds)
}

// imbalance returns max |x − share|, the norm of S^(−1/2)·(x − share), and the share per unit of speed.
func imbalance(c engine.Config, speeds []float64) (largest, norm, level float64) {
	capacity := float64(c.Graph.Nodes())
	if c.Load.Kind == engine.PointLoad && speeds == nil { // needs no memory, at any size
		return c.Load.Average * (capacity - 1), c.Load.Average * math.Sqrt(capacity*(capacity-1)), c.Load.Average + c.Load.Base
	}
	loads := c.InitialLoads()
	if speeds != nil {
		capacity = linalg.Total(speeds)
	}
	level = linalg.Total(loads) / capacity
	for i, load := range loads {
		speed := 1.0
		if speeds != nil {
			speed = speeds[i]
		}
		excess := load - float64(level*speed)
		largest, norm = max(largest, math.Abs(excess)), norm+excess*excess/speed
	}
	return largest, math.Sqrt(norm), level
}
