package repartition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

// The cases are on a grid of 48×48, where 6×6 square blocks cut 2·5·48 edges.
func TestTheLifeOfASimulation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		change    func(p *Problem)
		mostMoved float64 // of the total
	}{
		"a part more":      {func(p *Problem) { p.Parts++ }, 0.06},
		"nine parts fewer": {func(p *Problem) { p.Parts = 27 }, 0.6},
		"a speed of 0":     {func(p *Problem) { p.Speeds = slices.Repeat([]float64{1}, 36); p.Speeds[14] = 0 }, 0.2},
		"no old partition": {func(p *Problem) { p.Old = slices.Repeat([]int32{Unassigned}, 48*48) }, 0},
		"new vertices": {func(p *Problem) {
			for range 120 {
				p.Old[random.IntN(len(p.Old))] = Unassigned
			}
		}, 0.01},
		"stray vertices": {func(p *Problem) {
			for range 230 {
				p.Old[random.IntN(len(p.Old))] = random.Int32N(36)
			}
		}, 0.15},
		"balanced but scattered": {func(p *Problem) {
			random.Shuffle(len(p.Old), func(u, v int) { p.Old[u], p.Old[v] = p.Old[v], p.Old[u] })
		}, 1},
		"balanced strips": {func(p *Problem) {
			for v := range p.Old {
				p.Old[v] = int32(v / 64)
			}
		}, 0.9},
		"measured times": {func(p *Problem) {
			for v := range p.Weights {
				p.Weights[v] = 1e-6 * (random.Float64() + float64(v)/2304)
			}
		}, 0.4},
		"unequal speeds": {func(p *Problem) {
			for part := range p.Parts {
				p.Speeds = append(p.Speeds, 1+float64(part*7%36)/4)
			}
		}, 0.6},
	} {
		for _, connected := range []bool{false, true} {
			p := blocks(t, 48, 6, 0, 1)
			p.MinShare, p.Connected = 0.75, connected
			c.change(&p)
			total := 0.0
			for _, weight := range p.Weights {
				total += weight
			}
			r := solved(t, p)
			if q := r.After; !r.Balanced || !r.Filled || q.Lightest < 0.75 || q.Islands > 1 || q.Cut > 1.25*480 || r.MovedWeight > c.mostMoved*total {
				t.Errorf("%s, connected %t: %+v with %.3f of the weight moved", name, connected, q, r.MovedWeight/total)
			}
			if p.Old = r.New; solved(t, p).MovedVertices > 0 {
				t.Errorf("%s: the result was changed again", name)
			}
		}
	}
}

func TestTheCostOfMovingTradesMovesForCut(t *testing.T) {
	// Strips are balanced but for their heavy corner, and cut three times what blocks do.
	p := blocks(t, 64, 4, 6, 3)
	for v := range p.Old {
		p.Old[v] = int32(v / 256)
	}
	p.MoveCost = new(0.0)
	free := solved(t, p)
	p.MoveCost = new(100.0)
	dear := solved(t, p)
	if free.After.Cut > 1.2*2*3*64 || dear.MovedWeight > 400 || !free.Balanced || !dear.Balanced || dear.MoveCost != 100 {
		t.Errorf("free: %+v, %d moved; dear: %+v, %d moved", free.After, free.Moved, dear.After, dear.Moved)
	}
}

func TestEqualVerticesThatDoNotDivideAreOptimal(t *testing.T) {
	for _, weight := range []float64{1, 7, 0.1, 3e-200} {
		p := Problem{Mesh: enginetest.Graph(t, "grid:27x11"), Weights: slices.Repeat([]float64{weight}, 297), Parts: 64, Old: make([]int32, 297), Tolerance: 0.03, MinShare: 0.75}
		if r := solved(t, p); r.Balanced || !r.Optimal || !r.Filled || !near(r.After.Imbalance, 5*64/297.0) {
			t.Errorf("with weights of %v: %+v, optimal: %t", weight, r.After, r.Optimal)
		}
	}
}

