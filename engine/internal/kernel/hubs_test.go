package kernel

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
	"slosh/graphs"
)

// bipartite joins each of the first hubs nodes to each of the others.
func bipartite(t rapid.TB, hubs, leaves int) *graphs.Graph {
	var edges [][2]int32
	for hub := range int32(hubs) {
		for leaf := range int32(leaves) {
			edges = append(edges, [2]int32{hub, int32(hubs) + leaf})
		}
	}
	g, err := graphs.FromEdges(hubs+leaves, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// BenchmarkHubs shows that the time per edge stays level as hubs grow.
func BenchmarkHubs(b *testing.B) {
	for _, size := range []struct{ edges, side int }{{1e4, 100}, {1e5, 316}, {1e6, 1000}} {
		for shape, g := range []*graphs.Graph{
			generate(b, fmt.Sprint("star:", size.edges+1)), bipartite(b, size.side, size.side), generate(b, fmt.Sprint("complete:", size.side*10/7)),
		} {
			b.Run(fmt.Sprint([]string{"star", "bipartite", "complete"}[shape], "/", size.edges), func(b *testing.B) { benchmarkHubs(b, g) })
		}
	}
}

func benchmarkHubs(b *testing.B, g *graphs.Graph) {
	workers, loads := pool.New(1), make([]float64, g.Nodes())
	defer workers.Close()
	loads[0] = 1000*float64(g.Nodes()) + float64(g.Nodes()/2)
	start := func(p state.Process) *Kernel {
		k := New(p, fastest(), workers)
		k.Reset(loads)
		return k
	}
	perEdge := func(name string, work func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*g.Edges()), "ns/edge")
		})
	}
	perEdge("start", func() { start(state.Process{Graph: g}) })
	for rounding, row := range state.Roundings {
		for capped, suffix := range []string{"", ",cap"} {
			k := start(state.Process{Graph: g, Rounding: state.Rounding(rounding), Cap: capped == 1})
			// The first rounds have the most tokens to draw.
			perEdge("rounds:"+row.Name+suffix, func() {
				k.Reset(loads)
				k.Step(0, state.FOS, 1)
				k.Step(1, state.FOS, 1)
			})
		}
	}
	k, saved := start(state.Process{Graph: g}), []float64(nil)
	k.Step(0, state.FOS, 1)
	perEdge("inspect:hub", func() { k.Preview(0, 1, state.SOS, 1.5) })
	perEdge("inspect:leaf", func() { k.Preview(g.Nodes()-1, 1, state.SOS, 1.5) })
	perEdge("snapshot", func() { k.Restore(k.Snapshot(nil)) })
	perEdge("transients", func() {
		var batch [256]float64
		for first := 0; first < g.Nodes(); first += len(batch) {
			k.Transients(first, batch[:min(len(batch), g.Nodes()-first)])
		}
	})
	perEdge("checkpoint", func() {
		saved = saved[:0]
		k.Export(func(v float64) { saved = append(saved, v) })
		k.Import(k.Tokens(), 0, reader(saved))
	})
}
