package sweep

import (
	"context"
	"errors"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"

	"slosh/engine"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/session"
)

// Scan makes the runs of the explorer's scan as those of a sweep without a folder.
// It leaves a core to the explorer.
func Scan(ctx context.Context, request session.ScanRequest) error {
	s := &Sweep{definition: definition{Rounds: request.Rounds, Seeds: 1}, balanced: request.Balanced}
	if request.Balanced.Column() != "" {
		s.Balanced = request.Balanced.String()
		if group, optional := output.GroupOf(request.Balanced.Column()); optional {
			s.Metrics = []string{group}
		}
	}
	e := newExecutor(&Folder{Sweep: s}, Options{Cores: max(runtime.GOMAXPROCS(0)-2, 1)})
	e.endsEarly = true
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		for index := range request.Runs {
			run, err := request.Prepare(index)
			if err != nil {
				request.Report(index, session.ScanOutcome{Failure: err})
				continue
			}
			job := batch.Job{Settings: run.Settings, Metrics: s.Metrics, Rounds: s.Rounds, Edits: run.Edits}.On(request.Network, run.Config)
			bytes, threads := e.allocate(&job, request.Runs)
			err = e.start(ctx, group, bytes, threads, func() error {
				cells, failure := e.simulate(ctx, job, func(float64) {})
				rounds, none := strconv.Atoi(cells[roundsToStay])
				request.Report(index, session.ScanOutcome{Balanced: none == nil, Rounds: rounds, Diverging: cells[divergingSince] != "", Failure: failure})
				return ctx.Err()
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
	return group.Wait()
}

// errKnown ends a run whose outcome is known.
var errKnown = errors.New("the outcome is known")

// outcomeIsKnown reports whether further rounds would leave a run's rounds to balance as they are.
// Noise may still cross the bound of a condition, so with one only a diverging run is done.
func outcomeIsKnown(sim *engine.Simulation, balanced string) bool {
	summary := sim.Summary()
	return !progress.SwitchPending(sim) && sim.Scheme() == sim.Metrics().Scheme && (summary.Diverging || summary.Settled && balanced == "")
}
