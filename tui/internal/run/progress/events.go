// Package progress tells how a run is going: it detects the events that trigger tips,
// and words the warnings. It reads the run up to its present round and keeps nothing,
// so going back in time gives the same answers. Where it cannot be sure, it says nothing.
package progress

import (
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/timeline"
)

// Run is a simulation at its present round.
type Run struct {
	Config  engine.Config
	Speeds  Speeds
	Scheme  engine.Scheme // of the next round
	Beta    float64
	Lambda  float64 // NaN if not known
	Metrics engine.Metrics
	Summary engine.Summary
	History timeline.History // which may go on beyond the present
	Cuts    int              // the links that are cut, of which Lambda takes no account
}

// Speeds sums up a run's speeds, with the slowest at 1.
type Speeds struct{ Fastest, Total float64 }

// SpeedsOf goes through all the nodes, so its result is worth keeping.
func SpeedsOf(c engine.Config) Speeds {
	if speeds := c.Diffusion().Speeds; speeds != nil {
		total := 0.0
		for _, speed := range speeds { // in order: gonum's sum differs between processors
			total += speed
		}
		return Speeds{slices.Max(speeds), total}
	}
	return Speeds{1, float64(c.Graph.Nodes())}
}

// Kind is what has happened.
type Kind int

// The kinds of milestone.
const (
	None      Kind = iota
	Debt           // some load is negative
	Collision      // the fronts from a heap of tokens meet, halfway round a torus or ring
	PileUp         // on a grid or path, they gather opposite the heap
	Noise          // momentum keeps max excess up, and FOS would lower it
	Floor          // the rounding keeps max excess at Level
	Steady         // arrivals and departures keep it there
	Balance        // no two neighbours differ, or only in their last digits
)

// Milestone is an event that triggers a tip. It lasts for some rounds.
type Milestone struct {
	Kind  Kind
	Since int     // the round of the last edit or switch before it, which tells it from others of its kind
	Level float64 // of max excess, for Floor and Steady
}

// Reached returns the milestone that the run is at. Of several, it is the rarest.
func (r Run) Reached() Milestone {
	m := Milestone{Since: r.lastChange()}
	if m.Kind, m.Level = r.level(); m.Kind == None {
		m.Kind = r.fronts()
	}
	if m.Kind == None && r.Metrics.NegativeNodes > 0 {
		m.Kind = Debt
	}
	return m
}

// calm reports whether every round has the same network, and that is the one which Lambda describes.
func (r Run) calm() bool { return r.Config.Change.Calm() && r.Cuts == 0 }

// lastChange returns the round from which the run has been left alone.
func (r Run) lastChange() int {
	if marks := timeline.UpTo(r.History.Marks, r.Metrics.Round); len(marks) > 0 {
		return marks[len(marks)-1].Round
	}
	return r.History.First()
}
