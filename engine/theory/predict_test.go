package theory

import (
	"math"
	"slices"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
	"slosh/engine/spectrum"
)

// config returns a point load on a graph with speeds from 1 to fastest.
func config(t *testing.T, spec string, fastest float64) engine.Config {
	t.Helper()
	c := engine.Config{Graph: enginetest.Graph(t, spec), Load: engine.Load{Average: 1000}, Seed: 1}
	c.Speeds = enginetest.Uniform(c.Graph.Nodes(), 1, fastest)
	ends := must(spectrum.Solve(t.Context(), c.Diffusion(), spectrum.Options{}))
	c.Ends = &ends
	return c
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func samples(t *testing.T) []engine.Config {
	random := config(t, "grid:5x6", 4)
	random.Load.Kind = engine.RandomLoad
	return []engine.Config{
		config(t, "torus:8x8", 1), config(t, "path:15", 1), config(t, "hypercube:5", 3), config(t, "complete:6", 1),
		config(t, "geometric:40", 6), config(t, "path:2", 9), random,
	}
}

func read(sim *engine.Simulation, field engine.Field) []float64 {
	values := make([]float64, sim.Graph().Nodes())
	sim.Read(field, 0, values)
	return values
}

func TestPredictionOfAHypercube(t *testing.T) {
	// The 4-cube has λ = 3/5, so β = 10/9 and SOS shrinks by √(β−1) = 1/3 a round.
	c := config(t, "hypercube:4", 1)
	for _, kind := range []engine.LoadKind{engine.PointLoad, engine.GivenLoad} {
		c.Load.Kind, c.Load.Values = kind, append(make([]float64, 15), 16000)
		p := must(Predict(c))
		for name, pair := range map[string][2]float64{
			"imbalance":        {p.Imbalance, 15000},
			"FOS rounds":       {p.FOS.Rounds, 19}, // the norm is 15492 and 0.6^19 = 1/16411
			"SOS rounds":       {p.SOS.Rounds, 11}, // (1 + 0.8·11)/3^11 = 1/18076
			"Chebyshev rounds": {p.Chebyshev.Rounds, 10},
			"FOS tenfold":      {p.FOS.Tenfold, -1 / math.Log10(0.6)},
			"SOS tenfold":      {p.SOS.Tenfold, 1 / math.Log10(3)},
			"deviation":        {p.Deviation, 160 * math.Sqrt(32)},
			"lowest load":      {p.LowestLoad, -60000},
			"lowest transient": {p.LowestTransient, -60000 * (1 + 16/math.Sqrt(0.4))},
			"order of FOS":     {p.Orders.DeviationFOS, 4 * math.Sqrt(math.Log(16)/0.4)},
		} {
			if !(math.Abs(pair[0]/pair[1]-1) <= 1e-7) {
				t.Errorf("%s = %v, want %v", name, pair[0], pair[1])
			}
		}
	}
}

func TestPredictedRoundsSufficeAndAreNotWild(t *testing.T) {
	for _, c := range samples(t) {
		for _, c.Beta = range []float64{0, 0.5, 1.1, 1.9} {
			p := must(Predict(c))
			for scheme, pace := range map[engine.Scheme]Pace{engine.FOS: p.FOS, engine.SOS: p.SOS, engine.Chebyshev: p.Chebyshev} {
				if c.Beta != 0 && scheme != engine.SOS {
					continue
				}
				c.Scheme, c.Rounding = scheme, engine.Idealized
				sim, needed := must(engine.New(t.Context(), c)), 0.0
				for range 2*int(pace.Rounds) + 2 {
					if excess := read(sim, engine.ExcessField); max(slices.Max(excess), -slices.Min(excess)) > 1 {
						needed = float64(sim.Round() + 1)
					}
					must(0, sim.Step())
				}
				if sim.Close(); needed > pace.Rounds || pace.Rounds > 2*needed && c.Load.Kind == engine.PointLoad {
					t.Errorf("%s, %v, β %v: predicted %v rounds, needed %v", c.Graph, scheme, c.Beta, pace.Rounds, needed)
				}
			}
			c.Scheme = engine.SOS
		}
	}
}

func TestExplicitBoundsHold(t *testing.T) {
	for _, c := range samples(t) {
		p := must(Predict(c))
		run := func(scheme engine.Scheme, rounding engine.Rounding) engine.Summary {
			c.Scheme, c.Rounding = scheme, rounding
			return must(Measure(t.Context(), c, 300))
		}
		if ideal := run(engine.SOS, engine.Idealized); ideal.LowestLoad < p.LowestLoad || ideal.LowestTransient < p.LowestTransient {
			t.Errorf("%s: %+v breaks %+v", c.Graph, ideal, p)
		}
		for _, rounding := range []engine.Rounding{engine.Down, engine.Nearest, engine.Edge} {
			if got := run(engine.SOS, rounding).MaxDeviation; got > p.Deviation {
				t.Errorf("%s, %v: deviation %v is above %v", c.Graph, rounding, got, p.Deviation)
			}
		}
		for _, scheme := range []engine.Scheme{engine.FOS, engine.SOS} {
			got := run(scheme, engine.Random).MaxDeviation
			bound := RandomDeviation(c.Graph, must(Divergence(t.Context(), c)))
			if got > bound || got == 0 && c.Ends.Lambda() > 0 {
				t.Errorf("%s, %v: deviation %v, bound %v", c.Graph, scheme, got, bound)
			}
		}
	}
}

func TestNeededBaseIsEnoughAndTight(t *testing.T) {
	for _, c := range []engine.Config{config(t, "torus:12x12", 1), config(t, "torus:12x12", 2)} {
		const rounds = 150
		lowest := func(base float64) float64 {
			c.Load.Base = base
			return must(Measure(t.Context(), c, rounds)).LowestTransient
		}
		for _, given := range []float64{0, 50, 1e5} {
			found := lowest(given)
			base := must(NeededBase(t.Context(), c, rounds, found))
			less := base - 1
			if c.Diffusion().Speeds != nil {
				less = math.Floor(0.97 * base)
			}
			if lowest(base) < 0 || lowest(less) >= 0 {
				t.Errorf("from %v: base %v leaves %v, and %v leaves %v", given, base, lowest(base), less, lowest(less))
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	unsolved, unstable, chebyshev := config(t, "ring:6", 1), config(t, "ring:6", 1), config(t, "ring:6", 1)
	unsolved.Ends, unstable.Ends, chebyshev.Scheme = nil, &spectrum.Ends{Last: -1}, engine.Chebyshev
	for _, c := range []engine.Config{{}, unsolved, unstable} {
		if p, err := Predict(c); err == nil {
			t.Errorf("predicted %+v", p)
		}
	}
	if _, err := Divergence(t.Context(), chebyshev); err == nil {
		t.Error("Chebyshev has a local divergence")
	}
}

func TestHypotheses(t *testing.T) {
	heavy := config(t, "path:9", 1)
	heavy.Alpha, heavy.Ends = 0.501, &spectrum.Ends{Second: 0.95}
	// One node of speed 100 starts at its share of 1000, and 800 slow ones are each
	// 10 from theirs. √100·10·√800 less that share is far above √801·10.
	hub := engine.Config{Graph: enginetest.Graph(t, "complete:801"), Ends: &spectrum.Ends{Second: 0.5}}
	hub.Speeds = append(slices.Repeat([]float64{1}, 800), 100)
	hub.Load = engine.Load{Kind: engine.GivenLoad, Values: append(slices.Repeat([]float64{0, 20}, 400), 1000)}
	for name, c := range map[string]struct {
		engine.Config
		want [3]bool
	}{
		"hypercube": {config(t, "hypercube:20", 1), [3]bool{true, true, true}},
		"torus":     {config(t, "torus:100x100", 1), [3]bool{true, true, false}},
		"speeds":    {config(t, "torus:8x8", 4), [3]bool{true, true, false}},
		"heavy α":   {heavy, [3]bool{true, false, false}},
		"hub":       {hub, [3]bool{}},
	} {
		if h := must(Predict(c.Config)).Hypotheses; [3]bool{h.LowestLoad, h.LowestTransient, h.TransientOrder} != c.want {
			t.Errorf("%s: got %+v, want %v", name, h, c.want)
		}
	}
}
