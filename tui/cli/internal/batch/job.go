package batch

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

const (
	// Endless is the last round of a job that only its condition ends.
	Endless = math.MaxInt
	// NotableLambdaError is the uncertainty of λ above which the user hears of it.
	NotableLambdaError = 1e-9
)

// Job describes a run.
type Job struct {
	Settings settings.Settings
	Metrics  []string         // of output.Groups
	Rounds   int              // the last round
	Until    engine.Condition // ends the run sooner; the zero value never does
	Edits    []timeline.Edit  // to come, by round
}

// Run steps sim to the end of the job. It calls watch in every round, from the
// present one to the last.
func (j Job) Run(ctx context.Context, sim *engine.Simulation, watch func(m engine.Metrics, last bool) error) error {
	for edits := j.Edits; ; {
		var err error
		if edits, err = applyDue(edits, sim); err != nil {
			return err
		}
		m := sim.Metrics()
		last := m.Round >= j.Rounds || j.Until.Holds(m)
		if err := watch(m, last); err != nil || last {
			return err
		}
		if err := sim.Run(ctx, 1); err != nil {
			return err
		}
	}
}

// CheckEdits refuses an edit to come that is sure to be refused in its round. One that
// the job may end before only gets a note.
func (j Job) CheckEdits(from timeline.State, note func(line string)) error {
	for i, refusal := range from.Refusals(j.Edits) {
		switch {
		case refusal == nil:
		case j.Edits[i].Round <= j.Rounds && j.Until.Column() == "":
			return settings.Usage(refusal)
		default:
			note(fmt.Sprintf("%v; the run will stop there if it gets so far", refusal))
		}
	}
	return nil
}

// applyDue makes the edits of the present round, and returns the later ones.
func applyDue(edits []timeline.Edit, sim *engine.Simulation) ([]timeline.Edit, error) {
	for ; len(edits) > 0 && edits[0].Round == sim.Round(); edits = edits[1:] {
		if err := edits[0].Apply(sim); err != nil {
			return nil, edits[0].Refused(err)
		}
	}
	return edits, nil
}

// Preparer reads what jobs need. It keeps the last network, so that jobs in
// order of their graphs share each graph and its spectra.
type Preparer struct {
	Env settings.Env

	key     string
	network *settings.Network
	failure error // of loading the network
}

// Prepared is a job that is ready to start, on any goroutine. Until then, the
// caller may change how it is computed.
type Prepared struct {
	Job
	Config        engine.Config
	SearchThreads int // for finding λ; 0 for the Config's
	network       *settings.Network
}

// Prepare loads a job's graph, loads and speeds.
func (p *Preparer) Prepare(ctx context.Context, j Job) (Prepared, error) {
	if key := j.Settings.NetworkKey(); key != p.key {
		p.key, p.network = key, nil // its memory may be needed for the next
		p.network, p.failure = j.Settings.LoadNetwork(ctx, p.Env)
	}
	if p.failure != nil {
		return Prepared{}, p.failure
	}
	env := p.Env
	env.Admit = func(c engine.Config) error {
		c.Measure(j.Metrics...)
		return settings.CheckMemory(c)
	}
	c, err := j.Settings.Configure(ctx, p.network, env)
	if err != nil {
		return Prepared{}, err
	}
	return j.On(p.network, c), nil
}

// On prepares a job whose network and configuration are at hand.
func (j Job) On(network *settings.Network, c engine.Config) Prepared {
	c.Measure(j.Metrics...)
	return Prepared{Job: j, Config: c, network: network}
}

// Spectrum finds λ, or takes it from an earlier job.
func (p Prepared) Spectrum(ctx context.Context) (*spectrum.Ends, error) {
	p.Config.Threads = cmp.Or(p.SearchThreads, p.Config.Threads)
	return p.network.Spectrum(ctx, p.Config)
}

// Start returns the job's simulation at round 0. Close it after use.
func (p Prepared) Start(ctx context.Context) (*engine.Simulation, error) {
	return p.network.Start(ctx, p.Config, p.SearchThreads)
}
