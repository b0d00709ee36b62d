package engine

import (
	"cmp"
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// Change is what happens to the network in each round, besides balancing. The zero Change is calm.
type Change struct {
	// Failures is the chance that an edge is down. It then carries and remembers nothing.
	Failures float64
	// After the flows, every node gains a Poisson number of tokens with the mean
	// Arrivals. With AtOneNode, only Node does.
	Arrivals  float64
	AtOneNode bool
	Node      int
	// Then each node finishes a Poisson number with the mean Departures·speed, where the
	// slowest speed is 1, but never more than it holds above zero.
	Departures float64
}

// Turnover reports whether tokens come or go.
func (c Change) Turnover() bool { return c.turnover().Any() }

// Calm reports whether the network stays as it is.
func (c Change) Calm() bool { return c.Failures == 0 && !c.Turnover() }

// Trend returns the sign of the total load's mean change while no node is empty: −1, 0 or 1.
// It takes the number of nodes, and the sum of their speeds relative to the slowest.
func (c Change) Trend(nodes int, totalSpeed float64) int {
	arriving, leaving := c.arriving(float64(nodes)), float64(c.Departures*totalSpeed)
	if math.Abs(arriving-leaving) <= 1e-9*arriving {
		return 0
	}
	return cmp.Compare(arriving, leaving)
}

// arriving returns the mean number of tokens that arrive in a round.
func (c Change) arriving(nodes float64) float64 {
	if c.AtOneNode {
		return c.Arrivals
	}
	return float64(c.Arrivals * nodes)
}

func (c Change) turnover() state.Turnover {
	return state.Turnover{Arrivals: c.Arrivals, AtOneNode: c.AtOneNode, Node: c.Node, Departures: c.Departures}
}

// validateChange needs valid speeds.
func (c Config) validateChange() error {
	change, noNode, fastest := c.Change, checkNode(c.Graph, "arrivals", c.Change.Node), 1.0
	if c.Speeds != nil && change.Departures > 0 {
		fastest = slices.Max(c.Speeds) / slices.Min(c.Speeds)
	}
	switch {
	case !(change.Failures >= 0 && change.Failures < 1):
		return refuse("failures", "%v is not a chance from 0 and below 1, at which nothing could move", change.Failures)
	case !(change.Arrivals >= 0 && change.Arrivals <= random.MaxPoissonRate):
		return refuse("arrivals", "%v is not a rate from 0 to %g tokens a round", change.Arrivals, random.MaxPoissonRate)
	case change.AtOneNode && noNode != nil:
		return noNode
	case !(change.Departures >= 0 && change.Departures <= random.MaxPoissonRate):
		return refuse("departures", "%v is not a rate from 0 to %g tokens a round", change.Departures, random.MaxPoissonRate)
	case change.Departures*fastest > random.MaxPoissonRate:
		return refuse("departures", "the fastest node would finish %.4g tokens a round; the limit is %g", change.Departures*fastest, random.MaxPoissonRate)
	}
	return nil
}
