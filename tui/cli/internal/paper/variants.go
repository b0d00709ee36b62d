package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/text"
)

// program is a guess at how the authors' simulator differed from their text.
type program struct {
	name              string
	damped, scheduled bool
	color             int
}

// The first is the paper's text.
var programs = []program{
	{"as written", false, false, black}, {"damped", true, false, blue}, {"scheduled memory", false, true, yellow}, {"both", true, true, red},
}

// run returns what the program makes of a run. Rounding changes nothing in an
// idealized one, and memory only the random draws of FOS, so those are shared.
func (p program) run(r Run, laterSeed int) Run {
	flags := strings.Fields(r.flags)
	if slices.Contains(flags, "rounding=none") {
		return r
	}
	if p.damped {
		r.Name, r.flags = r.Name+"-damped", r.flags+" rounding=damped"
	}
	if p.scheduled && !slices.Contains(flags, "scheme=fos") {
		r.Name, r.flags = r.Name+"-scheduled", r.flags+" memory=scheduled"
	}
	return r.withLaterSeed(laterSeed)
}

// repeat returns an experiment's claims about the program's runs.
func (p program) repeat(e Experiment, laterSeed int) Experiment {
	claims := slices.Clone(e.claims)
	for i, c := range claims {
		claims[i].runs = nil
		for _, run := range c.runs {
			claims[i].runs = append(claims[i].runs, p.run(run, laterSeed))
		}
	}
	return Experiment{Name: e.Name, claims: claims}
}

// variantsStudy repeats the experiments in which a claim about a run differs.
// It takes all their claims, since a program that mends one may break another.
type variantsStudy struct {
	torus    largeTorus
	repeated []Experiment
	seeds    int
}

func (n paperGraphs) variants(quick bool) Experiment {
	s := &variantsStudy{seeds: 3}
	if quick {
		s.seeds = 1
		n.torus = Run{Name: "tiny-torus", graph: "torus:20x20", Rounds: 100, reduced: true}
		n.smallTorus = Run{Name: "tiny-torus", graph: "torus:8x8", reduced: true}
	}
	s.torus = largeTorus{n.torus}
	s.repeated = []Experiment{s.torus.smoothing(), s.torus.switches(), impact(n.smallTorus), hypercube(n.hypercube)}
	return Experiment{Name: "variants", Title: "Other readings of the authors' program", Source: ownSource, study: s}
}

func (s *variantsStudy) runs() (runs []Run) {
	for _, p := range slices.Backward(programs) {
		for later := range s.seeds {
			for _, e := range s.repeated {
				runs = append(runs, p.repeat(e, later).Runs()...)
			}
		}
	}
	return runs
}

func (s *variantsStudy) evaluate(re *rerun) outcome {
	o := outcome{
		method: "*Damped* is `--rounding damped`, which draws ⌊r⌋ extra tokens where the text has ⌈r⌉. *Scheduled memory* is `--memory scheduled`: " +
			"SOS remembers the flow before rounding. These are the experiments in which a claim about a run differs, with all their claims and the same rules. " +
			fmt.Sprintf("A cell has the figure of the first seed, and in brackets with how many of %s the claim agrees. It is bold if that is all of them. ", text.Counted(s.seeds, "seed")) + cutoffNote,
		table:   [][]string{{"", "Experiment", "Claim", "The paper"}},
		records: [][]string{{"program", "seed", "experiment", "claim", "paper", "ours", "rule", "verdict", "commands"}},
		figure:  s.figure(re),
	}
	agreeing, compared := make([][]int, len(programs)), true
	for k, p := range programs {
		o.table[0] = append(o.table[0], capitalized(p.name))
		for _, e := range s.repeated {
			for i := range e.claims {
				var first Finding
				agreed := 0
				for later := range s.seeds {
					again := p.repeat(e, later)
					f := re.judge(again)[i]
					if later == 0 {
						first = f
					}
					if f.Verdict == Agrees {
						agreed++
					}
					o.records = append(o.records, s.record(re, p, later, f, again.claims[i]))
				}
				agreeing[k] = append(agreeing[k], agreed)
				row := len(agreeing[k])
				if k == 0 {
					o.table = append(o.table, []string{strconv.Itoa(row), "`" + e.Name + "`", first.What + first.cutoffMark(), first.Paper})
				}
				o.table[row] = append(o.table[row], s.cell(first, agreed))
				compared = compared && first.Verdict != NotCompared
			}
		}
	}
	if o.conclusions = []string{"Reduced runs say nothing about the paper's."}; compared {
		o.conclusions = explanations(agreeing, s.seeds)
	}
	late := s.torus.at(3000)
	o.conclusions = append(o.conclusions,
		s.spread(re, fmt.Sprintf("Max excess after %d SOS rounds", late), func(r *result) float64 { return r.rows[late].MaxExcess }),
		s.spread(re, "Final max excess under FOS from there", func(r *result) float64 { return r.finalValue(maxExcess) }),
		s.spread(re, "Final local difference", func(r *result) float64 { return r.finalValue(localDiff) }))
	return o
}

