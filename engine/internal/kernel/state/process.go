package state

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/graphs"
)

// Process is what a run does. Only its Scheme changes between rounds.
type Process struct {
	Graph    *graphs.Graph
	Scheme   Scheme
	Rounding Rounding
	Cap      bool      // no node sends more than it holds
	Alpha    float64   // 0 for 1/(max(deg i, deg j)+1)
	Speeds   []float64 // nil when equal, else the slowest is 1
	Seed     uint64

	KeepsSchedule bool    // SOS remembers Ŷ in place of the flow sent
	Failures      float64 // the chance that an edge is down in a round
	Turnover      Turnover
	Colours       *Colouring // for exchange
}

// Diffuses reports whether the present scheme is a kind of diffusion, and not one of its rivals.
func (p *Process) Diffuses() bool { return slices.Contains(Diffusions, p.Scheme) }

// Pairs reports whether the present scheme pairs nodes.
func (p *Process) Pairs() bool { return Schemes[p.Scheme].choose != nil }

// Spills reports whether the present scheme has each node schedule its own surplus.
func (p *Process) Spills() bool { return Schemes[p.Scheme].spills }

// Limited reports whether a node sends no more than it holds, or in a walk than its surplus.
func (p *Process) Limited() bool { return p.Cap || p.Spills() }

// Scatters reports whether a node draws its extra tokens for all its edges together.
func (p *Process) Scatters() bool { return p.Rounding == Random || p.Rounding == Damped }

func (p *Process) downBelow() uint64 { return uint64(math.Round(p.Failures * 0x1p32)) }

// HasMemory reports whether a State keeps each edge's Ŷ beside its flow. It need
// not where the run that remembers sends just what is scheduled.
func (p *Process) HasMemory() bool {
	return p.KeepsSchedule && p.Rounding != Cumulative && (p.Rounding != Idealized || p.Cap)
}

// HasDebts reports whether a State keeps what each edge has yet to send.
func (p *Process) HasDebts() bool { return p.Rounding == Cumulative || p.Rounding == Quasirandom }

// MostDebt returns what an edge may owe after a round.
func (p *Process) MostDebt() float64 {
	if p.Rounding == Cumulative {
		return math.Inf(1)
	}
	return LargestDebt
}

// InLanes reports whether the process is defined in lane arithmetic. That
// depends on the process alone, never on the kernel that runs it.
func (p *Process) InLanes() bool {
	g := p.Graph
	return p.Rounding == Random && !p.Cap && p.Speeds == nil && p.Diffuses() && !p.KeepsSchedule && p.Failures == 0 &&
		g.MinDegree() == g.MaxDegree() && g.MaxDegree() <= simd.MaxDegree
}

// EdgeDivisor returns 1/α for an edge whose ends have at most the given degree.
func (p *Process) EdgeDivisor(degree int) float64 {
	if p.Alpha != 0 {
		return 1 / p.Alpha
	}
	return float64(degree + 1)
}

// TorusSides returns the sides of the graph, if it is a two-dimensional torus.
func (p *Process) TorusSides() (rows, columns int, ok bool) {
	if sides := p.Graph.Sides(); p.Graph.Kind() == graphs.Torus && len(sides) == 2 {
		return sides[0], sides[1], true
	}
	return 0, 0, false
}
