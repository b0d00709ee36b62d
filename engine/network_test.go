package engine_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
	"slosh/engine/spectrum"
	"slosh/graphs"
)

// edited runs some rounds, with cuts, mends and changes of speed in them. It goes through an
// interruption before each round, which returns the run to go on with.
func edited(t *testing.T, sim *engine.Simulation, interrupt func(*engine.Simulation) *engine.Simulation) (rows []engine.Metrics, last *engine.Simulation) {
	g := sim.Graph()
	far := g.Nodes() - 1
	first, other := int(g.Neighbors(0, nil)[0]), int(g.Neighbors(far, nil)[1])
	for round := range 14 {
		sim = interrupt(sim)
		var err error
		switch round {
		case 2:
			err = errors.Join(sim.Cut(0, first), sim.Cut(far, other))
		case 4:
			err = sim.Mend(first, 0)
		case 6:
			err = sim.Mend(far, other)
		case 8:
			err = sim.Cut(0, first)
		}
		if speed := map[int]float64{9: 0.5, 11: 3}[round]; speed != 0 && sim.Config().Rounding != engine.Excess {
			err = sim.SetSpeed(round, speed)
		}
		must(t, err)
		rows = append(append(rows, sim.Metrics()), advance(t, sim, 1)...)
	}
	return rows, sim
}

func unbroken(sim *engine.Simulation) *engine.Simulation { return sim }

func requireEditsRepeat(t *testing.T, c engine.Config) {
	c.Load.Kind, c.Deviation, c.Traffic, c.Kernel = engine.RandomLoad, true, true, engine.ReferenceKernel
	sim := start(t, c)
	beginning := sim.Snapshot()
	want, _ := edited(t, sim, unbroken)
	end := save(t, sim)
	require := func(how string, sim *engine.Simulation, interrupt func(*engine.Simulation) *engine.Simulation) {
		t.Helper()
		if got, last := edited(t, sim, interrupt); !slices.Equal(got, want) || !bytes.Equal(save(t, last), end) {
			t.Fatalf("%s, the run differs", how)
		}
	}
	sim.Restore(beginning)
	require("rewound", sim, unbroken)
	onEachKernel(c, func(c engine.Config) { require("on "+c.Kernel.String(), start(t, c), unbroken) })
	c.Kernel = engine.AutoKernel
	require("restored in each round", start(t, c), func(sim *engine.Simulation) *engine.Simulation {
		present := sim.Snapshot()
		sim.Restart()
		advance(t, sim, 2)
		sim.Restore(present)
		return sim
	})
	require("resumed in each round", start(t, c), func(sim *engine.Simulation) *engine.Simulation {
		resumed, _, err := open(save(t, sim), engine.ResumeOptions{LazyLambda: c.LazyLambda})
		must(t, err)
		t.Cleanup(resumed.Close)
		return resumed
	})
}

func TestEditedNetworksGiveTheSameBitsEverywhere(t *testing.T) {
	skipIfShort(t)
	eachProcess(t, []string{"torus:6x17", "grid:5x9", "geometric:60", "regular:70,3"}, func(t *testing.T, c engine.Config) {
		if enginetest.Sampled(t, 3) {
			requireEditsRepeat(t, c)
		}
	})
	for _, spec := range []string{"torus:16x33", "hypercube:10", "regular:600,3"} { // these leave 16 bits, and return
		c := on(t, spec)
		c.Beta, c.LazyLambda, c.Load.Average = 1.7, true, 50
		requireEditsRepeat(t, c)
	}
}

func TestRulesFollowAnEditedNetwork(t *testing.T) {
	c := on(t, "torus:5x7")
	for _, c.Rule = range []*engine.Rule{example(t, "rotor"), example(t, "carry"), parsed(t, "beta = 1 + lam/2")} {
		requireEditsRepeat(t, c)
	}
	c.Rounding, c.Change.Failures, c.Rule = engine.Idealized, 0.1, nil
	want, _ := edited(t, start(t, c), unbroken)
	c.Rule = parsed(t, "flow = flow")
	if got, _ := edited(t, start(t, c), unbroken); !slices.Equal(got, want) {
		t.Error("a rule that changes nothing parts from the run without it")
	}
	c.Rule = parsed(t, "beta = 1 + lam/2")
	if rows, sim := edited(t, start(t, c), unbroken); rows[len(rows)-1].Beta != 1+sim.Lambda()/2 || sim.Lambda() == sim.InitialLambda() {
		t.Error("the rule keeps the λ of round 0")
	}
}

