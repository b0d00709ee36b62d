package progress

import (
	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/tui/internal/run/timeline"
)

var (
	maxExcess = timeline.SeriesOf("max_excess")
	potential = timeline.SeriesOf("potential")
)

// FOS is promised to help only within these limits. With less momentum or less
// excess there is little to gain, and with more unequal speeds it takes very long.
const (
	leastMomentum = 1.4
	leastNoise    = 3.0
	mostSpeed     = 16.0
)

// level reports whether the run has stopped improving, and at which max excess.
func (r Run) level() (Kind, float64) {
	level, settled := r.Summary.RemainingImbalance, r.Summary.Settled
	if r.Metrics.Round == r.lastChange() || r.Scheme != r.Metrics.Scheme {
		return None, 0 // the summary is about what has just ended
	}
	if !settled && r.amplifiesNoise() {
		if level, settled = r.earlyLevel(); level < leastNoise {
			return None, 0
		}
	}
	switch {
	case !settled || r.drains():
		return None, 0
	case r.Config.Change.Turnover():
		return Steady, level
	case r.Metrics.LocalDiff == 0 && level == 0 || r.Config.Rounding == engine.Idealized:
		return Balance, level
	case r.amplifiesNoise() && level >= leastNoise:
		return Noise, 0 // an early level is too rough to quote
	}
	return Floor, level
}

// drains reports whether more work can leave than arrives. A level then lasts only until the nodes run empty.
func (r Run) drains() bool {
	return r.Config.Change.Trend(r.Config.Graph.Nodes(), r.Speeds.Total) < 0
}

// amplifiesNoise reports whether momentum feeds on random rounding errors. The other
// roundings leave slopes standing, which FOS does no better with.
func (r Run) amplifiesNoise() bool {
	return r.Scheme.SecondOrder() && r.calm() && !r.Config.Rule.ChangesRounds() &&
		r.Beta >= leastMomentum && r.Config.Rounding.Unbiased() && r.Speeds.Fastest <= mostSpeed
}

// earlyLevel finds the level of noise sooner than the engine, which waits until it
// can give a precise figure for any β. From the optimal β on, every mode loses all
// but 1/e of its potential within spectrum.MomentumRounds. So what keeps most of it
// over twice that long is noise, once the slowest mode has gathered its momentum.
func (r Run) earlyLevel() (level float64, found bool) {
	const shortest, gathered, kept = 12, 6, 0.75 // rounds, spans, and a part of the potential
	if !(r.Beta >= spectrum.OptimalBeta(r.Lambda)) || r.Config.CapOutflow {
		return 0, false
	}
	start, length := r.lastChange(), max(spectrum.MomentumRounds(r.Beta), shortest)
	var spans []span
	var open, flat span
	for b := range r.History.Buckets() {
		if b.Last > r.Metrics.Round {
			break
		} else if b.First <= start {
			continue
		}
		if open.add(b); open.rounds < length {
			continue
		}
		if found = found || len(spans) >= gathered && open.meanPotential() >= kept*spans[len(spans)-2].meanPotential(); found {
			flat.rounds, flat.excess = flat.rounds+open.rounds, flat.excess+open.excess
		}
		spans, open = append(spans, open), span{}
	}
	return flat.excess / max(flat.rounds, 1), found
}

// span sums metrics over rounds.
type span struct{ rounds, excess, potential float64 }

func (s span) meanPotential() float64 { return s.potential / s.rounds }

func (s *span) add(b *timeline.Bucket) {
	rounds := float64(b.Last - b.First + 1)
	s.rounds += rounds
	s.excess += float64(rounds * (b.Low[maxExcess] + b.High[maxExcess]) / 2)
	s.potential += float64(rounds * (b.Low[potential] + b.High[potential]) / 2)
}
