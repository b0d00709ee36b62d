package state

import "math"

// Checkpoints store schemes and roundings by number, so new ones go last.

// Scheme is the rule that schedules an edge's flow.
type Scheme int

// The schemes.
const (
	SOS Scheme = iota
	FOS
	Chebyshev
	Exchange
	Matching
	Walk
)

// Schemes defines each Scheme. The kinds of diffusion differ only in the β that
// the engine gives a round.
var Schemes = [...]scheme{
	SOS:       {Name: "sos"},
	FOS:       {Name: "fos"},
	Chebyshev: {Name: "chebyshev"},
	Exchange:  {Name: "exchange", choose: byColour},
	Matching:  {Name: "matching", choose: byLot},
	Walk:      {Name: "walk", spills: true},
}

type scheme struct {
	Name string
	// choose, if set, returns the neighbour that a node would pair with, or nobody.
	// Two that choose each other even out, and all other edges rest.
	choose func(r *Rule, node int32, neighbours []int32) int32
	// spills has each node schedule its own surplus, whatever its neighbours hold.
	spills bool
}

// Rounding is the rule that turns a scheduled flow into the flow sent.
type Rounding int

// The roundings.
const (
	Random Rounding = iota
	Idealized
	Down
	Nearest
	Edge
	Excess
	Cumulative
	Quasirandom
	Damped
)

// Roundings defines each Rounding.
var Roundings = [...]rounding{
	Random:      {Name: "random", round: (*sender).roundTogether},
	Idealized:   {Name: "none"},
	Down:        {Name: "down", round: (*sender).roundApart, up: never, snaps: true},
	Nearest:     {Name: "nearest", round: (*sender).roundApart, up: fromHalf, snaps: true},
	Edge:        {Name: "edge", round: (*sender).roundApart, up: byChance, snaps: true},
	Excess:      {Name: "excess", round: (*sender).splitEvenly, snaps: true},
	Cumulative:  {Name: "cumulative", round: (*sender).roundApart, up: aboveHalf},
	Quasirandom: {Name: "quasirandom", round: (*sender).roundApart, up: clearlyAboveHalf},
	Damped:      {Name: "damped", round: (*sender).roundTogether},
}

type rounding struct {
	Name string
	// round leaves whole tokens in the links of a node that holds load.
	round func(s *sender, r *Rule, node int32, load float64)
	// up tells roundApart whether an edge gets a token for its fraction.
	up func(r *Rule, fraction float64, sender, receiver int32) bool
	// snaps makes a flow that is whole or half in exact arithmetic round as such.
	snaps bool
}

func never(*Rule, float64, int32, int32) bool { return false }

func fromHalf(_ *Rule, fraction float64, _, _ int32) bool { return fraction >= 0.5 }

// aboveHalf lets a half wait. Sent, it would be owed the other way, for ever.
func aboveHalf(_ *Rule, fraction float64, _, _ int32) bool { return fraction > 0.5 }

// LargestDebt is a half, and what float64 may have added to it over many rounds.
const LargestDebt = 0.5 + 0x1p-16

func clearlyAboveHalf(_ *Rule, fraction float64, _, _ int32) bool { return fraction > LargestDebt }

// UpFrom returns the least fraction that gets a token, under a rounding that goes by that alone.
func (r Rounding) UpFrom() float64 {
	switch r {
	case Nearest:
		return 0.5
	case Cumulative:
		return math.Nextafter(0.5, 1)
	case Quasirandom:
		return math.Nextafter(LargestDebt, 1)
	default:
		return 1
	}
}

func byChance(r *Rule, fraction float64, sender, receiver int32) bool {
	return float64(r.stream.Key(int(receiver)).Word(uint32(sender))) < fraction*0x1p32
}
