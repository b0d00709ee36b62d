package paper

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
)

// Verdict is how a measurement stands to the paper.
type Verdict string

// The verdicts. A reduced run says nothing about the paper's, so it gets none.
const (
	Agrees      Verdict = "agrees"
	Differs     Verdict = "differs"
	NotCompared Verdict = "not compared"
)

// Finding is one claim of the paper beside our measurement.
type Finding struct {
	Experiment, What, Paper, Ours, Rule string
	Verdict                             Verdict
	OwnCutoff                           bool // the rule has a tolerance or threshold that the paper does not give
}

// cutoffNote explains the mark that cutoffMark makes.
const cutoffNote = "† marks a verdict that rests on a cut-off of ours, because the paper gives only words, or a number without a tolerance."

func (f Finding) cutoffMark() string {
	if f.OwnCutoff {
		return " †"
	}
	return ""
}

func (re *rerun) judge(e Experiment) []Finding {
	var findings []Finding
	for _, c := range e.claims {
		var results []*result
		for _, run := range c.runs {
			results = append(results, re.results[run])
		}
		ours, agrees := c.measure(results)
		verdict := Differs
		if slices.ContainsFunc(c.runs, func(r Run) bool { return r.reduced }) {
			verdict = NotCompared
		} else if agrees {
			verdict = Agrees
		}
		findings = append(findings, Finding{e.Name, c.what, c.paper, ours, c.rule, verdict, !c.literal})
	}
	return findings
}

// Tally counts the verdicts in a sentence.
func Tally(findings []Finding) string {
	counts := map[Verdict]int{}
	for _, f := range findings {
		counts[f.Verdict]++
	}
	sentence := fmt.Sprintf("Claims of the paper: %d agree, %d differ", counts[Agrees], counts[Differs])
	if counts[NotCompared] > 0 {
		sentence += fmt.Sprintf(", %d not compared because their runs were reduced", counts[NotCompared])
	}
	return sentence + "."
}

func (re *rerun) writeFindings(findings []Finding) error {
	rows := [][]string{{"experiment", "claim", "paper", "ours", "rule", "verdict", "version", "own_cutoff"}}
	for _, f := range findings {
		rows = append(rows, []string{f.Experiment, f.What, f.Paper, f.Ours, f.Rule, string(f.Verdict), settings.Version(), strconv.FormatBool(f.OwnCutoff)})
	}
	return saveCSV(filepath.Join(re.Out, findingsFile), rows)
}

func (re *rerun) writeReport(chosen []Experiment, findings []Finding) error {
	var page strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&page, format+"\n", args...) }
	say("# The paper's experiments, rerun\n")
	say("Akbari, Berenbrink, Elsässer and Kaaser: *Discrete Load Balancing in Heterogeneous Networks with a Focus on")
	say("Second-Order Diffusion*. Computed by slosh %s with seed %d.\n", settings.Version(), re.Seed)
	if len(findings) > 0 {
		say("%s Each verdict applies the rule beside it to the measured figure. %s", Tally(findings), cutoffNote)
	}
	say("A *final* value is the mean over the last twentieth of a run, and over at least ten rounds.")
	for _, e := range chosen {
		if e.study != nil {
			page.WriteString(re.reportStudy(e))
			continue
		}
		say("\n## %s\n\nExperiment `%s`; %s in the paper.\n", e.Title, e.Name, e.Source)
		say("| Claim | The paper | Ours | Agrees if | Verdict |\n|---|---|---|---|---|")
		for _, f := range findings {
			if f.Experiment != e.Name {
				continue
			}
			verdict := string(f.Verdict)
			if f.Verdict == Differs {
				verdict = "**" + verdict + "**"
			}
			say("| %s | %s | %s | %s | %s |", f.What, f.Paper, f.Ours, f.Rule+f.cutoffMark(), verdict)
		}
		if len(e.charts) > 0 {
			say("\n![%s](%s)", e.Title, re.plotFile(e))
		}
		if len(e.snapshots) > 0 {
			var heads, images string
			for _, s := range e.snapshots {
				heads += fmt.Sprintf(" Round %d |", s.round)
				images += fmt.Sprintf(" ![Round %d](%s) |", s.round, s.file())
			}
			say("\n|%s\n|%s\n|%s\n\n%s", heads, strings.Repeat("---|", len(e.snapshots)), images, e.snapshots[0].shades())
		}
		say("")
		for _, run := range e.Runs() {
			say("- [%s](%s): `%s`", run.Name, run.file(), re.Command(run))
		}
	}
	return atomicfile.Write(filepath.Join(re.Out, ReportFile), func(w io.Writer) error {
		_, err := io.WriteString(w, page.String())
		return err
	})
}

// ReportFile is the report's name in the output folder.
const ReportFile = "report.md"

const findingsFile = "findings.csv"

// The files below are named relative to the report, as it links them.

func (r Run) file() string { return "runs/" + r.Name + ".csv" }

func (r Run) extraFile() string { return "runs/" + r.Name + ".extra.csv" }

func (s snapshot) file() string { return fmt.Sprintf("pictures/%s-round-%d.png", s.run.Name, s.round) }

func (o Options) plotFile(e Experiment) string { return "plots/" + e.Name + "." + o.PlotFormat }

func (s snapshot) shades() string {
	if s.fixed > 0 {
		return fmt.Sprintf("White is the average load, and black is %g or more tokens away from it.", s.fixed)
	}
	return "White is the average load, and black is each picture's highest or lowest."
}
