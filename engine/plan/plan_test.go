package plan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

func given(loads ...float64) engine.Load { return engine.Load{Kind: engine.GivenLoad, Values: loads} }

// replayed plans for c and checks every promise by carrying the plan out.
func replayed(t rapid.TB, c engine.Config) *Plan {
	t.Helper()
	return replayedFor(t, c, Goal{})
}

func replayedFor(t rapid.TB, c engine.Config, goal Goal) *Plan {
	t.Helper()
	p, err := goal.Plan(context.Background(), c)
	if err == nil {
		err = replay(c, p, goal.Tolerance)
	}
	if err != nil {
		t.Fatalf("%s: %v", c.Graph, err)
	}
	return p
}

func replay(c engine.Config, p *Plan, tolerance float64) error {
	held := make([]int64, c.Graph.Nodes())
	for i, load := range c.InitialLoads() {
		held[i] = int64(load)
	}
	used, moved, rest := map[[2]int]bool{}, new(big.Int), p.Moves
	for step := 1; step <= p.Steps; step++ {
		count := 0
		for ; count < len(rest) && rest[count].Step == step; count++ {
			m := rest[count]
			held[m.From] -= m.Tokens
			if m.Tokens <= 0 || held[m.From] < 0 || used[[2]int{m.To, m.From}] || !slices.Contains(c.Graph.Neighbors(m.From, nil), int32(m.To)) {
				return fmt.Errorf("%+v is empty, overdraws, goes back or has no edge", m)
			}
			used[[2]int{m.From, m.To}] = true
			moved.Add(moved, big.NewInt(m.Tokens))
		}
		if count == 0 {
			return fmt.Errorf("step %d is empty", step)
		}
		for _, m := range rest[:count] {
			held[m.To] += m.Tokens
		}
		rest = rest[count:]
	}
	if len(rest) > 0 || moved.Cmp(p.Tokens) != 0 {
		return fmt.Errorf("%d moves are out of order; %v tokens moved, %v reported", len(rest), moved, p.Tokens)
	}
	least, most := bounds(c, tolerance)
	for i, load := range held {
		if load < least[i] || load > most[i] {
			return fmt.Errorf("node %d ends with %d, outside %d to %d", i, load, least[i], most[i])
		}
	}
	return nil
}

// bounds works out in fractions what each node may end with.
func bounds(c engine.Config, tolerance float64) (least, most []int64) {
	written := func(x float64) *big.Rat {
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
		return r
	}
	floor := func(r *big.Rat) int64 { return new(big.Int).Div(r.Num(), r.Denom()).Int64() }
	exact, capacity, total := make([]*big.Rat, c.Graph.Nodes()), new(big.Rat), int64(0)
	for i, load := range c.InitialLoads() {
		if exact[i] = big.NewRat(1, 1); c.Speeds != nil {
			exact[i] = written(c.Speeds[i])
		}
		capacity.Add(capacity, exact[i])
		total += int64(load)
	}
	for _, share := range exact {
		share.Quo(share.Mul(share, big.NewRat(total, 1)), capacity)
		low, high := floor(share), -floor(new(big.Rat).Neg(share))
		if tolerance > 0 {
			low, high = 0, max(high, floor(share.Add(share, new(big.Rat).Mul(share, written(tolerance)))))
		}
		least, most = append(least, low), append(most, high)
	}
	return least, most
}

func drawConfig(t *rapid.T, scales ...int64) engine.Config {
	c := engine.Config{Graph: enginetest.Connected(t, 40)}
	n, most := c.Graph.Nodes(), rapid.SampledFrom(scales).Draw(t, "scale")
	loads := make([]float64, n)
	for range rapid.IntRange(1, n).Draw(t, "heaps") {
		loads[rapid.IntRange(0, n-1).Draw(t, "node")] = float64(rapid.Int64Range(0, most).Draw(t, "load"))
	}
	if c.Load = given(loads...); rapid.Bool().Draw(t, "unequal") {
		speed := rapid.OneOf(rapid.SampledFrom([]float64{0.1, 0.3, 1, 2, 1e9}), rapid.Float64Range(1, 10))
		c.Speeds = rapid.SliceOfN(speed, n, n).Draw(t, "speeds")
	}
	return c
}

func TestPlansReplay(t *testing.T) {
	for range 5 {
		rapid.Check(t, func(t *rapid.T) { replayed(t, drawConfig(t, 1, 5, 1000, 2e13)) })
	}
}

func TestEveryEdgeCarriesItsLeastSquaresFlowRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawConfig(t, 5, 1e6)
		c.Alpha = rapid.SampledFrom([]float64{0, 0.01}).Draw(t, "alpha")
		p, n := replayed(t, c), c.Graph.Nodes()
		speeds := mat.NewVecDense(n, slices.Repeat([]float64{1}, n))
		copy(speeds.RawVector().Data, c.Speeds)
		excess := mat.NewVecDense(n, c.InitialLoads())
		excess.AddScaledVec(excess, -mat.Sum(excess)/mat.Sum(speeds), speeds)
		l := enginetest.Laplacian(c.Graph, c.Alpha)
		l.Set(0, 0, l.At(0, 0)+1) // grounds node 0
		var potential mat.VecDense
		if err := potential.SolveVec(l, excess); err != nil {
			t.Fatal(err)
		}
		net, total := mat.NewDense(n, n, nil), 0.0
		for _, m := range p.Moves {
			net.Set(m.From, m.To, net.At(m.From, m.To)+float64(m.Tokens))
		}
		for i := range n {
			for j := range i {
				want := -l.At(i, j) * (potential.AtVec(i) - potential.AtVec(j))
				if got := net.At(i, j) - net.At(j, i); math.Abs(got-want) > 1.001 {
					t.Fatalf("edge %d–%d carries %v, want %v rounded", i, j, got, want)
				}
				total += math.Abs(want)
			}
		}
		if moved, _ := p.Tokens.Float64(); moved > total+0.01 {
			t.Fatalf("rounding raised the tokens moved from %v to %v", total, moved)
		}
	})
}

