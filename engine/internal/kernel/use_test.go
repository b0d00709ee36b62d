package kernel

import (
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"slosh/engine/internal/kernel/reference"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
)

// drawSource returns a source of even choices. Those of rapid favour the first few of a list.
func drawSource(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "source"), rapid.Uint64().Draw(t, "stream")))
}

func pick[T any](source *rand.Rand, from ...T) T { return from[source.IntN(len(from))] }

// withChange may give a process scheduled memory, failures and turnover. The rates
// need short tables and long ones, and leave 16 bits soon or at once.
func withChange(source *rand.Rand, p state.Process) state.Process {
	p.ScheduledMemory, p.Failures = source.IntN(4) == 0, pick(source, 0, 0, 0, 0, 0.02, 0.6)
	if source.IntN(3) == 0 {
		p.Turnover = state.Turnover{
			Arrivals: pick(source, 0, 0.3, 9, 200, 9000, 1e5), AtOneNode: source.IntN(3) == 0, Node: source.IntN(p.Graph.Nodes()),
			Departures: pick(source, 0, 0.4, 7.3, 300, 9000),
		}
	}
	return p
}

// otherCuts mends all cuts, or cuts and mends a few edges, the last node's among them.
func otherCuts(source *rand.Rand, p *state.Process) state.Cuts {
	cuts, nodes := p.Cuts, p.Graph.Nodes()
	if len(cuts) > 0 && source.IntN(2) == 0 {
		return nil
	}
	for _, node := range []int{0, nodes - 1, source.IntN(nodes), source.IntN(nodes), source.IntN(nodes)} {
		if neighbours := p.Graph.Neighbors(node, nil); len(neighbours) > 0 {
			cuts = cuts.Toggled(int32(node), pick(source, neighbours...))
		}
	}
	return cuts
}

// pair is a run, and perhaps its idealized run.
type pair []*Kernel

func newPair(p state.Process, candidates *Candidates, workers *pool.Pool, withIdeal bool) pair {
	k := New(p, candidates, workers)
	if withIdeal {
		return pair{k, k.Ideal()}
	}
	return pair{k}
}

// row is what a kernel tells of its last round.
type row struct {
	state.Stats
	moved, arrived, departed float64
}

func rowOf(k *Kernel) row {
	arrived, departed := k.Turnover()
	return row{k.Stats(), k.Moved(), arrived, departed}
}

// requireAgreementThroughAnyUse holds candidates to the reference kernel, while tokens are
// added, β, the scheme and the cuts change, and the run is rewound, resumed and previewed.
func requireAgreementThroughAnyUse(t *rapid.T, p state.Process, tried []*Candidates) {
	g, source := p.Graph, drawSource(t)
	workers, loads := pool.New(rapid.IntRange(1, 3).Draw(t, "threads")), drawLoads(t, g.Nodes())
	defer workers.Close()
	p = withChange(source, p)
	p.Scheme = pick(source, schemes...)
	withIdeal := p.Rounding != state.Idealized && source.IntN(4) == 0
	t.Logf("%s, idealized run %t", describe(p), withIdeal)
	allCandidates := append([]*Candidates{Reference}, tried...)
	runs, snapshots := make([]pair, len(allCandidates)), make([][2]*Snapshot, len(allCandidates))
	for m, candidates := range allCandidates {
		runs[m] = newPair(p, candidates, workers, withIdeal)
		for n, k := range runs[m] {
			k.Reset(loads)
			snapshots[m][n] = k.Snapshot(nil)
		}
	}
	scheme, beta := p.Scheme, 1.8
	for round := range 10 {
		use, node := source.IntN(16), source.IntN(g.Nodes())
		switch use {
		case 9, 10:
			p.Cuts = otherCuts(source, &p)
		case 6:
			beta = pick(source, 1, 0.7, 1.99)
		case 7, 8:
			scheme = pick(source, schemes...)
		}
		var want [2][]reference.EdgeFlow
		for m, run := range runs {
			if use == 0 {
				runs[m] = newPair(p, allCandidates[m], workers, withIdeal)
			}
			for n, k := range run {
				switch use {
				case 0:
					runs[m][n].Import(k.Tokens(), k.Stats().MinTransient, reader(exported(k)))
				case 1:
					k.Add(node, []float64{7, 5e9}[node%2])
				case 2:
					snapshots[m][n] = k.Snapshot(snapshots[m][n])
				case 3:
					k.Restore(snapshots[m][n])
				case 9, 10:
					k.SetCuts(p.Cuts)
				case 4:
					k.Step(round, scheme, beta) // so that the next has the same number
				case 5:
					if got := k.Preview(node, round, scheme, beta); m == 0 {
						want[n] = got
					} else if !slices.Equal(got, want[n]) {
						t.Fatalf("%s previews node %d otherwise", allCandidates[m].set.Name, node)
					}
				}
			}
			for n, k := range runs[m] {
				if k.Step(round, scheme, beta); rowOf(k) != rowOf(runs[0][n]) {
					t.Fatalf("%s, run %d, round %d of scheme %d after use %d:\n got %+v\nwant %+v",
						allCandidates[m].set.Name, n, round, scheme, use, rowOf(k), rowOf(runs[0][n]))
				}
			}
		}
	}
	for n, first := range runs[0] {
		want := exported(first)
		for m, run := range runs[1:] {
			if !slices.Equal(exported(run[n]), want) {
				t.Fatalf("%s, run %d: the final loads or flows differ", allCandidates[m+1].set.Name, n)
			}
		}
	}
}
