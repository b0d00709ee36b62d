package sweep

import (
	"fmt"

	"slosh/tui/internal/text"
)

// ranking finds the models that balance for good soonest and latest, of those in which every seed does.
type ranking struct {
	models, balanced int
	fastest, slowest rankedModel
}

type rankedModel struct {
	name   string
	rounds float64
}

func (m rankedModel) String() string {
	if m.name == "" {
		return text.Rounded(m.rounds)
	}
	return fmt.Sprintf("%s (%s)", text.Rounded(m.rounds), m.name)
}

func (r *ranking) add(name string, rounds tally) {
	if r.models++; !rounds.hasMean() {
		return
	}
	if r.balanced == 0 || rounds.mean < r.fastest.rounds {
		r.fastest = rankedModel{name, rounds.mean}
	}
	if r.balanced == 0 || rounds.mean >= r.slowest.rounds {
		r.slowest = rankedModel{name, rounds.mean}
	}
	r.balanced++
}

// Headline returns the main result of the tables that Collect wrote, or "" if no model has one.
func (f *Folder) Headline() string {
	r := f.ranking
	if r.balanced == 0 {
		return ""
	}
	line := fmt.Sprintf("mean %s: %v", roundsToStay, r.fastest)
	if r.balanced > 1 {
		line = fmt.Sprintf("mean %s: from %v to %v", roundsToStay, r.fastest, r.slowest)
	}
	if r.balanced < r.models {
		line += fmt.Sprintf("; none for %d of the %d combinations", r.models-r.balanced, r.models)
	}
	return line
}
