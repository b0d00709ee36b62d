package kernel

import (
	"slices"
	"testing"

	"slosh/engine/internal/enginetest"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
)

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
				if !enginetest.Sampled(t, 4, name, peak) {
					return
				}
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
