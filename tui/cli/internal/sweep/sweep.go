package sweep

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// maxRuns keeps a folder within what a shared file system takes kindly.
const maxRuns = 1_000_000

// Sweep is a checked sweep file.
type Sweep struct {
	definition
	name            string       // of the file
	env             settings.Env // finds the inputs beside it
	until, balanced engine.Condition
	plot            plotOptions
	rules           map[string]*engine.Rule // by the values of the key rule
}

// definition is all that decides a sweep's results. Folders store it under
// these names.
type definition struct {
	Rounds   int      `json:"rounds"`
	Seeds    int      `json:"seeds"` // 1 if there is an axis "seed"
	Until    string   `json:"until,omitempty"`
	Balanced string   `json:"balanced,omitempty"`
	Metrics  []string `json:"metrics,omitempty"`
	// Axes decide the numbering of the runs: the first varies slowest, and the
	// seed fastest.
	Axes   []axis            `json:"settings"`
	Inputs map[string]string `json:"inputs,omitempty"` // SHA-256 by file name
}

// editsKey is the one axis that is not a model flag.
const editsKey = "edits"

// axis is a model flag, or the edits, with its normalized values.
type axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

// Runs returns the number of runs.
func (d definition) Runs() int {
	runs := d.Seeds
	for _, a := range d.Axes {
		runs *= len(a.Values)
	}
	return runs
}

func (d definition) values(key string) []string {
	if i := slices.IndexFunc(d.Axes, func(a axis) bool { return a.Key == key }); i >= 0 {
		return d.Axes[i].Values
	}
	return nil
}

// repeats is the number of consecutive runs that differ only in their seed.
func (d definition) repeats() int { return max(d.Seeds, len(d.values("seed"))) }

// value returns what a run has for an axis, or the default if the sweep does not set it.
func (d definition) value(run int, key string) string {
	rest := run / d.Seeds
	for _, a := range slices.Backward(d.Axes) {
		if a.Key == key {
			return a.Values[rest%len(a.Values)]
		}
		rest /= len(a.Values)
	}
	return settings.Default().Get(key)
}

// settings returns the model flags of a run.
func (d definition) settings(run int) settings.Settings {
	s := settings.Default()
	s.Seed = strconv.Itoa(run%d.Seeds + 1)
	for _, a := range d.Axes {
		if a.Key != editsKey {
			_ = s.Add(a.Key, d.value(run, a.Key)) // checked when the file was read
		}
	}
	return s
}

// job returns all that a run is to do.
func (s *Sweep) job(run int) batch.Job {
	edits, _ := timeline.ParseEdits(s.value(run, editsKey)) // checked when the file was read
	model := s.settings(run)
	return batch.Job{Settings: model.ParamsFor(s.rules[model.Rule]), Metrics: s.Metrics, Rounds: s.Rounds, Until: s.until, Edits: edits}
}

// settingCells returns the reader of a run's settings as the tables show them.
func (d definition) settingCells(run int) func(key string) string {
	model := d.settings(run)
	return func(key string) string {
		if key == editsKey {
			return d.value(run, key)
		}
		return model.Shown(key)
	}
}

// varying returns the axes with several values, except the seed.
func (d definition) varying() []axis {
	return slices.DeleteFunc(slices.Clone(d.Axes), func(a axis) bool { return len(a.Values) < 2 || a.Key == "seed" })
}

// describe names a run by what sets it apart.
func (d definition) describe(run int) string {
	return strings.TrimSpace(d.describeModel(run) + " seed=" + d.settings(run).Seed)
}

// describeModel is describe without the seed.
func (d definition) describeModel(run int) string {
	var words []string
	for _, a := range d.varying() {
		words = append(words, a.Key+"="+cmp.Or(d.value(run, a.Key), "none"))
	}
	return strings.Join(words, " ")
}
