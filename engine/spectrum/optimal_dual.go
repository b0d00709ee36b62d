package spectrum

import (
	"context"
	"math"
	"slices"

	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// A dualSearch looks for the α that make μ₂/μₙ largest, by the method of multipliers on
// the dual of that semidefinite program, in a low rank (Burer and Monteiro).
//
// The dual has two sets of vectors, each with Σ s_i·|x_i|² = 1. If each edge has the
// squared length a under the slow set and b under the fast one, then for any α
//
//	μ₂ ≤ Σ α·a   and   μₙ ≥ Σ α·b,
//
// so the largest a/b bounds μ₂/μₙ. A step fixes an anchor for α and lets each edge
// respond to the vectors with α = anchor·response(a/μ₂ − b/μₙ). Conjugate gradients then move
// the vectors toward the ends of the spectrum of those very α, which become the next anchor.
// The vectors only have to span a mixture of eigenvectors, so repeated eigenvalues, which
// are the rule at the optimum, cost nothing extra.
type dualSearch struct {
	d    Diffusion // without α
	team linalg.Team
	rank int // vectors in each set

	ends   [][2]int32 // per edge, in the order of graphs.NewEdgeValues
	starts []int      // node i's arcs are arcs[starts[i]:starts[i+1]]
	arcs   []dualArc

	// These are per edge. An edge's α responds to gain·(a/μ₂ − b/μₙ).
	alphas, anchors, gains []float64

	slow, fast vectorSet
	solver     linalg.Elimination
	steps      int
}

type dualArc struct{ neighbour, edge int32 }

const (
	noiseShare = 0.01 // of each set, added in every step
	// An edge that neither set stretches responds as if they did, by this share of the mean.
	lengthFloor = 0.2
	indifferent = 1e-4 // the share of that mean below which an edge does not matter to λ
	// Shares of an edge's safe α: the least anchor, from which it can soon recover, and what counts as 0.
	leastShare, negligibleShare = 1e-5, 1e-3
)

// stiffnessOf returns how strongly the α respond in one of so many steps. It falls, and
// more so toward the last, because α that move faster than the vectors can follow overshoot.
func stiffnessOf(step, steps int) float64 {
	return min(1.25*math.Sqrt(min(10/float64(step), 1)), 0.2+float64(0.07*float64(steps-step)))
}

func newDualSearch(d Diffusion, rank, threads int) *dualSearch {
	g, n, m := d.Graph, d.Graph.Nodes(), d.Graph.Edges()
	s := &dualSearch{
		d: d, team: linalg.NewTeam(threads), rank: rank, ends: make([][2]int32, 0, m), starts: make([]int, n+1), arcs: make([]dualArc, 2*m),
		alphas: make([]float64, 0, m), anchors: make([]float64, m), gains: make([]float64, m),
	}
	for node := range n {
		s.starts[node+1] = s.starts[node] + g.Degree(node)
	}
	filled, buf := make([]int, n), make([]int32, g.MaxDegree())
	for low := range int32(n) {
		for _, high := range g.Neighbors(int(low), buf) {
			if high < low {
				continue
			}
			edge := int32(len(s.ends))
			s.arcs[s.starts[low]+filled[low]], s.arcs[s.starts[high]+filled[high]] = dualArc{high, edge}, dualArc{low, edge}
			filled[low], filled[high] = filled[low]+1, filled[high]+1
			s.ends = append(s.ends, [2]int32{low, high})
			s.alphas = append(s.alphas, s.safeAlpha(int(edge)))
		}
	}
	vector := func() []float64 { return make([]float64, n*rank) }
	for _, set := range s.sets() {
		*set = vectorSet{x: vector(), direction: vector(), gradient: vector(), preconditioned: vector(), lengths: make([]quadratic, m)}
	}
	s.slow.sign, s.fast.sign = 1, -1
	return s
}

func (s *dualSearch) sets() [2]*vectorSet { return [2]*vectorSet{&s.slow, &s.fast} }

// edgeValues returns α for each edge, in the order of s.ends, times a factor. It is nil if they are not finite.
func (s *dualSearch) edgeValues(alphas []float64, factor float64) *graphs.EdgeValues {
	edge := -1
	values, _ := graphs.NewEdgeValues(s.d.Graph, func(_, _, _ int) float64 {
		if edge++; alphas[edge] == 0 {
			return 0
		}
		return max(factor*alphas[edge], minEdgeAlpha)
	})
	return values
}

// pruned returns the α with 0 for those that are negligible and still falling, and whether there are any.
func (s *dualSearch) pruned() (alphas []float64, changed bool) {
	alphas = slices.Clone(s.alphas)
	for e, alpha := range alphas {
		if alpha < negligibleShare*s.safeAlpha(e) && alpha < 0.9*s.anchors[e] {
			alphas[e], changed = 0, true
		}
	}
	return alphas, changed
}

// ratio returns μ₂/μₙ as the vectors see it, which is never too low.
func (s *dualSearch) ratio() float64 { return s.rate(&s.slow) / s.rate(&s.fast) }

// response is near eˣ for small x, but grows only linearly, and needs no function whose bits vary.
// It is the derivative of the quadratic-reciprocal penalty of Ben-Tal and Zibulevsky.
func response(x float64) float64 {
	if x >= 0 {
		return 1 + x
	}
	root := 1 - float64(0.5*x)
	return 1 / (root * root)
}

// step moves the anchor to the present α, and takes so many iterations of conjugate gradients.
// With a stiffness of 0 the α stay, and the vectors only approach their eigenvectors.
func (s *dualSearch) step(ctx context.Context, stiffness float64, iterations int) {
	s.solver.Factor(len(s.starts)-1, s.ends, s.alphas, uint64(s.steps))
	s.perturb()
	s.anchor(stiffness)
	var before float64
	stride := 0.5 / (1 + stiffness)
	for iteration := range iterations {
		// Polak and Ribière's formula needs the new gradient against the old preconditioned one.
		var overlap, now float64
		for _, set := range s.sets() {
			s.findGradient(set)
			overlap += s.team.Dot(set.gradient, set.preconditioned)
			s.precondition(set)
			now += s.team.Dot(set.gradient, set.preconditioned)
		}
		if !(now > 1e-24) || ctx.Err() != nil {
			break
		}
		momentum := 0.0
		if iteration > 0 {
			momentum = max(0, (now-overlap)/before)
		}
		for _, set := range s.sets() {
			linalg.Blend(set.direction, momentum, set.direction, -1, set.preconditioned)
			s.measureLine(set)
		}
		t := s.searchLine(stride)
		for _, set := range s.sets() {
			linalg.AddScaled(set.x, t, set.direction)
			set.advance(t)
		}
		if s.slope(0, s.alphas); t > 0 {
			stride = t
		}
		before = now
	}
	s.steps++
}

// reach returns 1/s_i + 1/s_j for an edge. Its α times this is at most μₙ.
func (s *dualSearch) reach(edge int) float64 {
	return 1/s.d.speed(int(s.ends[edge][0])) + 1/s.d.speed(int(s.ends[edge][1]))
}

// anchor scales the α so that μₙ is about 1, and sets how they respond from there.
func (s *dualSearch) anchor(stiffness float64) {
	linalg.Scale(s.alphas, 1/s.rate(&s.fast))
	var total float64
	for e, alpha := range s.alphas {
		total += float64(alpha * s.reach(e))
	}
	s.slow.unit, s.fast.unit = s.rate(&s.slow), s.rate(&s.fast)
	for e, alpha := range s.alphas {
		length := float64(0.5 * (s.slow.lengths[e].constant/s.slow.unit + s.fast.lengths[e].constant/s.fast.unit))
		usual, safe := s.reach(e)/total, s.safeAlpha(e)
		if s.gains[e] = stiffness / (length + float64(lengthFloor*usual)); stiffness == 0 {
			continue
		}
		// Where λ leaves an α free, it moves toward the safe one. Otherwise it would
		// wander, and leave modes that have no need to be slow near an end of the spectrum.
		if length < indifferent*usual {
			alpha *= math.Sqrt(math.Sqrt(safe / alpha))
		}
		s.alphas[e] = max(alpha, leastShare*safe)
	}
	copy(s.anchors, s.alphas)
}

// safeAlpha returns the α of an edge if each end offers an equal part of its speed to all its edges. Then μₙ ≤ 2.
func (s *dualSearch) safeAlpha(e int) float64 {
	low, high := s.ends[e][0], s.ends[e][1]
	return 1 / (float64(s.starts[low+1]-s.starts[low])/s.d.speed(int(low)) + float64(s.starts[high+1]-s.starts[high])/s.d.speed(int(high)))
}

// slope returns half the derivative of the augmented Lagrangian at t on the line. It stores the α there, unless given nil.
func (s *dualSearch) slope(t float64, alphas []float64) float64 {
	slowNorm, slowGrowth := s.slow.norm.at(t)
	fastNorm, fastGrowth := s.fast.norm.at(t)
	slowScale, fastScale := 1/(slowNorm*s.slow.unit), 1/(fastNorm*s.fast.unit)
	slowGrowth, fastGrowth = slowGrowth/slowNorm, fastGrowth/fastNorm
	return s.team.Sum(len(s.ends), func(lo, hi int) (sum float64) {
		for e := lo; e < hi; e++ {
			a, aSlope := s.slow.lengths[e].at(t)
			b, bSlope := s.fast.lengths[e].at(t)
			alpha := float64(s.anchors[e] * response(float64(s.gains[e]*(float64(a*slowScale)-float64(b*fastScale)))))
			if alphas != nil {
				alphas[e] = alpha
			}
			sum += float64(alpha * (float64(slowScale*(aSlope-float64(a*slowGrowth))) - float64(fastScale*(bSlope-float64(b*fastGrowth)))))
		}
		return sum
	})
}

// searchLine returns a step at which the slope has nearly vanished, by the secant method from a guess.
func (s *dualSearch) searchLine(guess float64) float64 {
	const trials, flat = 12, 0.05
	start := s.slope(0, nil)
	if !(start < 0) {
		return 0
	}
	low, lowSlope, high, highSlope, t := 0.0, start, math.Inf(1), 0.0, guess
	for range trials {
		slope := s.slope(t, nil)
		switch {
		case math.Abs(slope) <= -flat*start:
			return t
		case slope < 0 && math.IsInf(high, 1):
			low, lowSlope, t = t, slope, t*min(4, start/min(start-slope, 0.25*start))
			continue
		case slope < 0:
			low, lowSlope = t, slope
		default:
			high, highSlope = t, slope
		}
		t = low + float64((high-low)*min(max(lowSlope/(lowSlope-highSlope), 0.1), 0.9))
	}
	return low
}

// bound returns a number that μ₂/μₙ exceeds for no α.
//
// For any t, μ₂ ≤ t·μₙ + Σ α·max(0, a − t·b). In that sum, an edge's α is at most
// μₙ/(1/s_i + 1/s_j), and those at a node add up to at most μₙ·s_i.
func (s *dualSearch) bound() float64 {
	best, ratio := 1.0, s.ratio()
	cover := make([]float64, len(s.starts)-1)
	for _, margin := range []float64{-0.003, -0.001, 0, 0.0005, 0.001, 0.002, 0.004, 0.008, 0.015, 0.03, 0.06, 0.12, 0.25, 0.5, 1} {
		t := float64(ratio * (1 + margin))
		var byEdge, byNode float64
		clear(cover)
		for e, ends := range s.ends {
			excess := s.slow.lengths[e].constant/s.slow.norm.constant - t*s.fast.lengths[e].constant/s.fast.norm.constant
			if excess > 0 {
				byEdge += excess / s.reach(e)
				low, high := s.d.speed(int(ends[0])), s.d.speed(int(ends[1]))
				cover[ends[0]], cover[ends[1]] = max(cover[ends[0]], excess*high/(low+high)), max(cover[ends[1]], excess*low/(low+high))
			}
		}
		for node, part := range cover {
			byNode += float64(part * s.d.speed(node))
		}
		best = min(best, t+min(byEdge, byNode))
	}
	return best
}
