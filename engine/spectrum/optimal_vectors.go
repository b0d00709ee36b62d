package spectrum

import (
	"math"

	"slosh/engine/internal/linalg"
)

// A vectorSet has rank numbers for each node in turn.
type vectorSet struct {
	x, direction, gradient, preconditioned []float64

	unit float64 // Σ α·length at the anchor: the estimate of μ₂ or μₙ
	sign float64 // 1 for the slow set, which lowers that sum, and −1 for the fast one

	// Along x + t·direction, each edge's squared length and Σ s_i·|x_i|².
	lengths []quadratic
	norm    quadratic
}

// A quadratic is constant + 2·linear·t + square·t².
type quadratic struct{ constant, linear, square float64 }

func (q quadratic) at(t float64) (value, halfSlope float64) {
	halfSlope = q.linear + float64(q.square*t)
	return q.constant + float64(t*(q.linear+halfSlope)), halfSlope
}

func (s *dualSearch) row(v []float64, node int32) []float64 {
	return v[int(node)*s.rank:][:s.rank]
}

// advance moves the start of the line to t.
func (set *vectorSet) advance(t float64) {
	for e, q := range set.lengths {
		value, _ := q.at(t)
		set.lengths[e] = quadratic{constant: max(value, 0)}
	}
	value, _ := set.norm.at(t)
	set.norm = quadratic{constant: value}
}

// perturb adds a little noise, from which an eigenvector can grow that the sets have lost, and normalizes them.
func (s *dualSearch) perturb() {
	for number, set := range s.sets() {
		for k := range set.gradient {
			noise := hashed(uint64(2*s.steps+number)<<40 | uint64(k))
			set.gradient[k] = noise / math.Sqrt(s.d.speed(k/s.rank))
		}
		s.center(set.gradient, 1)
		for k := range set.gradient {
			set.gradient[k] *= s.d.speed(k / s.rank)
		}
		set.unit = 1
		s.precondition(set)
		copy(set.direction, set.preconditioned)
		s.measureLine(set)
		share := noiseShare * math.Sqrt(set.norm.constant/set.norm.square)
		if s.steps == 0 {
			share = 1
		} else if set.sign > 0 { // the noise is rough, so its share is one of the squared lengths
			var ours, noise float64
			for e, q := range set.lengths {
				ours, noise = ours+float64(s.alphas[e]*q.constant), noise+float64(s.alphas[e]*q.square)
			}
			share = noiseShare * math.Sqrt(ours/noise)
		}
		norm, _ := set.norm.at(share)
		linalg.Blend(set.x, 1/math.Sqrt(norm), set.x, share/math.Sqrt(norm), set.direction)
		set.advance(share)
		for e := range set.lengths {
			set.lengths[e].constant /= norm
		}
		set.norm.constant = 1
	}
}

// rate returns the set's Rayleigh quotient under the present α.
func (s *dualSearch) rate(set *vectorSet) float64 {
	return s.team.Sum(len(s.alphas), func(lo, hi int) (sum float64) {
		for e := lo; e < hi; e++ {
			sum += float64(s.alphas[e] * set.lengths[e].constant)
		}
		return sum
	}) / set.norm.constant
}

// findGradient is (L·x − rate·S·x), up to the set's sign and unit.
func (s *dualSearch) findGradient(set *vectorSet) {
	rate, factor := s.rate(set), set.sign/(set.unit*set.norm.constant)
	s.team.Each(len(s.starts)-1, func(lo, hi int) {
		for node := lo; node < hi; node++ {
			own, gradient := s.row(set.x, int32(node)), s.row(set.gradient, int32(node))
			pull := -rate * s.d.speed(node)
			for k := 0; k+4 <= len(own); k += 4 {
				x := (*[4]float64)(own[k:])
				g0, g1, g2, g3 := float64(pull*x[0]), float64(pull*x[1]), float64(pull*x[2]), float64(pull*x[3])
				for _, arc := range s.arcs[s.starts[node]:s.starts[node+1]] {
					alpha, y := s.alphas[arc.edge], (*[4]float64)(set.x[int(arc.neighbour)*s.rank+k:])
					g0, g1 = g0+float64(alpha*(x[0]-y[0])), g1+float64(alpha*(x[1]-y[1]))
					g2, g3 = g2+float64(alpha*(x[2]-y[2])), g3+float64(alpha*(x[3]-y[3]))
				}
				*(*[4]float64)(gradient[k:]) = [4]float64{factor * g0, factor * g1, factor * g2, factor * g3}
			}
		}
	})
}

// precondition multiplies the gradient by about μ₂·L⁻¹ for the slow set, and by S⁻¹ for the fast one.
func (s *dualSearch) precondition(set *vectorSet) {
	n := len(s.starts) - 1
	if set.sign < 0 {
		for node := range int32(n) {
			speed, to := s.d.speed(int(node)), s.row(set.preconditioned, node)
			for k, entry := range s.row(set.gradient, node) {
				to[k] = entry / speed
			}
		}
		return
	}
	copy(set.preconditioned, set.gradient)
	s.solver.Solve(set.preconditioned, s.rank)
	s.center(set.preconditioned, set.unit)
}

// center makes vectors orthogonal to the shares, as the bound on μ₂ needs, and multiplies them by a factor.
func (s *dualSearch) center(x []float64, factor float64) {
	means, total := make([]float64, s.rank), 0.0
	for node := range int32(len(s.starts) - 1) {
		speed := s.d.speed(int(node))
		for k, entry := range s.row(x, node) {
			means[k] += float64(speed * entry)
		}
		total += speed
	}
	linalg.Scale(means, 1/total)
	for ; len(x) > 0; x = x[s.rank:] {
		for k, mean := range means {
			x[k] = factor * (x[k] - mean)
		}
	}
}

// measureLine finds the quadratics along the set's direction. A trial step then costs the same at any rank.
func (s *dualSearch) measureLine(set *vectorSet) {
	s.team.Each(len(s.ends), func(lo, hi int) {
		for e := lo; e < hi; e++ {
			low, high := s.ends[e][0], s.ends[e][1]
			x := s.row(set.x, low)
			y, dx, dy := s.row(set.x, high)[:len(x)], s.row(set.direction, low)[:len(x)], s.row(set.direction, high)[:len(x)]
			var constant, linear, square float64
			for k := range x {
				gap, change := x[k]-y[k], dx[k]-dy[k]
				constant, linear, square = constant+float64(gap*gap), linear+float64(gap*change), square+float64(change*change)
			}
			set.lengths[e] = quadratic{constant, linear, square}
		}
	})
	sums := s.team.Sums(len(s.starts)-1, 3, func(lo, hi int, parts []float64) {
		for node := lo; node < hi; node++ {
			speed, x, dx := s.d.speed(node), s.row(set.x, int32(node)), s.row(set.direction, int32(node))
			parts[0] += float64(speed * linalg.Dot(x, x))
			parts[1] += float64(speed * linalg.Dot(x, dx))
			parts[2] += float64(speed * linalg.Dot(dx, dx))
		}
	})
	set.norm = quadratic{sums[0], sums[1], sums[2]}
}