// Trying every partition of a few vertices gives the true optimum.
func TestOptimalIsNeverClaimedFalsely(t *testing.T) {
	random, claims := rand.New(rand.NewPCG(3, 4)), 0
	for range 150 {
		p := Problem{Mesh: enginetest.Graph(t, "ring:7"), Parts: 3, Old: make([]int32, 7), Speeds: []float64{1, 1, float64(1 + random.IntN(3))}}
		total := 0.0
		for v := range 7 {
			p.Weights = append(p.Weights, float64(1+random.IntN(30)))
			total += p.Weights[v]
		}
		best := math.Inf(1)
		for code := range 3 * 3 * 3 * 3 * 3 * 3 * 3 {
			var loads [3]float64
			for _, weight := range p.Weights {
				loads[code%3], code = loads[code%3]+weight, code/3
			}
			best = min(best, max(loads[0], loads[1], loads[2]/p.Speeds[2])*(2+p.Speeds[2])/total)
		}
		if r := solved(t, p); r.Optimal {
			if claims++; !near(r.After.Imbalance, best) {
				t.Errorf("%v at speeds %v: %v is called optimal, but %v is possible", p.Weights, p.Speeds, r.After.Imbalance, best)
			}
		}
	}
	if claims < 15 {
		t.Errorf("only %d results were called optimal", claims)
	}
}

// The weights are made by splitting 32 equal loads, so a perfect balance exists.
func TestLumpyWeightsArePacked(t *testing.T) {
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 5))
		p := blocks(t, 20, 1, 0, 1)
		p.Parts, p.Weights, p.MinShare = 32, make([]float64, 400), 0.75
		vertices := random.Perm(400)
		for part := range 32 {
			for k, left := 0, 1900.0; left > 0; k++ {
				weight := min(left, []float64{600, 500, 250, 200, 20, 15}[random.IntN(6)])
				if k == 11 {
					weight = left
				}
				p.Weights[vertices[12*part+k]], left = weight, left-weight
			}
		}
		for v := range p.Old {
			p.Old[v] = int32(v * 32 / 400)
		}
		if r := solved(t, p); !r.Balanced || !r.Filled {
			t.Errorf("seed %d: %+v", seed, r.After)
		}
	}
}

func TestGraphsThatAreNoMeshes(t *testing.T) {
	built := func(n int, joined func(u, v int32) bool) *graphs.Graph {
		var edges [][2]int32
		for v := range int32(n) {
			for u := range v {
				if joined(u, v) {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
		g, _ := graphs.FromEdges(n, edges)
		return g
	}
	for _, c := range []struct {
		name        string
		graph       *graphs.Graph
		parts       int
		mostCut     float64
		connectable bool
	}{
		{"star", built(400, func(u, _ int32) bool { return u == 0 }), 8, 351, false}, // the hub's part holds at most 51 vertices
		{"path", enginetest.Graph(t, "path:4000"), 50, 49, true},
		{"ring", enginetest.Graph(t, "ring:3000"), 7, 7, true},
		{"barbell", built(80, func(u, v int32) bool { return u/40 == v/40 || u+1 == v }), 2, 1, true},
		{"complete", enginetest.Graph(t, "complete:60"), 6, 1500, true},
		{"separate paths", built(900, func(u, v int32) bool { return u+1 == v && v%300 != 0 }), 6, 3, true},
		{"no edges", built(300, func(_, _ int32) bool { return false }), 6, 0, true},
		{"binary tree", built(1023, func(u, v int32) bool { return u == (v-1)/2 }), 8, 24, false},
	} {
		for _, connected := range []bool{false, true} {
			p := Problem{Mesh: c.graph, Parts: c.parts, Tolerance: 0.03, MinShare: 0.75, Connected: connected}
			for v := range p.Mesh.Nodes() {
				p.Old = append(p.Old, int32(v*v*c.parts/p.Mesh.Nodes()/p.Mesh.Nodes()))
			}
			r := solved(t, p)
			if r.After.Empty > 0 || (!connected || c.connectable) && (!r.Balanced || !r.Filled || r.After.Cut > c.mostCut) {
				t.Errorf("%s, connected %t: %+v", c.name, connected, r.After)
			}
		}
	}
}
