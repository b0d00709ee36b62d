package engine_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// roundingErrors collects rounding errors, each divided by its standard deviation in the model.
type roundingErrors struct{ values, fourths []float64 }

// add takes the extra tokens on an edge that should be binomial(trials, p).
func (e *roundingErrors) add(extra, trials, p float64) float64 {
	variance := trials * p * (1 - p)
	z := (extra - trials*p) / math.Sqrt(variance)
	e.values, e.fourths = append(e.values, z), append(e.fourths, 3+(1-6*p*(1-p))/variance)
	return z
}

// check allows 4.5 standard errors on the mean and the variance.
func (e *roundingErrors) check(t *testing.T, name string) {
	t.Helper()
	n := float64(len(e.values))
	mean, variance := stat.MeanVariance(e.values, nil)
	if n < 2000 || math.Abs(mean) > 4.5/math.Sqrt(n) || math.Abs(variance-1) > 4.5*math.Sqrt((stat.Mean(e.fourths, nil)-1)/n) {
		t.Errorf("%s: %v samples have mean %.4f and variance %.4f, want 0 and 1", name, n, mean, variance)
	}
}

func uncorrelated(t *testing.T, name string, a, b []float64) {
	t.Helper()
	var x, y []float64
	for k := range min(len(a), len(b)) {
		if a[k] != 0 && b[k] != 0 {
			x, y = append(x, a[k]), append(y, b[k])
		}
	}
	if r := stat.Correlation(x, y, nil); len(x) < 2000 || math.Abs(r) > 4.5/math.Sqrt(float64(len(x))) {
		t.Errorf("%s: correlation %.4f over %d pairs", name, r, len(x))
	}
}

// In the paper's rounding an edge gets binomial(⌈r⌉, {Ŷ}/⌈r⌉) extra tokens. The
// flows are those the kernel really sent. FOS on a torus often has a whole r.
func TestRoundingErrorsHaveTheModelsDistribution(t *testing.T) {
	skipIfShort(t)
	const side, rounds = 40, 60
	for k, test := range []struct {
		graph    string
		scheme   engine.Scheme
		rounding engine.Rounding
	}{
		{"torus:40x40", engine.SOS, engine.Random}, {"torus:40x40", engine.FOS, engine.Random},
		{"grid:40x40", engine.SOS, engine.Random}, {"hypercube:9", engine.SOS, engine.Random},
		{"torus:40x40", engine.SOS, engine.Edge},
	} {
		if k > 0 && !enginetest.Sampled(t, 3, test) {
			continue
		}
		t.Run(test.graph+"/"+test.scheme.String()+"/"+test.rounding.String(), func(t *testing.T) {
			c := on(t, test.graph)
			c.Scheme, c.Rounding, c.Load.Kind = test.scheme, test.rounding, engine.RandomLoad
			sim, n := start(t, c), c.Graph.Nodes()
			bySlot := make([]roundingErrors, 4)
			perNode := make([]float64, n*rounds) // of each node's first rounded edge
			before := make([]engine.NodeReport, n)
			for round := range rounds + 1 {
				for node := range n {
					now := sim.Inspect(node)
					if round > 0 {
						perNode[(round-1)*n+node] = tallyNode(t, before[node], now, test.rounding, bySlot)
					}
					before[node] = now
				}
				advance(t, sim, 1)
			}
			for slot := range bySlot {
				bySlot[slot].check(t, "edge "+string(rune('0'+slot)))
			}
			for name, lag := range map[string]int{"next node": 1, "second node": 2, "next row": side, "next round": n, "second round": 2 * n, "diagonal": n + 1} {
				uncorrelated(t, name, perNode, perNode[lag:])
			}
		})
	}
}

func tallyNode(t *testing.T, before, after engine.NodeReport, rounding engine.Rounding, bySlot []roundingErrors) (first float64) {
	fraction := func(flow float64) float64 { return max(flow, 0) - math.Floor(max(flow, 0)+2e-5) }
	r := 0.0
	for _, edge := range before.Edges {
		r += fraction(edge.Scheduled)
	}
	trials := 1.0
	if rounding == engine.Random {
		trials = max(math.Ceil(r-2e-4), 1)
	}
	for slot, edge := range before.Edges {
		if f := fraction(edge.Scheduled); f > 0.05 && f < 0.95 {
			extra := after.Edges[slot].Previous - math.Floor(edge.Scheduled)
			if extra < 0 || extra > trials {
				t.Fatalf("%v extra tokens of %v on %+v", extra, trials, edge)
			}
			if z := bySlot[slot%len(bySlot)].add(extra, trials, f/trials); first == 0 {
				first = z
			}
		}
	}
	return first
}

// A lone node with 7 tokens keeps or sends 1 to each of 5 targets, and 2 to two of them.
func TestExcessDrawsWithoutReplacement(t *testing.T) {
	const side = 300
	c := on(t, "torus:300x300")
	c.Scheme, c.Rounding = engine.FOS, engine.Excess
	c.Load = engine.Load{Kind: engine.GivenLoad, Values: make([]float64, side*side)}
	var sources []int
	for node := range c.Load.Values {
		if node/side%3 == 1 && node%3 == 1 {
			c.Load.Values[node], sources = 7, append(sources, node)
		}
	}
	sim := start(t, c)
	advance(t, sim, 1)
	loads, pairs := read(sim, engine.LoadField), map[[5]float64]float64{}
	for _, node := range sources {
		pairs[[5]float64{loads[node], loads[node-1], loads[node+1], loads[node-side], loads[node+side]}]++
	}
	for outcome, count := range pairs {
		if len(pairs) != 10 || math.Abs(count-1000) > 4.5*30 {
			t.Errorf("%v came %v times among %d outcomes; want 10 outcomes, about 1000 times each", outcome, count, len(pairs))
		}
	}
}
