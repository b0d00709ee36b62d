package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// Tally gathers metrics over many rows, a vector of each, so that lanes are
// combined once per round and not once per row. The scalar routines use the first lane.
type Tally struct {
	high16, low16, transient16, traffic16 [Width]int16
	gap16                                 [Width]uint16
	squares16                             [8]uint64
	total16, negative16                   [8]int64

	high64, low64, transient64, traffic64, gap64, negative64 [8]float64
	squares64, total64                                       [8]float64 // until TakeSums

	centre float64
	zero16 int16 // the 16-bit form of no load, or the least number if that is out of range
	_      [118]byte
}

var emptyTally = func() (t Tally) {
	for k := range Width {
		t.high16[k], t.low16[k], t.transient16[k] = math.MinInt16, math.MaxInt16, math.MaxInt16
	}
	for k := range t.high64 {
		t.high64[k], t.low64[k], t.transient64[k] = math.Inf(-1), math.Inf(1), math.Inf(1)
	}
	return t
}()

// Reset empties the tally for loads around a centre.
func (t *Tally) Reset(centre float64) {
	*t = emptyTally
	t.centre, t.zero16 = centre, int16(max(-centre, math.MinInt16))
}

// TakeSums returns the sums of the float64 loads measured since it was last called.
func (t *Tally) TakeSums() state.Sums {
	sums := state.Sums{Squares: state.Fold(&t.squares64), Total: state.Fold(&t.total64)}
	t.squares64, t.total64 = [8]float64{}, [8]float64{}
	return sums
}

// MergeInto adds the float64 rows to some totals, without their sums.
func (t *Tally) MergeInto(all *state.Totals) {
	for k := range t.high64 {
		all.Merge(&state.Totals{
			High: t.high64[k], Low: t.low64[k], Gap: t.gap64[k],
			Transient: t.transient64[k], Traffic: t.traffic64[k], Negative: int(t.negative64[k]),
		})
	}
}

// Int16Totals returns the totals of all 16-bit rows that went into the tallies.
func Int16Totals(tallies []Tally, nodes int) state.Totals {
	var (
		high, low, transient int16 = math.MinInt16, math.MaxInt16, math.MaxInt16
		traffic              int16
		gap                  uint16
		squares              uint64
		total, negative      int64
	)
	for w := range tallies {
		t := &tallies[w]
		for k := range Width {
			high, low, gap = max(high, t.high16[k]), min(low, t.low16[k]), max(gap, t.gap16[k])
			transient, traffic = min(transient, t.transient16[k]), max(traffic, t.traffic16[k])
		}
		for k := range t.squares16 {
			squares, total, negative = squares+t.squares16[k], total+t.total16[k], negative+t.negative16[k]
		}
	}
	centre := tallies[0].centre
	return state.Totals{
		Sums: state.Sums{Squares: float64(squares), Total: float64(total + int64(centre)*int64(nodes))},
		High: float64(high), Low: centre + float64(low), Gap: float64(gap),
		Transient: centre + float64(transient), Traffic: float64(traffic), Negative: int(negative),
	}
}
