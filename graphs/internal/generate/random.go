package generate

import (
	"math"

	"slosh/graphs/internal/network"
)

// joiner passes edges on, and keeps track of the components that they make.
type joiner struct {
	out  Join
	sets network.Sets
}

func (j joiner) join(u, v int) {
	j.out(u, v)
	j.sets.Join(int32(u), int32(v))
}

// connect joins the first node of each small component to a random node of the largest.
func (j joiner) connect(random *source) {
	labels, sizes := j.sets.Label()
	largest := network.Largest(sizes)
	if len(sizes) == 1 {
		return
	}
	members := make([]int32, 0, sizes[largest])
	for node, label := range labels {
		if label == largest {
			members = append(members, int32(node))
		}
	}
	next := int32(0) // labels come in the order of their first nodes
	for node, label := range labels {
		if label != next {
			continue
		}
		if next++; label != largest {
			j.out(node, int(members[random.below(len(members))]))
		}
	}
}

// Erdos has each edge with the same chance. It draws how many pairs to skip until the next
// edge, as Batagelj and Brandes do, and so takes no time for the pairs without one.
func Erdos(join Join, nodes int, chance float64, seed uint64) {
	random, j := newSource(seed), joiner{join, network.NewSets(nodes)}
	perPair := logOfComplement(chance)
	for u, v := 1, -1; ; {
		skip := logOfComplement(random.unit()) / perPair
		if !(skip < 1<<62) { // beyond all pairs
			break
		}
		for v += 1 + int(skip); v >= u && u < nodes; u++ {
			v -= u
		}
		if u == nodes {
			break
		}
		j.join(v, u)
	}
	j.connect(random)
}

// logOfComplement returns ln(1 − p) for p from 0 to 1, with the same bits on every processor.
func logOfComplement(p float64) float64 {
	if p == 1 {
		return math.Inf(-1)
	}
	// ln x is 2·artanh((x−1)/(x+1)), whose series is short for x from √½ to √2.
	ratio, exponent := -p/(2-p), 0
	if p > 0.25 {
		var x float64
		if x, exponent = math.Frexp(1 - p); x < math.Sqrt2/2 {
			x, exponent = x+x, exponent-1
		}
		ratio = (x - 1) / (x + 1)
	}
	sum, square := 0.0, float64(ratio*ratio)
	for k := 21.0; k > 0; k -= 2 {
		sum = float64(sum*square) + 1/k
	}
	return float64(2*ratio*sum) + float64(float64(exponent)*math.Ln2)
}

// Barabasi starts from a clique of links + 1 nodes. Each further node is joined to that many
// different earlier ones, drawn in proportion to their degrees.
func Barabasi(join Join, nodes, links int, seed uint64) {
	random := newSource(seed)
	ends := make([]int32, 0, links*(2*nodes-links-1)) // has each node as often as its degree
	add := func(u, v int) {
		join(u, v)
		ends = append(ends, int32(u), int32(v))
	}
	clique(add, 0, links+1)
	chosenBy := make([]int32, nodes)
	for u := links + 1; u < nodes; u++ {
		for earlier := len(ends); len(ends) < earlier+2*links; {
			if v := ends[random.below(earlier)]; chosenBy[v] != int32(u) {
				chosenBy[v] = int32(u)
				add(int(v), u)
			}
		}
	}
}

// SmallWorld joins each node to the next degree/2 round a ring. With the given chance, an edge
// goes to any other node instead.
func SmallWorld(join Join, nodes, degree int, chance float64, seed uint64) {
	random, j := newSource(seed), joiner{join, network.NewSets(nodes)}
	for u := range nodes {
		for step := 1; step <= degree/2; step++ {
			ahead := step
			if random.unit() < chance {
				ahead = 1 + random.below(nodes-1)
			}
			j.join(u, (u+ahead)%nodes)
		}
	}
	j.connect(random)
}
