package engine_test

import (
	"bytes"
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// unstable is SOS on a ring with nearly the largest α, which failing edges drive apart.
func unstable(t *testing.T) engine.Config {
	c := on(t, "ring:100")
	c.Alpha, c.Change.Failures = 0.4995, 0.1
	return c
}

func TestAnUnstableRunIsCalledDiverging(t *testing.T) {
	sim := start(t, unstable(t))
	first := sim.Metrics().Potential
	for !sim.Summary().Diverging {
		must(t, sim.Step())
	}
	if grown := math.Sqrt(sim.Metrics().Potential / first); grown < 100 || grown > 1000 {
		t.Errorf("it was called diverging when the imbalance had grown %.4g times", grown)
	}
	found := sim.Summary().DivergingRound

	var file bytes.Buffer
	must(t, sim.WriteCheckpoint(&file, nil))
	resumed, _, err := engine.ReadCheckpoint(context.Background(), &file, engine.ResumeOptions{})
	must(t, err)
	defer resumed.Close()
	err = resumed.Run(context.Background(), 100_000)
	if err == nil || !strings.Contains(err.Error(), "diverging") || resumed.Summary().DivergingRound != found {
		t.Errorf("the resumed run ended with %v and %+v", err, resumed.Summary())
	}

	must(t, sim.SetScheme(engine.FOS)) // which cannot amplify, with or without failures
	for range 500 {
		if must(t, sim.Step()); sim.Summary().Diverging {
			t.Fatalf("FOS is called diverging in round %d", sim.Round())
		}
	}
}

// Without failures every β below 2 is stable, however far the load swings and whatever disturbs it.
func TestOvershootingIsNotDiverging(t *testing.T) {
	skipIfShort(t)
	for _, spec := range []string{"path:60", "ring:4", "grid:2x30", "complete:30", "geometric:60", "star:40", "barbell:12,2"} {
		for k, rounding := range []engine.Rounding{engine.Random, engine.Idealized, engine.Nearest, engine.Cumulative} {
			for variant := range 4 {
				if !enginetest.Sampled(t, 3, spec, rounding, variant) {
					continue
				}
				c := engine.Config{Graph: awkwardGraph(t, spec), Load: engine.Load{Average: 1000}}
				c.Rounding, c.Beta = rounding, []float64{0, 1.9999, 0.05, 1.99}[(variant+k)%4]
				switch variant {
				case 1:
					c.Speeds = slices.Repeat([]float64{1}, c.Graph.Nodes())
					c.Speeds[1] = 1e6
				case 2:
					c.Load.Average, c.Change = 0, engine.Change{Arrivals: 500, AtOneNode: true, Departures: 1}
				case 3:
					c.Load = engine.Load{Base: 1000} // perfect balance, until tokens are added
				}
				sim := start(t, c)
				for round := range 1500 {
					switch round {
					case 500:
						must(t, sim.AddTokens(2, 1e9))
					case 700, 900:
						must(t, sim.SetScheme(engine.FOS))
					case 701, 950:
						must(t, sim.SetScheme(engine.SOS))
						must(t, sim.SetBeta(1.999))
					}
					if must(t, sim.Step()); sim.Summary().Diverging {
						t.Fatalf("%s with %v, variant %d, is called diverging in round %d", spec, rounding, variant, sim.Round())
					}
				}
			}
		}
	}
}

// With failures, a run that is in balance in the end has only overshot.
func TestARunThatRecoversWasNeverDiverging(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	skipIfShort(t)
	recovered, diverged := 0, 0
	for _, spec := range []string{"ring:4", "ring:30", "path:12", "torus:4x6"} {
		for _, beta := range []float64{0, 1.7, 1.9, 1.99} {
			for seed, failures := range []float64{0.01, 0.03, 0.1, 0.3, 0.6} {
				c := on(t, spec)
				c.Beta, c.Change.Failures, c.Seed = beta, failures, uint64(seed)
				c.Alpha = 0.98 / float64(c.Graph.MaxDegree())
				sim := start(t, c)
				first, called := sim.Metrics().Potential, false
				for sim.Round() < 4000 && sim.Step() == nil {
					called = called || sim.Summary().Diverging
				}
				switch grown := sim.Metrics().Potential / first; {
				case grown < 1:
					if recovered++; called {
						t.Errorf("%s with β %v and failures %v recovered, but was called diverging", spec, beta, failures)
					}
				case grown > 1e12:
					if diverged++; !called {
						t.Errorf("%s with β %v and failures %v diverged unnoticed", spec, beta, failures)
					}
				}
			}
		}
	}
	if recovered < 10 || diverged < 10 {
		t.Errorf("%d runs recovered and %d diverged; the test needs some of each", recovered, diverged)
	}
}
