package state

import (
	"slosh/engine/internal/random"
)

// Turnover is the tokens that come and go after a round's flows. Its rates are per round.
type Turnover struct {
	Arrivals   float64 // at each node
	AtOneNode  bool    // or only at Node
	Node       int
	Departures float64 // per unit of speed
}

// Any reports whether tokens come or go at all.
func (t Turnover) Any() bool { return t.Arrivals > 0 || t.Departures > 0 }

// TurnoverSampler draws a process's Turnover.
type TurnoverSampler struct {
	Turnover
	Arriving, Departing *random.PoissonTable // nil without; the latter also with unequal speeds
	Unequal             *random.PoissonRates // in the place of Departing
	seed                uint64

	ArrivalKey    random.Key
	DepartureKeys [random.PoissonWords]random.Key
}

// NewTurnoverSampler returns one that needs SetRound.
func NewTurnoverSampler(p *Process) *TurnoverSampler {
	c := &TurnoverSampler{Turnover: p.Turnover, seed: p.Seed}
	if c.Arrivals > 0 {
		c.Arriving = random.NewPoissonTable(c.Arrivals)
	}
	switch {
	case c.Departures == 0:
	case p.Speeds == nil:
		c.Departing = random.NewPoissonTable(c.Departures)
	default:
		c.Unequal = random.NewPoissonRates(c.Departures, p.Speeds)
	}
	return c
}

// SetRound prepares the round with the given number.
func (c *TurnoverSampler) SetRound(round int) {
	c.ArrivalKey = random.ForRound(c.seed, random.Arrivals, round).Key(0)
	departures := random.ForRound(c.seed, random.Departures, round)
	for k := range c.DepartureKeys {
		c.DepartureKeys[k] = departures.Key(k)
	}
}

// Draw returns the tokens that come to a node which holds load after the flows, and those that then go.
func (c *TurnoverSampler) Draw(node int, load float64) (arrived, departed float64) {
	if c.Arriving != nil && (!c.AtOneNode || node == c.Node) {
		arrived = float64(c.Arriving.Count(c.ArrivalKey.Word(uint32(node))))
	}
	if c.Departing != nil {
		departed = float64(c.Departing.Count(c.DepartureKeys[0].Word(uint32(node))))
	} else if c.Unequal != nil {
		departed = float64(c.Unequal.Count(node, &c.DepartureKeys))
	}
	if held := load + arrived; departed > held {
		departed = max(held, 0)
	}
	return arrived, departed
}
