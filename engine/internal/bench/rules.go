package main

import (
	"fmt"
	"strings"
)

var ruleWorks = []work{
	{graph: torus, extra: "--rule carry"},
	{graph: torus, extra: "--rule rotor"},
	{graph: torus, extra: "--rule debt --rounding down"},
	{graph: torus, extra: "--rule limit"},
	{graph: torus, extra: "--rule fade --param length=100000"},
	{graph: torus},
	{graph: "mdual.graph", extra: "--rule carry"},
	{graph: "mdual.graph", extra: "--rule rotor"},
}

// rules sets users' rules against the baseline, and the first of them against the same rule in NumPy.
func (b *bench) rules() error {
	heading(fmt.Sprintf("Work, on %d threads", b.threads), "Rounds/s", "Baseline", "Ratio", "NumPy", "Ratio", "Peak memory")
	baselines := map[work]*trial{}
	for _, w := range b.chosen(ruleWorks) {
		beta, err := b.beta(w)
		if err != nil {
			return err
		}
		if baselines[w.ordinary()] == nil {
			baselines[w.ordinary()] = b.baselineTrial(w.ordinary(), beta, b.threads)
		}
		own := b.sloshTrial(b.slosh, w, beta, b.threads)
		trials := []*trial{own, baselines[w.ordinary()]}
		if w == ruleWorks[0] {
			trials = append(trials, &trial{threads: b.threads, command: func(rounds int) []string {
				return []string{b.python, "testdata/baseline/carry.py", strings.TrimPrefix(torus, "torus:"), beta, fmt.Sprint(rounds)}
			}})
		}
		if err := b.alternate(trials...); err != nil {
			return err
		}
		others := make([]string, 4)
		for k, t := range trials[1:] {
			others[2*k], others[2*k+1] = figure(t.rate()), times(own.rate()/t.rate())
		}
		row(code(w), figure(own.rate()), strings.Join(others, " | "), megabytes(own.peak))
	}
	return nil
}
