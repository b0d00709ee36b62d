package theory

import (
	"cmp"
	"slices"

	"slosh/engine"
)

// Withheld says why parts of a Prediction must not be shown for a Config: each
// reason is a phrase of at most 50 characters, or "" if the part stands.
//
// A part that stands is still about the process that its description names,
// such as idealized SOS, which need not be the Config's.
type Withheld struct {
	Rounds          string // the Paces of FOS, SOS and Chebyshev
	Deviation       string // Deviation, RandomDeviation, and the Orders of deviation and divergence
	LowestLoad      string
	LowestTransient string
	TransientOrder  string // Orders.LowestTransient
}

// notDiffusion says how c departs from diffusion on a fixed network with fixed
// tokens, which everything in a Prediction is about.
func notDiffusion(c engine.Config) string {
	switch {
	case !c.Scheme.Diffuses():
		return "proven for diffusion, not for " + c.Scheme.String()
	case diffusionPaces[c.Scheme] == nil:
		return "not proven for " + c.Scheme.String()
	}
	return changing(c)
}

const underRule = "not known under a rule of your own"

func changing(c engine.Config) string {
	switch {
	case c.Rule.ChangesRounds():
		return underRule
	case c.Change.Failures > 0:
		return "not proven where links fail"
	case c.Change.Turnover():
		return "not proven where tokens arrive or depart"
	}
	return ""
}

// unproven says how c departs from the discrete process of the paper.
func unproven(c engine.Config) string {
	switch {
	case !slices.Contains(provenRoundings, c.Rounding):
		return "not proven for " + c.Rounding.String() + " rounding"
	case c.Memory == engine.ScheduledFlow:
		return "not proven for scheduled memory"
	case negativeDiagonal(c):
		return "M has a negative diagonal: " + alphaSum(c) + " > speed"
	}
	return ""
}

// alphaSum names the sum of the α at a node.
func alphaSum(c engine.Config) string {
	if c.Alphas != nil {
		return "a node's Σα"
	}
	return "α·degree"
}

// negativeDiagonal reports whether a round of FOS can take more from a node than it holds.
func negativeDiagonal(c engine.Config) bool {
	d := c.Diffusion()
	if d.MaxAlphaSum() <= 1 {
		return false
	}
	for node, speed := range d.Speeds {
		if d.Alpha*float64(d.Graph.Degree(node)) > speed || d.Alphas != nil && d.Alphas.Sum(node) > speed {
			return true
		}
	}
	return d.Speeds == nil
}

// withhold leaves the rounds and the lowest load to any α, as they follow from the eigenvalues alone.
func withhold(c engine.Config, holds Hypotheses) Withheld {
	unless := func(met bool, reason string) string {
		if met {
			return ""
		}
		return reason
	}
	w := Withheld{Rounds: notDiffusion(c)}
	w.Deviation = cmp.Or(w.Rounds, unproven(c))
	w.LowestLoad = cmp.Or(w.Rounds, unless(holds.LowestLoad, "not proven for these speeds and loads"))
	w.LowestTransient = cmp.Or(w.LowestLoad, unless(holds.LowestTransient, "its proof needs "+alphaSum(c)+" ≤ 1"))
	w.TransientOrder = cmp.Or(w.LowestTransient, w.Deviation, unless(holds.TransientOrder, "it needs d/(1−λ)^¾ well below √n"))
	return w
}
