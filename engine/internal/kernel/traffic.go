package kernel

import (
	"slosh/engine/internal/kernel/state"
)

// Moved returns the sum of |y| over the edges in the last round.
func (k *Kernel) Moved() float64 {
	if k.meters == nil {
		k.meters = make([]state.Meter, k.pool.Size())
	}
	for w := range k.meters {
		k.meters[w] = state.NewMeter(k.stats.Traffic)
	}
	if k.metered != k.variant {
		k.metered, k.metering = k.variant, k.current.Metering(k.meters)
	}
	state.Run(k.pool, k.metering)
	for w := range k.meters[1:] {
		k.meters[0].Merge(&k.meters[1+w])
	}
	return k.meters[0].Tokens()
}