// spread gives a figure's range over the seeds under each program, with the late
// switch. A verdict alone would hide how near a program comes.
func (s *variantsStudy) spread(re *rerun, what string, read func(*result) float64) string {
	var ranges []string
	for _, p := range programs {
		var values []float64
		for later := range s.seeds {
			values = append(values, read(re.results[p.run(s.torus.switched(3000), later)]))
		}
		ends := slices.Compact([]string{list([]float64{slices.Min(values)}), list([]float64{slices.Max(values)})})
		ranges = append(ranges, p.name+" "+strings.Join(ends, " to "))
	}
	return fmt.Sprintf("%s, over the seeds: %s.", what, strings.Join(ranges, "; "))
}

func (s *variantsStudy) record(re *rerun, p program, later int, f Finding, c claim) []string {
	var commands []string
	for _, run := range c.runs {
		commands = append(commands, re.Command(run))
	}
	return []string{p.name, fmt.Sprint(re.Seed + uint64(later)), f.Experiment, f.What, f.Paper, f.Ours, f.Rule, string(f.Verdict), strings.Join(commands, "; ")}
}

func (s *variantsStudy) cell(first Finding, agreed int) string {
	switch {
	case first.Verdict == NotCompared:
		return first.Ours
	case agreed == s.seeds:
		return fmt.Sprintf("**%s** (%d)", first.Ours, agreed)
	default:
		return fmt.Sprintf("%s (%d)", first.Ours, agreed)
	}
}

// explanations says what each program does for the claims that differ as written,
// given in how many seeds each claim agrees under each program.
func explanations(agreeing [][]int, seeds int) (sentences []string) {
	claims := func(pick func(claim int) bool) (numbers []string) {
		for claim := range agreeing[0] {
			if pick(claim) {
				numbers = append(numbers, strconv.Itoa(claim+1))
			}
		}
		return numbers
	}
	named := func(numbers []string) string { return cmp.Or(joinWords(numbers, "and"), "none") }
	differs := func(claim int) bool { return 2*agreeing[0][claim] < seeds }
	sentences = []string{fmt.Sprintf("As written, these claims differ with most seeds: %s.", named(claims(differs)))}
	for k, p := range programs[1:] {
		agreed := agreeing[k+1]
		explained := named(claims(func(c int) bool { return differs(c) && agreed[c] == seeds }))
		if partly := claims(func(c int) bool { return differs(c) && agreed[c] > agreeing[0][c] && agreed[c] < seeds }); partly != nil {
			explained += ", and with some seeds " + named(partly)
		}
		sentences = append(sentences, fmt.Sprintf("*%s* explains %s. It leaves %s, and of those that agreed it breaks %s.",
			capitalized(p.name), explained,
			named(claims(func(c int) bool { return differs(c) && agreed[c] <= agreeing[0][c] })),
			named(claims(func(c int) bool { return !differs(c) && 2*agreed[c] < seeds }))))
	}
	beyondAll := claims(func(c int) bool {
		return !slices.ContainsFunc(agreeing, func(agreed []int) bool { return 2*agreed[c] >= seeds })
	})
	return append(sentences, fmt.Sprintf("Claims that differ with most seeds under every program: %s.", named(beyondAll)))
}

func (s *variantsStudy) figure(re *rerun) figure.Figure {
	t := s.torus
	f := figure.Figure{Title: fmt.Sprintf("A switch to FOS under four programs (%s)", t.sos.graph), Columns: 2}
	for _, metric := range [][2]string{{maxExcess, excessUnit}, {localDiff, "local difference (tokens)"}} {
		for _, round := range []int{2500, 3000} {
			c := chart{title: fmt.Sprint("FOS from round ", t.at(round)), unit: metric[1], from: t.at(2000)}
			for _, p := range programs {
				c.curves = append(c.curves, line(p.run(t.switched(round), 0), metric[0], p.name, p.color))
			}
			f.Charts = append(f.Charts, re.draw(c))
		}
	}
	return f
}
