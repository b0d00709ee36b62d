package plan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
	"pgregory.net/rapid"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

var tolerances = rapid.SampledFrom([]float64{0, 0, 0.001, 0.03, 0.5})

// simplexHops solves the linear programme. Its variables are the flow along each
// edge in each direction, and how far each node ends from each of its bounds.
func simplexHops(c engine.Config, tolerance float64) (float64, error) {
	n, loads := c.Graph.Nodes(), c.InitialLoads()
	least, most := bounds(c, tolerance)
	columns := 2*n + 2*c.Graph.Edges()
	a, b, cost := mat.NewDense(2*n, columns, nil), make([]float64, 2*n), make([]float64, columns)
	column := 2 * n
	for i := range n {
		a.Set(i, i, 1)
		a.Set(n+i, i, 1)
		a.Set(n+i, n+i, 1)
		// The simplex method can circle on ties. Easing the bounds a little breaks them.
		ease := 1e-5 * math.Sqrt(float64(i+2))
		b[i], b[n+i] = loads[i]-float64(least[i])+ease, float64(most[i]-least[i])+math.E*ease
		for _, j := range c.Graph.Neighbors(i, nil) {
			a.Set(i, column, 1)
			a.Set(int(j), column, -1)
			cost[column] = 1
			column++
		}
	}
	hops, _, err := lp.Simplex(cost, a, b, 1e-9, nil)
	return math.Round(hops), err
}

func TestFewestHopsMatchTheSimplexMethod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := engine.Config{Graph: enginetest.Connected(t, 14)}
		n, tolerance := c.Graph.Nodes(), tolerances.Draw(t, "tolerance")
		c.Load = given(rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 1, 2, 7, 30, 31, 500}), n, n).Draw(t, "loads")...)
		if rapid.Bool().Draw(t, "unequal") {
			c.Speeds = rapid.SliceOfN(rapid.SampledFrom([]float64{0.1, 0.3, 1, 7}), n, n).Draw(t, "speeds")
		}
		want, err := simplexHops(c, tolerance)
		p := replayedFor(t, c, Goal{FewestHops: true, Tolerance: tolerance})
		if err != nil || p.Tokens.Int64() != int64(want) || p.MustMove > int64(want) {
			t.Fatalf("%v hops, at least %d; the simplex method gives %v, %v", p.Tokens, p.MustMove, want, err)
		}
	})
}

func TestGoalsReplayAndHopsAreFewest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, tolerance := drawConfig(t, 1, 5, 1000, 2e13), tolerances.Draw(t, "tolerance")
		hops, squares := replayedFor(t, c, Goal{true, tolerance}), replayedFor(t, c, Goal{false, tolerance})
		if full := replayed(t, c); hops.Tokens.Cmp(squares.Tokens) > 0 || squares.Tokens.Cmp(full.Tokens) > 0 {
			t.Fatalf("%v hops at the fewest, %v by squares, %v without the tolerance", hops.Tokens, squares.Tokens, full.Tokens)
		}
	})
}

func TestFewestHopsFromAPointAreItsDistances(t *testing.T) {
	const each = 1e11
	// A ring of 2k nodes has distances that sum to k², and a torus adds those of two rings.
	for spec, distances := range map[string]int64{"path:3000": 3000 * 2999 / 2, "ring:3000": 1500 * 1500, "torus:40x60": 60*20*20 + 40*30*30, "hypercube:9": 9 << 8} {
		p := replayedFor(t, engine.Config{Graph: enginetest.Graph(t, spec), Load: engine.Load{Average: each}}, Goal{FewestHops: true})
		if p.Tokens.Int64() != each*distances {
			t.Errorf("%s: %v hops, want %d", spec, p.Tokens, each*distances)
		}
	}
}

func TestToleranceStopsTokensWhereThereIsRoom(t *testing.T) {
	c := engine.Config{Graph: enginetest.Graph(t, "path:4"), Load: given(400, 0, 0, 0)}
	for _, hops := range []bool{false, true} {
		p := replayedFor(t, c, Goal{hops, 0.4})
		if want := []Move{{1, 0, 1, 260}, {2, 1, 2, 120}}; !slices.Equal(p.Moves, want) || p.MustMove != 260 {
			t.Errorf("got %v and at least %d, want %v and 260", p.Moves, p.MustMove, want)
		}
	}
}

func TestGoalRefusals(t *testing.T) {
	c := engine.Config{Graph: enginetest.Graph(t, "path:2"), Load: given(0, 4)}
	for _, tolerance := range []float64{-0.1, 1.03, math.NaN()} {
		if _, err := (Goal{Tolerance: tolerance}).Plan(t.Context(), c); !errors.As(err, new(*engine.ConfigError)) {
			t.Errorf("tolerance %v: %v", tolerance, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Goal{FewestHops: true}).Plan(ctx, c); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func BenchmarkFewestHops(b *testing.B) {
	for _, spec := range []string{"path:100000", "ring:100000", "grid:4x25000", "torus:316x316", "torus:46x46x46", "regular:100000,3"} {
		for _, load := range []engine.Load{{Average: 1000}, {Kind: engine.RandomLoad, Average: 1000.5}} {
			for _, tolerance := range []float64{0, 0.003} {
				b.Run(fmt.Sprintf("%s/random=%t/%v", spec, load.Kind == engine.RandomLoad, tolerance), func(b *testing.B) {
					c := engine.Config{Graph: enginetest.Graph(b, spec), Load: load}
					for b.Loop() {
						if _, err := (Goal{true, tolerance}).Plan(b.Context(), c); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}
