package paper

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/themes"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/settings"
)

// Options say where and how experiments are run.
type Options struct {
	Out        string // a folder; made if missing
	PlotFormat string // png, svg or pdf
	Quick      bool   // the experiments were selected so
	Seed       uint64
	Threads    int // 0 for all
	Progress   func(task string, fraction float64)
}

// Settings returns the model flags of a run under these options.
func (o Options) Settings(run Run) settings.Settings {
	s := settings.Default()
	for flag := range strings.FieldsSeq(fmt.Sprintf("graph=%s seed=%d threads=%d %s", run.graph, o.Seed+run.laterSeed, o.Threads, run.flags)) {
		key, value, _ := strings.Cut(flag, "=")
		if err := s.Set(key, value); err != nil {
			panic(err) // the threads are checked, the catalogue is fixed, and a test runs all of it
		}
	}
	return s
}

// rerun is one call of Perform, with the results so far.
type rerun struct {
	Options
	preparer  batch.Preparer
	results   map[Run]*result
	snapshots []snapshot
	outcomes  map[string]outcome // of the studies, by name
}

// Perform makes each run of the experiments once, and writes tables, plots,
// pictures and the report.
func Perform(ctx context.Context, chosen []Experiment, o Options) ([]Finding, error) {
	re := &rerun{Options: o, results: map[Run]*result{}, outcomes: map[string]outcome{}}
	for _, folder := range []string{"runs", "plots", "pictures"} {
		if err := os.MkdirAll(filepath.Join(o.Out, folder), 0o777); err != nil {
			return nil, err
		}
	}
	var runs []Run
	for _, e := range chosen {
		runs, re.snapshots = append(runs, e.Runs()...), append(re.snapshots, e.snapshots...)
	}
	runs = distinct(runs)
	slices.SortStableFunc(runs, func(a, b Run) int {
		return cmp.Or(cmp.Compare(b.graph, a.graph), cmp.Compare(a.laterSeed, b.laterSeed))
	})
	for i, run := range runs {
		progress := func(task string, fraction float64) {
			o.Progress(fmt.Sprintf("run %d of %d, %s: %s", i+1, len(runs), run.Name, task), (float64(i)+fraction)/float64(len(runs)))
		}
		if err := re.simulate(ctx, run, progress); err != nil {
			return nil, fmt.Errorf("%s: %w", run.Name, err)
		}
		if err := re.writeTables(run); err != nil {
			return nil, err
		}
	}
	var findings []Finding
	for _, e := range chosen {
		o.Progress("plotting "+e.Name, 1)
		if err := cmp.Or(ctx.Err(), re.plot(e)); err != nil {
			return nil, err
		}
		findings = append(findings, re.judge(e)...)
	}
	return findings, cmp.Or(re.writeFindings(findings), re.writeReport(chosen, findings))
}

// errStop ends a run by its stopRule.
var errStop = errors.New("the run has met its stop rule")

func (re *rerun) simulate(ctx context.Context, run Run, progress func(string, float64)) error {
	progress("preparing", 0)
	job, err := re.preparer.Prepare(ctx, batch.Job{Settings: re.Settings(run), Metrics: strings.Fields(run.metrics), Rounds: run.Rounds})
	if err != nil {
		return err
	}
	job.Config.Progress = func(task string, _ float64) { progress(task, 0) }
	sim, err := job.Start(ctx)
	if err != nil {
		return err
	}
	defer sim.Close()
	read, err := run.probe.attach(ctx, sim)
	if err != nil {
		return err
	}
	r := &result{beta: sim.Beta(), probed: map[string][]float64{}}
	r.betaError = spectrum.OptimalBeta(sim.Lambda()+sim.Config().Ends.LambdaError()) - spectrum.OptimalBeta(sim.Lambda())
	last := -1
	err = job.Run(ctx, sim, func(m engine.Metrics, _ bool) error {
		progress("round "+strconv.Itoa(m.Round), float64(m.Round)/float64(max(1, run.Rounds)))
		r.rows = append(r.rows, m)
		read(func(column string, value float64) { r.probed[column] = append(r.probed[column], value) })
		if last < 0 && run.goal > 0 && !run.whole && m.MaxExcess <= run.goal {
			last = run.lastRound(m.Round)
		}
		if m.Round == last {
			return errStop
		}
		return re.saveSnapshots(ctx, run, sim)
	})
	if run.goal > 0 && (err == nil || errors.Is(err, errStop)) {
		r.summary, err = newRunSummary(run, r, sim.Config())
		r.rows = nil
	}
	r.switchRound, re.results[run] = sim.Summary().SwitchRound, r
	return err
}

// saveSnapshots saves the pictures that are due in the present round.
func (re *rerun) saveSnapshots(ctx context.Context, run Run, sim *engine.Simulation) error {
	for _, s := range re.snapshots {
		if s.round != sim.Round() || s.run != run {
			continue
		}
		theme, _ := themes.Get("paper") // it is built in
		appearance := picture.Options{Theme: theme, Fixed: s.fixed}
		img, err := picture.Render(ctx, sim, appearance)
		if err != nil {
			return err
		}
		provenance := re.Settings(run).Result().Provenance("run", append([]string{"--rounds", strconv.Itoa(s.round)}, batch.ImageFlags(appearance)...)...)
		if err := picture.Save(filepath.Join(re.Out, s.file()), img, provenance); err != nil {
			return err
		}
	}
	return nil
}

// Command returns the command that prints a run's table.
func (o Options) Command(run Run) string {
	return o.Settings(run).Result().CommandLine("run", run.arguments()...)
}

// arguments are those of slosh run beyond the model.
func (r Run) arguments() []string {
	if r.metrics == "" {
		return []string{"--rounds", strconv.Itoa(r.Rounds)}
	}
	return []string{"--rounds", strconv.Itoa(r.Rounds), "--metrics", r.metrics}
}
