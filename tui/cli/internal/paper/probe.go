package paper

import (
	"context"
	"math"

	"slosh/engine"
	"slosh/engine/spectrum"
)

// probe is a measurement that a claim needs beyond the metrics.
type probe int

const (
	noProbe     probe = iota
	centreProbe       // on a 2-D torus, the node opposite node 0
	modeProbe         // the eigenspaces
)

// The probes' columns.
const (
	centreExcess  = "centre_excess"
	slowestImpact = "slowest_impact"
	leaderImpact  = "leader_impact_per_eigenvector"
	leaderRank    = "leader_rank"
)

// probeReader measures the present round.
type probeReader func(record func(column string, value float64))

func (p probe) attach(ctx context.Context, sim *engine.Simulation) (probeReader, error) {
	switch p {
	case centreProbe:
		sides, excess := sim.Graph().Sides(), make([]float64, 1)
		return func(record func(string, float64)) {
			sim.Read(engine.ExcessField, sides[0]/2*sides[1]+sides[1]/2, excess)
			record(centreExcess, excess[0])
		}, nil
	case modeProbe:
		return eigenspaceProbe(ctx, sim)
	}
	return func(func(string, float64)) {}, nil
}

// eigenspaceProbe ranks eigenspaces by the root mean square of their coefficients.
// The paper ranks single coefficients, which depend on its basis; the plain norm
// would favour one space of 198 dimensions over spaces of 4 or 8.
func eigenspaceProbe(ctx context.Context, sim *engine.Simulation) (probeReader, error) {
	analyzer, err := spectrum.NewAnalyzer(ctx, sim.Config().Diffusion(), spectrum.Options{Threads: sim.Config().Threads})
	excess := make([]float64, sim.Graph().Nodes())
	return func(record func(string, float64)) {
		sim.Read(engine.ExcessField, 0, excess)
		most, rank := -1.0, 0
		for _, space := range analyzer.Spaces(excess) {
			if space.Rank == 1 {
				record(slowestImpact, space.Impact)
			}
			if each := space.Impact / math.Sqrt(float64(space.Multiplicity)); each > most {
				most, rank = each, space.Rank
			}
		}
		record(leaderImpact, most)
		record(leaderRank, float64(rank))
	}, err
}
