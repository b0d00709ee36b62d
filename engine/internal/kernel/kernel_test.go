package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/enginetest"
	"slosh/engine/internal/kernel/reference"
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
	"slosh/engine/internal/pool"
	"slosh/graphs"
)

// allCandidates returns all that this processor runs, from the reference kernel to the fastest.
func allCandidates() []*Candidates {
	return slices.DeleteFunc([]*Candidates{Reference, Generic, allKernels(simd.Scalar), Portable, AVX2, AVX512}, func(c *Candidates) bool { return c == nil })
}

func fastest() *Candidates { return allCandidates()[len(allCandidates())-1] }

// eachProcess calls visit for every rounding in the table, with and without cap and speeds.
func eachProcess(g *graphs.Graph, visit func(name string, p state.Process)) {
	speeds := make([]float64, g.Nodes())
	for i := range speeds {
		speeds[i] = 1 + float64(i%7)/3
	}
	for rounding, row := range state.Roundings {
		for variant, name := range []string{"", ", cap", ", speeds", ", cap and speeds"} {
			p := state.Process{Graph: g, Rounding: state.Rounding(rounding), Cap: variant&1 != 0}
			if variant&2 != 0 {
				p.Speeds = speeds
			}
			visit(fmt.Sprint(g, ", ", row.Name, name), p)
		}
	}
}

// sample keeps about one in so many processes, or all with SLOSH_FULL.
func sample(t *testing.T, oneIn uint64, processes []state.Process) []state.Process {
	return slices.DeleteFunc(processes, func(p state.Process) bool { return !enginetest.Sampled(t, oneIn, describe(p)) })
}

func unevenLoads(nodes int) []float64 {
	loads := make([]float64, nodes)
	for i := range loads {
		loads[i] = float64(i * i * i % 1000003)
	}
	return loads
}

func generate(t rapid.TB, spec string) *graphs.Graph {
	g, err := graphs.Generate(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// trace is everything that a run shows.
type trace struct {
	stats  []row
	saved  []float64
	widths []bool // per round, whether it ran in 16 bits
}

// script is a run with tokens added halfway. Its rounds of diffusion with β = 1 are FOS.
type script struct {
	process state.Process
	loads   []float64
	betas   []float64
	added   float64
}

func (s script) run(candidates *Candidates, threads int) (out trace) {
	workers := pool.New(threads)
	defer workers.Close()
	k := New(s.process, candidates, workers)
	k.Reset(s.loads)
	for round, beta := range s.betas {
		if round == len(s.betas)/2 && s.added > 0 {
			k.Add(len(s.loads)/2, s.added)
		}
		out.stats = append(out.stats, rowOf(k))
		scheme := s.process.Scheme
		if beta == 1 && s.process.Diffuses() {
			scheme = state.FOS
		}
		k.Step(round, scheme, beta)
		out.widths = append(out.widths, k.variant.Width == state.Int16)
	}
	out.stats, out.saved = append(out.stats, rowOf(k)), exported(k)
	return out
}

// requireAgreement holds all candidates to the reference kernel on one thread.
func (s script) requireAgreement(t rapid.TB, threads int) trace {
	return s.requireAgreementOf(t, threads, allCandidates())
}

func (s script) requireAgreementOf(t rapid.TB, threads int, allCandidates []*Candidates) (last trace) {
	want := s.run(Reference, 1)
	for m, candidates := range allCandidates {
		name := fmt.Sprint("candidates ", m)
		if candidates.set != nil {
			name += " on " + candidates.set.Name
		}
		last = s.run(candidates, threads)
		last.require(t, fmt.Sprint(name, ", ", threads, " threads"), want)
	}
	return last
}

func (got trace) require(t rapid.TB, name string, want trace) {
	for round := range want.stats {
		if got.stats[round] != want.stats[round] {
			t.Fatalf("%s, row %d:\n got %+v\nwant %+v", name, round, got.stats[round], want.stats[round])
		}
	}
	if !slices.Equal(got.saved, want.saved) {
		t.Fatalf("%s: the final loads or flows differ", name)
	}
}

func drawLoads(t *rapid.T, nodes int) []float64 {
	// Amplitudes lie around every border: 16 bits, 32 bits and the largest total.
	amplitude := min(rapid.SampledFrom([]float64{3, 2000, 20000, 66000, 1e6, 1e10, 1e14}).Draw(t, "amplitude"), 5e14/float64(nodes))
	base := rapid.SampledFrom([]float64{0, 40000, 5e9}).Draw(t, "base")
	source := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "loads"), 0))
	loads := slices.Repeat([]float64{base}, nodes)
	if rapid.Bool().Draw(t, "point") {
		loads[source.IntN(nodes)] += math.Floor(amplitude) * float64(nodes)
		return loads
	}
	for i := range loads {
		loads[i] += math.Floor(source.Float64() * amplitude)
	}
	return loads
}

