package graphs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"slosh/graphs/internal/generate"
)

// This file has each generator's check. Sizes are floats here, so that absurd ones cannot overflow.

var errTooFewNodes = errors.New("a graph needs at least 2 nodes")

func (s *Spec) setSize(nodes, edges float64) error {
	if nodes < 2 {
		return errTooFewNodes
	}
	if err := checkSize(nodes, edges); err != nil {
		return err
	}
	s.nodes, s.edges = int(nodes), int64(edges)
	return nil
}

func powerOfTwo(exponent float64) float64 { return math.Ldexp(1, int(min(exponent, 2000))) }

func pairs(n float64) float64 { return float64(n * (n - 1) / 2) }

func (s *Spec) checkLattice(sides []float64) error {
	wraps := s.kind == Torus || s.kind == Ring
	switch shortest := slices.Min(sides); {
	case s.kind == Ring && shortest < 3:
		return errors.New("a ring needs at least 3 nodes")
	case wraps && shortest < 3:
		return errors.New("each side must be at least 3")
	case shortest == 0:
		return errTooFewNodes
	}
	nodes, edges := 1.0, 0.0
	for _, side := range sides {
		nodes *= side
	}
	for _, side := range sides {
		edges += nodes
		if !wraps {
			edges -= nodes / side
		}
	}
	if err := s.setSize(nodes, edges); err != nil {
		return err
	}
	stride := s.nodes
	for _, side := range sides {
		stride /= int(side)
		s.sides, s.strides = append(s.sides, int(side)), append(s.strides, int32(stride))
	}
	return nil
}

func (s *Spec) checkComplete(n []float64) error { return s.setSize(n[0], pairs(n[0])) }

func (s *Spec) checkHypercube(d []float64) error {
	return s.setSize(powerOfTwo(d[0]), powerOfTwo(d[0])*d[0]/2)
}

func (s *Spec) checkRegular(numbers []float64) error {
	n, d := numbers[0], numbers[1]
	switch {
	case n < 2:
		return errTooFewNodes
	case d >= n:
		return fmt.Errorf("among %s nodes the degree is at most %s", count(n), count(n-1))
	case d < min(2, n-1):
		return fmt.Errorf("%s nodes of degree %s cannot be connected", count(n), count(d))
	case math.Mod(n, 2) == 1 && math.Mod(d, 2) == 1:
		return errors.New("the nodes and the degree cannot both be odd, as each edge has two ends")
	}
	return s.setSize(n, n*d/2)
}

func (s *Spec) checkGeometric(numbers []float64) error {
	n := numbers[0]
	if err := s.setSize(n, n-1); err != nil {
		return err
	}
	// Beyond the square's diagonal, every radius gives the complete graph.
	if diagonal := math.Ceil(math.Sqrt(2 * n)); !(s.radius() > 0 && s.radius() <= diagonal) {
		return fmt.Errorf("the radius must be a number above 0 and at most %s, which joins all nodes", count(diagonal))
	}
	return s.setSize(n, generate.GeometricEdges(s.nodes, s.radius()))
}

func (s *Spec) checkStar(n []float64) error { return s.setSize(n[0], n[0]-1) }

func (s *Spec) checkTree(numbers []float64) error {
	children, height := numbers[0], numbers[1]
	if children < 2 {
		return errors.New("a tree needs at least 2 children to a node; with 1, it is path:N")
	}
	nodes := 1.0
	for range int(min(height, 2000)) {
		nodes = float64(nodes*children) + 1
	}
	return s.setSize(nodes, nodes-1)
}

func (s *Spec) checkBarbell(numbers []float64) error {
	size, between := numbers[0], 0.0
	if len(numbers) > 1 {
		between = numbers[1]
	}
	if size < 2 {
		return errors.New("each complete graph needs at least 2 nodes")
	}
	return s.setSize(float64(2*size)+between, float64(2*pairs(size))+between+1)
}

func (s *Spec) checkDeBruijn(d []float64) error {
	// Two edges are loops, and that between 0101… and 1010… comes twice.
	return s.setSize(powerOfTwo(d[0]), powerOfTwo(d[0]+1)-3)
}

func (s *Spec) checkButterfly(d []float64) error {
	nodes := float64(d[0] * powerOfTwo(d[0]))
	if fewer, small := map[float64]float64{1: 1, 2: 12}[d[0]]; small { // some edges coincide
		return s.setSize(nodes, fewer)
	}
	return s.setSize(nodes, 2*nodes)
}

func (s *Spec) checkCycles(d []float64) error {
	nodes, degree := d[0]*powerOfTwo(d[0]), min(d[0], 3)
	return s.setSize(nodes, nodes*degree/2)
}

func (s *Spec) checkExponential(n []float64) error {
	if err := s.setSize(n[0], 0); err != nil {
		return err
	}
	degree := 0
	for _, step := range generate.ExponentialSteps(s.nodes) {
		if degree++; 2*step < s.nodes {
			degree++
		}
	}
	return s.setSize(n[0], n[0]*float64(degree)/2)
}

func (s *Spec) checkDragonfly(numbers []float64) error {
	routers, links := numbers[0], numbers[1]
	if routers < 1 || links < 1 {
		return errors.New("a group needs at least 1 router, and a router at least 1 link to another group")
	}
	groups := float64(routers*links) + 1
	return s.setSize(groups*routers, float64(groups*pairs(routers))+pairs(groups))
}

func (s *Spec) checkFatTree(k []float64) error {
	if k[0] < 2 || math.Mod(k[0], 2) == 1 {
		return errors.New("a switch needs an even number of ports, as half of them lead up")
	}
	pod := float64(k[0] * k[0] / 4) // its hosts; also the number of core switches
	return s.setSize(pod*(k[0]+5), 3*pod*k[0])
}

func (s *Spec) checkErdos(numbers []float64) error {
	n, degree := numbers[0], numbers[1]
	if n >= 2 && !(degree > 0 && degree <= n-1) {
		return fmt.Errorf("the mean degree must be a number above 0 and at most %s", count(n-1))
	}
	return s.setSize(n, max(n*degree/2, n-1))
}

func (s *Spec) checkBarabasi(numbers []float64) error {
	n, links := numbers[0], numbers[1]
	if n >= 2 && (links < 1 || links >= n) {
		return fmt.Errorf("a new node needs from 1 to %s edges", count(n-1))
	}
	return s.setSize(n, pairs(links+1)+float64(links*(n-links-1)))
}

func (s *Spec) checkSmallWorld(numbers []float64) error {
	n, degree, chance := numbers[0], numbers[1], numbers[2]
	switch {
	case degree < 2 || degree >= n || math.Mod(degree, 2) == 1:
		return errors.New("the degree must be even, at least 2 and below the number of nodes")
	case !(chance >= 0 && chance <= 1):
		return errors.New("the chance must be a number from 0 to 1")
	}
	return s.setSize(n, n*degree/2)
}
