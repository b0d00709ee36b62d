package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"slosh/engine/internal/kernel/reference"
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
	"slosh/graphs"
)

var (
	rivals  = simd.Schemes[len(simd.Diffusions):]
	schemes = append([]state.Scheme{state.SOS, state.SOS}, rivals...)
)

func describe(p state.Process) string {
	return fmt.Sprintf("%v, %s, %s, cap %t, speeds %t, memory %t, failures %v, turnover %v",
		p.Graph, state.Schemes[p.Scheme].Name, state.Roundings[p.Rounding].Name, p.Cap, p.Speeds != nil, p.ScheduledMemory, p.Failures, p.Turnover)
}

// isAllowed reports whether the engine would run a process.
func isAllowed(p state.Process) bool {
	if g := p.Graph; p.SplitsLoad() {
		return p.Diffuses() && p.Speeds == nil && g.MinDegree() == g.MaxDegree()
	}
	return !p.MovesSurplus() || !p.HasDebts()
}

// someChanged returns processes that the engine allows, each with a scheme and
// change of its own. They are the same for the same graph.
func someChanged(g *graphs.Graph, count int) (processes []state.Process) {
	calm := processesOn(g)
	for source := rand.New(rand.NewPCG(uint64(g.Nodes()), uint64(g.Edges()))); len(processes) < count; {
		p := withChange(source, pick(source, calm...))
		p.Scheme = schemes[len(processes)%len(schemes)]
		if isAllowed(p) && (!p.Diffuses() || p.ScheduledMemory || p.Failures > 0 || p.Turnover.Any()) {
			processes = append(processes, p)
		}
	}
	return processes
}

// A scheme or rounding needs no fast kernel. But one that has it must have it for all that the engine allows.
func TestFastSchemesAreFastInEverySetting(t *testing.T) {
	for _, spec := range []string{"torus:20x40", "grid:7x9", "hypercube:9", "hypercube:4", "regular:300,4", "geometric:100"} {
		for _, p := range processesOn(generate(t, spec)) {
			p.ScheduledMemory, p.Failures, p.Turnover = true, 0.1, state.Turnover{Arrivals: 1, Departures: 1}
			for _, p.Scheme = range simd.Schemes {
				if isAllowed(p) && slices.Contains(simd.Roundings, p.Rounding) && fastest().choose(&p)[0] == reference.Variant {
					t.Errorf("%s runs on the reference kernel", describe(p))
				}
			}
		}
	}
}

// A pair of fast nodes sends far more than the gap between their heights, and a
// walk far more than any gap.
func TestIntegerFlowsHoldTheFlowsOfRivals(t *testing.T) {
	g := generate(t, "path:40")
	speeds, heights := slices.Repeat([]float64{500}, g.Nodes()), make([]float64, g.Nodes())
	speeds[0] = 1
	for i := range heights {
		heights[i] = float64(9000*i + i%2*500)
	}
	for _, scheme := range rivals {
		p, loads := state.Process{Graph: g, Scheme: scheme}, slices.Clone(heights)
		for i := 0; p.Pairs() && i < len(loads); i++ {
			p.Speeds, loads[i] = speeds, speeds[i]*heights[i]
		}
		got := script{p, loads, []float64{1, 1, 1}, 0}.requireAgreementOf(t, 1, storedCandidates())
		before, sent := got.stats[1], got.stats[2].Traffic
		if p.MovesSurplus() {
			sent = before.MaxExcess / 3
		}
		if !(before.LocalDiff < state.Int16Limit && sent > state.Int16Limit) {
			t.Errorf("%s: want gaps that fit 16 bits and flows that do not: %v, %v", describe(p), before.LocalDiff, sent)
		}
	}
}

func TestTurnoverLeavesSixteenBitsBeforeOverflow(t *testing.T) {
	for _, spec := range []string{"ring:300", "regular:256,3"} {
		g := generate(t, spec)
		p := state.Process{Graph: g, Alpha: 0.01, Turnover: state.Turnover{Arrivals: 5000, AtOneNode: true, Node: 7, Departures: 2}}
		got := script{p, make([]float64, g.Nodes()), slices.Repeat([]float64{1}, 12), 0}.requireAgreement(t, 2)
		if !got.widths[0] || got.stats[12].MaxExcess < state.Int16Limit {
			t.Errorf("%s: want a start in 16 bits, and loads beyond them later: %v", spec, got.widths)
		}
	}
}

// The run's departures can leave its idealized run with less than nothing, which then sends nothing.
func TestCappedIdealRunsAgreeBelowZero(t *testing.T) {
	workers := pool.New(1)
	defer workers.Close()
	for _, spec := range []string{"torus:9x11", "hypercube:9", "geometric:100"} {
		p := state.Process{Graph: generate(t, spec), Cap: true, Turnover: state.Turnover{Arrivals: 2, Departures: 3}}
		var want []float64
		for m, candidates := range allCandidates() {
			run, below := newPair(p, candidates, workers, true), 0
			for _, k := range run {
				k.Reset(make([]float64, p.Graph.Nodes()))
			}
			for round := range 8 {
				below += run[1].Stats().Negative
				for _, k := range run {
					k.Step(round, state.SOS, 1.6)
				}
			}
			if got := exported(run[1]); m == 0 {
				want = got
			} else if !slices.Equal(got, want) || below == 0 {
				t.Errorf("%s, candidates %d: want the reference's state, and loads below zero; it had %d", spec, m, below)
			}
		}
	}
}