func TestAlphasFollowAnEditedNetwork(t *testing.T) {
	c := on(t, "torus:6x17")
	c.Alphas = enginetest.Alphas(c.Graph, true)
	for _, c.Rule = range []*engine.Rule{nil, example(t, "carry")} {
		requireEditsRepeat(t, c)
	}
	c = on(t, "complete:3")
	c.Alphas = valuesOf(t, c.Graph, 0, 0.2, 0.2) // nothing flows between nodes 0 and 1
	sim := start(t, c)
	must(t, errors.Join(sim.Cut(0, 2), sim.Cut(0, 1), sim.Mend(0, 1)))
	if parts := sim.Summary().Parts; parts != 2 {
		t.Errorf("got %d parts", parts)
	}
}

func TestNothingCrossesACut(t *testing.T) {
	eachProcess(t, []string{"ring:9"}, func(t *testing.T, c engine.Config) {
		c.Change.Arrivals, c.Change.Departures = 0, 0
		sim := start(t, c)
		advance(t, sim, 3)
		must(t, errors.Join(sim.Cut(0, 1), sim.Cut(2, 1)))
		held := read(sim, engine.LoadField)[1]
		advance(t, sim, 200)
		if s := sim.Summary(); read(sim, engine.LoadField)[1] != held || !sim.Inspect(1).Edges[0].Down || s.Parts != 2 || s.Settled || s.Diverging {
			t.Fatalf("node 1 went from %v to %v, with %+v", held, read(sim, engine.LoadField)[1], s)
		}
	})
}

func TestPartsAreThoseOfTheGraphWithoutItsCuts(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for _, spec := range []string{"path:9", "grid:3x4", "geometric:20"} {
		sim := start(t, on(t, spec))
		g := sim.Graph()
		for range 200 {
			a := source.IntN(g.Nodes())
			if b := int(g.Neighbors(a, nil)[source.IntN(g.Degree(a))]); sim.IsCut(a, b) {
				must(t, sim.Mend(a, b))
			} else {
				must(t, sim.Cut(a, b))
			}
			var left [][2]int32
			for a := range g.Nodes() {
				for _, b := range g.Neighbors(a, nil) {
					if a < int(b) && !slices.Contains(sim.Cuts(), [2]int{a, int(b)}) {
						left = append(left, [2]int32{int32(a), b})
					}
				}
			}
			rest, err := graphs.FromEdges(g.Nodes(), left)
			must(t, err)
			if got := sim.Summary().Parts; got != rest.Components() {
				t.Fatalf("%s without %v has %d parts, not %d", spec, sim.Cuts(), rest.Components(), got)
			}
		}
	}
}

// Two nodes with the speeds 1 and s, and α = ½, have λ = 1 − (1 + 1/s)/2.
func TestLambdaAndBetaFollowASpeed(t *testing.T) {
	sim := start(t, on(t, "path:2"))
	searches := 0
	sim.SetSearch(func(c engine.Config) (*spectrum.Ends, error) {
		searches++
		return c.Spectrum(context.Background())
	})
	must(t, sim.SetSpeed(0, 0.25))
	later := sim.Snapshot()
	sim.Restart()
	if sim.Lambda() > 1e-12 || sim.PresentConfig().Speeds != nil {
		t.Errorf("round 0 has λ = %v", sim.Lambda())
	}
	sim.Restore(later)
	const lambda = 0.375
	if math.Abs(sim.Lambda()-lambda) > 1e-12 || math.Abs(sim.Beta()-2/(1+math.Sqrt(1-lambda*lambda))) > 1e-12 || searches != 1 {
		t.Errorf("λ = %v and β = %v after %d searches", sim.Lambda(), sim.Beta(), searches)
	}
	if speeds, shares := read(sim, engine.SpeedField), read(sim, engine.ShareField); !slices.Equal(speeds, []float64{1, 4}) || !slices.Equal(shares, []float64{400, 1600}) {
		t.Errorf("speeds %v and shares %v", speeds, shares)
	}
}

