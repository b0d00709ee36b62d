package sweep

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// measures are the columns of runs.csv that the summary averages over the seeds.
var measures = []string{roundsToBalance, remainingImbalance, lowestTransient, "max_excess", "local_diff", "potential"}

// State says how far the whole sweep is.
type State struct {
	Missing int // if 0, the tables and the plot have been written
	Failed  int // known only if none is missing
}

// Collect writes the tables and a plot of the given name, if every run has a record.
func (f *Folder) Collect(ctx context.Context, plotName string) (State, error) {
	for previous := -1; ; {
		if missing, err := f.absent(); missing > 0 || err != nil {
			return State{Missing: missing}, err
		}
		failed, err := f.writeResults(ctx, plotName)
		if errors.Is(err, errMissing) {
			return State{Missing: 1}, nil
		}
		// Another shard may have mended a failed run and written its tables just
		// before ours replaced them, so failures are read until they stay the same.
		if err != nil || failed == 0 || failed == previous {
			return State{Failed: failed}, err
		}
		previous = failed
	}
}

func (f *Folder) writeResults(ctx context.Context, plotName string) (failed int, _ error) {
	runsFile, err := atomicfile.Create(filepath.Join(f.path, RunsFile))
	if err != nil {
		return 0, err
	}
	defer runsFile.Abort()
	summaryFile, err := atomicfile.Create(filepath.Join(f.path, SummaryFile))
	if err != nil {
		return 0, err
	}
	defer summaryFile.Abort()

	keys, lastKeys := settings.SweepColumns(func(key string) bool { return f.values(key) != nil })
	groupKeys := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return key == "seed" })
	var columns []string
	for _, metric := range output.Columns(f.Metrics...) {
		columns = append(columns, heading(metric))
	}
	columns = append(columns, runColumns...)
	averaged := slices.Clone(measures)
	for _, m := range engine.AllMetrics() {
		if m.Averaged && slices.Contains(f.Metrics, m.Group) {
			averaged = append(averaged, m.Column)
		}
	}
	// The last of them ends a row, as it does in runs.csv.
	averaged = append(averaged, roundsToStay)
	stay := len(averaged) - 1

	f.caveats, f.ranking = caveats{}, ranking{}
	// Write errors are kept by the writers until Flush.
	runs, summary, plot := csv.NewWriter(runsFile), csv.NewWriter(summaryFile), newPlotter(f.Sweep)
	_ = runs.Write(slices.Concat(keys, columns, []string{"version", "error"}, lastKeys, lastColumns))
	_ = summary.Write(slices.Concat(groupKeys, []string{"runs", "failed"}, summaryHeadings(averaged[:stay]), lastKeys, summaryHeadings(averaged[stay:])))
	for first := 0; first < f.Runs(); first += f.repeats() {
		tallies, failedBefore := make([]tally, len(averaged)), failed
		for run := first; run < first+f.repeats(); run++ {
			r, err := f.load(run)
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return 0, err
			}
			if r.Error != "" {
				failed++
			}
			f.caveats.add(r, f.definition)
			for i, name := range averaged {
				if value, err := strconv.ParseFloat(r.Values[name], 64); err == nil {
					tallies[i].add(value)
				}
			}
			result := func(name string) string { return r.Values[name] }
			_ = runs.Write(slices.Concat(cells(keys, f.settings(run).Shown), cells(columns, result),
				[]string{text.Cell(r.Version), text.Cell(r.Error)}, cells(lastKeys, f.settings(run).Shown), cells(lastColumns, result)))
		}
		// The runs that never got there are the slowest, so a mean of the others would flatter.
		for _, name := range []string{roundsToBalance, roundsToStay} {
			rounds := &tallies[slices.Index(averaged, name)]
			rounds.censored = rounds.count < f.repeats()-(failed-failedBefore)
		}
		model, counts := f.settings(first), []string{strconv.Itoa(f.repeats()), strconv.Itoa(failed - failedBefore)}
		_ = summary.Write(slices.Concat(cells(groupKeys, model.Shown), counts, summaryCells(tallies[:stay]),
			cells(lastKeys, model.Shown), summaryCells(tallies[stay:])))
		f.ranking.add(f.describeModel(first), tallies[stay])
		plot.add(model, func(name string) tally { return tallies[slices.Index(averaged, name)] })
	}
	runs.Flush()
	summary.Flush()
	if err := cmp.Or(runs.Error(), summary.Error()); err != nil {
		return 0, err
	}
	// runs.csv comes last: who waits for it finds the rest in place.
	return failed, cmp.Or(plot.save(filepath.Join(f.path, plotName), f.caveats.noStay > 0), summaryFile.Commit(), runsFile.Commit())
}

func cells(names []string, value func(name string) string) []string {
	row := make([]string, len(names))
	for i, name := range names {
		row[i] = text.Cell(value(name))
	}
	return row
}

func summaryHeadings(averaged []string) (row []string) {
	for _, name := range averaged {
		row = append(row, name+"_mean", name+"_ci_low", name+"_ci_high", name+"_n")
	}
	return row
}

func summaryCells(tallies []tally) (row []string) {
	for _, t := range tallies {
		var mean, low, high string
		if t.hasMean() {
			mean = text.Number(t.mean)
		}
		if margin := t.margin(); !math.IsNaN(margin) {
			low, high = text.Number(t.mean-margin), text.Number(t.mean+margin)
		}
		row = append(row, mean, low, high, strconv.Itoa(t.count))
	}
	return row
}
