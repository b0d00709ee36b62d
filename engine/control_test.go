package engine_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"slosh/engine"
)

func TestSwitchFiresAtTheFirstRowThatMeetsIt(t *testing.T) {
	for text, meets := range map[string]func(engine.Metrics) bool{
		"30":        func(m engine.Metrics) bool { return m.Round >= 30 },
		"local:20":  func(m engine.Metrics) bool { return m.LocalDiff <= 20 },
		"impact:50": func(m engine.Metrics) bool { return m.Impact <= 50 },
	} {
		c := on(t, "torus:20x20")
		c.Impact = true
		plain := advance(t, start(t, c), 150)
		due := slices.IndexFunc(plain, meets)
		var err error
		c.Switch, err = engine.ParseSwitch(text)
		must(t, err)
		sim := start(t, c)
		rows := advance(t, sim, 150)
		if due < 5 || !slices.Equal(rows[:due+1], plain[:due+1]) || rows[due+1].Scheme != engine.FOS || sim.Summary().SwitchRound != due+1 {
			t.Errorf("%s is due after row %d and fired at %d", c.Switch, due+1, sim.Summary().SwitchRound)
		}
	}
}

func TestSOSCarriesOnFromTheFlowsOfFOS(t *testing.T) {
	c := on(t, "path:2")
	c.Scheme, c.Rounding, c.Alpha, c.Beta, c.LazyLambda = engine.FOS, engine.Idealized, 0.25, 1.5, true
	sim := start(t, c)
	advance(t, sim, 1) // 2000, 0 → 1500, 500 by a flow of 500
	must(t, sim.SetScheme(engine.SOS))
	advance(t, sim, 1) // 0.5·500 + 1.5·0.25·1000 = 625
	if got := read(sim, engine.LoadField); !slices.Equal(got, []float64{875, 1125}) {
		t.Errorf("loads are %v", got)
	}
}

func TestLazyLambdaChangesNothing(t *testing.T) {
	run := func(lazy bool) []engine.Metrics {
		c := on(t, "geometric:100")
		c.Scheme, c.LazyLambda = engine.FOS, lazy
		sim := start(t, c)
		if math.IsNaN(sim.Lambda()) != lazy {
			t.Errorf("lazy %v: λ = %v", lazy, sim.Lambda())
		}
		advance(t, sim, 5)
		must(t, sim.SetScheme(engine.SOS))
		return advance(t, sim, 20)
	}
	if !slices.Equal(run(true), run(false)) {
		t.Error("the rows differ")
	}
}

func TestRestoreAndRestartRepeatTheRun(t *testing.T) {
	skipIfShort(t)
	eachProcess(t, []string{"torus:5x33", "grid:4x4"}, func(t *testing.T, c engine.Config) {
		c.Deviation, c.Switch = true, engine.Switch{Trigger: engine.AtPlateau}
		sim := start(t, c)
		early := advance(t, sim, 3)
		snapshot := sim.Snapshot()
		late, summary := advance(t, sim, 90), sim.Summary()
		must(t, sim.AddTokens(2, 1e9))
		for _, into := range []*engine.Simulation{sim, start(t, c)} {
			into.Restore(snapshot)
			if into.Metrics() != early[2] || !slices.Equal(advance(t, into, 90), late) || into.Summary() != summary {
				t.Fatal("the run differs after Restore")
			}
		}
		if sim.Restart(); !slices.Equal(advance(t, sim, 3), early) {
			t.Fatal("the run differs after Restart")
		}
	})
}

func TestDeviationIsTheDistanceToTheIdealizedRun(t *testing.T) {
	c := on(t, "torus:150x140")
	c.Deviation, c.Switch = true, engine.Switch{Trigger: engine.AtRound, Value: 20}
	sim := start(t, c)
	c.Rounding = engine.Idealized
	ideal := start(t, c)
	for _, s := range []*engine.Simulation{sim, ideal} {
		advance(t, s, 10)
		must(t, s.AddTokens(20000, 12345))
		advance(t, s, 20)
	}
	want, idealLoads := 0.0, read(ideal, engine.LoadField)
	for i, load := range read(sim, engine.LoadField) {
		want = max(want, math.Abs(load-idealLoads[i]))
	}
	if got := sim.Metrics().Deviation; got != want || want == 0 {
		t.Errorf("deviation %v, want %v", got, want)
	}
	checkMetrics(t, sim)
}

