package plan

import (
	"math"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// engineTraffic adds up what the engine's idealized process sends.
func engineTraffic(t *testing.T, c engine.Config, scheme engine.Scheme) (tokens float64) {
	c.Scheme, c.Rounding = scheme, engine.Idealized
	sim, err := engine.New(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	defer sim.Close()
	for sim.Metrics().Potential > 1e-10 {
		for i := range c.Graph.Nodes() {
			for _, edge := range sim.Inspect(i).Edges {
				tokens += max(0, edge.Sent)
			}
		}
		if err := sim.Step(); err != nil {
			t.Fatal(err)
		}
	}
	return tokens
}

func compared(t *testing.T, p *Plan, rounds int) Comparison {
	c, err := p.compare(t.Context(), rounds)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestComparisonMatchesTheEngine(t *testing.T) {
	for _, c := range []engine.Config{
		{Graph: enginetest.Graph(t, "torus:6x7"), Load: engine.Load{Average: 1000}, Beta: 1.8},
		{Graph: enginetest.Graph(t, "complete:5"), Load: engine.Load{Average: 1000}},
		{Graph: enginetest.Graph(t, "ring:6"), Load: engine.Load{Average: 1000}, Alpha: 0.49},
		{Graph: enginetest.Graph(t, "grid:5x6"), Load: engine.Load{Kind: engine.RandomLoad, Average: 1000}, Speeds: enginetest.Uniform(30, 1, 3)},
	} {
		got, err := replayed(t, c).Compare(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for scheme, traffic := range map[engine.Scheme]Traffic{engine.FOS: got.FOS, engine.SOS: got.SOS} {
			if want := engineTraffic(t, c, scheme); traffic.Accuracy != Simulated || !(math.Abs(traffic.Tokens/want-1) <= 1e-4) {
				t.Errorf("%s, %v: got %+v, want %v", c.Graph, scheme, traffic, want)
			}
		}
	}
}

func TestShortComparisonsAreLabelled(t *testing.T) {
	for _, kind := range []engine.LoadKind{engine.PointLoad, engine.RandomLoad} {
		p := replayed(t, engine.Config{Graph: enginetest.Graph(t, "grid:30x30"), Load: engine.Load{Kind: kind, Average: 1000}})
		// 62 rounds are the fewest that allow an estimate here, and so give the worst.
		full, short, shortest := compared(t, p, 1e5), compared(t, p, 62), compared(t, p, 20)
		if short.FOS.Accuracy != Estimated || !(math.Abs(short.FOS.Tokens/full.FOS.Tokens-1) <= 0.05) {
			t.Errorf("FOS is put at %+v, and is %+v", short.FOS, full.FOS)
		}
		planned, _ := p.Tokens.Float64()
		for _, pair := range [][2]Traffic{{shortest.FOS, full.FOS}, {shortest.SOS, full.SOS}} {
			if bound := pair[0]; bound.Accuracy != AtLeast || bound.Tokens > pair[1].Tokens*(1+1e-9) || bound.Tokens < planned*(1-1e-9) {
				t.Errorf("%+v is no lower bound between %v and %+v", bound, planned, pair[1])
			}
		}
	}
}
