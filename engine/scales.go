package engine

import (
	"math"

	"slosh/engine/spectrum"
)

// This file has the scales of time and load that the detectors judge by. None of them needs λ.

// edgePeriod bounds the mean number of rounds from one use of an edge to the next, if none fails.
func (s *Simulation) edgePeriod() float64 {
	if period := s.run.Scheme.row().EdgePeriod; period != nil {
		return period(s.kernel.Process())
	}
	return 1
}

// usePeriod is edgePeriod with failures.
func (s *Simulation) usePeriod() float64 { return s.edgePeriod() / (1 - s.config.Change.Failures) }

func (s *Simulation) momentumRounds() float64 { return spectrum.MomentumRounds(s.limitBeta()) }

// stuckDifference returns the largest local difference that moves less than a token in a first-order round.
func (s *Simulation) stuckDifference() float64 {
	if s.run.Scheme.Pairs() {
		return 2
	}
	if alphas := s.config.Alphas; alphas != nil && alphas.Max() > 0 {
		return 1 / alphas.MinPositive()
	}
	return s.kernel.Process().EdgeDivisor(s.config.Graph.MaxDegree())
}

// maxNoisePotential bounds the potential that errors of a token per edge and round can sustain.
func (s *Simulation) maxNoisePotential() float64 {
	return float64(s.stuckDifference() * s.momentumRounds() * s.fastest / 2)
}

// largestShare bounds the fair share of the fastest node.
func (s *Simulation) largestShare() float64 {
	return s.fastest * math.Abs(s.kernel.Tokens()) / float64(s.config.Graph.Nodes())
}

// floatResolution returns the local difference whose flow is lost in the last bits of a load.
func (s *Simulation) floatResolution() float64 {
	return 0x1p-48 * s.largestShare() * s.stuckDifference() * s.momentumRounds()
}
