package linalg

import (
	"cmp"
	"slices"

	"slosh/engine/internal/random"
)

// An Elimination is an approximate Cholesky factor of a Laplacian (Kyng and Sachdeva). Nodes
// go in order of their degree, and a random tree on a node's neighbours stands in for the
// clique that exact elimination would leave. It is exact on trees. Unlike a multigrid it
// does not mind hubs or very unequal weights, but it takes longer to make.
type Elimination struct {
	order   []int32   // the nodes as they were eliminated, without the last
	last    int32     // the node that is held at 0
	pivots  []float64 // per step, the node's total weight
	starts  []int     // step k has entries[starts[k]:starts[k+1]]
	entries []link    // to the neighbours, with their parts of that total

	// While it is made: the edges left, in a list for each node.
	links       []link
	next, first []int32
	degree      []int32
}

type link struct {
	node   int32
	weight float64
}

// Factor makes the factor anew for a connected graph with weights above 0. The seed decides the random trees.
func (f *Elimination) Factor(nodes int, ends [][2]int32, weights []float64, seed uint64) {
	f.order, f.pivots, f.starts, f.entries = f.order[:0], f.pivots[:0], append(f.starts[:0], 0), f.entries[:0]
	f.links, f.next = f.links[:0], f.next[:0]
	f.first, f.degree = slices.Repeat([]int32{-1}, nodes), make([]int32, nodes)
	for e, edge := range ends {
		f.join(edge[0], edge[1], weights[e])
	}
	var queue degreeQueue
	for node := range int32(nodes) {
		queue.push(node, f.degree[node])
	}
	place, draws := make([]int32, nodes), uint64(0)
	var sums []float64
	for len(f.order) < nodes-1 {
		node := queue.pop(f.degree)
		row := f.remove(node, place)
		sums = append(sums[:0], 0)
		for _, l := range row {
			sums = append(sums, sums[len(sums)-1]+l.weight)
		}
		total := sums[len(row)]
		for k, l := range row[:len(row)-1] {
			draws++
			rest := total - sums[k+1]
			at := sums[k+1] + float64(rest*float64(float64(random.Stream(seed).At(draws)>>11)*0x1p-53))
			heavier, _ := slices.BinarySearch(sums[k+2:len(row)], at)
			f.join(l.node, row[k+1+heavier].node, l.weight*rest/total)
		}
		for k, l := range row {
			row[k].weight /= total
			queue.push(l.node, f.degree[l.node])
		}
		f.order, f.pivots, f.starts = append(f.order, node), append(f.pivots, total), append(f.starts, len(f.entries))
	}
	f.last = queue.pop(f.degree)
}

func (f *Elimination) join(a, b int32, weight float64) {
	for _, ends := range [2][2]int32{{a, b}, {b, a}} {
		f.links, f.next = append(f.links, link{ends[1], weight}), append(f.next, f.first[ends[0]])
		f.first[ends[0]] = int32(len(f.links) - 1)
		f.degree[ends[0]]++
	}
}

// eliminated is the degree of a node that is gone.
const eliminated = -1

// remove takes a node out, and appends its edges to the entries, merged and the lightest first.
func (f *Elimination) remove(node int32, place []int32) (row []link) {
	start := len(f.entries)
	for k := f.first[node]; k >= 0; k = f.next[k] {
		l := f.links[k]
		if f.degree[l.node] == eliminated {
			continue
		}
		f.degree[l.node]--
		if at := start + int(place[l.node]); at < len(f.entries) && f.entries[at].node == l.node {
			f.entries[at].weight += l.weight
		} else {
			place[l.node], f.entries = int32(len(f.entries)-start), append(f.entries, l)
		}
	}
	f.degree[node], row = eliminated, f.entries[start:]
	slices.SortFunc(row, func(a, b link) int { return cmp.Or(cmp.Compare(a.weight, b.weight), cmp.Compare(a.node, b.node)) })
	return row
}

// A degreeQueue has a stack of nodes for each degree. A node is pushed again whenever its degree changes.
type degreeQueue struct {
	stacks [][]int32
	lowest int32
}

func (q *degreeQueue) push(node, degree int32) {
	for len(q.stacks) <= int(degree) {
		q.stacks = append(q.stacks, nil)
	}
	q.stacks[degree], q.lowest = append(q.stacks[degree], node), min(q.lowest, degree)
}

func (q *degreeQueue) pop(degrees []int32) int32 {
	for {
		stack := q.stacks[q.lowest]
		if len(stack) == 0 {
			q.lowest++
			continue
		}
		node := stack[len(stack)-1]
		if q.stacks[q.lowest] = stack[:len(stack)-1]; degrees[node] == q.lowest {
			return node
		}
	}
}

// Solve replaces several right-hand sides, each of which sums to zero, by rough solutions.
// They are stored with width numbers for each node in turn.
func (f *Elimination) Solve(x []float64, width int) {
	row := func(node int32) []float64 { return x[int(node)*width:][:width] }
	for step, node := range f.order {
		own := row(node)
		for _, l := range f.entries[f.starts[step]:f.starts[step+1]] {
			addRow(row(l.node), l.weight, own)
		}
	}
	clear(row(f.last))
	for step, node := range slices.Backward(f.order) {
		own, inverse := row(node), 1/f.pivots[step]
		for k := range own {
			own[k] *= inverse
		}
		for _, l := range f.entries[f.starts[step]:f.starts[step+1]] {
			addRow(own, l.weight, row(l.node))
		}
	}
}

// addRow is AddScaled for rows too short to be worth a call of the assembly.
func addRow(dst []float64, factor float64, src []float64) {
	for k, entry := range src[:len(dst)] {
		dst[k] += float64(factor * entry)
	}
}
