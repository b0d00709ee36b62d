package kernel

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
	"slosh/graphs"
)

// drawLattice returns a lattice of a few thousand nodes at most. Its sides are
// tiny, around a vector, long enough to be blocks, or longer than one.
func drawLattice(t *rapid.T) *graphs.Graph {
	side := func(from, to int) int { return from + int(rapid.Uint32().Draw(t, "side")*2654435761>>8)%(to-from+1) }
	specs := []func() string{
		func() string { return fmt.Sprintf("torus:%dx%d", side(3, 20), side(3, 40)) },
		func() string { return fmt.Sprintf("grid:%dx%d", side(1, 20), side(2, 40)) },
		func() string { return fmt.Sprintf("torus:%dx%d", side(3, 4), side(500, 580)) },
		func() string { return fmt.Sprintf("grid:%dx%d", side(1, 4), side(500, 580)) },
		func() string { return fmt.Sprintf("torus:%dx%d", side(300, 400), side(3, 4)) },
		func() string { return fmt.Sprintf("grid:%dx%d", side(500, 600), side(1, 3)) },
		func() string { return fmt.Sprintf("torus:%dx%dx%d", side(3, 9), side(3, 9), side(3, 25)) },
		func() string { return "torus:" + strings.Repeat("3x", side(3, 5)) + fmt.Sprint(side(3, 5)) },
		func() string { return fmt.Sprint("ring:", side(3, 1200)) },
		func() string { return fmt.Sprint("path:", side(2, 1200)) },
		func() string { return fmt.Sprint("hypercube:", side(9, 10)) },
	}
	return generate(t, specs[side(0, len(specs)-1)]())
}

// processesOn returns those that the engine allows.
func processesOn(g *graphs.Graph) (processes []state.Process) {
	eachProcess(g, func(_ string, p state.Process) {
		if isAllowed(p) {
			processes = append(processes, p)
		}
	})
	return processes
}

func TestLatticesAgreeThroughAnyUse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		processes := processesOn(drawLattice(t))
		p := processes[0] // the paper's, which alone changes width
		if k := int(rapid.Uint32().Draw(t, "process")*2654435761>>8) % (len(processes) + 6); k < len(processes) {
			p = processes[k]
		}
		p.Seed, p.Alpha = rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]float64{0, 0, 0.05}).Draw(t, "alpha")
		requireAgreementThroughAnyUse(t, p, allCandidates()[3:])
	})
}

// A point load takes several rounds to reach the last block, and the others are skipped until then.
func TestHypercubesAgreeWhileBlocksAreSkipped(t *testing.T) {
	g := generate(t, "hypercube:12")
	loads := make([]float64, g.Nodes())
	loads[1234] = 1e9
	for _, p := range sample(t, 4, append(processesOn(g), someChanged(g, 15)...)) {
		t.Run(describe(p), func(t *testing.T) {
			script{p, loads, []float64{1, 1.4, 1.4, 1.4}, 90}.requireAgreementOf(t, 2, []*Candidates{fastest()})
		})
	}
}

// Only lattices of many blocks have stages that run behind each other, and planes that are reused.
func TestLongLatticesAgree(t *testing.T) {
	specs := []string{"torus:41x517", "grid:37x610", "grid:93x301", "torus:31x33x35", "ring:45001"}
	if testing.Short() {
		specs = specs[:1]
	}
	for _, spec := range specs {
		g := generate(t, spec)
		loads := unevenLoads(g.Nodes())
		for i := range loads {
			loads[i] = float64(int(loads[i]) % 2000)
		}
		processes := processesOn(g) // the first is the paper's, which alone runs in 16 bits
		for _, p := range append(sample(t, 12, append(someChanged(g, 5), processes[1:]...)), processes[0]) {
			t.Run(describe(p), func(t *testing.T) {
				s := script{p, loads, []float64{1.9, 1.9}, 0}
				want := s.run(Reference, 1)
				for threads := 1; threads <= 2; threads++ {
					s.run(fastest(), threads).require(t, fmt.Sprint(threads, " threads"), want)
				}
			})
		}
	}
}

func TestLatticeFootprintsAreWhatTheyAllocate(t *testing.T) {
	workers := pool.New(2)
	defer workers.Close()
	for _, spec := range []string{"torus:200x600", "grid:3x40000", "torus:50x50x50", "hypercube:14"} {
		g := generate(t, spec)
		for _, p := range sample(t, 4, append(processesOn(g), someChanged(g, 10)...)) {
			p.Turnover = state.Turnover{} // which is no part of a variant
			for _, variant := range fastest().choose(&p) {
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				k := New(p, fastest(), workers)
				k.target.Set(&p, 1)
				if k.use(variant); p.Pairs() {
					k.Step(0, p.Scheme, 1) // some of their memory is made only then
				}
				runtime.ReadMemStats(&after)
				own, _ := variant.Footprint(&p, 2)
				taken, estimate := float64(after.TotalAlloc-before.TotalAlloc), float64(own)
				if estimate < 0.85*taken || estimate > 1.4*taken {
					t.Errorf("%s: estimated %.0f bytes, and took %.0f", describe(p), estimate, taken)
				}
			}
		}
	}
}
