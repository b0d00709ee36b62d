package engine_test

import (
	"bytes"
	"context"
	"math"
	"slices"
	"testing"

	"slosh/engine"
)

func TestDiscrepancyIsTheRangeOfTheExcesses(t *testing.T) {
	for _, spec := range []string{"ring:7", "torus:150x150", "geometric:50"} {
		for variant := range 4 {
			c := on(t, spec)
			c.Discrepancy, c.Deviation = true, variant&1 != 0
			if variant&2 != 0 {
				c.Speeds = engine.RandomSpeeds(c.Graph.Nodes(), 5, 1)
			}
			sim := start(t, c)
			must(t, sim.AddTokens(3, 1)) // so that the shares are not whole
			for range 8 {
				excesses, shares := read(sim, engine.LoadField), read(sim, engine.ShareField)
				for i := range excesses {
					excesses[i] -= shares[i]
				}
				got, want := sim.Metrics().Discrepancy, slices.Max(excesses)-slices.Min(excesses)
				if math.Abs(got-want) > 1e-7 || c.Speeds == nil && got != math.Floor(got) {
					t.Fatalf("%s, variant %d, round %d: the discrepancy is %v, not %v", spec, variant, sim.Round(), got, want)
				}
				must(t, sim.Step())
			}
		}
	}
}

func TestEveryMetricOnRequestSurvivesACheckpoint(t *testing.T) {
	for _, metric := range engine.AllMetrics() {
		if !metric.OnRequest() {
			continue
		}
		for _, fromStart := range []bool{true, false} {
			c, options := on(t, "torus:4x5"), engine.ResumeOptions{Metrics: []string{metric.Group}}
			c.Measure(metric.Group)
			whole := start(t, c)
			first := start(t, on(t, "torus:4x5"))
			if fromStart {
				first, options = start(t, c), engine.ResumeOptions{}
			}
			advance(t, first, 3)
			var file bytes.Buffer
			must(t, first.WriteCheckpoint(&file, nil))
			resumed, _, err := engine.ReadCheckpoint(context.Background(), &file, options)
			must(t, err)
			got, want := metric.Value(advance(t, resumed, 2)[1]), metric.Value(advance(t, whole, 5)[4])
			resumed.Close()
			if want == 0 {
				t.Errorf("%s was not measured", metric.Column)
			}
			if metric.FromStart && !fromStart {
				want = 0
			}
			if got != want {
				t.Errorf("%s is %v after a checkpoint, not %v", metric.Column, got, want)
			}
		}
	}
}

// While hardly a token has arrived, every metric is flat.
func TestNoSteadyStateBeforeTokensHaveCome(t *testing.T) {
	for _, change := range []engine.Change{
		{Failures: 0.3, Arrivals: 0.0001}, {Arrivals: 0.001, AtOneNode: true}, {Arrivals: 0.0001, Departures: 5},
	} {
		for _, base := range []float64{0, 10} {
			if base > 0 && change.Departures > 0 {
				continue // those tokens leave at once
			}
			c := on(t, "torus:3x11")
			c.Load, c.Change = engine.Load{Base: base}, change
			sim := start(t, c)
			for range 1500 { // about five tokens
				if must(t, sim.Step()); sim.Summary().Settled {
					t.Fatalf("%+v claims a steady state in round %d, after %v arrivals", change, sim.Round(), sim.Summary().Arrived)
				}
			}
		}
	}
}
