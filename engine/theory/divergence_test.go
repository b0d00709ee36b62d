package theory

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// propagators returns Q(0) to Q(rounds−1) as dense matrices.
func propagators(c engine.Config, rounds int) []*mat.Dense {
	beta, n := secondOrderBeta(c), c.Graph.Nodes()
	if c.Scheme == engine.FOS {
		beta = 1
	}
	m := enginetest.Diffusion(c.Graph, c.Alpha, c.Speeds)
	q := []*mat.Dense{mat.NewDense(n, n, nil), mat.DenseCopyOf(mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)))}
	for t := 1; t < rounds; t++ {
		var next mat.Dense
		next.Mul(m, q[t])
		next.Apply(func(i, j int, entry float64) float64 { return beta*entry + (1-beta)*q[t-1].At(i, j) }, &next)
		q = append(q, &next)
	}
	return q[1:]
}

func TestDivergenceMatchesItsDefinition(t *testing.T) {
	for _, c := range []engine.Config{
		config(t, "torus:4x5", 1), config(t, "path:7", 1), config(t, "grid:3x4", 3), config(t, "complete:5", 1), config(t, "geometric:16", 2),
	} {
		for _, variant := range []engine.Config{{Scheme: engine.FOS}, {}, {Beta: 1.8}, {Beta: 0.8}} {
			c.Scheme, c.Beta = variant.Scheme, variant.Beta
			squares := make([]float64, c.Graph.Nodes())
			for _, q := range propagators(c, 300) {
				for i := range squares {
					neighbors := c.Graph.Neighbors(i, nil)
					for k := range squares {
						widest := 0.0
						for _, j := range neighbors {
							widest = max(widest, math.Abs(q.At(k, i)-q.At(k, int(j))))
						}
						squares[k] += widest * widest
					}
				}
			}
			got, want := must(Divergence(t.Context(), c)), math.Sqrt(slices.Max(squares))
			if !(got >= want-1e-12 && got <= want*1.00005) {
				t.Errorf("%s, %v, β %v: Υ = %v, want %v", c.Graph, c.Scheme, c.Beta, got, want)
			}
		}
	}
}

// The distance from the idealized process is the rounding errors, each carried
// forward by Q: x(t) − x_ideal(t) = Σ_{s=1..t} Q(s−1)·w(t−s).
func TestErrorPropagationIdentity(t *testing.T) {
	const rounds = 40
	for _, c := range []engine.Config{config(t, "geometric:30", 5), config(t, "torus:5x6", 3)} {
		for _, c.Scheme = range []engine.Scheme{engine.FOS, engine.SOS} {
			for _, c.Rounding = range []engine.Rounding{engine.Random, engine.Down, engine.Nearest, engine.Edge} {
				c.Deviation = true
				sim, q, n := must(engine.New(t.Context(), c)), propagators(c, rounds), c.Graph.Nodes()
				var errors []*mat.VecDense
				for round := 1; round <= rounds; round++ {
					w := mat.NewVecDense(n, nil)
					for i := range n {
						for _, edge := range sim.Inspect(i).Edges {
							w.SetVec(i, w.AtVec(i)+edge.Scheduled-edge.Sent)
						}
					}
					errors = append(errors, w)
					must(0, sim.Step())
					left := mat.NewVecDense(n, read(sim, engine.DeviationField))
					for s := 1; s <= round; s++ {
						var carried mat.VecDense
						carried.MulVec(q[s-1], errors[round-s])
						left.SubVec(left, &carried)
					}
					if worst := left.Norm(math.Inf(1)); !(worst <= 1e-9) {
						t.Fatalf("%s, %v, %v: off by %v in round %d", c.Graph, c.Scheme, c.Rounding, worst, round)
					}
				}
				if sim.Summary().MaxDeviation < 1 {
					t.Errorf("%s, %v, %v: there was hardly an error to carry", c.Graph, c.Scheme, c.Rounding)
				}
				sim.Close()
			}
		}
	}
}
