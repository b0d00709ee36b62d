package tui

import (
	"math"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
)

// replacementBound returns what is predicted in place of the rounds of diffusion,
// for a run whose tokens come and go or whose scheme is a rival. Untouched says
// that the run has kept its scheme and had no edits.
func (p *boundsPage) replacementBound(run *session.Run, untouched bool) (b bound, ok bool) {
	c, rival := run.Config, run.Prediction.Rival
	switch {
	case c.Change.Turnover():
		return p.steadyState(run), true
	case c.Scheme.Diffuses():
		return b, false
	}
	b = bound{
		name: "rounds to balance", measured: float64(run.Metrics.Round), limit: rival.Rounds, kind: deadlineBound, withheld: rival.Withheld,
		formula: "from that round on, every load is within one token of its share",
		scope:   "idealized " + c.Scheme.String(), applies: untouched && c.Rounding == engine.Idealized,
	}
	if c.Scheme == engine.Matching {
		b.formula = "from that round on, Σ(load − share)² is at most 1 on average"
	}
	return b, true
}

func (p *boundsPage) steadyState(run *session.Run) bound {
	state, found := p.frame.Steady[run.Scheme]
	b := bound{
		name: "steady potential", measured: run.Metrics.Potential, limit: state.Potential, kind: meanBound, withheld: state.Withheld,
		formula: "its mean in the long run, idealized, while no node runs empty", scope: theory.RoundingEffect(run.Config.Rounding),
	}
	switch {
	case !found:
		b.limit, b.formula = math.NaN(), "finding its mean in the long run…"
	case state.Slope > 0:
		b.formula = "its idealized mean in the long run, with " + chart.Number(state.Slope, 4) + " from a lasting slope"
	}
	if run.Scheme == engine.SOS && state.Withheld == "" && run.Beta != state.Beta && found {
		b.withheld = "β was changed by hand"
	}
	return b
}
