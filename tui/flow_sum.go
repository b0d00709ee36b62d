package tui

import (
	"math"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
)

const (
	momentumFormula = "(β−1)·y"
	// negligible is more than the fastest kernels' rounded β and α can change a flow by.
	negligible = 1e-4
)

// sumRow is a line of the sum that leads to an edge's flow.
type sumRow struct {
	name     string
	formula  string   // in symbols, for a term of the scheme
	numbers  []string // the formula with its values, the most digits first
	amount   string
	subtotal bool // it adds up all rows above it
}

// flowSum returns the steps from the loads to the tokens that an edge will carry. The
// amounts are rounded such that they add up as they are written.
func flowSum(run *session.Run, edge engine.EdgeReport) (rows []sumRow) {
	t, decimals := edge.Terms, sumDecimals(edge)
	unit := math.Pow10(decimals)
	round := func(v float64) float64 { return math.Round(v*unit) / unit }
	add := func(row sumRow, amount float64) {
		row.amount = signedFixed(amount, decimals)
		rows = append(rows, row)
	}
	scheduled, sent := round(edge.Scheduled), round(edge.Sent)
	momentum, owed := round(t.Momentum), round(t.Owed)
	if takesBeta(run) {
		add(sumRow{name: "momentum", formula: momentumFormula, numbers: withDigits(func(number func(float64) string) string {
			return number(t.Beta-1) + " × " + number(t.Remembered)
		})}, momentum)
	}
	if rule := run.Config.Rule; setsFlows(run) {
		if add(slopeRow(run, t), round(t.Slope)); t.Owed != 0 {
			add(sumRow{name: "owed from rounding"}, owed)
		}
		switch change := round(scheduled - momentum - round(t.Slope) - owed); {
		case !rule.SetsFlow(): // so its send makes all the difference
			scheduled = round(momentum + round(t.Slope))
		case change != 0:
			add(sumRow{name: "the rule's flow adds"}, change)
		}
		add(sumRow{name: "scheduled", subtotal: true}, scheduled)
		if change := round(sent - scheduled); change != 0 {
			add(sumRow{name: string(either(rule.SetsSend(), "the rule's send adds", "rounding or cap"))}, change)
		}
		add(sumRow{name: sentName(edge), subtotal: true}, sent)
		return rows
	}
	if add(slopeRow(run, t), scheduled-momentum-owed); t.Owed != 0 {
		add(sumRow{name: "owed from rounding"}, owed)
	}
	if len(rows) > 1 {
		add(sumRow{name: "scheduled", subtotal: true}, scheduled)
	}
	capped := round(t.Cap)
	if t.Fraction == 0 {
		capped = sent - scheduled - t.Extra
	}
	if capped = round(capped); capped != 0 {
		add(sumRow{name: "held back by the cap"}, capped)
	}
	if fraction := round(sent - scheduled - capped - t.Extra); fraction != 0 {
		add(sumRow{name: string(either(splitsLoad(run), "remainders set aside", "fraction left out"))}, fraction)
	}
	if t.Extra != 0 {
		add(sumRow{name: string(either(run.Config.Rounding.Unbiased() || run.Config.Rounding == engine.Damped, "drawn at random", "rounded up"))}, t.Extra)
	}
	add(sumRow{name: sentName(edge), subtotal: true}, sent)
	return rows
}

func splitsLoad(run *session.Run) bool { return run.Config.Rounding == engine.Excess }

// movesSurplus reports whether a run's flows come from the tokens above the share, and not from the loads.
func movesSurplus(run *session.Run) bool { return run.Scheme == engine.Walk }

func slopeRow(run *session.Run, t engine.FlowTerms) sumRow {
	row := sumRow{name: "slope", formula: "α·(here − there)"}
	if takesBeta(run) {
		row.formula = "β·α·(here−there)"
	}
	row.numbers = withDigits(func(number func(float64) string) string {
		factors, there := number(t.Alpha), number(t.There)
		if divisor := 1 / t.Alpha; t.Alpha != 0 && divisor > 1.5 && math.Abs(divisor-math.Round(divisor)) < 1e-9 {
			factors = "1/" + number(math.Round(divisor))
		}
		if takesBeta(run) {
			factors = number(t.Beta) + " × " + factors
		}
		if t.There < 0 {
			return factors + " × (" + number(t.Here) + " + " + there[1:] + ")"
		}
		return factors + " × (" + number(t.Here) + " − " + there + ")"
	})
	return row
}

