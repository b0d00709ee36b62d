package paper

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// Files returns the paths that Perform may write.
func (o Options) Files(chosen []Experiment) []string {
	names := []string{ReportFile, findingsFile}
	for _, e := range chosen {
		names = append(names, o.plotFile(e))
		if e.study != nil {
			names = append(names, e.recordsFile())
		}
		for _, run := range e.Runs() {
			if run.goal == 0 {
				names = append(names, run.file(), run.file()+output.AboutSuffix, run.extraFile())
			}
		}
		for _, s := range e.snapshots {
			names = append(names, s.file())
		}
	}
	for i, name := range names {
		names[i] = filepath.Join(o.Out, name)
	}
	return distinct(names)
}

// writeTables saves a run's rows and provenance as slosh run does, and beside
// them what its probe measured.
func (re *rerun) writeTables(run Run) error {
	if run.goal > 0 {
		return nil
	}
	r, path := re.results[run], filepath.Join(re.Out, run.file())
	provenance := re.Settings(run).Result().Provenance("run", run.arguments()...)
	err := output.SaveRows(path, provenance, output.Columns(run.metrics), r.rows)
	if err != nil || run.probe == noProbe {
		return err
	}
	columns := slices.Sorted(maps.Keys(r.probed))
	rows := [][]string{append([]string{"round"}, columns...)}
	for round := range r.rows {
		row := []string{strconv.Itoa(round)}
		for _, name := range columns {
			row = append(row, text.Number(r.probed[name][round]))
		}
		rows = append(rows, row)
	}
	return saveCSV(filepath.Join(re.Out, run.extraFile()), rows)
}

func saveCSV(path string, rows [][]string) error {
	return atomicfile.Write(path, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) })
}

func (re *rerun) plot(e Experiment) error {
	if e.study != nil {
		return re.saveStudy(e)
	}
	if len(e.charts) == 0 {
		return nil
	}
	f := figure.Figure{Title: fmt.Sprintf("%s (%s)", e.Title, e.Runs()[0].graph), Columns: 2}
	var commands []string
	for _, c := range e.charts {
		f.Charts = append(f.Charts, re.draw(c))
		for _, line := range c.curves {
			commands = append(commands, re.Command(line.run))
		}
	}
	provenance := fmt.Sprintf("%s  # slosh %s: %s", re.repeatCommand(e), settings.Version(), strings.Join(distinct(commands), "; "))
	return figure.Save(filepath.Join(re.Out, re.plotFile(e)), f, provenance)
}

func (re *rerun) draw(c chart) figure.Chart {
	drawn := figure.Chart{Title: c.title, X: figure.Axis{Label: "round"}, Y: figure.Axis{Label: c.unit, Log: true}}
	for _, line := range c.curves {
		r := re.results[line.run]
		var trace figure.Trace
		for round, value := range r.column(line.column)[c.from : cmp.Or(c.to, line.run.Rounds)+1] {
			trace.Add(float64(c.from+round), value)
		}
		drawn.Series = append(drawn.Series, figure.Series{Name: line.label, Points: trace.Points(), Color: line.color, Style: line.style})
		if r.switchRound >= 0 {
			drawn.Marks = append(drawn.Marks, figure.Mark{X: float64(r.switchRound), Label: "to FOS"})
		}
	}
	drawn.Marks = distinct(drawn.Marks)
	return drawn
}

// repeatCommand returns the command that makes an experiment's files again.
func (re *rerun) repeatCommand(e Experiment) string {
	repeatCommand := fmt.Sprintf("slosh paper %s --seed %d --plot-format %s --out paper", e.Name, re.Seed, re.PlotFormat)
	if re.Quick {
		repeatCommand += " --quick"
	}
	return repeatCommand
}
