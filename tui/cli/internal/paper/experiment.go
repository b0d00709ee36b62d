package paper

import (
	"fmt"
	"slices"
	"strings"

	"slosh/tui/internal/draw/figure"
)

// Experiment is one of the paper's comparisons, or a study beyond them.
type Experiment struct {
	Name, Title string
	Source      string // where the paper shows it
	charts      []chart
	snapshots   []snapshot
	claims      []claim
	study       study // in place of the three above
}

// Run is one simulation. Experiments that name the same run share it.
type Run struct {
	Name      string
	Rounds    int
	graph     string
	flags     string // more model flags, as "key=value key=value"
	metrics   string // an optional group of columns
	probe     probe
	reduced   bool   // smaller than in the paper
	laterSeed uint64 // added to the seed
	stopRule
}

type chart struct {
	title, unit string
	from, to    int // the rounds shown; to is 0 for the last
	curves      []curve
}

type curve struct {
	run           Run
	column, label string
	color         int
	style         figure.Style
}

// snapshot is a picture of a run's loads.
type snapshot struct {
	run   Run
	round int
	fixed float64 // the distance from the average that is black; 0 adapts
}

// claim is something that the paper states, and how to test it.
type claim struct {
	what, paper string
	rule        string // when measure agrees, in words
	literal     bool   // the rule is the paper's own statement, with no cut-off of ours
	runs        []Run
	measure     func(results []*result) (ours string, agrees bool) // results match runs
}

// Impact reports whether the run measures eigenvector impact.
func (r Run) Impact() bool { return r.metrics == "impact" }

// variant is the run under another name, with more flags.
func (r Run) variant(suffix, flags string) Run {
	r.Name, r.flags, r.probe = r.Name+"-"+suffix, r.flags+" "+flags, noProbe
	return r
}

func (r Run) switched(round int) Run {
	return r.variant(fmt.Sprint("switch-", round), fmt.Sprint("switch=", round))
}

// Runs lists the experiment's runs, the main one first.
func (e Experiment) Runs() []Run {
	if e.study != nil {
		return distinct(e.study.runs())
	}
	var runs []Run
	for _, c := range e.charts {
		for _, line := range c.curves {
			runs = append(runs, line.run)
		}
	}
	for _, s := range e.snapshots {
		runs = append(runs, s.run)
	}
	for _, c := range e.claims {
		runs = append(runs, c.runs...)
	}
	return distinct(runs)
}

func distinct[T comparable](items []T) []T {
	var kept []T
	for _, item := range items {
		if !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Select returns the named experiments in the catalogue's order, or all of them.
func Select(names []string, quick bool) ([]Experiment, error) {
	all := catalogue(quick)
	var known []string
	for _, e := range all {
		known = append(known, e.Name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no experiment %q: choose from %s", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(all, func(e Experiment) bool { return len(names) > 0 && !slices.Contains(names, e.Name) }), nil
}

// FindRun returns the run of that name, or the main run of that experiment.
func FindRun(name string, quick bool) (Run, error) {
	for _, e := range catalogue(quick) {
		for i, run := range e.Runs() {
			if run.Name == name || e.Name == name && i == 0 {
				return run, nil
			}
		}
	}
	return Run{}, fmt.Errorf("there is no experiment or run %q: --list shows them", name)
}
