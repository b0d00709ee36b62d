package kernel

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/enginetest"
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
	"slosh/engine/internal/pool"
	"slosh/graphs"
)

// storedCandidates has the stored kernel alone, on each instruction set.
func storedCandidates() (all []*Candidates) {
	for _, set := range []*simd.Set{simd.Portable, simd.AVX2, simd.AVX512} {
		if set != nil {
			all = append(all, &Candidates{set: set, kernels: []widths{stored.Variants(set)}})
		}
	}
	return all
}

// drawIrregular returns a random tree with further edges, and perhaps hubs. There
// are too few of them for a slice or enough, with degrees around each limit.
func drawIrregular(t *rapid.T) *graphs.Graph {
	nodes, source := rapid.SampledFrom([]int{1, 2, 9, 70, 300, 1100}).Draw(t, "nodes"), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "edges"), 0))
	var edges [][2]int32
	for node := int32(1); int(node) < nodes; node++ {
		edges = append(edges, [2]int32{node, source.Int32N(node)})
	}
	for range nodes * rapid.IntRange(0, 2).Draw(t, "density") {
		edges = append(edges, [2]int32{source.Int32N(int32(nodes)), source.Int32N(int32(nodes))})
	}
	degree := rapid.SampledFrom([]int{30, 124, 280}).Draw(t, "degree")
	for range rapid.SampledFrom([]int{0, 1, 9}).Draw(t, "hubs") {
		hub := source.Int32N(int32(nodes))
		for _, other := range source.Perm(nodes)[:min(degree, nodes)] {
			edges = append(edges, [2]int32{hub, int32(other)})
		}
	}
	g, err := graphs.FromEdges(nodes, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// A run on the stored kernel shows the same as on the reference one, whatever is done
// to it between rounds. Each such thing must invalidate the round planned ahead.
func TestStoredAgreesThroughAnyUse(t *testing.T) {
	regular := []*graphs.Graph{generate(t, "regular:60,7"), generate(t, "torus:5x11"), generate(t, "complete:33")}
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(rapid.Custom(drawIrregular), rapid.Custom(drawIrregular), rapid.SampledFrom(regular)).Draw(t, "graph")
		var processes []state.Process
		eachProcess(g, func(_ string, p state.Process) { processes = append(processes, p) })
		p := processes[rapid.Uint32().Draw(t, "process")*2654435761>>8%uint32(len(processes))]
		p.Seed, p.Alpha = rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]float64{0, 0, 0.5 / float64(g.MaxDegree()+1)}).Draw(t, "alpha")
		requireAgreementThroughAnyUse(t, p, storedCandidates())
	})
}

// The kernels for computed neighbours must leave such a run to the stored one. Some α are 0, and
// some make flows whole, which the roundings snap to.
func TestAlphaForEachEdgeAgrees(t *testing.T) {
	regular := []*graphs.Graph{generate(t, "regular:60,7"), generate(t, "torus:5x11"), generate(t, "grid:9x8"), generate(t, "complete:33"), generate(t, "hypercube:7")}
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(rapid.Custom(drawIrregular), rapid.SampledFrom(regular)).Draw(t, "graph")
		var processes []state.Process
		eachProcess(g, func(_ string, p state.Process) {
			if !p.SplitsLoad() {
				processes = append(processes, p)
			}
		})
		p := processes[rapid.Uint32().Draw(t, "process")*2654435761>>8%uint32(len(processes))]
		source := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "alphas"), 0))
		p.Alpha = 0
		p.Alphas, _ = graphs.NewEdgeValues(g, func(low, _, high int) float64 {
			return []float64{0, 1, 3, 3 * source.Float64()}[source.IntN(4)] / float64(3*max(g.Degree(low), g.Degree(high))+1)
		})
		requireAgreementThroughAnyUse(t, p, append(storedCandidates(), fastest()))
	})
}

// A β above 2 makes the swing within pairs of nodes grow, and FOS then ends it.
func TestWidensIntegerFlowsBeforeOverflow(t *testing.T) {
	var edges [][2]int32
	var loads []float64
	for pair := range int32(9) {
		edges, loads = append(edges, [2]int32{2 * pair, 2*pair + 1}), append(loads, float64(1000*pair), 0)
	}
	g, err := graphs.FromEdges(len(loads), edges)
	if err != nil {
		t.Fatal(err)
	}
	workers := pool.New(1)
	defer workers.Close()
	for _, candidates := range storedCandidates() {
		k, want := New(state.Process{Graph: g}, candidates, workers), New(state.Process{Graph: g}, Reference, workers)
		k.Reset(loads)
		want.Reset(loads)
		var used []state.Width
		for round, beta := range slices.Concat(slices.Repeat([]float64{2.2}, 180), []float64{1, 1, 1}) {
			k.Step(round, state.SOS, beta)
			want.Step(round, state.SOS, beta)
			if k.Stats() != want.Stats() {
				t.Fatalf("%s, round %d:\n got %+v\nwant %+v", candidates.set.Name, round, k.Stats(), want.Stats())
			}
			used = append(used, k.variant.Width)
		}
		if used = slices.Compact(used); !slices.Equal(used, []state.Width{state.Int16Flows, state.Int32Flows, state.Float64, state.Int16Flows}) {
			t.Errorf("%s: want 16 bits, 32 bits, float64, and 16 bits again: %v", candidates.set.Name, used)
		}
	}
}

func TestStoredNeighboursTakeTheirFootprint(t *testing.T) {
	workers := pool.New(1) // more would keep the last job, and with it the last kernel
	defer workers.Close()
	held := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, g := range []*graphs.Graph{generate(t, "geometric:4000"), generate(t, "regular:8000,7"), bipartite(t, 1, 20000)} {
		for n, p := range append(someChanged(g, 5), processesOn(g)...) {
			if n >= 5 && p.Cap != (p.Speeds != nil) || !enginetest.Sampled(t, 3, describe(p)) {
				continue
			}
			p.Colours = state.NewColouring(g)
			if p.Scheme == state.Exchange {
				p.Colours.Count() // it has a footprint of its own
			}
			before, k := held(), New(p, fastest(), workers)
			k.target.Set(&p, 1)
			for _, variant := range slices.Backward(k.widths) {
				k.use(variant)
			}
			if n < 5 {
				k.Step(0, p.Scheme, 1) // the memory for rivals and failures is made only then
			}
			if got, told := held()-before, fastest().Footprint(&p, p.Scheme, 1e15, 1); got > told+told/20 || got < told*3/4 {
				t.Errorf("%s: takes %d bytes, not about %d", describe(p), got, told)
			}
			runtime.KeepAlive(k)
		}
	}
}

// A point load gives its hub a token to draw for nearly every edge.
func TestStoredAgreesAtLargeHubs(t *testing.T) {
	for _, g := range []*graphs.Graph{bipartite(t, 1, 17000), bipartite(t, 8, 1500)} {
		loads := unevenLoads(g.Nodes())
		loads[0] = 1e9 - 1
		processes := someChanged(g, 5)
		eachProcess(g, func(_ string, p state.Process) {
			if p.Cap == (p.Speeds != nil) {
				processes = append(processes, p)
			}
		})
		for _, p := range sample(t, 4, processes) {
			t.Run(describe(p), func(t *testing.T) {
				script{p, loads, []float64{1, 1.8, 1.8}, 0}.requireAgreementOf(t, 2, storedCandidates())
			})
		}
	}
}