func TestALazyRunFindsLambdaForItsPresentSpeeds(t *testing.T) {
	c := on(t, "path:2")
	c.Scheme, c.LazyLambda = engine.FOS, true
	sim := start(t, c)
	if must(t, sim.SetSpeed(1, 4)); !math.IsNaN(sim.Lambda()) {
		t.Error("FOS searched for λ")
	}
	if must(t, sim.SetScheme(engine.SOS)); math.Abs(sim.Lambda()-0.375) > 1e-12 {
		t.Errorf("λ = %v", sim.Lambda())
	}
}

func TestRefusedEditsOfTheNetworkChangeNothing(t *testing.T) {
	c := on(t, "path:3")
	c.Speeds, c.Alpha = []float64{1, 10, 10}, 1.5 // stable only while two nodes are fast
	sim := start(t, c)
	must(t, sim.Cut(0, 1))
	before := save(t, sim)
	excess := on(t, "ring:5")
	excess.Scheme, excess.Rounding = engine.FOS, engine.Excess
	for want, err := range map[string]error{
		"no link joins nodes 0 and 2": sim.Cut(0, 2), "no link joins nodes 1 and 1": sim.Cut(1, 1),
		"is cut already": sim.Cut(1, 0), "is not cut": sim.Mend(1, 2),
		"there is no node 3": sim.Cut(2, 3), "there is no node -1": sim.SetSpeed(-1, 2),
		"has speed 0": sim.SetSpeed(0, 0), "has speed NaN": sim.SetSpeed(0, math.NaN()), "the limit is 1e+12": sim.SetSpeed(0, 1e-13),
		"cannot converge": sim.SetSpeed(0, 10), "needs equal speeds": start(t, excess).SetSpeed(0, 2),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if !bytes.Equal(save(t, sim), before) {
		t.Error("the run has changed")
	}
}

// The λ of the whole graph says nothing of how slowly load drains round a cut.
func TestDetectorsHoldAfterEdits(t *testing.T) {
	skipIfShort(t)
	wall := func(sim *engine.Simulation) (err error) { // leaves one link between the halves of a grid
		for column := 1; column < 12; column++ {
			err = errors.Join(err, sim.Cut(5*12+column, 6*12+column))
		}
		return err
	}
	open := func(sim *engine.Simulation) error { return sim.Cut(0, 1) }
	slow := func(sim *engine.Simulation) error { return sim.SetSpeed(0, 0.05) }
	fast := func(sim *engine.Simulation) error { return sim.SetSpeed(7, 1000) }
	for _, c := range []struct {
		run   string
		round int
		edit  func(*engine.Simulation) error
	}{
		{"grid:12x12", 0, wall}, {"grid:12x12 fos", 5, wall}, {"grid:12x12 chebyshev", 10, wall}, {"grid:12x12 down", 0, wall},
		{"ring:40", 0, open}, {"ring:40 nearest fos", 3, open}, {"ring:40 none", 9, open},
		{"torus:6x6", 300, slow}, {"ring:20 none", 2000, slow}, {"torus:6x6 none", 1000, fast}, {"hypercube:4", 100, fast},
	} {
		for _, trigger := range []engine.Trigger{engine.Never, engine.AtPlateau} {
			config := described(t, c.run)
			if config.Switch.Trigger = trigger; trigger != engine.Never && (config.Scheme == engine.FOS || c.round > 10) {
				continue
			}
			sim := start(t, config)
			advance(t, sim, c.round)
			must(t, c.edit(sim))
			highest, atSwitch := 0.0, 0.0
			for range 12000 {
				must(t, sim.Step())
				s := sim.Summary()
				if s.Diverging {
					t.Fatalf("%s diverges in round %d", c.run, sim.Round())
				} else if s.SwitchRound == sim.Round() {
					atSwitch = sim.Metrics().MaxExcess
				} else if s.Settled && trigger == engine.Never {
					highest = max(highest, s.RemainingImbalance)
				}
			}
			s := sim.Summary()
			if trigger == engine.Never && (!s.Settled || highest > 1.25*s.RemainingImbalance+1.5) {
				t.Errorf("%s: a level of %v was claimed, and it ends with %+v", c.run, highest, s)
			}
			if trigger != engine.Never && (s.SwitchRound < 0 || atSwitch > sim.Metrics().MaxExcess+15) {
				t.Errorf("%s switched in round %d at %v, and ends at %v", c.run, s.SwitchRound, atSwitch, sim.Metrics().MaxExcess)
			}
		}
	}
}
