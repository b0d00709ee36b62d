package engine

import "math"

// Summary describes a run so far.
type Summary struct {
	// Settled reports whether the largest excess has come down to a level that
	// the rounding accounts for, since the last change of scheme, β, load or network. If so,
	// RemainingImbalance is its mean from SettledRound on. The finding comes some
	// time after that round, and a later improvement revises or withdraws it.
	// Where tokens come and go, the level is that of the steady state.
	Settled            bool
	SettledRound       int
	RemainingImbalance float64

	// Diverging reports whether the process is unstable: in DivergingRound its imbalance had
	// grown to a hundred times what a stable one can reach, and it has not come back since.
	Diverging      bool
	DivergingRound int

	// Parts counts the parts into which cuts have split the graph: 1 if it is whole. Tokens cannot
	// cross between them, so with more the run is Settled only if it is in perfect balance.
	Parts int

	SwitchRound int // the round at which Config.Switch fired, or −1

	LowestLoad, LowestTransient           float64
	LowestLoadRound, LowestTransientRound int
	MostNegativeNodes, MostNegativeRound  int // the most nodes below zero at once, and when

	MaxDrift     float64 // the largest |Metrics.Drift|
	MaxDeviation float64

	Arrived, Departed float64 // the tokens that Config.Change has brought and taken
}

// extreme is a record value and the first round that reached it.
type extreme struct {
	Value float64 `json:"value"`
	Round int     `json:"round"`
}

func (e *extreme) lower(value float64, round int) {
	if value < e.Value || round == 0 {
		*e = extreme{value, round}
	}
}

func (e *extreme) raise(value float64, round int) {
	if value > e.Value {
		*e = extreme{value, round}
	}
}

// records are the extremes of a run.
type records struct {
	Load      extreme `json:"load"`
	Transient extreme `json:"transient"`
	Negative  extreme `json:"negative_nodes"`
	Drift     extreme `json:"drift"`
	Deviation extreme `json:"deviation"`
}

func (r *records) add(m *Metrics) {
	r.Load.lower(m.MinLoad, m.Round)
	r.Transient.lower(m.MinTransient, m.Round)
	r.Negative.raise(float64(m.NegativeNodes), m.Round)
	r.Drift.raise(math.Abs(m.Drift), m.Round)
	r.Deviation.raise(m.Deviation, m.Round)
}

// Summary describes the run up to the present round.
func (s *Simulation) Summary() Summary {
	r := &s.run.Records
	summary := Summary{
		SwitchRound: s.run.SwitchRound, Parts: s.network.splits + 1,
		Diverging: s.run.Growth.Since > 0, DivergingRound: s.run.Growth.Since,
		LowestLoad: r.Load.Value, LowestLoadRound: r.Load.Round,
		LowestTransient: r.Transient.Value, LowestTransientRound: r.Transient.Round,
		MostNegativeNodes: int(r.Negative.Value), MostNegativeRound: r.Negative.Round,
		MaxDrift: r.Drift.Value, MaxDeviation: r.Deviation.Value,
		Arrived: s.run.Arrived, Departed: s.run.Departed,
	}
	if level := s.run.Level.level(); level.Rounds > 0 && !summary.Diverging {
		summary.Settled, summary.SettledRound, summary.RemainingImbalance = true, level.First, level.maxExcess()
	}
	return summary
}
