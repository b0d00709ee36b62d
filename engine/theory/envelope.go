package theory

import "math"

// An envelope bounds what is left of any mode after t idealized rounds by
//
//	min(1 + slope·t, amplitude) · e^(−decay·t).
type envelope struct{ slope, amplitude, decay float64 }

// newEnvelope solves p(t+1) = β·μ·p(t) + (1−β)·p(t−1), p(0) = 1, p(1) = μ, for
// the worst eigenvalue μ in [−λ, λ], where λ = 1 − gap.
func newEnvelope(beta, gap float64) envelope {
	e, reach := envelope{slope: (2 - beta) / beta}, float64(beta*(1-gap))
	// This is β²λ² − 4(β−1) without its cancellation. It is 0 at the optimal β.
	discriminant := float64((2-beta)*(2-beta)) - float64(beta*beta*gap*(2-gap))
	root := math.Sqrt(math.Abs(discriminant))
	switch {
	case beta == 1:
		e.amplitude, e.decay = 1, -math.Log1p(-gap)
	case discriminant > 0: // the slowest mode creeps
		e.amplitude = max(1, (1+e.slope*reach/root)/2)
		e.decay = -math.Log1p(-2 * beta * gap / (2 - reach + root))
	default: // all modes swing, and fade alike
		e.amplitude = math.Hypot(1, e.slope*reach/root)
		e.decay = -math.Log1p(beta-2) / 2
	}
	return e
}

// chebyshevEnvelope bounds 1/T_t(1/λ) by 2·r^t, r = λ/(1+√(1−λ²)).
func chebyshevEnvelope(gap float64) envelope {
	return envelope{slope: 1, amplitude: 2, decay: math.Log1p(math.Sqrt(gap*(2-gap))) - math.Log1p(-gap)}
}

func (e envelope) pace(start float64) Pace {
	p := Pace{Tenfold: math.Ln10 / e.decay}
	if start > 1 {
		p.Rounds = firstRound(func(t float64) bool {
			return math.Log(start*min(1+float64(e.slope*t), e.amplitude)) <= e.decay*t
		})
	}
	return p
}

// firstRound returns the least whole t ≥ 1 at which a condition holds that
// stays true from then on.
func firstRound(holds func(t float64) bool) float64 {
	lo, hi := 0.0, 1.0
	for !holds(hi) && hi < math.MaxFloat64/4 {
		lo, hi = hi, 2*hi
	}
	for middle := math.Floor((lo + hi) / 2); middle > lo && middle < hi; middle = math.Floor((lo + hi) / 2) {
		if holds(middle) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return hi
}
