package kernel

import (
	"fmt"
	"slices"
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
			bipartite(b, 1, size.edges), bipartite(b, size.side, size.side), generate(b, fmt.Sprint("complete:", size.side*10/7)),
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

// reader returns the values one by one.
func reader(values []float64) func() float64 {
	return func() (v float64) {
		v, values = values[0], values[1:]
		return v
	}
}

func exported(k *Kernel) (saved []float64) {
	saved = make([]float64, 0, len(k.layers.All())*(k.process.Graph.Nodes()+k.process.Graph.Edges())+len(k.gains()))
	k.Export(func(v float64) { saved = append(saved, v) })
	return saved
}

// A resumed run takes the variant of the run it continues, and no other.
func TestImportKeepsTheVariant(t *testing.T) {
	workers := pool.New(2)
	defer workers.Close()
	for _, spec := range []string{"torus:20x40", "torus:7x6x9", "grid:20x30", "hypercube:9", "regular:300,5", "geometric:300"} {
		for _, peak := range []float64{900, 1e7, 1e13} {
			eachProcess(generate(t, spec), func(name string, p state.Process) {
				run, resumed, loads := New(p, fastest(), workers), New(p, fastest(), workers), make([]float64, p.Graph.Nodes())
				loads[7] = peak
				run.Reset(loads)
				run.Step(0, state.SOS, 1)
				run.Step(1, state.SOS, 1.5)
				resumed.Import(run.Tokens(), run.Stats().MinTransient, reader(exported(run)))
				for round := 2; round < 4; round++ {
					if resumed.Stats() != run.Stats() || !slices.Equal(exported(resumed), exported(run)) {
						t.Fatalf("%s from %g, row %d:\n got %+v\nwant %+v", name, peak, round, resumed.Stats(), run.Stats())
					}
					run.Step(round, state.SOS, 1.5)
					resumed.Step(round, state.SOS, 1.5)
				}
				for variant := range resumed.states {
					if run.states[variant] == nil {
						t.Errorf("%s from %g: the resumed run holds a variant that the first does not", name, peak)
					}
				}
			})
		}
	}
}

// Level loads say nothing of the flows.
func TestImportWidensForAFlow(t *testing.T) {
	workers := pool.New(1)
	defer workers.Close()
	for _, spec := range []string{"torus:20x40", "hypercube:9", "regular:300,5", "geometric:300"} {
		for _, flow := range []float64{-40000, 3e9} {
			g := generate(t, spec)
			saved := slices.Repeat([]float64{3}, g.Nodes()+g.Edges())
			saved[g.Nodes()+g.Edges()/2] = flow
			k := New(state.Process{Graph: g}, fastest(), workers)
			k.Import(3*float64(g.Nodes()), 0, reader(saved))
			if !slices.Equal(exported(k), saved) {
				t.Errorf("%s: a flow of %g changed the state", spec, flow)
			}
		}
	}
}
