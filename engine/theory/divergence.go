package theory

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"slosh/engine"
	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// accuracy is the most that the terms left out may add to Υ², relative to it.
const accuracy = 1e-4

// Divergence returns the refined local divergence of the Config's scheme, FOS or SOS:
//
//	Υ = max_k √( Σ_t Σ_i max_{j∼i} (Q_ki(t) − Q_kj(t))² ),
//
// where Q(0) = I, Q(1) = β·M and Q(t+1) = β·M·Q(t) + (1−β)·Q(t−1). The result
// is at most 0.005% too high and never too low. Ask DivergenceCost first.
func Divergence(ctx context.Context, c engine.Config) (float64, error) {
	s, err := newSeries(c)
	if err != nil || c.Graph.Nodes() == 1 {
		return 0, err
	}
	outer, inner := linalg.NewTeam(c.Threads), linalg.Team(1)
	if s.sources == 1 {
		outer, inner = inner, outer
	}
	matrix := linalg.NewWeightedLaplacian(c.Graph, c.Alpha, c.Alphas, inner)
	sums := make([]float64, s.sources)
	var done atomic.Int64
	outer.Jobs(s.sources, func(worker, k int) {
		sums[k] = s.sum(ctx, matrix, k, func(fraction float64) {
			if worker == 0 && c.Progress != nil {
				c.Progress("summing the local divergence", (float64(done.Load())+fraction)/float64(s.sources))
			}
		})
		done.Add(1)
	})
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	return math.Sqrt(slices.Max(sums)), nil
}

// DivergenceCost returns the most nodes and edge ends that Divergence visits:
// a sweep of the graph for each round until the terms have died down, and for
// each node k unless all nodes are alike.
func DivergenceCost(c engine.Config) (float64, error) {
	s, err := newSeries(c)
	if err != nil {
		return 0, err
	}
	return float64(s.sources) * s.rounds * float64(c.Graph.Nodes()+2*c.Graph.Edges()), nil
}

// RandomDeviation returns Υ·√(32·d·ln n). In any given round, with probability
// at least 1 − 2/n, random rounding keeps all loads that close to the idealized ones.
func RandomDeviation(g *graphs.Graph, divergence float64) float64 {
	return divergence * math.Sqrt(32*float64(g.MaxDegree())*math.Log(float64(g.Nodes())))
}

// A series is the sum over t in Υ².
type series struct {
	beta    float64
	speeds  []float64
	sources int
	rounds  float64 // after which the rest is below accuracy, as the first term is at least 1
	// For FOS the rest is at most this factor times the row's squared distance from its limit.
	restFactor float64
}

func newSeries(c engine.Config) (series, error) {
	if err := check(c); err != nil {
		return series{}, err
	}
	s := series{beta: 1, speeds: c.Diffusion().Speeds, sources: c.Graph.Nodes()}
	switch c.Graph.Kind() {
	case graphs.Torus, graphs.Ring, graphs.Hypercube, graphs.Complete:
		if s.speeds == nil && c.Alphas == nil {
			s.sources = 1
		}
	}
	// A term is at most 2/α times the row's Dirichlet energy, for the lightest α.
	lightest := c.Alpha
	switch {
	case c.Alphas != nil && c.Graph.Edges() > 0:
		lightest = c.Alphas.MinPositive()
	case lightest == 0:
		lightest = 1 / float64(c.Graph.MaxDegree()+1)
	}
	gap, top := c.Ends.Gap(), fastest(s.speeds)
	switch c.Scheme {
	case engine.FOS:
		s.restFactor = 2 / lightest / max(gap, 1+c.Ends.Last-c.Ends.LastError)
		decay := newEnvelope(1, gap).decay
		s.rounds = firstRound(func(t float64) bool { return math.Log(s.restFactor*top/accuracy) <= 2*decay*t })
	case engine.SOS:
		// Q(t) scales no mode by more than (t+1)·e^(−decay·t). Σ_u (t+1+u)²·q^u is
		// at most (t+1+2/(1−q))²/(1−q).
		s.beta = secondOrderBeta(c)
		decay := newEnvelope(s.beta, gap).decay
		memory := -1 / math.Expm1(-2*decay)
		s.rounds = firstRound(func(t float64) bool {
			return math.Log(4/lightest*top*memory/accuracy)+2*math.Log(t+1+2*memory) <= 2*decay*t
		})
	default:
		return s, errors.New("the local divergence is defined for FOS and SOS only")
	}
	return s, nil
}

// sum follows row k of Q, which Mᵀ = I − S⁻¹·L advances.
func (s series) sum(ctx context.Context, m *linalg.Laplacian, k int, progress func(float64)) (total float64) {
	if ctx.Err() != nil {
		return 0
	}
	n, capacity := m.Size(), float64(m.Size())
	speed := func(int) float64 { return 1 }
	if s.speeds != nil {
		speed, capacity = func(i int) float64 { return s.speeds[i] }, linalg.Total(s.speeds)
	}
	// Only differences count, so the row is kept without its constant part.
	row, before := make([]float64, n), make([]float64, n)
	for i := range row {
		row[i] = -speed(k) / capacity
	}
	row[k]++
	for t := 0; float64(t) < s.rounds && ctx.Err() == nil; t++ {
		sums := m.Team.Sums(n, 2, func(lo, hi int, parts []float64) {
			var term, distance float64
			buf := m.Buffer()
			for i := lo; i < hi; i++ {
				var outflow float64
				var widest uint64 // squares order as their bits do, and integers compare faster
				neighbors, weights := m.Row(i, buf)
				for e, j := range neighbors {
					difference := row[i] - row[j]
					outflow += float64(weights.At(e) * difference)
					if weights.At(e) > 0 { // else the edge carries nothing, and so rounds nothing
						widest = max(widest, math.Float64bits(difference*difference))
					}
				}
				next := float64(s.beta*(row[i]-outflow/speed(i))) + float64((1-s.beta)*before[i])
				before[i], term, distance = next, term+math.Float64frombits(widest), distance+float64(speed(i)*next*next)
			}
			parts[0], parts[1] = term, distance
		})
		row, before, total = before, row, total+sums[0]
		if rest := float64(s.restFactor * sums[1]); s.restFactor != 0 && rest <= accuracy*total {
			return total + rest
		}
		if t%64 == 0 || n > linalg.ChunkSize {
			progress(float64(t) / s.rounds)
		}
	}
	return total + accuracy
}
