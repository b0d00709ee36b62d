package tui

import (
	"slices"

	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/session"
)

// frameCache holds values derived from a frame, which are expensive to compute.
type frameCache struct {
	frame   *session.Frame
	speeds  []knownSpeeds // of each run
	reached progress.Milestone
}

type knownSpeeds struct {
	progress.Speeds
	first *float64 // identifies the slice of speeds
}

// cached returns the values for the present frame, which must have a run.
func (s *uiState) cached() *frameCache {
	in := &s.frameCache
	if in.frame == s.frame {
		return in
	}
	speeds := make([]knownSpeeds, len(s.frame.Runs))
	for i, run := range s.frame.Runs {
		if len(run.Config.Speeds) > 0 {
			speeds[i].first = &run.Config.Speeds[0]
		}
		if i < len(in.speeds) && speeds[i].first != nil && speeds[i].first == in.speeds[i].first {
			speeds[i] = in.speeds[i]
		} else {
			speeds[i].Speeds = progress.SpeedsOf(run.Config)
		}
	}
	r := s.primary()
	*in = frameCache{s.frame, speeds, progress.Run{
		Config: r.Config, Speeds: speeds[s.frame.Primary].Speeds, Scheme: r.Scheme, Beta: r.Beta, Lambda: r.Lambda,
		Metrics: r.Metrics, Summary: r.Summary, History: r.History, Cuts: len(r.Cuts),
	}.Reached()}
	return in
}

// milestone returns the milestone that the primary run has reached.
func (s *uiState) milestone() progress.Milestone { return s.cached().reached }

func (s *uiState) unequalSpeeds() bool {
	return slices.ContainsFunc(s.cached().speeds, func(k knownSpeeds) bool { return k.Fastest > 1 })
}
