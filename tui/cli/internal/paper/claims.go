package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// roughly tests a round that the paper reads off a plot.
func roughly(what string, paper int, run Run, measure func(*result) int) claim {
	return claim{
		what: what, paper: fmt.Sprint("about ", paper), rule: "within 20%", runs: []Run{run},
		measure: func(r []*result) (string, bool) {
			ours := measure(r[0])
			return fmt.Sprint(ours), near(ours, paper)
		},
	}
}

func near(ours, paper int) bool { return 5*max(ours-paper, paper-ours) <= paper }

func settlesAt(what string, paper float64, run Run, column string) claim {
	return claim{
		what: what, paper: fmt.Sprint(paper), rule: "within one token", runs: []Run{run},
		measure: func(r []*result) (string, bool) {
			level := r[0].finalValue(column)
			return list([]float64{level}), math.Abs(level-paper) <= 1
		},
	}
}

// keepsFalling tests for how long the load differences fall after a switch. The paper
// means both the local and the global one, so the later of the two counts.
func keepsFalling(paper int, run Run, switchRound int) claim {
	return claim{
		what:  "FOS rounds after the early switch until local difference and max excess are within a token of their final values",
		paper: fmt.Sprint("about ", paper), rule: "the later is within 20%", runs: []Run{run},
		measure: func(r []*result) (string, bool) {
			after := &result{rows: r[0].rows[switchRound:]}
			local, global := after.reaches(localDiff, r[0].finalValue(localDiff)+1), after.reaches(maxExcess, r[0].finalValue(maxExcess)+1)
			return fmt.Sprintf("%d and %d", local, global), near(max(local, global), paper)
		},
	}
}

func muchFaster(sos, fos Run, goal float64) claim {
	return claim{
		what: fmt.Sprintf("Rounds of SOS and of FOS until max excess is at most %g", goal), paper: "SOS is faster",
		rule: "SOS needs fewer", runs: []Run{sos, fos},
		measure: func(r []*result) (string, bool) {
			describe := func(r *result) string {
				if round := r.reaches(maxExcess, goal); round < len(r.rows) {
					return fmt.Sprint(round)
				}
				last := r.rows[len(r.rows)-1]
				return fmt.Sprintf("over %d (still %.0f)", last.Round, last.MaxExcess)
			}
			return describe(r[0]) + " and " + describe(r[1]), r[0].reaches(maxExcess, goal) < r[1].reaches(maxExcess, goal)
		},
	}
}

func jumps(what string, run Run, column string) claim {
	return claim{
		what: what, paper: "every 1200 to 1300 rounds", rule: "the first two are so spaced", runs: []Run{run},
		measure: func(r []*result) (string, bool) {
			peaks := r[0].peaks(column)
			if len(peaks) < 2 {
				return fmt.Sprintf("%d found", len(peaks)), false
			}
			first, second := peaks[0], peaks[1]-peaks[0]
			return fmt.Sprintf("rounds %d and %d", peaks[0], peaks[1]), min(first, second) >= 1200 && max(first, second) <= 1300
		},
	}
}

func switchHelps(what string, sos Run, switched ...Run) claim {
	return claim{
		what: what, paper: "a switch lowers it markedly", rule: "by a quarter or more", runs: append([]Run{sos}, switched...),
		measure: func(r []*result) (string, bool) {
			levels := finalExcesses(r)
			return list(levels), slices.Max(levels[1:]) <= 0.75*levels[0]
		},
	}
}

func finalExcesses(results []*result) []float64 {
	levels := make([]float64, len(results))
	for i, r := range results {
		levels[i] = r.finalValue(maxExcess)
	}
	return levels
}

func list(values []float64) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = fmt.Sprintf("%.3g", v)
	}
	return strings.Join(words, ", ")
}
