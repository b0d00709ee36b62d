package engine_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
	"slosh/engine/plan"
	"slosh/engine/spectrum"
	"slosh/engine/theory"
	"slosh/graphs"
)

// weighted returns a run with an α for each edge, some of them 0.
func weighted(t *testing.T, spec string) engine.Config {
	c := on(t, spec)
	c.Alphas = enginetest.Alphas(c.Graph, !strings.HasPrefix(spec, "geometric") && !strings.HasPrefix(spec, "regular"))
	return c
}

func valuesOf(t *testing.T, g *graphs.Graph, values ...float64) *graphs.EdgeValues {
	t.Helper()
	v, err := graphs.NewEdgeValues(g, func(_, _, _ int) (next float64) {
		next, values = values[0], values[1:]
		return next
	})
	must(t, err)
	return v
}

func TestAlphasFollowTheirMatrix(t *testing.T) {
	for k, spec := range smallGraphs {
		c := weighted(t, spec)
		if c.Rounding, c.Impact = engine.Idealized, true; k%2 == 1 {
			c.Speeds = enginetest.Uniform(c.Graph.Nodes(), 1, 5)
		}
		m, sim := enginetest.WeightedDiffusion(c.Graph, c.Alphas, c.Speeds), start(t, c)
		if want := enginetest.Lambda(m); math.Abs(sim.Lambda()-want) > 1e-9 {
			t.Errorf("%s: λ is %v, want %v", spec, sim.Lambda(), want)
		}
		before := mat.NewVecDense(c.Graph.Nodes(), c.InitialLoads())
		now := mat.VecDenseCopyOf(before)
		for round, beta := 0, 1.0; round < 12; round, beta = round+1, sim.Beta() {
			var next mat.VecDense
			next.MulVec(m, now)
			next.ScaleVec(beta, &next)
			next.AddScaledVec(&next, 1-beta, before)
			before, now = now, &next
		}
		advance(t, sim, 12)
		if got := mat.NewVecDense(c.Graph.Nodes(), read(sim, engine.LoadField)); !mat.EqualApprox(got, now, 1e-9) {
			t.Errorf("%s: the loads are %v, want %v", spec, got.RawVector().Data, now.RawVector().Data)
		}
		for slot, e := range sim.Inspect(1).Edges {
			if want := c.Alphas.Of(1)[slot]; math.Abs(e.Terms.Alpha-want) > 1e-15 {
				t.Errorf("%s: the inspector has α = %v, want %v", spec, e.Terms.Alpha, want)
			}
		}
	}
}

// On a large mesh the solver numbers the nodes anew. A ring whose α are a and b in
// turn has the rates a + b ± |a + b·e^(iθ)|.
func TestAlphasOfALongRingFromAFile(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	const nodes, a, b = 40_000, 0.4, 0.05
	var edges [][2]int32
	for i := range int32(nodes) {
		edges = append(edges, [2]int32{i, (i + 1) % nodes})
	}
	g, err := graphs.FromEdges(nodes, edges)
	must(t, err)
	alphas, err := graphs.NewEdgeValues(g, func(low, _, high int) float64 {
		if low%2 == 0 && high == low+1 {
			return a
		}
		return b
	})
	must(t, err)
	ends, err := engine.Config{Graph: g, Alphas: alphas}.Spectrum(t.Context())
	must(t, err)
	sine := math.Sin(2 * math.Pi / nodes)
	if want := 4 * a * b * sine * sine / (2 * (a + b)); math.Abs(ends.Gap()/want-1) > 1e-5 {
		t.Errorf("1 − λ is %v, want %v", ends.Gap(), want)
	}
}