func drawBetas(t *rapid.T, rounds int) []float64 {
	betas := slices.Repeat([]float64{rapid.Float64Range(0.5, 1.999).Draw(t, "beta")}, rounds)
	betas[0] = 1
	for round := rapid.IntRange(1, 2*rounds).Draw(t, "switch"); round < rounds; round++ {
		betas[round] = 1
	}
	return betas
}

// The schemes and roundings come from their tables, and a case is kept if a fast
// variant accepts it, so whatever a variant opts into is tested here.
func TestEveryFastVariantAgrees(t *testing.T) {
	specs := []string{"torus:5x37", "torus:4x5x13", "grid:9x14", "ring:257", "hypercube:9", "regular:258,4", "geometric:200", "complete:35"}
	for c := range 2 * len(fastest().kernels) {
		// Each kernel is tried on what its widest variant accepts, and on what its narrowest does.
		kernel := fastest().kernels[c/2]
		variant := kernel[c%2*(len(kernel)-1)]
		var accepted []state.Process
		for _, spec := range specs {
			eachProcess(generate(t, spec), func(_ string, p state.Process) {
				for scheme := range state.Schemes {
					if p.Scheme = state.Scheme(scheme); kernel[0].Accepts(&p) && variant.Accepts(&p) {
						accepted = append(accepted, p)
					}
				}
			})
		}
		var alone []*Candidates
		for _, all := range allCandidates()[2:] {
			alone = append(alone, &Candidates{set: all.set, kernels: all.kernels[c/2:][:1]})
		}
		t.Run(fmt.Sprint("kernel ", c/2, " at width ", variant.Width), rapid.MakeCheck(func(t *rapid.T) {
			source := drawSource(t)
			p := pick(source, accepted...)
			if changed := withChange(source, p); variant.Accepts(&changed) {
				p = changed
			}
			t.Log(describe(p))
			p.Seed, p.Alpha = rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]float64{0, 0, 0.02}).Draw(t, "alpha")
			script{p, drawLoads(t, p.Graph.Nodes()), drawBetas(t, 6), 700}.requireAgreementOf(t, rapid.IntRange(1, 3).Draw(t, "threads"), alone)
		}))
	}
}

func TestWhatNoFastVariantListsRunsOnTheReference(t *testing.T) {
	for _, spec := range []string{"torus:20x40", "hypercube:8", "regular:300,4", "grid:5x5"} {
		g := generate(t, spec)
		if fastest().choose(&state.Process{Graph: g})[0] == reference.Variant {
			t.Errorf("%s: the paper's process has no fast variant", spec)
		}
		for _, p := range []state.Process{
			{Graph: g, Scheme: state.Scheme(len(state.Schemes))}, {Graph: g, Rounding: state.Rounding(len(state.Roundings))},
		} {
			if fastest().choose(&p)[0] != reference.Variant {
				t.Errorf("%s: a fast variant takes scheme %d with rounding %d", spec, p.Scheme, p.Rounding)
			}
		}
	}
}

func TestStateFollowsAChangeOfScheme(t *testing.T) {
	set := fastest().set
	withoutFOS := &Candidates{set: set, kernels: []widths{append(stored.Variants(set), stored.RegularVariant(set))}}
	for _, v := range withoutFOS.kernels[0] {
		v.Schemes = []state.Scheme{state.SOS}
	}
	loads := unevenLoads(300)
	for i := range loads {
		loads[i] = math.Mod(loads[i], 999)
	}
	eachProcess(generate(t, "regular:300,4"), func(name string, p state.Process) {
		got := script{p, loads, []float64{1.5, 1.5, 1, 1, 1.5, 1.5}, 50}.requireAgreementOf(t, 2, []*Candidates{withoutFOS})
		if p.LaneArithmetic() && !slices.Equal(got.widths, []bool{true, true, false, false, true, true}) {
			t.Errorf("%s: want 16 bits under SOS alone: %v", name, got.widths)
		}
	})
}

func TestTorusKernelsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generate(t, fmt.Sprintf("torus:%dx%d", rapid.IntRange(3, 14).Draw(t, "rows"), rapid.IntRange(3, 100).Draw(t, "columns")))
		script{
			process: state.Process{
				Graph: g, Seed: rapid.Uint64().Draw(t, "seed"),
				Rounding: rapid.SampledFrom([]state.Rounding{state.Random, state.Random, state.Idealized}).Draw(t, "rounding"),
				Alpha:    rapid.SampledFrom([]float64{0, 0, 0.125, 0.23}).Draw(t, "alpha"),
			},
			loads: drawLoads(t, g.Nodes()), betas: drawBetas(t, 40),
			added: rapid.SampledFrom([]float64{0, 700, 1e7}).Draw(t, "added"),
		}.requireAgreement(t, rapid.IntRange(1, 5).Draw(t, "threads"))
	})
}

func TestRegularKernelsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generate(t, fmt.Sprintf("regular:%d,%d", 2*rapid.IntRange(128, 300).Draw(t, "pairs"), rapid.IntRange(2, 33).Draw(t, "degree")))
		script{
			process: state.Process{Graph: g, Seed: rapid.Uint64().Draw(t, "seed")}, loads: drawLoads(t, g.Nodes()), betas: drawBetas(t, 8),
		}.requireAgreement(t, rapid.IntRange(1, 3).Draw(t, "threads"))
	})
}

func TestKernelsAgreeAcrossAChangeOfWidth(t *testing.T) {
	for _, spec := range []string{"hypercube:8", "hypercube:9", "hypercube:13", "regular:17000,3", "torus:7x9x11", "torus:1025x3"} {
		g := generate(t, spec)
		loads := make([]float64, g.Nodes())
		loads[5] = 100000
		got := script{state.Process{Graph: g, Seed: 7}, loads, slices.Repeat([]float64{1.3}, 36), 900}.requireAgreement(t, 3)
		if got.widths[0] || !got.widths[35] {
			t.Errorf("%v should start in float64 and end in 16 bits: %v", g, got.widths)
		}
	}
}

// A node whose every edge has a fraction near 1 draws the most tokens there can be.
func TestHypercubeKernelsAgreeOnManyTokens(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	g := generate(t, "hypercube:17")
	loads := make([]float64, g.Nodes())
	for node := 0; node < len(loads); node += 97 {
		loads[node] = 17
	}
	script{state.Process{Graph: g}, loads, []float64{1}, 0}.requireAgreement(t, 2)
}

func TestWidthFollowsTheLoads(t *testing.T) {
	g := generate(t, "torus:20x40")
	got := script{state.Process{Graph: g}, make([]float64, g.Nodes()), slices.Repeat([]float64{1.7}, 200), 1e8}.requireAgreement(t, 2)
	if !got.widths[99] || got.widths[100] || !got.widths[199] {
		t.Errorf("want 16 bits, float64 after the drop, then 16 bits again: %v", got.widths)
	}
}

// Rings of load that meet pile up far beyond what they started from.
func TestLeavesSixteenBitsBeforeOverflow(t *testing.T) {
	g := generate(t, "torus:101x101")
	loads := make([]float64, g.Nodes())
	for node := range loads {
		ring := math.Hypot(float64(node/101-50), float64(node%101-50)) - 38
		loads[node] = math.Round(15000 * math.Exp(-ring*ring/18))
	}
	got := script{state.Process{Graph: g}, loads, slices.Repeat([]float64{1.999}, 90), 0}.requireAgreement(t, 2)
	if !got.widths[0] || !slices.ContainsFunc(got.stats, func(s row) bool { return s.MaxExcess > state.Int16Limit }) {
		t.Errorf("want a start in 16 bits, and loads beyond them later: %v", got.widths)
	}
}

func TestEveryRoundingAgreesOnAnyGraph(t *testing.T) {
	// The radius of 3.2 gives degrees on both sides of the limit for vectors.
	specs := []string{"torus:31x43", "geometric:1501", "geometric:300,3.2", "regular:5002,3", "path:2"}
	if testing.Short() {
		specs = specs[:1]
	}
	for _, spec := range specs {
		g := generate(t, spec)
		processes := someChanged(g, 5)
		eachProcess(g, func(_ string, p state.Process) { processes = append(processes, p) })
		for _, p := range sample(t, 6, processes) {
			s := script{p, unevenLoads(g.Nodes()), []float64{1, 1.8, 1.8, 1.8, 1}, 50}
			t.Run(describe(p), func(t *testing.T) { s.requireAgreement(t, 3) })
		}
	}
}

func TestRoundsDoNotAllocate(t *testing.T) {
	workers := pool.New(2)
	defer workers.Close()
	for _, spec := range []string{"torus:30x100", "hypercube:10", "regular:1500,5", "geometric:1000"} {
		g := generate(t, spec)
		processes := someChanged(g, 20)
		eachProcess(g, func(_ string, p state.Process) { processes = append(processes, p) })
		for _, p := range sample(t, 2, processes) {
			k, loads := New(p, fastest(), workers), make([]float64, g.Nodes())
			loads[0] = 5000
			k.Reset(loads)
			if allocations := testing.AllocsPerRun(4, func() { k.Step(1, p.Scheme, 1.5); k.Moved() }); allocations != 0 {
				t.Errorf("%s: %v allocations a round", describe(p), allocations)
			}
		}
	}
}
