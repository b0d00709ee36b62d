package state

import (
	"math"
)

// Target is the balanced state that loads are measured against.
type Target struct {
	Total float64
	// With equal speeds the share is Centre+Offset. Among whole tokens the
	// centre is whole too, which keeps sums of squares exact.
	Centre, Offset  float64
	Shares          []float64 // nil with equal speeds
	Mean, AllSpeeds float64   // the first with equal speeds, and the second with unequal ones
}

// Set shares out a total.
func (t *Target) Set(p *Process, total float64) {
	t.Total = total
	if p.Speeds != nil {
		if t.Shares == nil {
			t.Shares, t.AllSpeeds = make([]float64, len(p.Speeds)), Sum(p.Speeds)
		}
		for i, s := range p.Speeds {
			t.Shares[i] = total * s / t.AllSpeeds
		}
		return
	}
	n := float64(p.Graph.Nodes())
	t.Mean, t.Centre, t.Offset = total/n, total/n, 0
	if p.Rounding != Idealized {
		t.Centre = math.Round(t.Centre)
		t.Offset = (total - float64(t.Centre*n)) / n
	}
}

// Stats describes the loads after a round.
type Stats struct {
	MaxExcess    float64
	LocalDiff    float64
	Potential    float64
	MinLoad      float64
	MinTransient float64
	Total        float64
	Negative     int     // nodes below zero
	Traffic      float64 // the most that one node sent or received
}

// Stats turns the totals over all nodes into metrics.
func (t *Target) Stats(all Totals, nodes int) Stats {
	return Stats{
		MaxExcess:    all.High - t.Offset,
		LocalDiff:    all.Gap,
		Potential:    max(all.Squares/float64(nodes)-float64(t.Offset*t.Offset), 0),
		MinLoad:      Unsigned(all.Low),
		MinTransient: Unsigned(all.Transient),
		Total:        all.Total,
		Negative:     all.Negative,
		Traffic:      all.Traffic,
	}
}

// Unsigned turns −0 into 0. The kernels differ in nothing but the sign of zeros.
func Unsigned(v float64) float64 {
	if v == 0 {
		return 0
	}
	return v
}

// ShareMargin keeps a share that is whole, but for the last bits of the speeds, from being rounded up.
const ShareMargin = 1 - 0x1p-50

// Surplus returns what a node holds above ⌈share⌉.
func (t *Target) Surplus(node int, load float64) float64 {
	share := t.Mean
	if t.Shares != nil {
		share = t.Shares[node]
	}
	return max(load-math.Ceil(share*ShareMargin), 0)
}