func TestRefusalsNameTheSetting(t *testing.T) {
	for _, test := range []struct {
		setting string
		change  func(*engine.Config)
	}{
		{"graph", func(c *engine.Config) { c.Graph = nil }},
		{"beta", func(c *engine.Config) { c.Beta = 2 }},
		{"beta", func(c *engine.Config) { c.Beta = 1e-300 }},
		{"beta", func(c *engine.Config) { c.Beta = math.NaN() }},
		{"beta", func(c *engine.Config) { c.Beta, c.Scheme = 1.5, engine.Chebyshev }},
		{"alpha", func(c *engine.Config) { c.Alpha = 0.25 }}, // an even torus then swings for ever
		{"alpha", func(c *engine.Config) { c.Alpha = math.Inf(1) }},
		{"rounding", func(c *engine.Config) { c.Rounding = engine.Excess }},
		{"speeds", func(c *engine.Config) { c.Speeds = make([]float64, 16) }},
		{"speeds", func(c *engine.Config) { c.Speeds = []float64{1} }},
		{"average", func(c *engine.Config) { c.Load.Average = 0.1 }},
		{"load", func(c *engine.Config) { c.Load.Average = 1e14 }},
		{"load", func(c *engine.Config) { c.Load.Node = 16 }},
		{"base", func(c *engine.Config) { c.Load.Base = math.NaN() }},
		{"switch", func(c *engine.Config) { c.Switch = engine.Switch{Trigger: engine.AtRound, Value: -1} }},
	} {
		c := on(t, "torus:4x4")
		test.change(&c)
		var refusal *engine.ConfigError
		if _, err := engine.New(context.Background(), c); !errors.As(err, &refusal) || refusal.Setting != test.setting {
			t.Errorf("want a refusal of %s, got %v", test.setting, err)
		}
	}
}

func TestConditions(t *testing.T) {
	row := engine.Metrics{MaxExcess: 5, MinLoad: -1}
	for text, want := range map[string]bool{
		"max_excess<=5": true, "max_excess < 5": false, "max_excess>=5e0": true, "max_excess>5": false,
		"min_load==-1": true, "min_load!=-1": false,
	} {
		if c, err := engine.ParseCondition(text); err != nil || c.Holds(row) != want {
			t.Errorf("%s: %v, want %v", text, err, want)
		}
	}
	for _, text := range []string{"", "max_excess", "excess<=5", "max_excess<=NaN", "max_excess=<5"} {
		if _, err := engine.ParseCondition(text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestASwitchCanChangeToEverySchemeOfFirstOrder(t *testing.T) {
	for _, scheme := range engine.AllSchemes()[1:] { // the zero value stands for FOS
		c := on(t, "ring:9")
		c.Switch, c.SwitchTo = engine.Switch{Trigger: engine.AtRound, Value: 2}, scheme
		if scheme.SecondOrder() {
			if c.Validate() == nil {
				t.Errorf("a switch to %v is accepted", scheme)
			}
		} else if last := advance(t, start(t, c), 3)[2]; last.Scheme != scheme || c.FinalScheme() != scheme {
			t.Errorf("a switch to %v gave %v, and the final scheme %v", scheme, last.Scheme, c.FinalScheme())
		}
	}
}

func TestTrendComparesAllArrivalsWithAllDepartures(t *testing.T) {
	for change, want := range map[engine.Change]int{ // on 3 nodes whose speeds add up to 6
		{}:                           0,
		{Arrivals: 1}:                1,
		{Departures: 1}:              -1,
		{Arrivals: 2, Departures: 1}: 0,
		{Arrivals: 2, Departures: 1, AtOneNode: true}:     -1,
		{Arrivals: 0.6, Departures: 0.1, AtOneNode: true}: 0, // though 0.1·6 exceeds 0.6 in float64
	} {
		if got := change.Trend(3, 6); got != want {
			t.Errorf("%+v has the trend %d, want %d", change, got, want)
		}
	}
}
