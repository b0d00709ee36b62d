package engine

import "math"

// divergenceFactor is how far beyond its allowance the imbalance must be. It leaves
// room for the bursts that failing edges cause in a process that is stable on average.
const divergenceFactor = 100

// growth tells an unstable process from one that overshoots. A stable one never
// amplifies: however its load swings, the root of the potential stays below its
// value at the start plus all that has disturbed it since. That sum is the allowance.
// It grows at most in proportion to the rounds, so exponential growth must exceed it.
type growth struct {
	Allowance float64 `json:"allowance"`
	Since     int     `json:"diverging_since,omitempty"` // 0 if the run does not diverge
}

// imbalance returns the root mean square of load − share.
func (s *Simulation) imbalance() float64 { return math.Sqrt(s.metrics.Potential) }

// restartGrowth judges the rounds to come from the present loads, after a change of scheme or β.
func (s *Simulation) restartGrowth() {
	s.run.Growth = growth{Allowance: max(s.run.Growth.Allowance, s.imbalance())}
}

// resumeGrowth gives an allowance to a run from an older checkpoint, which has none.
func (s *Simulation) resumeGrowth() {
	if g := &s.run.Growth; g.Allowance == 0 && s.run.Round > 0 {
		g.Allowance = s.config.Load.peak(s.config.Graph.Nodes()) + s.imbalance()
	}
}

// allowTokens raises the allowance for tokens that came or went, at worst all on one node.
func (s *Simulation) allowTokens(tokens float64) {
	s.run.Growth.Allowance += float64(s.momentumRounds()*math.Abs(tokens)) / math.Sqrt(float64(s.config.Graph.Nodes()))
}

// checkGrowth judges the round just run, in which so many tokens arrived or departed.
func (s *Simulation) checkGrowth(turnover float64) {
	if s.config.Rule.ChangesRounds() {
		return // a rule may amplify the imbalance on its way to balance, as a polynomial scheme does
	}
	g := &s.run.Growth
	roundingError := float64(s.config.Graph.MaxDegree()) // less than a token on each edge
	if s.config.Rounding == Idealized {
		roundingError = float64(roundingError * float64(0x1p-52*(s.largestShare()+g.Allowance)))
	}
	g.Allowance += float64(s.momentumRounds() * roundingError)
	s.allowTokens(turnover)
	// With unequal speeds it is the sum of excess²/speed that cannot grow.
	switch allowed := math.Sqrt(s.fastest) * g.Allowance; {
	case s.imbalance() <= allowed:
		g.Since = 0
	case g.Since == 0 && s.imbalance() > divergenceFactor*allowed:
		g.Since = s.run.Round
	}
}
