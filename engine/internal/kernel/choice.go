package kernel

import (
	"slices"

	"slosh/engine/internal/kernel/lattice"
	"slosh/engine/internal/kernel/reference"
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
	"slosh/engine/internal/rule/evaluator"
)

// Candidates is the code that a Kernel may run. What none of it accepts runs on the reference kernel.
type Candidates struct {
	set     *simd.Set      // nil for the reference kernel alone
	kernels []widths       // the fastest first
	rules   *state.Variant // for a user's rule with lines for nodes or edges
}

// The candidates that a user can choose. Those that the processor lacks are nil.
var (
	Reference = &Candidates{rules: evaluator.Variant(simd.Scalar)}
	Generic   = &Candidates{simd.Portable, []widths{stored.Variants(simd.Portable)}, evaluator.Variant(simd.Portable)}
	Portable  = allKernels(simd.Portable)
	AVX2      = allKernels(simd.AVX2)
	AVX512    = allKernels(simd.AVX512)
)

func allKernels(set *simd.Set) *Candidates {
	if set == nil {
		return nil
	}
	return &Candidates{set, []widths{
		lattice.Variants(set),
		lattice.HypercubeVariants(set),
		append(stored.Variants(set), stored.RegularVariant(set)),
	}, evaluator.Variant(set)}
}

// choose returns the fastest kernel that accepts a process, at the widths that do.
func (c *Candidates) choose(p *state.Process) widths {
	if p.Program != nil && p.Program.Local() {
		return widths{c.rules}
	}
	for _, all := range c.kernels {
		if all[0].Accepts(p) {
			return slices.DeleteFunc(slices.Clone(all), func(v *state.Variant) bool { return !v.Accepts(p) })
		}
	}
	return widths{reference.Variant}
}

// UsefulThreads returns how many threads a round can keep busy for longer than
// it takes to hand work over.
func (c *Candidates) UsefulThreads(p *state.Process) int {
	perThread := 4096
	if slices.ContainsFunc(c.choose(p), func(v *state.Variant) bool { return v.CheapPerNode }) {
		perThread *= 3
	}
	return max(1, (p.Graph.Nodes()+p.Graph.Edges())/perThread)
}

// Footprint estimates the memory that a Kernel takes once it has used every width, under
// its own scheme and the next, if no node starts with more than peak.
func (c *Candidates) Footprint(p *state.Process, next state.Scheme, peak float64, threads int) (bytes int64) {
	later, byVariant := *p, map[*state.Variant]int64{}
	later.Scheme = next
	for _, p := range []*state.Process{p, &later} {
		all := c.choose(p)
		first := all.narrowest(flowsBelow(firstFlows(p, peak)), nil)
		for _, v := range all[slices.Index(all, first):] {
			own, shared := v.Footprint(p, threads)
			byVariant[v], bytes = max(byVariant[v], own), max(bytes, shared)
		}
	}
	for _, own := range byVariant {
		bytes += own
	}
	return bytes + turnoverFootprint(p, threads)
}

// Name says which code runs the rounds at present.
func (k *Kernel) Name() string { return k.variant.Name }
