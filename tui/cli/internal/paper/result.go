package paper

import (
	"math"
	"slices"

	"slosh/engine"
)

// result is what a run produced. Row i is round i.
type result struct {
	rows        []engine.Metrics
	probed      map[string][]float64 // the columns of the run's probe
	beta        float64
	betaError   float64     // from the solver's bound on the error of λ
	switchRound int         // −1 without a switch
	summary     *runSummary // all that is kept of a run with a stopRule
}

// column returns a metric of every round; for the drift, its size.
func (r *result) column(name string) []float64 {
	if values, ok := r.probed[name]; ok {
		return values
	}
	read, err := engine.Column(name)
	if err != nil {
		panic(err) // the catalogue is fixed, and a test runs all of it
	}
	values := make([]float64, len(r.rows))
	for i, row := range r.rows {
		row.Drift = math.Abs(row.Drift)
		values[i] = read(row)
	}
	return values
}

// finalValue is a metric's final value: its mean over the last twentieth of the run,
// and over at least ten rounds.
func (r *result) finalValue(name string) float64 {
	values := r.column(name)
	values = values[max(0, len(values)-max(10, len(values)/20)):]
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

// reaches returns the first round in which a metric is at most goal, or the
// round after the last.
func (r *result) reaches(name string, goal float64) int {
	if round := slices.IndexFunc(r.column(name), func(v float64) bool { return v <= goal }); round >= 0 {
		return round
	}
	return len(r.rows)
}

// peaks returns the rounds in which a metric jumps: it is the highest within a
// fiftieth of the run either side, and 1.5 times its lowest value just before.
func (r *result) peaks(name string) []int {
	values := r.column(name)
	reach := max(1, len(values)/50)
	var peaks []int
	for round := reach; round+reach < len(values); round++ {
		before, after := values[round-reach:round], values[round+1:round+reach+1]
		if v := values[round]; v > slices.Max(before) && v >= slices.Max(after) && v >= 1.5*slices.Min(before) {
			peaks = append(peaks, round)
		}
	}
	return peaks
}

// slowestLeads returns the longest stretch of rounds in which the slowest
// eigenspace leads; last is −1 if there is none.
func (r *result) slowestLeads(rankColumn string) (first, last int) {
	start, last := 0, -1
	for round, rank := range r.column(rankColumn) {
		if rank != 1 {
			start = round + 1
		} else if round-start > last-first {
			first, last = start, round
		}
	}
	return first, last
}
