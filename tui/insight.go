package tui

import (
	"slices"

	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/session"
)

// insight keeps what is derived from a frame, and is too dear to derive for each use.
type insight struct {
	frame   *session.Frame
	speeds  []knownSpeeds // of each run
	reached progress.Milestone
}

type knownSpeeds struct {
	progress.Speeds
	first *float64 // tells the list of speeds from any other
}

// insights returns those of the present frame, which must have a run.
func (s *stage) insights() *insight {
	in := &s.insight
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
	r := s.lead()
	*in = insight{s.frame, speeds, progress.Run{
		Config: r.Config, Speeds: speeds[s.frame.Lead].Speeds, Scheme: r.Scheme, Beta: r.Beta, Lambda: r.Lambda,
		Metrics: r.Metrics, Summary: r.Summary, History: r.History,
	}.Reached()}
	return in
}

// milestone returns the one that the lead is at.
func (s *stage) milestone() progress.Milestone { return s.insights().reached }

func (s *stage) unequalSpeeds() bool {
	return slices.ContainsFunc(s.insights().speeds, func(k knownSpeeds) bool { return k.Fastest > 1 })
}