func TestSmallPlans(t *testing.T) {
	for _, c := range []struct {
		name, spec string
		load       engine.Load
		speeds     []float64
		want       []Move
	}{
		{"a relay waits", "path:3", given(9, 0, 0), nil, []Move{{1, 0, 1, 6}, {2, 1, 2, 3}}},
		{"a stocked relay does not", "path:3", given(9, 5, 1), nil, []Move{{1, 0, 1, 4}, {1, 1, 2, 4}}},
		{"parts go ahead", "path:4", given(40, 10, 10, 0), nil, []Move{{1, 0, 1, 25}, {1, 1, 2, 10}, {1, 2, 3, 10}, {2, 1, 2, 10}, {2, 2, 3, 5}}},
		{"decimal speeds are exact", "path:2", given(8e14, 0), []float64{0.3, 0.5}, []Move{{1, 0, 1, 5e14}}},
		{"balanced already", "ring:5", given(4, 4, 3, 3, 3), nil, nil},
		{"no tokens", "ring:3", given(0, 0, 0), nil, nil},
	} {
		p := replayed(t, engine.Config{Graph: enginetest.Graph(t, c.spec), Load: c.load, Speeds: c.speeds})
		if !slices.Equal(p.Moves, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, p.Moves, c.want)
		}
	}
}

func TestTokensMovedMayPassInt64(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a long path")
	}
	const n, each = 20_000, 50_000_000_000
	p := replayed(t, engine.Config{Graph: enginetest.Graph(t, "path:20000"), Load: engine.Load{Average: each}})
	if want := new(big.Int).Mul(big.NewInt(n*(n-1)/2), big.NewInt(each)); p.Tokens.Cmp(want) != 0 || p.Steps != n-1 {
		t.Errorf("%v tokens in %d steps, want %v in %d", p.Tokens, p.Steps, want, n-1)
	}
}

func TestEveryKindOfGraph(t *testing.T) {
	for _, spec := range []string{"torus:40x41", "grid:30x30", "ring:500", "complete:40", "hypercube:8", "regular:500,3", "geometric:1500"} {
		g := enginetest.Graph(t, spec)
		replayed(t, engine.Config{Graph: g, Load: engine.Load{Average: 1e11}, Speeds: enginetest.Uniform(g.Nodes(), 1, 8)})
		replayed(t, engine.Config{Graph: g, Load: engine.Load{Kind: engine.RandomLoad, Average: 2}})
	}
}

func TestPlanIgnoresThreadCount(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	if testing.Short() {
		t.Skip("needs a graph large enough for threads and renumbering")
	}
	c := engine.Config{Graph: enginetest.Graph(t, "geometric:33000,1.2"), Load: engine.Load{Kind: engine.RandomLoad, Average: 1000}}
	c.Speeds = enginetest.Uniform(c.Graph.Nodes(), 1, 1.1)
	all := replayed(t, c)
	if c.Threads = 1; !slices.Equal(replayed(t, c).Moves, all.Moves) {
		t.Error("the plans differ")
	}
}

func TestCyclesAreCancelled(t *testing.T) {
	// Nobody on the cycle 1→2→3→1 could start; only 2 tokens really go from 0 to 4.
	moves, err := schedule(t.Context(), []transfer{{0, 1, 2}, {1, 2, 9}, {2, 3, 9}, {3, 1, 7}, {3, 4, 2}}, []int64{2, 0, 0, 0, 0})
	if want := []Move{{1, 0, 1, 2}, {2, 1, 2, 2}, {3, 2, 3, 2}, {4, 3, 4, 2}}; err != nil || !slices.Equal(moves, want) {
		t.Errorf("got %v and %v, want %v", moves, err, want)
	}
}

func TestRefusals(t *testing.T) {
	c := engine.Config{Graph: enginetest.Graph(t, "path:2"), Load: given(0.5, 3), Rounding: engine.Idealized}
	if _, err := New(t.Context(), c); !errors.As(err, new(*engine.ConfigError)) {
		t.Errorf("half a token: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c.Load = given(0, 4)
	if _, err := New(ctx, c); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func BenchmarkPlan(b *testing.B) {
	c := engine.Config{Graph: enginetest.Graph(b, "grid:500x500"), Load: engine.Load{Kind: engine.RandomLoad, Average: 1000}}
	b.ReportAllocs()
	for b.Loop() {
		p, err := New(b.Context(), c)
		if err == nil {
			_, err = p.Compare(b.Context())
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
