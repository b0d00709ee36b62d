package engine_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
	"slosh/engine/internal/kernel/state"
	"slosh/graphs"
)

func TestMain(m *testing.M) { enginetest.Main(m) }

func must(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// on returns the paper's process on a graph, with 1000 tokens per node on node 0.
func on(t rapid.TB, spec string) engine.Config {
	t.Helper()
	g, err := graphs.Generate(spec, 1)
	must(t, err)
	return engine.Config{Graph: g, Load: engine.Load{Average: 1000}, Seed: 1}
}

// skipIfShort skips long runs on one thread, from which the race detector would learn nothing.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("a long numerical run")
	}
}

// host is a *testing.T or a *rapid.T.
type host interface {
	rapid.TB
	Cleanup(func())
}

func start(t host, c engine.Config) *engine.Simulation {
	t.Helper()
	sim, err := engine.New(context.Background(), c)
	must(t, err)
	t.Cleanup(sim.Close)
	return sim
}

// advance steps a run and returns the rows it produces.
func advance(t rapid.TB, sim *engine.Simulation, rounds int) []engine.Metrics {
	t.Helper()
	rows := make([]engine.Metrics, rounds)
	for k := range rows {
		must(t, sim.Step())
		rows[k] = sim.Metrics()
	}
	return rows
}

func read(sim *engine.Simulation, field engine.Field) []float64 {
	values := make([]float64, sim.Graph().Nodes())
	sim.Read(field, 0, values)
	return values
}

var smallGraphs = []string{
	"torus:4x5", "torus:3x3x4", "grid:3x5", "ring:9", "path:7", "complete:6", "complete:40",
	"hypercube:4", "regular:14,3", "geometric:40",
}

// eachProcess calls visit for a sample of the graphs × schemes × roundings × speeds × cap that
// are defined. Half of the variants also have failures and turnover, and some a scheduled memory.
func eachProcess(t *testing.T, specs []string, visit func(t *testing.T, c engine.Config)) {
	if testing.Short() {
		specs = specs[:1]
	}
	for _, spec := range specs {
		c := on(t, spec)
		for _, c.Scheme = range engine.AllSchemes() {
			for c.Rounding = range engine.Rounding(len(state.Roundings)) {
				for variant := range 6 {
					name, c := fmt.Sprintf("%s/%v/%v/%d", spec, c.Scheme, c.Rounding, variant), varied(c, variant)
					if defined := isDefined(c); defined != (c.Validate() == nil) {
						t.Errorf("%s: defined is %t, but Validate returns %v", name, defined, c.Validate())
					} else if defined && enginetest.Sampled(t, uint64(4+len(specs)), name) {
						t.Run(name, func(t *testing.T) { visit(t, c) })
					}
				}
			}
		}
	}
}

func varied(c engine.Config, variant int) engine.Config {
	c.CapOutflow = variant&1 != 0
	if variant&2 != 0 {
		c.Speeds = engine.RandomSpeeds(c.Graph.Nodes(), 5, 1)
	}
	if variant >= 3 {
		c.Change = engine.Change{Failures: 0.2, Arrivals: 3, Departures: 1.5}
	}
	if variant == 5 {
		c.Memory, c.Change.Departures = engine.ScheduledFlow, 150 // which empties nodes
	}
	return c
}

// isDefined follows the list of refusals in docs/model.md.
func isDefined(c engine.Config) bool {
	rounding := state.Roundings[c.Rounding]
	if rounding.SplitsLoad {
		return c.Scheme == engine.FOS && c.Graph.MinDegree() == c.Graph.MaxDegree() && c.Speeds == nil
	}
	return rounding.MaxDebt == 0 || state.Schemes[c.Scheme].Family != state.Surplus
}
