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
	if lastKeys = append(lastKeys, f.paramKeys()...); f.values(editsKey) != nil {
		lastKeys = append(lastKeys, editsKey)
	}
	groupKeys := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return key == "seed" })
	columns, averaged := f.resultColumns(), slices.Concat(measures, f.averagedMetrics())

	f.caveats, f.ranking = caveats{}, ranking{}
	sizes, summary := sizeFinder{Sweep: f.Sweep}, newSummary(f.Sweep)
	// Write errors are kept by the writers until Flush.
	runsCSV, summaryCSV := csv.NewWriter(runsFile), csv.NewWriter(summaryFile)
	_ = runsCSV.Write(slices.Concat(keys, columns, []string{"version", "error"}, lastKeys, lastColumns))
	_ = summaryCSV.Write(slices.Concat(groupKeys, []string{"runs", "failed"}, summaryHeadings(averaged...), lastKeys, summaryHeadings(roundsToStay), []string{nodes, edges}))
	for first := 0; first < f.Runs(); first += f.repeats() {
		var seeds group
		for run := first; run < first+f.repeats(); run++ {
			r, err := f.load(run)
			if err == nil {
				sizes.complete(ctx, r)
			}
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return 0, err
			}
			seeds = append(seeds, r)
			f.caveats.add(r, f.definition, f.rules[f.value(run, "rule")].ChangesRounds())
			setting, result := f.settingCells(run), func(name string) string { return r.Values[name] }
			_ = runsCSV.Write(slices.Concat(cells(keys, setting), cells(columns, result),
				[]string{text.Cell(r.Version), text.Cell(r.Error)}, cells(lastKeys, setting), cells(lastColumns, result)))
		}
		setting, counts := f.settingCells(first), []string{strconv.Itoa(f.repeats()), strconv.Itoa(seeds.failed())}
		_ = summaryCSV.Write(slices.Concat(cells(groupKeys, setting), counts, seeds.summaryCells(averaged...),
			cells(lastKeys, setting), seeds.summaryCells(roundsToStay), cells([]string{nodes, edges}, seeds.meanCell)))
		failed += seeds.failed()
		f.ranking.add(f.describeModel(first), seeds.tally(roundsToStay))
		summary.add(seeds)
	}
	runsCSV.Flush()
	summaryCSV.Flush()
	if err := cmp.Or(runsCSV.Error(), summaryCSV.Error()); err != nil {
		return 0, err
	}
	if f.caveats.noStay > 0 {
		summary.lead = roundsToBalance
	}
	f.drawn = summary.draw()
	// runs.csv comes last: who waits for it finds the rest in place.
	return failed, cmp.Or(f.drawn.save(filepath.Join(f.path, plotName), f.provenance()), summary.table().save(f.path),
		summaryFile.Commit(), runsFile.Commit())
}

// resultColumns returns the columns of runs.csv from the last row's up to the version.
func (d definition) resultColumns() (columns []string) {
	for _, metric := range output.Columns(d.Metrics...) {
		columns = append(columns, heading(metric))
	}
	return append(columns, runColumns...)
}

// averagedMetrics returns the columns that the summary has because the sweep asks for them.
func (d definition) averagedMetrics() (columns []string) {
	for _, m := range engine.AllMetrics() {
		if m.Averaged && slices.Contains(d.Metrics, m.Group) {
			columns = append(columns, m.Column)
		}
	}
	return columns
}

func cells(names []string, value func(name string) string) []string {
	row := make([]string, len(names))
	for i, name := range names {
		row[i] = text.Cell(value(name))
	}
	return row
}

func summaryHeadings(averaged ...string) (row []string) {
	for _, name := range averaged {
		row = append(row, name+"_mean", name+"_ci_low", name+"_ci_high", name+"_n")
	}
	return row
}

func (g group) summaryCells(averaged ...string) (row []string) {
	for _, name := range averaged {
		var low, high string
		t := g.tally(name)
		if margin := t.margin(); !math.IsNaN(margin) {
			low, high = text.Number(t.mean-margin), text.Number(t.mean+margin)
		}
		row = append(row, g.meanCell(name), low, high, strconv.Itoa(t.count))
	}
	return row
}

func (g group) meanCell(column string) string {
	if t := g.tally(column); t.hasMean() {
		return text.Number(t.mean)
	}
	return ""
}
