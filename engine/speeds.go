package engine

import (
	"context"
	"maps"
	"math"
	"slices"

	"slosh/engine/spectrum"
)

// editedSpeeds are speeds other than the Config's.
type editedSpeeds struct {
	changes map[int]float64 // by node, as SetSpeed takes them
}

// SetSpeed changes a node's speed, in the unit in which the slowest node had 1 in round 0. All speeds
// then count from the slowest again. The shares follow, and so do λ and the β that depends on it.
// Finding λ can take seconds; see [Simulation.SetSearch].
func (s *Simulation) SetSpeed(node int, speed float64) error {
	changes := s.SpeedChanges()
	changes[node] = speed
	c, err := s.config.WithSpeeds(changes)
	if err != nil {
		return err
	}
	c.Scheme, c.Beta = s.run.Scheme, s.run.Beta
	if err := s.findEditedLambda(c); err != nil {
		return err
	}
	run, ideal, oldScale := s.kernel, s.ideal, math.Sqrt(s.fastest)
	s.useSpeeds(&editedSpeeds{changes})
	if s.kernel.CopyFrom(run); ideal != nil {
		s.ideal.CopyFrom(ideal)
	}
	s.measure()
	// What the old speeds allowed must still be allowed.
	s.run.Growth.Allowance = max(s.run.Growth.Allowance, s.run.Growth.Allowance*oldScale/math.Sqrt(s.fastest))
	s.judgeAnew()
	return nil
}

// SpeedChanges returns the latest speed that SetSpeed has given to each node. The caller may change the map.
func (s *Simulation) SpeedChanges() map[int]float64 {
	if s.network.speeds == nil {
		return map[int]float64{}
	}
	return maps.Clone(s.network.speeds.changes)
}

// WithSpeeds returns c with the speeds that SetSpeed leaves after these changes, by node. It returns
// the error that SetSpeed would, except for an α that the new speeds make unstable.
func (c Config) WithSpeeds(changes map[int]float64) (Config, error) {
	for _, node := range slices.Sorted(maps.Keys(changes)) {
		if err := checkNode(c.Graph, "speeds", node); err != nil {
			return c, err
		}
	}
	c = c.withSpeeds(changes)
	if err := c.validateSpeeds(); err != nil {
		return c, err
	}
	if err := c.validateRounding(); err != nil {
		return c, err
	}
	return c, c.validateChange()
}

func (c Config) withSpeeds(changes map[int]float64) Config {
	if c.Speeds, c.Ends = slices.Clone(relativeSpeeds(c.Speeds)), nil; c.Speeds == nil {
		c.Speeds = slices.Repeat([]float64{1}, c.Graph.Nodes())
	}
	for node, speed := range changes {
		c.Speeds[node] = speed
	}
	return c
}

// SetSearch replaces [Config.Spectrum] as the way to find λ for changed speeds, so that the caller can
// cancel the search, run it ahead or remember its result. It is asked after each change, with the
// scheme and β in force. It may return nil for a Config whose NeedsLambda is false.
func (s *Simulation) SetSearch(find func(Config) (*spectrum.Ends, error)) { s.search = find }

// findEditedLambda takes on the λ of c, which has edited speeds, or NaN if a run of c can do without.
func (s *Simulation) findEditedLambda(c Config) (err error) {
	var ends *spectrum.Ends
	switch {
	case s.search != nil:
		ends, err = s.search(c)
	case !c.LazyLambda || c.NeedsLambda():
		ends, err = c.Spectrum(context.Background())
	}
	if err != nil {
		return err
	}
	if s.network.ends, s.network.lambda = ends, math.NaN(); ends != nil {
		s.network.lambda = ends.Lambda()
	}
	return nil
}
