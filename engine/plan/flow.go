package plan

import (
	"context"
	"math"

	"slosh/engine/internal/linalg"
)

const (
	leftOver  = 1e-5  // the norm of the imbalance, in tokens, that the solver may leave
	reduction = 1e-10 // what one solve can do in float64
	maxSolves = 4
)

// leastSquares returns the flow that diffusion converges to, in whole tokens.
func (p *Plan) leastSquares(ctx context.Context) ([]transfer, error) {
	flows, err := p.balance(ctx)
	if err != nil {
		return nil, err
	}
	return p.round(ctx, flows, p.shares)
}

// balance returns the least-squares flow per edge. It takes the loads to the
// shares exactly.
func (p *Plan) balance(ctx context.Context) ([]amount, error) {
	loads, shares := p.loads, p.shares
	matrix := linalg.NewWeightedLaplacian(p.config.Graph, p.config.Alpha, p.config.Alphas, linalg.NewTeam(p.config.Threads))
	p.edges = listEdges(matrix, p.config.Graph.Edges())
	surplus := make([]amount, len(loads))
	for i, load := range loads {
		surplus[i] = amount{whole: load}.minus(shares[i])
	}
	p.excess = floats(surplus)
	flows := make([]amount, len(p.edges))
	send := func(k int, tokens amount) {
		e := p.edges[k]
		flows[k], surplus[e.from], surplus[e.to] = flows[k].plus(tokens), surplus[e.from].minus(tokens), surplus[e.to].plus(tokens)
	}
	// The surplus is kept exactly, so each solve also corrects the one before.
	solver := linalg.NewPreconditioner(matrix)
	for pass, last := 1, false; pass <= maxSolves && !last; pass++ {
		left := floats(surplus)
		factor := min(1e-3, leftOver/math.Sqrt(linalg.Dot(left, left)))
		last = factor >= reduction
		potential, err := solver.Solve(ctx, left, max(factor, reduction))
		if err != nil {
			return nil, err
		}
		for k, e := range p.edges {
			flow := float64(e.weight * (potential[e.from] - potential[e.to]))
			whole := math.Floor(flow)
			send(k, amount{int64(whole), int64(math.Round((flow - whole) * (1 << fineBits)))})
		}
		p.report("finding the flow", float64(pass)/maxSolves)
	}
	// The tiny remainders go to node 0 along a spanning tree, where they cancel.
	order, parentEdge := spanningTree(p.edges, len(loads))
	for k := len(order) - 1; k > 0; k-- {
		if node := order[k]; p.edges[parentEdge[node]].from == node {
			send(int(parentEdge[node]), surplus[node])
		} else {
			send(int(parentEdge[node]), amount{}.minus(surplus[node]))
		}
	}
	p.flows = floats(flows)
	return flows, nil
}

func floats(amounts []amount) []float64 {
	values := make([]float64, len(amounts))
	for i, a := range amounts {
		values[i] = a.float()
	}
	return values
}

// listEdges leaves out those with α = 0, which carry nothing.
func listEdges(m *linalg.Laplacian, count int) []edge {
	edges, buf := make([]edge, 0, count), m.Buffer()
	for i := range int32(m.Size()) {
		row, weights := m.Row(int(i), buf)
		for k, j := range row {
			if i < j && weights.At(k) > 0 {
				edges = append(edges, edge{i, j, weights.At(k)})
			}
		}
	}
	return edges
}

// spanningTree returns the nodes in breadth-first order and the edge by which each was reached.
func spanningTree(edges []edge, nodes int) (order []int32, parentEdge []uint32) {
	at := incidence(nodes, len(edges), func(k int) (int32, int32) { return edges[k].from, edges[k].to })
	order, parentEdge = append(make([]int32, 0, nodes), 0), make([]uint32, nodes)
	seen := make([]bool, nodes)
	seen[0] = true
	for head := 0; head < len(order); head++ {
		node := order[head]
		for _, k := range at.of(node) {
			if other := edges[k].from ^ edges[k].to ^ node; !seen[other] {
				seen[other], parentEdge[other], order = true, k, append(order, other)
			}
		}
	}
	return order, parentEdge
}
