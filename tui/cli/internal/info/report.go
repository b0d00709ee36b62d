package info

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/text"
)

// A report is a page of titled sections with aligned rows, 80 columns wide.
type report struct{ strings.Builder }

func (s *report) section(title string) {
	if s.Len() > 0 {
		s.WriteByte('\n')
	}
	s.WriteString(title + "\n")
}

func (s *report) row(label, value, remark string) {
	s.WriteString(strings.TrimRight(fmt.Sprintf("  %-22s %-15s %s", label, value, remark), " ") + "\n")
}

func (s *report) remark(line string) { s.WriteString("  " + line + "\n") }

func (s *report) withheld(label, reason string) {
	fmt.Fprintf(s, "  %-22s %s\n", label, reason)
}

// Findings lays out the facts that follow the Counts.
func (f *Facts) Findings() string {
	var s report
	s.row("initial imbalance Δ", text.Rounded(f.Imbalance), "farthest a load is from its share")
	proven := []func(*report){f.rounds, f.deviation, f.negative, f.orders}
	if f.Rounds == nil {
		proven = []func(*report){f.unproven}
	}
	for _, section := range slices.Concat([]func(*report){f.columns, f.spectrum, f.rival, f.colouring, f.steadyState}, proven, []func(*report){f.measured}) {
		section(&s)
	}
	return s.String()
}

// Report lays the counts out for reading.
func (f Counts) Report() string {
	var s report
	if f.Mesh != nil {
		f.Mesh.describe(&s)
	}
	s.section("Graph " + text.Terminal(f.Graph))
	s.row("nodes", text.Rounded(float64(f.Nodes)), "")
	s.row("edges", text.Rounded(float64(f.Edges)), "")
	if f.MinDegree == f.MaxDegree {
		s.row("degree", strconv.Itoa(f.MaxDegree), "")
	} else {
		s.row("degree", fmt.Sprintf("%d to %d", f.MinDegree, f.MaxDegree), fmt.Sprintf("mean %.2f", 2*float64(f.Edges)/float64(f.Nodes)))
	}
	if f.Component == nil {
		s.row("components", "1", "")
	} else {
		s.row("components", text.Rounded(float64(f.Components)), "cannot balance as a whole")
		s.remark(fmt.Sprintf("All that follows is for the largest, of %s nodes and %s edges;",
			text.Rounded(float64(f.Component.Nodes)), text.Rounded(float64(f.Component.Edges))))
		if f.mayBeMisread {
			s.remark("the file may have been misread, as the note above says.")
		} else {
			s.remark("--largest-component selects it for the other commands.")
		}
	}
	if f.MaxSpeed > 1 {
		s.row("speeds", "1 to "+text.Rounded(f.MaxSpeed), "relative to the slowest")
	}
	return s.String()
}

// columns lists what was read in each table that has columns left over.
func (f *Facts) columns(s *report) {
	for _, flag := range slices.Sorted(maps.Keys(f.Columns)) {
		table := f.Columns[flag]
		if table.Unused == 0 {
			continue
		}
		s.section(fmt.Sprintf("Columns read from --%s, %d of %d", flag, len(table.Used), len(table.Used)+table.Unused))
		for _, column := range table.Used {
			s.row(column.Role, "column "+strconv.Itoa(column.Number), fmt.Sprintf("%.38s", text.Terminal(column.Title)))
		}
	}
}

func (f *Facts) spectrum(s *report) {
	s.section("Spectrum")
	if f.BestAlpha != 0 {
		s.row("best α", fmt.Sprintf("%.10g", f.BestAlpha), "2/(μ₂+μₙ), or just below")
	}
	f.describeAlphas(s)
	s.row("λ", eigenvalue(f.Lambda, f.LambdaError), fmt.Sprintf("1 - λ = %.4g", f.Gap))
	s.row("second eigenvalue", eigenvalue(f.Second, f.SecondError), "")
	limit := ""
	if f.GivenAlpha != 0 {
		digits := 4
		if f.BestAlpha != 0 && f.LastError <= exactEigenvalue { // it can be very near the limit
			digits = 10
		}
		limit = fmt.Sprintf("α must stay below %.*g", digits, 2*f.GivenAlpha/(1-f.Last))
	}
	s.row("last eigenvalue", eigenvalue(f.Last, f.LastError), limit)
	if f.LambdaError <= min(exactEigenvalue, 1e-5*f.Gap) {
		s.row("optimal β", fmt.Sprintf("%.10f", f.Beta), "")
		return
	}
	slope := f.Beta * f.Beta * f.Lambda / (2 * math.Sqrt(f.Gap*(2-f.Gap)))
	s.row("optimal β", eigenvalue(f.Beta, slope*f.LambdaError), "")
}

func (f *Facts) unproven(s *report) {
	s.section("Rounds of diffusion, and the bounds on deviation and negative load")
	s.withheld("not shown", f.Withheld.Rounds)
}

func (f *Facts) rounds(s *report) {
	s.section("Rounds until the idealized loads are within one token of their shares")
	pace := func(scheme string, rounds, tenfold float64) {
		long := text.Rounded(tenfold)
		if tenfold < 1 {
			long = "under 1"
		}
		s.row(scheme, "≤ "+text.Rounded(rounds), long+" for each factor of ten")
	}
	pace("FOS", f.Rounds.FOS, f.Tenfold.FOS)
	pace(f.secondOrder(), f.Rounds.SOS, f.Tenfold.SOS)
	pace("Chebyshev", f.Rounds.Chebyshev, f.Tenfold.Chebyshev)
	s.remark("These and all bounds below assume no --switch and no --negative cap.")
}

