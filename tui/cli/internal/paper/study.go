package paper

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// A study asks a question that the paper leaves open. It passes no verdict on the paper's text.
type study interface {
	runs() []Run
	evaluate(re *rerun) outcome
}

// outcome is what a study found.
type outcome struct {
	method      string     // how to read the table
	table       [][]string // for the report, the header first
	conclusions []string
	records     [][]string // the measurements behind the table, the header first
	figure      figure.Figure
}

// ownSource stands for the figure's number in an experiment that is a study.
const ownSource = "beyond the paper"

// overSeeds repeats a run with consecutive seeds, from the one asked for.
func (r Run) overSeeds(seeds int) []Run {
	runs := make([]Run, seeds)
	for later := range runs {
		runs[later] = r.withLaterSeed(later)
	}
	return runs
}

func (r Run) withLaterSeed(later int) Run {
	if later > 0 {
		r.Name, r.laterSeed = fmt.Sprint(r.Name, "-repeat-", later), uint64(later)
	}
	return r
}

func (e Experiment) recordsFile() string { return e.Name + ".csv" }

// saveStudy evaluates a study and saves its records and figure.
func (re *rerun) saveStudy(e Experiment) error {
	o := e.study.evaluate(re)
	re.outcomes[e.Name] = o
	for i, row := range o.records {
		if o.records[i] = append(row, settings.Version()); i == 0 {
			o.records[i][len(row)] = "version"
		}
	}
	if err := saveCSV(filepath.Join(re.Out, e.recordsFile()), o.records); err != nil {
		return err
	}
	provenance := fmt.Sprintf("%s  # slosh %s: %s has the command of each run", re.repeatCommand(e), settings.Version(), e.recordsFile())
	return figure.Save(filepath.Join(re.Out, re.plotFile(e)), o.figure, provenance)
}

// reportStudy returns a study's section of the report.
func (re *rerun) reportStudy(e Experiment) string {
	o := re.outcomes[e.Name]
	var page strings.Builder
	fmt.Fprintf(&page, "\n## %s\n\nExperiment `%s`; %s, and no part of the verdicts on it.", e.Title, e.Name, e.Source)
	if re.Quick {
		page.WriteString(" Its graphs were reduced, so it only shows the form of the results.")
	}
	fmt.Fprintf(&page, "\n\n%s\n\n", o.method)
	for i, row := range o.table {
		fmt.Fprintf(&page, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(&page, "|%s\n", strings.Repeat("---|", len(row)))
		}
	}
	fmt.Fprintf(&page, "\n- %s\n\n![%s](%s)\n\n", strings.Join(o.conclusions, "\n- "), e.Title, re.plotFile(e))
	fmt.Fprintf(&page, "[%s](%[1]s) has every measurement, with its command.\n", e.recordsFile())
	return page.String()
}

// joinWords joins words as a sentence lists them.
func joinWords(words []string, conjunction string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
	}
	return strings.Join(words, "")
}

// cell is a number in a record, or empty for one that was not found.
func cell(value float64) string {
	if math.IsNaN(value) {
		return ""
	}
	return text.Number(value)
}

func capitalized(name string) string { return strings.ToUpper(name[:1]) + name[1:] }