func TestEdgesWithoutAlphaCarryNothing(t *testing.T) {
	eachProcess(t, []string{"torus:4x5", "complete:40"}, func(t *testing.T, c engine.Config) {
		if c.Alphas = enginetest.Alphas(c.Graph, true); c.Rounding == engine.Excess {
			if c.Validate() == nil {
				t.Error("excess rounding fixes α, but was accepted")
			}
			return
		}
		sim := start(t, c)
		advance(t, sim, 10)
		var file bytes.Buffer
		must(t, sim.WriteCheckpoint(&file, nil))
		resumed, _, err := engine.ReadCheckpoint(t.Context(), &file, engine.ResumeOptions{Kernel: engine.GenericKernel})
		must(t, err)
		defer resumed.Close()
		for range 15 {
			advance(t, sim, 1)
			for node := range c.Graph.Nodes() {
				for slot, flow := range sim.LastFlows(node, nil) {
					if flow != 0 && c.Alphas.Of(node)[slot] == 0 && !c.Scheme.Pairs() {
						t.Fatalf("node %d sent %v on an edge with α = 0", node, flow)
					}
				}
			}
		}
		if advance(t, resumed, 15); !slices.Equal(read(resumed, engine.LoadField), read(sim, engine.LoadField)) {
			t.Error("the resumed run differs")
		}
	})
}

