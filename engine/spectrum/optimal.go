package spectrum

import (
	"context"
	"fmt"
	"slices"

	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// An Optimum is the outcome of [OptimalAlphas].
type Optimum struct {
	// Diffusion has the α found: Alphas, or else the single or default α if that is at least as good.
	Diffusion
	Ends Ends
	// MaxGap is a proven bound: no α from 0 give a gap 1 − λ above it.
	MaxGap float64
}

// Reached returns the share of the widest possible gap that the α are sure to have.
func (o Optimum) Reached() float64 { return min(o.Ends.Gap()/o.MaxGap, 1) }

// The effort of OptimalAlphas. Work is counted in nodes and edges visited for each
// vector, not in time, which keeps the result the same on every machine.
const (
	maxOptimalSize = 1 << 22 // nodes and edges
	optimalWork    = 1.5e9   // the most, unless fewestSteps take more
	quickWork      = 2e7     // up to here the search aims at finestShare, and then at goodShare
	goodShare      = 0.995
	finestShare    = 0.9999

	fewestSteps, mostSteps = 10, 160 // of the method of multipliers
	mostIterations         = 20      // of conjugate gradients, in one step
)

// OptimalAlphas searches for the α from 0, one for each edge, that give the least λ for the speeds of d,
// whose own α it ignores. This is the fastest linear averaging of Xiao and Boyd, without negative
// weights. The effort is bounded, and the result is never worse than the default α or [BestAlpha].
func OptimalAlphas(ctx context.Context, d Diffusion, o Options) (Optimum, error) {
	d.Alpha, d.Alphas = 0, nil
	d, err := d.checked()
	if err != nil {
		return Optimum{}, err
	}
	if size := d.Graph.Nodes() + d.Graph.Edges(); size > maxOptimalSize && !uniformIsOptimal(d) {
		return Optimum{}, fmt.Errorf("the search for an α for each edge takes up to %d nodes and edges together, and this graph has %d", maxOptimalSize, size)
	}
	progress := &progressMeter{report: o.Progress}
	c := contest{options: Options{Threads: o.Threads}}
	if !uniformIsOptimal(d) {
		c.search(ctx, d, progress)
	}
	if c.mayWin(ctx, d) {
		c.enter(ctx, d)
	}
	if d.Alpha = 1; c.mayWin(ctx, d) {
		if d.Alpha, err = BestAlpha(ctx, d, c.options); err == nil {
			c.enter(ctx, d)
		}
	}
	switch {
	case ctx.Err() != nil:
		return Optimum{}, ctx.Err()
	case c.best.Graph == nil:
		return Optimum{}, c.failure
	}
	progress.set(1)
	c.best.MaxGap = max(c.maxGap, c.best.Ends.Gap())
	return c.best, nil
}

// OptimalFootprint estimates the bytes that OptimalAlphas needs beside the graph.
func OptimalFootprint(d Diffusion) int64 {
	nodes, edges := int64(d.Graph.Nodes()), int64(d.Graph.Edges())
	if d.Alphas = nil; uniformIsOptimal(d) || nodes+edges > maxOptimalSize {
		return 0
	}
	return (64*int64(mostRank(d.Graph))+400)*nodes + 600*edges
}

// uniformIsOptimal reports whether one α for all edges is known to be optimal. That is so on a
// path (Xiao and Boyd), and by convexity wherever a symmetry takes any edge to any other.
func uniformIsOptimal(d Diffusion) bool {
	switch g := d.Graph; {
	case g.Edges() <= 1:
		return true
	case d.Speeds != nil:
		return false
	case g.Kind() == graphs.Torus:
		return slices.Min(g.Sides()) == slices.Max(g.Sides())
	default:
		return slices.Contains([]graphs.Kind{graphs.Ring, graphs.Path, graphs.Hypercube, graphs.Complete}, g.Kind())
	}
}

// effortFor returns the vectors in each set, a multiple of four, and the iterations
// in a step. Large expanders need many vectors, and meshes many iterations.
func effortFor(g *graphs.Graph) (rank, iterations int) {
	switch {
	case g.Nodes()+g.Edges() <= 10_000:
		return 24, mostIterations
	case linalg.NewLaplacian(g, 1, 1).Stretched():
		return mostRank(g) / 2, mostIterations
	}
	return mostRank(g), 12
}

func mostRank(g *graphs.Graph) int {
	if g.Nodes()+g.Edges() > 600_000 {
		return 16
	}
	return 32
}

// A contest keeps the α with the widest gap. Each entry is judged by Solve, as a run would be.
type contest struct {
	options Options
	best    Optimum
	maxGap  float64 // 0 until there is a bound
	failure error   // of the last entry whose λ could not be found
}

// enter returns the gap of d, or 0 if it is not known.
func (c *contest) enter(ctx context.Context, d Diffusion) float64 {
	ends, err := Solve(ctx, d, c.options)
	if err != nil {
		c.failure = err
		return 0
	}
	if stable := ends.Last > -1+max(ends.LastError, 1e-12); !stable && (d.Alpha != 0 || d.Alphas != nil) {
		return 0
	}
	if c.best.Graph == nil || ends.Gap() >= c.best.Ends.Gap() {
		c.best = Optimum{Diffusion: d, Ends: ends}
	}
	return ends.Gap()
}

// mayWin reports whether some multiple of the α of d could match the best entry. It
// spares a search for λ that can take far longer for those α than for the optimal ones.
func (c *contest) mayWin(ctx context.Context, d Diffusion) bool {
	if c.best.Graph == nil || uniformIsOptimal(d) {
		return true
	}
	s := newDualSearch(d, 4, c.options.Threads)
	for e, ends := range s.ends {
		s.alphas[e] = d.AlphaOf(int(ends[0]), int(ends[1]))
	}
	s.step(ctx, 0, 2*mostIterations)
	return !(gapOfRatio(s.ratio()) < (1-1e-6)*c.best.Ends.Gap())
}

// gapOfRatio returns the 1 − λ of the best multiple of α that have this μ₂/μₙ.
func gapOfRatio(ratio float64) float64 { return 2 * ratio / (1 + ratio) }

// search enters the α of a dualSearch after 10, 20, 40… steps, until they are near enough to its bound.
func (c *contest) search(ctx context.Context, d Diffusion, progress *progressMeter) {
	rank, iterations := effortFor(d.Graph)
	s := newDualSearch(d, rank, c.options.Threads)
	stepWork := float64(rank * iterations * (d.Graph.Nodes() + d.Graph.Edges()))
	steps := int(min(max(optimalWork/stepWork, fewestSteps), mostSteps))
	c.maxGap = 1
	s.step(ctx, 0, 1) // more would gather the vectors on a few edges, whose α would then overshoot
	for step, check := 1, fewestSteps; step <= steps && ctx.Err() == nil; step++ {
		s.step(ctx, stiffnessOf(step, steps), iterations)
		c.maxGap = min(c.maxGap, gapOfRatio(s.bound()))
		progress.set(0.95 * float64(step) / float64(steps))
		if step < check && step < steps || 3*step > 2*steps && step < steps { // so near the end, one check will do
			continue
		}
		check *= 2
		// Exact zeros show which edges do not matter, but the search cannot be sure of them.
		pruned, changed := s.pruned()
		if gap := c.enterScaled(ctx, s, pruned); changed && gap < 0.99*gapOfRatio(s.ratio()) {
			c.enterScaled(ctx, s, s.alphas)
		}
		if reached := c.best.Ends.Gap() / c.maxGap; c.best.Graph != nil && (reached >= finestShare || reached >= goodShare && float64(step)*stepWork >= quickWork) {
			return
		}
	}
}

// enterScaled enters the multiple of some α that puts both ends of the spectrum equally far from 0.
func (c *contest) enterScaled(ctx context.Context, s *dualSearch, alphas []float64) (gap float64) {
	d := s.d
	if d.Alphas = s.edgeValues(alphas, 1); d.Alphas == nil || d.CheckAlphas() != nil {
		return 0
	}
	// The search keeps μₙ near 1, but only a ceiling is sure.
	ceiling := d.givenRateCeiling()
	d.Alphas = s.edgeValues(alphas, 1/ceiling)
	span, err := sumOfEnds(ctx, d, c.options, effort{modest: 3e7, large: standardEffort.large})
	if err != nil {
		c.failure = err
		return 0
	}
	d.Alphas = s.edgeValues(alphas, 2/(span*ceiling))
	return c.enter(ctx, d)
}
