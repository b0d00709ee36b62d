package engine

import (
	"context"
	"math"

	"slosh/graphs"
)

// Scheme returns the scheme of the next round.
func (s *Simulation) Scheme() Scheme { return s.run.Scheme }

// SetScheme changes the scheme from the next round on. SOS carries on from the
// flows of the last round, unless that was a rival's; Chebyshev starts its sequence of β anew.
func (s *Simulation) SetScheme(scheme Scheme) error {
	if scheme == s.run.Scheme {
		return nil
	}
	if err := s.config.CheckScheme(scheme); err != nil {
		return err
	}
	if err := s.prepareLambda(context.Background(), scheme, s.run.Beta); err != nil {
		return err
	}
	s.run.Scheme, s.run.Chebyshev = scheme, 1
	return nil
}

// SetBeta changes the β that SOS uses from the next round on; 0 is the optimum.
func (s *Simulation) SetBeta(beta float64) error {
	if err := s.run.Scheme.CheckBeta(beta); err != nil {
		return err
	}
	if err := s.prepareLambda(context.Background(), s.run.Scheme, beta); err != nil {
		return err
	}
	if beta != s.run.Beta && s.run.Scheme.hasFixedBeta() {
		s.run.resetDetectors()
		s.restartGrowth()
	}
	s.run.Beta = beta
	return nil
}

// AddTokens puts tokens on a node, or takes some of those it holds. The fair
// shares follow, and so does the idealized process alongside.
func (s *Simulation) AddTokens(node int, tokens float64) error {
	g := s.config.Graph
	if err := s.config.CheckTokens(node, tokens); err != nil {
		return err
	}
	var load [1]float64
	s.kernel.Loads(node, load[:])
	switch total := s.kernel.Tokens() + tokens; {
	case tokens < 0 && (load[0]+tokens < 0 || total < 0):
		return refuse("load", "node %q holds only %v tokens", g.Name(node), load[0])
	case total > MaxTokens:
		return refuse("load", "%.4g tokens in all would overflow; the limit is %g", total, MaxTokens)
	}
	s.kernel.Add(node, tokens)
	if s.ideal != nil {
		s.ideal.Add(node, tokens)
	}
	s.run.resetDetectors()
	s.allowTokens(tokens)
	s.measure()
	return nil
}

// CheckScheme returns the error that SetScheme would return in any round of this run.
func (c Config) CheckScheme(scheme Scheme) error {
	if !known(schemeNames, scheme) {
		return refuse("scheme", "%v is unknown", scheme)
	}
	if why := c.Rounding.Undefined(scheme); why != "" {
		return refuse("scheme", "the rounding %s", why)
	}
	if why := c.Rule.undefined(scheme); why != "" {
		return refuse("scheme", "%s", why)
	}
	return nil
}

// CheckBeta returns the error that SetBeta would return while this scheme is in force.
func (s Scheme) CheckBeta(beta float64) error {
	if err := checkBeta(beta); err != nil || !s.hasChebyshevBeta() {
		return err
	}
	return refuse("beta", chebyshevSetsBeta)
}

// CheckTokens returns the error that AddTokens would return whatever the loads are.
func (c Config) CheckTokens(node int, tokens float64) error {
	switch err := checkNode(c.Graph, "load", node); {
	case err != nil:
		return err
	case math.IsNaN(tokens) || c.Rounding != Idealized && tokens != math.Floor(tokens):
		return refuse("load", "%v is not a whole number of tokens", tokens)
	case math.Abs(tokens) > MaxTokens:
		return refuse("load", "%.4g tokens would overflow; the limit is %g", math.Abs(tokens), MaxTokens)
	}
	return nil
}

func checkNode(g *graphs.Graph, setting string, node int) error {
	if nodes := g.Nodes(); node < 0 || node >= nodes {
		return refuse(setting, "there is no node %d; they run from 0 to %d", node, nodes-1)
	}
	return nil
}
