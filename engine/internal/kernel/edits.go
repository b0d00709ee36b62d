package kernel

import "slosh/engine/internal/kernel/state"

// SetCuts replaces the edges that are cut. They are data for the code that handles
// failures, so the state stays where it is.
func (k *Kernel) SetCuts(cuts state.Cuts) {
	if cuts.Same(k.process.Cuts) {
		return
	}
	k.process.Cuts = cuts
	k.widths = k.candidates.choose(&k.process)
	if k.current != nil {
		k.current.Measure() // which drops any round that was planned ahead
	}
}

// CopyFrom fills an empty Kernel from one whose process differs only in its speeds.
// Those are part of every layout, so a change of speed takes a new Kernel.
func (k *Kernel) CopyFrom(old *Kernel) {
	k.target.Set(&k.process, old.target.Total)
	k.use(k.widths.narrowest(flowsBelow(2*old.stats.Traffic), nil))
	k.copyNodes(old.layers.All())
	copy(k.gains(), old.gains())
	var memory []float64
	old.eachMemory(func(v *float64) { memory = append(memory, *v) })
	k.eachMemory(func(v *float64) { *v, memory = memory[0], memory[1:] })
	k.stats = old.stats
	k.remeasure()
}
