package engine

import (
	"context"
	"math"

	"slosh/engine/spectrum"
)

func (c *Config) spectrumOptions(task string) spectrum.Options {
	options := spectrum.Options{Threads: c.Threads}
	if c.Progress != nil {
		options.Progress = func(fraction float64) { c.Progress(task, fraction) }
	}
	return options
}

// NeedsLambda reports whether a run of c depends on λ: for its β, for its
// switch or rule, to tell a steady state, or to tell whether a given α converges.
func (c Config) NeedsLambda() bool {
	mayDiverge := c.withoutSpeeds().MaxAlphaSum() > 1-1e-9
	return mayDiverge || c.Rule.usesLambda() || c.Change.Turnover() || c.Scheme.hasChebyshevBeta() || c.Scheme.hasFixedBeta() && (c.Beta == 0 || c.Switch.Trigger == AtPlateau)
}

// prepareLambda finds λ, unless it is known or a lazy run of this scheme and β can do without.
func (s *Simulation) prepareLambda(ctx context.Context, scheme Scheme, beta float64) error {
	c := s.PresentConfig()
	if c.Scheme, c.Beta = scheme, beta; !math.IsNaN(s.Lambda()) || c.LazyLambda && !c.NeedsLambda() {
		return nil
	}
	if s.network.speeds != nil {
		return s.findEditedLambda(c)
	}
	ends, err := c.Spectrum(ctx)
	if err != nil {
		return err
	}
	s.SetEnds(ends)
	return nil
}

// SetEnds hands a run with Config.LazyLambda what [Config.Spectrum] has found
// elsewhere, such as on another goroutine. A run that has its λ keeps it.
func (s *Simulation) SetEnds(ends *spectrum.Ends) {
	if math.IsNaN(s.lambda) {
		s.config.Ends, s.lambda = ends, ends.Lambda()
	}
}

// Spectrum returns c.Ends, or else finds them, which can take seconds. It
// returns a *ConfigError if they show that the process cannot converge.
func (c Config) Spectrum(ctx context.Context) (*spectrum.Ends, error) {
	if c.Ends == nil {
		ends, err := spectrum.Solve(ctx, c.Diffusion(), c.spectrumOptions("finding λ"))
		if err != nil {
			return nil, err
		}
		c.Ends = &ends
	}
	// The margin keeps a process that only swings for ever, with an eigenvalue
	// of exactly −1, from being accepted because of the solver's error. The default α is always stable.
	switch last := c.Ends.Last; {
	case last > -1+max(c.Ends.LastError, 1e-12):
	case c.Alphas != nil:
		return nil, refuse("alpha", "these α cannot converge, as they give the eigenvalue %.6g; they would if all were less than %.6g times as large",
			last, 2/(1-last))
	case c.Alpha != 0:
		return nil, refuse("alpha", "%v cannot converge, as it gives the eigenvalue %.6g; on this graph it must be below %.6g",
			c.Alpha, last, 2*c.Alpha/(1-last))
	}
	if !(c.Ends.Lambda() < 1) {
		return nil, refuse("graph", "λ is too close to 1 to tell apart: balancing would take more than 10¹⁵ rounds")
	}
	return c.Ends, nil
}

// Lambda returns the second largest eigenvalue of the diffusion matrix, in
// magnitude. With Config.LazyLambda it is NaN until something has needed it.
// It follows a change of speed, and takes no account of cuts.
func (s *Simulation) Lambda() float64 {
	if s.network.speeds != nil {
		return s.network.lambda
	}
	return s.lambda
}

// InitialLambda is Lambda for the Config's speeds.
func (s *Simulation) InitialLambda() float64 { return s.lambda }

// Beta returns the β of the scheme in force: 1 for FOS and the rivals. Round 0 is
// first-order whatever this says, as is a round that follows a rival's.
func (s *Simulation) Beta() float64 {
	switch c := &s.run; {
	case c.Scheme.hasChebyshevBeta():
		return c.Chebyshev
	case !c.Scheme.SecondOrder():
		return 1
	case c.Beta != 0:
		return c.Beta
	default:
		return spectrum.OptimalBeta(s.Lambda())
	}
}

// limitBeta returns the β that the scheme in force has, or tends to.
func (s *Simulation) limitBeta() float64 {
	if s.run.Scheme.hasChebyshevBeta() {
		return spectrum.OptimalBeta(s.Lambda())
	}
	return s.Beta()
}

func (s *Simulation) nextBeta() float64 {
	if s.run.Round == 0 || !s.run.LastScheme.Diffuses() {
		return 1
	}
	return s.Beta()
}

// nextChebyshev continues the sequence 1, 2/(2−λ²), 4/(4−λ²β), …
func nextChebyshev(beta, lambda float64) float64 {
	squared := float64(lambda * lambda)
	if beta == 1 {
		return 2 / (2 - squared)
	}
	return 4 / (4 - float64(squared*beta))
}
