package lattice

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// pairing is what a float64Lattice needs for the schemes that pair nodes.
type pairing struct {
	colours       []axisColours   // for exchange
	choices       *plane[int32]   // for a matching, each node's slot
	inverseSpeeds *plane[float64] // 1/speed
	ones          []float64
}

// axisColours has the colours of the edges along an axis, which repeat with its period.
type axisColours struct {
	byNode          []int32 // a period and a run
	lowest, highest int
}

// newPairing makes the planes for the stage with the given number to read.
func (w *float64Lattice) newPairing(reader int) (p pairing) {
	switch w.Scheme {
	case state.Exchange:
		for a := range w.axes {
			p.colours = append(p.colours, w.coloursAlong(&w.axes[a]))
		}
	case state.Matching:
		p.choices = &temporary[int32](&w.pipeline, 1, reader)[0]
	}
	if w.Pairs() && w.Speeds != nil {
		p.inverseSpeeds, p.ones = &temporary[float64](&w.pipeline, 1, reader)[0], slices.Repeat([]float64{1}, w.pipeline.rowLength())
	}
	return p
}

func (w *float64Lattice) coloursAlong(a *axis) axisColours {
	c := axisColours{byNode: make([]int32, a.period+w.pipeline.rowLength()), lowest: w.Colours.Count()}
	for first := 0; first < a.period; first += a.stride {
		colour := -1
		if next := first + a.stride; next < a.period || w.wraps {
			colour = w.Colours.Of(first, a.forth, next%a.period)
			c.lowest, c.highest = min(c.lowest, colour), max(c.highest, colour)
		}
		for k := range a.stride {
			c.byNode[first+k] = int32(colour)
		}
	}
	for k := a.period; k < len(c.byNode); k++ {
		c.byNode[k] = c.byNode[k-a.period]
	}
	return c
}

// pair sets which edges along an axis are idle, and their divisors. It reports whether any can join a pair.
func (w *float64Lattice) pair(worker, along int, at run, e *edges) bool {
	s, a := &w.scratch[worker].scheduler, &w.axes[along]
	if w.choices != nil {
		e.idle = s.unpaired(at, w.choices.own(at), w.choices.around(a, forward, at, s.theirs), a.forth, a.back)
	} else {
		c, colour := &w.colours[along], w.rule.Colour
		if colour < c.lowest || colour > c.highest {
			return false
		}
		colours := c.byNode[at.first%a.period:]
		e.idle = s.unpaired(at, colours, colours, colour, colour)
	}
	if e.divisors = simd.EqualPairs; w.inverseSpeeds != nil {
		e.divisors = s.pairDivisorsOf(at, w.inverseSpeeds.own(at), w.inverseSpeeds.around(a, forward, at, s.pairDivisors))
	}
	return true
}
