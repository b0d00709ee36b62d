package spectrum

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// minEdgeAlpha is the least α of an edge, apart from 0. A smaller one would move nothing of 10¹⁵ tokens.
const minEdgeAlpha = 1e-15

// AlphasOfWeights returns, for weights w above 0 whose sum at node i is W_i,
//
//	α_ij = w_ij / max(W_i·(1 + 1/deg i), W_j·(1 + 1/deg j)).
//
// These α always converge, and do not depend on the unit of the weights. Equal
// weights give the default α, for which the result is nil.
func AlphasOfWeights(g *graphs.Graph, weights *graphs.EdgeValues) (*graphs.EdgeValues, error) {
	switch {
	case !weights.BelongsTo(g):
		return nil, errors.New("the weights are those of another graph")
	case g.Edges() > 0 && weights.Min() == 0:
		return nil, errors.New("every weight must be above 0")
	case weights.Min() == weights.Max():
		return nil, nil
	}
	// Scaling by a power of two changes no digit, and keeps the sums finite.
	_, exponent := math.Frexp(weights.Max())
	sums := make([]float64, g.Nodes())
	for node := range sums {
		for _, weight := range weights.Of(node) {
			sums[node] += math.Ldexp(weight, -exponent)
		}
	}
	return graphs.NewEdgeValues(g, func(low, slot, high int) float64 {
		weight := math.Ldexp(weights.Of(low)[slot], -exponent)
		at := func(node int) float64 { // with whole weights, only the division rounds
			degree := float64(g.Degree(node))
			return weight * degree / (sums[node] * (degree + 1))
		}
		return min(at(low), at(high))
	})
}

// AlphaOf returns the α of the edge between two neighbours.
func (d Diffusion) AlphaOf(node, neighbour int) float64 {
	switch {
	case d.Alphas != nil:
		return d.Alphas.Between(node, neighbour)
	case d.Alpha != 0:
		return d.Alpha
	}
	return 1 / float64(max(d.Graph.Degree(node), d.Graph.Degree(neighbour))+1)
}

// CheckAlphas returns what is wrong with d.Alphas, short of making the process unstable.
func (d Diffusion) CheckAlphas() error {
	g, alphas := d.Graph, d.Alphas
	switch {
	case alphas == nil:
		return nil
	case d.Alpha != 0:
		return errors.New("there is both one α for all edges and one for each")
	case !alphas.BelongsTo(g):
		return errors.New("the α are those of another graph")
	case alphas.Max() > maxMagnitude:
		return fmt.Errorf("%s has α = %g, which cannot converge", d.edgeWith(alphas.Max()), alphas.Max())
	case alphas.Max() > 0 && alphas.MinPositive() < minEdgeAlpha:
		return fmt.Errorf("%s has α = %.3g; the least is %g, apart from 0", d.edgeWith(alphas.MinPositive()), alphas.MinPositive(), minEdgeAlpha)
	case alphas.Min() > 0:
		return nil
	}
	if node := d.firstUnreached(); node >= 0 {
		return fmt.Errorf("it cannot converge, as every path from node %q to node %q has an edge with α = 0", g.Name(0), g.Name(node))
	}
	return nil
}

// firstUnreached returns the first node that edges with α above 0 do not join to node 0, or −1.
func (d Diffusion) firstUnreached() int {
	reached, buf := make([]bool, d.Graph.Nodes()), make([]int32, d.Graph.MaxDegree())
	reached[0] = true
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		alphas := d.Alphas.Of(int(queue[0]))
		for slot, next := range d.Graph.Neighbors(int(queue[0]), buf) {
			if alphas[slot] > 0 && !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return slices.Index(reached, false)
}

// edgeWith names the first edge that has this α.
func (d Diffusion) edgeWith(alpha float64) string {
	for node := 0; ; node++ {
		if slot := slices.Index(d.Alphas.Of(node), alpha); slot >= 0 {
			return fmt.Sprintf("the edge from %q to %q", d.Graph.Name(node), d.Graph.Name(int(d.Graph.Neighbors(node, nil)[slot])))
		}
	}
}

// MaxAlphaSum returns the largest sum of the given α at a node, and 0 for the default α, whose
// sums are below 1. No eigenvalue of M lies below 1 − 2·MaxAlphaSum.
func (d Diffusion) MaxAlphaSum() (largest float64) {
	if d.Alphas == nil {
		return d.Alpha * float64(d.Graph.MaxDegree())
	}
	for node := range d.Graph.Nodes() {
		largest = max(largest, d.Alphas.Sum(node))
	}
	return largest
}

// renumbered returns d with its nodes in the order that makes products fastest.
func (d Diffusion) renumbered() Diffusion {
	g, order := linalg.Renumber(d.Graph)
	if order != nil && d.Alphas != nil {
		d.Alphas = d.Alphas.Renumbered(g, order)
	}
	d.Graph, d.Speeds = g, linalg.Reorder(d.Speeds, order)
	return d
}

// givenRateCeiling returns a number that no rate exceeds under a given α, and 0 under the default.
func (d Diffusion) givenRateCeiling() (ceiling float64) {
	switch {
	case d.Alpha != 0:
		return d.Alpha * rateCeiling(d)
	case d.Alphas == nil:
		return 0
	}
	for node := range d.Graph.Nodes() {
		ceiling = max(ceiling, 2*d.Alphas.Sum(node)/d.speed(node))
	}
	return ceiling
}

func (d Diffusion) speed(node int) float64 {
	if d.Speeds == nil {
		return 1
	}
	return d.Speeds[node]
}