func (f *Facts) secondOrder() string {
	if f.GivenBeta != 0 {
		return "SOS, β = " + text.Number(f.GivenBeta)
	}
	return "SOS"
}

func (f *Facts) deviation(s *report) {
	s.section("Deviation from the idealized loads, proven")
	if f.Withheld.Deviation != "" {
		s.withheld("no bound", f.Withheld.Deviation)
		return
	}
	random := func(scheme string, d *divergence) {
		if d == nil {
			s.row(scheme+", random", "not computed", "")
			return
		}
		s.row(scheme+", random", "≤ "+text.Rounded(d.Deviation), "local divergence Υ = "+text.Rounded(d.Upsilon))
	}
	random("FOS", f.Divergence.FOS)
	random(f.secondOrder(), f.Divergence.SOS)
	s.row("SOS, floor or ceiling", "≤ "+text.Rounded(*f.Bounds.Deviation), "down, nearest or edge; optimal β")
	if f.Divergence.FOS != nil || f.Divergence.SOS != nil {
		s.remark("Those for random rounding hold in a given round with probability ≥ 1 - 2/n.")
	}
	if f.Divergence.FOS == nil || f.Divergence.SOS == nil {
		s.remark(fmt.Sprintf("Υ is left out beyond %.0e node and edge visits; --divergence lifts that.", f.Divergence.Limit))
	}
}

func (f *Facts) negative(s *report) {
	s.section("Negative load in idealized SOS with the optimal β, proven")
	if !f.Hypotheses.LowestLoad {
		s.row("lowest load", "no bound", f.Withheld.LowestLoad)
		s.row("lowest transient load", "no bound", "likewise")
		return
	}
	s.row("lowest load", "≥ "+text.Rounded(*f.Bounds.LowestLoad), "")
	if !f.Hypotheses.LowestTransient {
		s.row("lowest transient load", "no bound", f.Withheld.LowestTransient)
		return
	}
	s.row("lowest transient load", "≥ "+text.Rounded(*f.Bounds.LowestTransient), "after sending, before receiving")
	if f.MaxSpeed > 1 {
		s.row("base that prevents it", text.Rounded(*f.Bounds.Base), "times each node's speed")
	} else {
		s.row("base that prevents it", text.Rounded(*f.Bounds.Base), "more tokens on every node")
	}
	if f.Measured == nil {
		s.remark("Runs tend to need far less: --measure finds out how much.")
	}
}

func (f *Facts) orders(s *report) {
	s.section("Orders of growth with random rounding: no constants, so no guarantees")
	if f.Withheld.Deviation != "" {
		s.withheld("not shown", f.Withheld.Deviation)
		return
	}
	s.row("deviation, FOS", text.Rounded(*f.Orders.DeviationFOS), "O(d·√(σ·ln n / (1-λ)))")
	s.row("deviation, SOS", text.Rounded(*f.Orders.DeviationSOS), "O(d·σ·√(ln n) / (1-λ)^¾)")
	if f.Hypotheses.TransientOrder {
		s.row("lowest transient, SOS", text.Rounded(*f.Orders.LowestTransient), "-O((√n·Δ + d²) / √(1-λ))")
	} else {
		s.row("lowest transient, SOS", "does not apply", "")
	}
	nodes := f.Nodes
	if f.Component != nil {
		nodes = f.Component.Nodes
	}
	s.remark("The last needs the proven bound above, speeds polynomial in n, and")
	s.remark(fmt.Sprintf("d/(1-λ)^¾ = O(n^(1/2-ε)); here that is %s, and √n is %s.", text.Rounded(f.Hypotheses.Mixing), text.Rounded(math.Sqrt(float64(nodes)))))
	s.remark("SOS has the optimal β; n nodes, maximum degree d, σ = max(1, ln top speed).")
}

func (f *Facts) measured(s *report) {
	m := f.Measured
	if m == nil {
		return
	}
	s.section(fmt.Sprintf("Measured in %s rounds of %s with rounding %s", text.Rounded(float64(m.Rounds)), strings.ToUpper(m.Scheme), m.Rounding))
	s.row("largest deviation", text.Rounded(m.Deviation), "")
	s.row("lowest load", text.Rounded(m.LowestLoad), "")
	s.row("lowest transient load", text.Rounded(m.LowestTransient), "")
	switch {
	case m.Base == nil:
		s.row("base needed", "none found", "equal bases unbalance unequal speeds")
	case *m.Base == 0:
		s.row("base needed", "0", "")
	default:
		s.row("base needed", text.Rounded(*m.Base), "--base "+text.Number(*m.Base))
	}
}

// exactEigenvalue is the error below which none is shown.
const exactEigenvalue = 1e-9

// eigenvalue shows only the digits that are known.
func eigenvalue(value, uncertainty float64) string {
	if uncertainty <= exactEigenvalue {
		return strings.Replace(fmt.Sprintf("%.12f", value), "-0.000000000000", "0.000000000000", 1)
	}
	places := max(0, int(-math.Floor(math.Log10(uncertainty))))
	unit := math.Pow10(-places)
	return fmt.Sprintf("%.*f ±%.*f", places, value, places, math.Ceil(uncertainty/unit)*unit)
}
