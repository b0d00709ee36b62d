package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"slosh/engine"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/text"
)

// The columns of runs.csv that describe a whole run.
const (
	roundsToBalance    = "rounds_to_balance"
	remainingImbalance = "remaining_imbalance"
	lowestTransient    = "lowest_transient"
	switchRound        = "switch_round"
	lambda             = "lambda"
	betaUsed           = "beta_used"
	roundsToStay       = "rounds_to_stay"
	divergingSince     = "diverging_since"
	nodes              = "nodes"
	edges              = "edges"
)

var (
	runColumns = []string{roundsToBalance, remainingImbalance, lowestTransient, switchRound, lambda, betaUsed}
	// lastColumns end a row, so that the columns which scripts count on keep their places.
	lastColumns = []string{roundsToStay, divergingSince, nodes, edges}
)

// heading is a metric's column in runs.csv, where settings keep their names.
func heading(metric string) string {
	if slices.Contains(settings.Keys(), metric) {
		return "final_" + metric
	}
	return metric
}

// lambdaCell is empty if λ cannot be found. A run that needs none goes on without.
func (e *executor) lambdaCell(ctx context.Context, job batch.Prepared) string {
	c := job.Config
	ends, err := job.Spectrum(ctx)
	if err != nil {
		if !c.NeedsLambda() && ctx.Err() == nil { // else the run fails with this error
			e.noteOnce(fmt.Sprintf("lambda stays empty for %s: %v", c.Graph, err))
		}
		return ""
	}
	if uncertainty := ends.LambdaError(); uncertainty > batch.NotableLambdaError {
		e.noteOnce(fmt.Sprintf("λ of %s is known only to within %.1g", c.Graph, uncertainty))
	}
	return text.Number(ends.Lambda())
}

// simulate makes a run and returns its cells. What never happened has none.
func (e *executor) simulate(ctx context.Context, job batch.Prepared, progress func(fraction float64)) (map[string]string, error) {
	if err := job.CheckEdits(timeline.Before(job.Config), e.noteOnce); err != nil {
		return nil, err
	}
	cells := sizeCells(job.Config.Graph)
	cells[lambda] = e.lambdaCell(ctx, job)
	job.Config.LazyLambda = true
	sim, err := job.Start(ctx)
	if err != nil {
		return nil, err
	}
	defer sim.Close()
	if scheme := job.Config.Scheme; (scheme == engine.SOS || scheme == engine.FOS) && !job.Config.Rule.SetsBeta() {
		cells[betaUsed] = text.Number(sim.Beta())
	}
	reportEvery := max(1, 10_000_000/sim.Graph().Nodes())
	warned, split, divergence, lastEdit := false, false, "", -1
	if len(job.Edits) > 0 {
		lastEdit = job.Edits[len(job.Edits)-1].Round
	}
	err = job.Run(ctx, sim, func(m engine.Metrics, last bool) error {
		if !e.balanced.Holds(m) {
			delete(cells, roundsToStay)
		} else if cells[roundsToStay] == "" {
			cells[roundsToStay] = strconv.Itoa(m.Round)
			cells[roundsToBalance] = cmp.Or(cells[roundsToBalance], cells[roundsToStay])
		}
		if m.Round <= lastEdit && !split {
			split = e.warnOfSplit(sim, job.Edits)
		}
		if divergence == "" {
			divergence = e.warnOfDivergence(sim)
		}
		if !warned && !last {
			warned = e.warnOfUntil(sim)
		}
		if !last && (m.Round+1)%reportEvery == 0 {
			progress(float64(m.Round) / float64(job.Rounds))
		}
		if e.endsEarly && m.Round > lastEdit && outcomeIsKnown(sim, e.Balanced) {
			return errKnown
		}
		return nil
	})
	if errors.Is(err, errKnown) {
		err = nil
	}
	if err != nil && sim.Summary().Diverging && ctx.Err() == nil {
		return nil, fmt.Errorf("%w (%s)", err, divergence)
	} else if err != nil {
		return nil, err
	}

	e.warnOfSwitch(sim)
	last, summary := sim.Metrics(), sim.Summary()
	for _, name := range output.Columns(job.Metrics...) {
		if read, err := engine.Column(name); err == nil {
			cells[heading(name)] = text.Number(read(last))
		}
	}
	cells[heading("scheme")], cells[lowestTransient] = last.Scheme.String(), text.Number(summary.LowestTransient)
	if summary.SwitchRound >= 0 {
		cells[switchRound] = strconv.Itoa(summary.SwitchRound)
	}
	if summary.Settled {
		cells[remainingImbalance] = text.Number(summary.RemainingImbalance)
		if e.Balanced == "" {
			cells[roundsToBalance] = strconv.Itoa(summary.SettledRound)
			cells[roundsToStay] = cells[roundsToBalance] // a level that was left again has been withdrawn
		}
	}
	if summary.Diverging {
		cells[divergingSince] = strconv.Itoa(summary.DivergingRound)
	}
	return cells, nil
}