func TestBadAlphasAreRefused(t *testing.T) {
	c := on(t, "path:3")
	for want, alphas := range map[string]*graphs.EdgeValues{
		`every path from node "0" to node "2" has an edge with α = 0`: valuesOf(t, c.Graph, 0.5, 0),
		`the edge from "1" to "2" has α = 1e-20`:                      valuesOf(t, c.Graph, 0.5, 1e-20),
		"eigenvalue -2; they would if all were less than 0.666667":    valuesOf(t, c.Graph, 1, 1),
		"another graph": valuesOf(t, on(t, "ring:3").Graph, 0.1, 0.1, 0.1),
	} {
		c.Alphas, c.Scheme, c.LazyLambda = alphas, engine.FOS, true
		_, err := engine.New(t.Context(), c)
		if refusal, ok := errors.AsType[*engine.ConfigError](err); !ok || refusal.Setting != "alpha" || !strings.Contains(refusal.Reason, want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAlphasOfWeights(t *testing.T) {
	g := on(t, "path:3").Graph
	for _, unit := range []float64{1, 1e-300, 5e307} {
		alphas, err := spectrum.AlphasOfWeights(g, valuesOf(t, g, unit, 3*unit))
		must(t, err)
		// The ends have W·(1 + 1/deg) = 2, 6 and 6.
		if got := alphas.Of(1); math.Abs(got[0]-1.0/6) > 1e-15 || math.Abs(got[1]-0.5) > 1e-15 {
			t.Errorf("in units of %g: got %v", unit, got)
		}
	}
	if alphas, err := spectrum.AlphasOfWeights(g, valuesOf(t, g, 0.1, 0.1)); alphas != nil || err != nil {
		t.Errorf("equal weights must give the default α, not %v, %v", alphas, err)
	}
}

func TestRulesReadAlphasAndWeights(t *testing.T) {
	for _, spec := range []string{"torus:4x5", "geometric:40"} {
		plain := weighted(t, spec)
		plain.Scheme, plain.Rounding = engine.FOS, engine.Idealized
		want := start(t, plain)
		advance(t, want, 20)
		for _, text := range []string{"flow = flow", "flow = alpha * (x - there(x))", "flow = w * (x - there(x))"} {
			c := plain
			var err error
			c.Rule, err = engine.ParseRule("rule", text)
			must(t, err)
			if c.Rule.UsesWeights() {
				c.Alphas, c.Weights = nil, c.Alphas
			}
			sim := start(t, c)
			advance(t, sim, 10)
			var file bytes.Buffer
			must(t, sim.WriteCheckpoint(&file, nil))
			resumed, _, err := engine.ReadCheckpoint(t.Context(), &file, engine.ResumeOptions{})
			must(t, err)
			defer resumed.Close()
			advance(t, resumed, 10)
			if got := read(resumed, engine.LoadField); !slices.EqualFunc(got, read(want, engine.LoadField), func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
				t.Errorf("%s, %s: got %v", spec, text, got)
			}
		}
	}
}

// In a triangle, the flows from node 0 to node 1 divide as the conductances of the two routes.
func TestPlanWeighsEdgesByAlpha(t *testing.T) {
	c := on(t, "complete:3")
	c.Load = engine.Load{Kind: engine.GivenLoad, Values: []float64{2000, 0, 1000}}
	for direct, alphas := range map[int64][]float64{750: {0.3, 0.2, 0.2}, 0: {0, 0.2, 0.2}, 1000: {0.3, 0, 0.2}} {
		c.Alphas = valuesOf(t, c.Graph, alphas...)
		p, err := plan.New(t.Context(), c)
		must(t, err)
		var got int64
		for _, move := range p.Moves {
			if move.From == 0 && move.To == 1 {
				got += move.Tokens
			}
		}
		if got != direct || p.Tokens.Int64() != 2000-direct {
			t.Errorf("α %v: %d tokens go directly, of %v moved; want %d", alphas, got, p.Tokens, direct)
		}
	}
}

func TestTheoryWithAlphas(t *testing.T) {
	c := weighted(t, "torus:3x4")
	c.Scheme = engine.FOS
	var err error
	c.Ends, err = c.Spectrum(t.Context())
	must(t, err)
	m, n := enginetest.WeightedDiffusion(c.Graph, c.Alphas, nil), c.Graph.Nodes()
	sums, power := make([]float64, n), new(mat.Dense)
	for power.Pow(m, 0); mat.Max(power)-mat.Min(power) > 1e-9; power.Mul(power, m) {
		for k := range n {
			for i := range n {
				var widest float64
				for slot, j := range c.Graph.Neighbors(i, nil) {
					if c.Alphas.Of(i)[slot] > 0 {
						widest = max(widest, math.Abs(power.At(k, i)-power.At(k, int(j))))
					}
				}
				sums[k] += widest * widest
			}
		}
	}
	got, err := theory.Divergence(t.Context(), c)
	must(t, err)
	if want := math.Sqrt(slices.Max(sums)); got < want*(1-1e-9) || got > want*1.0001 {
		t.Errorf("Υ is %v, want %v", got, want)
	}
	c = on(t, "path:3")
	for alpha, withheld := range map[float64]bool{0.5: false, 0.6: true} {
		c.Alphas, c.Ends = valuesOf(t, c.Graph, 0.5, alpha), nil
		c.Ends, err = c.Spectrum(t.Context())
		must(t, err)
		p, err := theory.Predict(c)
		must(t, err)
		if w := p.Withheld; (w.Deviation != "") != withheld || (w.LowestTransient != "") != withheld || w.Rounds != "" {
			t.Errorf("the middle node's α add up to %v: %+v", 0.5+alpha, w)
		}
	}
}

// Rounding down comes to rest with differences of up to 1/α, and more across an edge that carries nothing.
func TestLevelWithAlphas(t *testing.T) {
	c := on(t, "ring:12")
	c.Scheme, c.Rounding = engine.FOS, engine.Down
	c.Alphas = valuesOf(t, c.Graph, append([]float64{0.25, 0}, slices.Repeat([]float64{0.25}, 10)...)...)
	sim := start(t, c)
	rows := advance(t, sim, 3000)
	if summary := sim.Summary(); !summary.Settled || math.Abs(summary.RemainingImbalance/rows[len(rows)-1].MaxExcess-1) > 0.1 {
		t.Errorf("it rests at %v, but the summary is %+v", rows[len(rows)-1].MaxExcess, summary)
	}
}

// A ring with one idle edge is a path: any other cut splits it, and then no level counts.
func TestEditsKeepTheAlphas(t *testing.T) {
	c := on(t, "ring:6")
	c.Alphas = valuesOf(t, c.Graph, 0, 0.4, 0.3, 0.2, 0.3, 0.4) // the first is from node 0 to node 5
	sim := start(t, c)
	must(t, sim.SetSpeed(2, 3))
	if want := enginetest.Lambda(enginetest.WeightedDiffusion(c.Graph, c.Alphas, []float64{1, 1, 3, 1, 1, 1})); math.Abs(sim.Lambda()-want) > 1e-9 {
		t.Errorf("after a change of speed λ is %v, want %v", sim.Lambda(), want)
	}
	must(t, sim.Cut(2, 3))
	must(t, sim.Cut(0, 5))
	if advance(t, sim, 2000); sim.Summary().Settled || read(sim, engine.LoadField)[5] != 0 {
		t.Errorf("half of the nodes are cut off, but the loads are %v and the summary is %+v", read(sim, engine.LoadField), sim.Summary())
	}
	must(t, sim.Mend(2, 3))
	if advance(t, sim, 2000); !sim.Summary().Settled {
		t.Errorf("after mending: %+v", sim.Summary())
	}
}
