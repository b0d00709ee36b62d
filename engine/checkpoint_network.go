package engine

import (
	"errors"
	"math"
)

// storedNetwork is a network in a checkpoint's header.
type storedNetwork struct {
	Cuts   [][2]int        `json:"cuts,omitempty"`
	Speeds map[int]float64 `json:"speeds,omitempty"`
	Lambda *float64        `json:"lambda,omitempty"` // for those speeds, if it was needed
}

func (s *Simulation) storedNetwork() storedNetwork {
	stored := storedNetwork{Cuts: s.Cuts()}
	if edited := s.network.speeds; edited != nil {
		if stored.Speeds = edited.changes; !math.IsNaN(s.network.lambda) {
			stored.Lambda = &s.network.lambda
		}
	}
	return stored
}

// restoreNetwork comes before the kernels are filled.
func (s *Simulation) restoreNetwork(stored storedNetwork) error {
	if len(stored.Speeds) > 0 {
		if _, err := s.config.WithSpeeds(stored.Speeds); err != nil {
			return err
		}
		if s.network.lambda = math.NaN(); stored.Lambda != nil {
			s.network.lambda = *stored.Lambda
		}
		if lambda := s.network.lambda; lambda < 0 || lambda >= 1 || math.IsNaN(lambda) && s.config.Rule.usesLambda() {
			return errors.New("its header is impossible")
		}
		s.useSpeeds(&editedSpeeds{stored.Speeds})
	}
	for _, ends := range stored.Cuts {
		if err := s.config.CheckCut(ends[0], ends[1], true, s.IsCut(ends[0], ends[1])); err != nil {
			return err
		}
		s.toggleCut(int32(ends[0]), int32(ends[1]))
	}
	return nil
}
