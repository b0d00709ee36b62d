package batch

import (
	"time"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// summarize tells what the rows do not show at a glance.
func (r *recorder) summarize(elapsed time.Duration) {
	note, sim := r.console.Note, r.sim
	s, c, rounds := sim.Summary(), sim.Config(), sim.Round()-r.first
	note("%s", r.provenance())
	note("%d rounds in %.4f s on the %s kernel", rounds, elapsed.Seconds(), sim.KernelName())
	if s.SwitchRound >= 0 {
		note("switched to %s at round %d", c.Successor().Title(), s.SwitchRound)
	}
	if r.colouring.Colours > 0 {
		note("colouring for exchange: %s, with %s; the highest degree is %d", r.colouring.Method, text.Counted(r.colouring.Colours, "colour"), sim.Graph().MaxDegree())
	}
	switch {
	case s.Diverging:
		note("remaining imbalance: none, as the run is diverging")
	case !s.Settled && c.Rule.ChangesRounds():
		note("remaining imbalance: not judged under a rule; max excess is %.4g in the last round", sim.Metrics().MaxExcess)
	case !s.Settled && s.Parts > 1:
		note("remaining imbalance: none, as the graph is split into %d parts", s.Parts)
	case !s.Settled && c.Change.Turnover() && len(sim.Cuts()) > 0:
		note("remaining imbalance: not known where links are cut and tokens come or go")
	case !s.Settled:
		note("remaining imbalance: not reached yet")
	case c.Change.Turnover():
		note("remaining imbalance: %.4g on average, a steady state since round %d", s.RemainingImbalance, s.SettledRound)
	default:
		note("remaining imbalance: %.4g, reached in round %d", s.RemainingImbalance, s.SettledRound)
	}
	if c.Change.Turnover() {
		note("tokens: %s arrived and %s departed", text.Number(s.Arrived), text.Number(s.Departed))
	}
	if c.Traffic {
		note("traffic: %s token hops in all", text.Number(sim.Metrics().TrafficTotal))
	}
	switch {
	case s.LowestLoad < 0:
		note("negative load: up to %d nodes at once (round %d), down to %s (round %d); transient down to %s (round %d)",
			s.MostNegativeNodes, s.MostNegativeRound, text.Number(s.LowestLoad), s.LowestLoadRound,
			text.Number(s.LowestTransient), s.LowestTransientRound)
	case s.LowestTransient < 0:
		note("negative load: transient only, down to %s (round %d)", text.Number(s.LowestTransient), s.LowestTransientRound)
	default:
		note("negative load: none")
	}
	if c.Rounding == engine.Idealized {
		note("drift of the total load: %.3g now, %.3g at most", sim.Metrics().Drift, s.MaxDrift)
	} else if c.Deviation {
		note("deviation from the idealized process: %.4g at most", s.MaxDeviation)
	}
}
