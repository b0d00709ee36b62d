package state

import (
	"math"

	"slosh/engine/internal/rule"
	"slosh/graphs"
)

// Process describes a run. Only its Scheme, Cuts and WideBeta change between rounds.
type Process struct {
	Graph    *graphs.Graph
	Scheme   Scheme
	Rounding Rounding
	Cap      bool               // no node sends more than it holds
	Alpha    float64            // 0 for 1/(max(deg i, deg j)+1)
	Alphas   *graphs.EdgeValues // if set, in place of Alpha
	Weights  *graphs.EdgeValues // for a Program to read; nil if all are 1
	Speeds   []float64          // nil when equal; otherwise the slowest is 1
	Seed     uint64

	ScheduledMemory bool    // SOS remembers Ŷ and not the flow sent
	Failures        float64 // the probability that an edge fails in a round
	Cuts            Cuts
	Turnover        Turnover
	Colours         *Colouring

	Program  *rule.Program // the user's rule, or nil
	Lambda   float64       // if that reads it
	WideBeta bool          // it has set a β below 0 or above 2, which does not fit lane arithmetic
}

// Diffuses reports whether the present scheme is a kind of diffusion.
func (p *Process) Diffuses() bool { return Schemes[p.Scheme].Family == Diffusion }

// Pairs reports whether the present scheme pairs nodes.
func (p *Process) Pairs() bool { return Schemes[p.Scheme].Family == Pairing }

// MovesSurplus reports whether each node sends from its surplus under the present scheme.
func (p *Process) MovesSurplus() bool { return Schemes[p.Scheme].Family == Surplus }

// Capped reports whether a node sends at most its load, or at most its surplus if only that moves.
func (p *Process) Capped() bool { return p.Cap || p.MovesSurplus() }

// RoundsJointly reports whether a node draws the extra tokens for all its edges together.
func (p *Process) RoundsJointly() bool { return Roundings[p.Rounding].Jointly }

// SplitsLoad reports whether a node divides its load evenly and ignores the scheduled flows.
func (p *Process) SplitsLoad() bool { return Roundings[p.Rounding].SplitsLoad }

// HasIdeal reports whether a State stores an idealized run, which schedules the flows.
func (p *Process) HasIdeal() bool { return Roundings[p.Rounding].FollowsIdeal }

// HasDebts reports whether a State stores what each edge has yet to send.
func (p *Process) HasDebts() bool { return p.MaxDebt() != 0 }

// MaxDebt returns what an edge may owe after a round.
func (p *Process) MaxDebt() float64 { return Roundings[p.Rounding].MaxDebt }

// HasMemory reports whether a State stores each edge's Ŷ beside its flow. That is
// needless in an idealized run without a cap, where the two are equal.
func (p *Process) HasMemory() bool {
	return p.ScheduledMemory && !p.HasIdeal() && (p.Rounding != Idealized || p.Cap)
}

// EdgesGoDown reports whether any edge is cut or may fail.
func (p *Process) EdgesGoDown() bool { return p.Failures > 0 || len(p.Cuts) > 0 }

func (p *Process) failBelow() uint64 { return uint64(math.Round(p.Failures * 0x1p32)) }

// LaneArithmetic reports whether the process is defined in the fixed-point arithmetic that
// fits 16-bit vector lanes. That depends on the process alone, never on the kernel that runs it.
func (p *Process) LaneArithmetic() bool {
	g := p.Graph
	return p.Rounding == Random && !p.Cap && p.Speeds == nil && p.Alphas == nil && p.Diffuses() && !p.ScheduledMemory && !p.EdgesGoDown() &&
		g.MinDegree() == g.MaxDegree() && g.MaxDegree() <= MaxDegree && !p.WideBeta && (p.Program == nil || !p.Program.SetsFlows())
}

// EdgeDivisor returns 1/α for an edge whose ends have at most the given degree.
// With an α for each edge, it returns the least 1/α.
func (p *Process) EdgeDivisor(degree int) float64 {
	switch {
	case p.Alphas != nil:
		return 1 / p.Alphas.Max()
	case p.Alpha != 0:
		return 1 / p.Alpha
	}
	return float64(degree + 1)
}

// DivisorOf returns 1/α for the edge from a node to its neighbour number slot. It is infinite if α is 0.
func (p *Process) DivisorOf(node, slot, neighbour int) float64 {
	if p.Alphas != nil {
		return 1 / p.Alphas.Of(node)[slot]
	}
	return p.EdgeDivisor(max(p.Graph.Degree(node), p.Graph.Degree(neighbour)))
}

// Span returns how many consecutive nodes are summed together. Floating-point
// sums depend on their order, so every kernel groups them the same way.
func (p *Process) Span() int {
	if sides := p.Graph.Sides(); p.Graph.Kind() == graphs.Torus && len(sides) == 2 {
		return sides[1]
	}
	return 512
}
