package paper

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/draw/figure"
)

// A stopRule ends a run by its progress, with Run.Rounds only as a limit. Studies
// make hundreds of such runs, so a summary is kept in place of their rows.
type stopRule struct {
	goal      float64 // of max excess; 0 for a run of fixed length
	continues bool    // go on for twice as long again, and at least a hundred rounds
	whole     bool    // go on to Run.Rounds in any case
}

// lastRound returns where a run ends that has met its goal in a round.
func (p stopRule) lastRound(met int) int {
	if p.continues {
		return max(3*met, met+100)
	}
	return met
}

// runSummary is what is kept of a run with a stopRule. If it missed its goal, the
// figures that depend on that are NaN.
type runSummary struct {
	run           Run // with the rounds that it really had
	nodes         float64
	gap           float64 // 1 − λ
	theory        theory.Prediction
	rounds        float64 // until the goal
	traffic       float64 // until then, per token at the start
	deviation     float64 // its mean from then on
	finalExcess   float64 // the mean over the last fifth
	finalTraffic  float64 // likewise, per node and round
	earlierExcess float64 // the mean over the fifth before
	excess        []figure.Point
}

func newRunSummary(run Run, r *result, c engine.Config) (*runSummary, error) {
	prediction, err := theory.Predict(c)
	run.Rounds = len(r.rows) - 1
	nan, excess, end := math.NaN(), r.column(maxExcess), run.Rounds*4/5
	d := &runSummary{
		run: run, nodes: float64(c.Graph.Nodes()), gap: c.Ends.Gap(), theory: prediction,
		rounds: nan, traffic: nan, deviation: nan, finalExcess: stat.Mean(excess[end:], nil),
	}
	d.earlierExcess = stat.Mean(excess[run.Rounds*3/5:end+1], nil)
	d.finalTraffic = stat.Mean(r.column("traffic")[end:], nil) / d.nodes
	if met := r.reaches(maxExcess, run.goal); met <= run.Rounds {
		d.rounds, d.deviation = float64(met), stat.Mean(r.column("deviation")[met:], nil)
		d.traffic = r.rows[met].TrafficTotal / r.rows[0].Total
	}
	// These rounds are evenly spaced on a logarithmic axis.
	for round := 1; round <= run.Rounds; round += 1 + round/30 {
		d.excess = append(d.excess, figure.Point{X: float64(round), Y: excess[round]})
	}
	return d, err
}

// summaries returns those of some runs, in their order.
func (re *rerun) summaries(runs []Run) []*runSummary {
	all := make([]*runSummary, len(runs))
	for i, run := range runs {
		all[i] = re.results[run].summary
	}
	return all
}

// gather reads one figure from each summary.
func gather(summaries []*runSummary, read func(*runSummary) float64) []float64 {
	values := make([]float64, len(summaries))
	for i, d := range summaries {
		values[i] = read(d)
	}
	return values
}
