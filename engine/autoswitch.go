package engine

import "math"

// decayTime returns the rounds in which the slowest part of the potential
// falls by a factor of about e.
func decayTime(beta, lambda float64) float64 {
	// The slowest mode shrinks by the larger root of z² − βλz + β − 1.
	half := float64(beta * lambda / 2)
	squared := beta - 1
	if discriminant := float64(half*half) - squared; discriminant > 0 {
		root := half + math.Sqrt(discriminant)
		squared = float64(root * root)
	}
	return min(1/(1-squared), 1e12)
}

// diffusionDecayTime is the decayTime of the β in force. Failures weaken both the flow from a difference and the momentum.
func (s *Simulation) diffusionDecayTime() float64 {
	up, beta := 1-s.config.Change.Failures, s.limitBeta()
	if up == 1 {
		return decayTime(beta, s.Lambda())
	}
	kept := 1 + float64((beta-1)*up)
	return decayTime(kept, 1-float64(beta*up/kept*(1-s.Lambda())))
}

// stallDetector finds the round at which a second-order run has stopped improving.
type stallDetector struct {
	Recent [3]block `json:"recent"` // complete blocks, the oldest first
	Open   block    `json:"open"`
	// Slow is the potential of the slow imbalance that last delayed the switch, and Left what should remain of it.
	Slow float64 `json:"hill,omitempty"`
	Left float64 `json:"left,omitempty"`
}

// stalled records the present row, and reports whether it is time for FOS.
func (s *Simulation) stalled() bool {
	t := &s.run.Stall
	t.Open.add(blockOf(&s.metrics))
	if float64(t.Open.Rounds) < max(s.diffusionDecayTime()/2, 2) {
		return false
	}
	t.Recent, t.Open = [3]block{t.Recent[1], t.Recent[2], t.Open}, block{}
	t.Left *= 0.6 // about 1/√e

	// Between the two blocks compared, the imbalance without noise falls to about a third
	// and the noise from rounding not at all. If the potential keeps three quarters,
	// and the largest excess is only a few times the local difference, it is mostly noise.
	then, now := t.Recent[0], t.Recent[2]
	kept := now.potential() / then.potential()
	still := !(kept < 0.98)
	noisy := kept >= 0.75 && now.MaxExcess <= 3*s.fastest*now.LocalDiff
	switch {
	case then.Rounds == 0 || !still && !noisy:
		return false
	case still && s.config.Rounding.dropsSmallFlows() && s.movingDifference(now) <= s.stuckDifference():
		return true
	default:
		return !t.slowImbalanceLeft(s)
	}
}

// slowImbalanceLeft reports whether imbalance is left that FOS would be slow to remove.
// The potential alone can miss that: it pauses when momentum builds up or load
// moves to fast nodes, and noise can hide a smooth imbalance of several tokens.
func (t *stallDetector) slowImbalanceLeft(s *Simulation) bool {
	negligible := 1.0 // a token, squared
	if s.config.Rounding == Idealized && !s.config.Change.Turnover() {
		negligible = 1e-12 * s.largestShare() * s.largestShare()
	}
	if t.Left > negligible/2 {
		return true
	}
	// Noise also differs between regions, and no waiting removes that. With unequal speeds FOS is so
	// much slower that it pays to wait once even then.
	potential, chance := s.metrics.Potential, 0.0
	if s.speeds == nil || t.Slow > 0 {
		chance = 1.5 * regions * potential / float64(s.config.Graph.Nodes())
	}
	slow, beyondNoise := s.regionalPotential(), potential-s.maxNoisePotential()
	if slow <= negligible+chance && beyondNoise <= 0 {
		return false
	}
	if slow = max(slow, beyondNoise); t.Slow > 0 && slow >= 0.9*t.Slow {
		return false // the rounding or the cap holds it in place
	}
	t.Slow, t.Left = slow, slow
	return true
}