// withDigits writes a formula with fewer and fewer digits, each with spaces and without.
func withDigits(write func(number func(float64) string) string) (wordings []string) {
	for _, digits := range []int{6, 4, 3} {
		spaced := write(func(v float64) string { return chart.Number(v, digits) })
		wordings = append(wordings, spaced, strings.ReplaceAll(spaced, " ", ""))
	}
	return wordings
}

func sentName(edge engine.EdgeReport) string {
	name := "sent"
	if edge.Sent < 0 {
		name = "received"
	}
	if uphill(edge) {
		name += ", uphill"
	}
	return name
}

// uphill reports whether tokens go from the lower end of an edge to the higher.
func uphill(edge engine.EdgeReport) bool { return edge.Sent*(edge.Terms.Here-edge.Terms.There) < 0 }

// sumDecimals returns 0 if all terms are whole, and usually 2. It takes more where the terms are
// tiny, or where a flow would look whole although it loses a fraction.
func sumDecimals(edge engine.EdgeReport) int {
	t, largest, whole := edge.Terms, 0.0, true
	for _, v := range []float64{t.Momentum, t.Slope, t.Owed, t.Cap, edge.Scheduled, edge.Sent} {
		largest, whole = max(largest, math.Abs(v)), whole && math.Abs(v-math.Round(v)) <= min(negligible, 1e-4*math.Abs(v))
	}
	if whole {
		return 0
	}
	exponent := int(math.Floor(math.Log10(largest)))
	decimals := min(max(1-exponent, 2), 9)
	for decimals < 6 && math.Abs(t.Fraction) > 1-math.Pow10(-decimals)/2 && math.Abs(t.Fraction) < 1 {
		decimals++
	}
	return max(min(decimals, 12-exponent), 0) // float64 must hold them all
}

// signedFixed writes a number with its sign, unless it shows as zero.
func signedFixed(v float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	switch {
	case strings.Trim(digits, "0.") == "":
		return digits
	case v < 0:
		return "-" + digits
	}
	return "+" + digits
}

// explainSending says what the cap and the rounding do to an edge's flow, and why. The
// sender is "this node" or "the neighbour".
func explainSending(run *session.Run, edge engine.EdgeReport, sender string) string {
	t, number := edge.Terms, func(v float64) string { return chart.Number(v, 3) }
	subject := strings.ToUpper(sender[:1]) + sender[1:]
	switch {
	case t.Alpha == 0 && run.Config.Alphas != nil && !edge.Down && !run.Scheme.Pairs() && !setsFlows(run):
		return "This edge has α = 0, so it never carries anything."
	case t.Alpha == 0 || setsFlows(run):
		return ""
	case t.Wanted > t.Available && t.Cap != 0:
		return subject + " holds " + number(t.Available) + " but is to send " + number(t.Wanted) + " in all, so its flows are scaled down."
	case math.Abs(t.Cap) >= 0.5:
		return "Rounding up would take more than " + sender + " has to give."
	case run.Config.Rounding == engine.Idealized:
		return "Nothing is rounded: the idealized process splits tokens freely."
	case splitsLoad(run):
		return "Each end splits its load evenly over itself and its neighbours, and its remainder at random."
	case math.Abs(t.Fraction) < negligible && t.Extra == 0:
		return "The flow is whole, so there is nothing to round."
	case movesSurplus(run) && t.Here > 0 && t.There > 0:
		return "Both ends send, and each rounds its own flow. The sum shows the difference."
	}
	fraction, extra := number(math.Abs(t.Fraction)), number(math.Abs(t.Extra))
	if t.Extra == 0 {
		extra = "none"
	}
	switch run.Config.Rounding {
	case engine.Random:
		draws := max(math.Ceil(t.Fractions-1e-3), 1)
		return subject + "'s fractions total " + number(t.Fractions) + ", so it sends up to " + number(draws) + " more at random: " + extra + " this way."
	case engine.Damped:
		return subject + "'s fractions total " + number(t.Fractions) + ", so it sends " + number(math.Floor(t.Fractions+1e-6)) + " more at random: " + extra + " this way."
	case engine.Edge:
		return "The fraction " + fraction + " is the chance of one more token. This time the edge gets " + extra + "."
	case engine.Down:
		return "Only whole tokens move, and the fraction " + fraction + " is always left out."
	case engine.Nearest:
		return "The flow is rounded to the nearest whole token, and a half is rounded up."
	case engine.Cumulative:
		return "The loads are the idealized run's. The nearest whole number is sent, and the rest is owed."
	case engine.Quasirandom:
		return "The nearest whole number is sent, and the rest is owed in the next round."
	}
	return run.Config.Rounding.Meaning()
}
