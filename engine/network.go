package engine

import (
	"slices"

	"slosh/engine/internal/kernel"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/spectrum"
)

// network is what edits have made of the Config's graph and speeds. Snapshots
// share its parts, so nothing in it is changed in place.
type network struct {
	cuts   state.Cuts
	splits int           // the parts of the graph, less one
	speeds *editedSpeeds // nil while they are the Config's

	// These are for edited speeds.
	lambda float64        // NaN until needed
	ends   *spectrum.Ends // nil also if λ came from a checkpoint
}

// useSpeeds replaces the kernels with empty ones for these speeds, unless they are the present ones.
func (s *Simulation) useSpeeds(edited *editedSpeeds) {
	if edited == s.network.speeds && s.kernel != nil {
		return
	}
	c := s.config
	if s.network.speeds = edited; edited != nil {
		c = c.withSpeeds(edited.changes)
	}
	process := c.process()
	if process.Cuts, process.Lambda = s.network.cuts, s.Lambda(); s.kernel != nil {
		process.Scheme, process.Colours = s.kernel.Process().Scheme, s.kernel.Process().Colours
	}
	if s.speeds, s.fastest = process.Speeds, 1; s.speeds != nil {
		s.fastest = slices.Max(s.speeds)
	}
	candidates, _ := c.Kernel.candidates() // assemble has checked them
	if s.kernel = kernel.New(process, candidates, s.workers); c.needsIdeal() {
		s.ideal = s.kernel.Ideal()
	}
}

// useNetwork returns to an earlier network. The kernels must be filled anew afterwards.
func (s *Simulation) useNetwork(n network) {
	s.network.lambda, s.network.ends = n.lambda, n.ends
	s.useSpeeds(n.speeds)
	s.useCuts(n.cuts, n.splits)
}

func (s *Simulation) useCuts(cuts state.Cuts, splits int) {
	s.network.cuts, s.network.splits = cuts, splits
	if s.kernel.SetCuts(cuts); s.ideal != nil {
		s.ideal.SetCuts(cuts)
	}
}

// judgeAnew starts the detectors again, after a change of the network.
func (s *Simulation) judgeAnew() {
	s.run.resetDetectors()
	s.restartGrowth()
	// The last flows belong to another network, and so count as a disturbance.
	s.run.Growth.Allowance += float64(s.momentumRounds() * s.kernel.Stats().Traffic)
}

// PresentConfig is Config with the scheme, β and speeds in force, and with the Ends of those speeds if they are known.
func (s *Simulation) PresentConfig() Config {
	c := s.config
	if c.Scheme, c.Beta = s.run.Scheme, s.run.Beta; s.network.speeds != nil {
		c.Speeds, c.Ends = s.speeds, s.network.ends
	}
	return c
}
