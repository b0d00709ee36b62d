package tui

import (
	"fmt"
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// boundsPage sets what the run has done beside what is proven.
type boundsPage struct {
	base
	unfolded bool // the bounds that are not proven for this run are shown in full
}

func newBoundsPage(s *uiState) panel { return &boundsPage{base: base{s}} }

func (p *boundsPage) Want(view *session.View) { view.Bounds = true }

func (p *boundsPage) Update(msg tea.Msg) (bool, tea.Cmd) {
	if pressed, _ := msg.(press); pressed.action != keymap.Follow || p.page != p {
		return false, nil
	}
	p.unfolded = !p.unfolded
	return true, nil
}

func (p *boundsPage) Hints() []hint {
	return []hint{p.keys.hint(2, string(either(p.unfolded, "fold", "unfold")), keymap.Follow), p.keys.hint(3, "track deviation", keymap.TrackDeviation)}
}

// bound is an entry of the bounds page. NaN stands for a value that is not known.
type bound struct {
	name            string
	measured, limit float64
	formula         string
	scope           string // the runs that it is proven for
	withheld        string // why it has no value here, if that is so
	applies         bool
	kind            boundKind
}

// holds reports whether the entry is a guarantee or a prediction for this run.
func (b bound) holds() bool {
	return b.withheld == "" && (b.kind == meanBound || b.applies && b.kind != orderBound)
}

type boundKind int

const (
	limitBound    boundKind = iota // the measured value is not to pass it
	orderBound                     // an order of growth, and so no guarantee
	deadlineBound                  // a round, which the run passes in due course
	meanBound                      // what the measured value wanders about
)

func (p *boundsPage) bounds(run *session.Run) []bound {
	c, predicted, summary := run.Config, run.Prediction, run.Summary
	withheld := predicted.Withheld
	// The proofs are about one scheme, left alone from the start, with no cap.
	steady := !run.Edited && !c.CapOutflow && run.Metrics.Scheme == c.Scheme &&
		(len(run.History.Marks) == 0 || run.History.Marks[0].Round >= run.Metrics.Round)
	optimal := steady && c.Scheme == engine.SOS && c.Beta == 0
	ideal := c.Rounding == engine.Idealized
	deviation, worstDeviation := math.NaN(), math.NaN()
	if c.Deviation {
		deviation, worstDeviation = run.Metrics.Deviation, summary.MaxDeviation
	}
	random := bound{
		name: "deviation now", measured: deviation, limit: math.NaN(), formula: "Υ·√(32·d·ln n) with probability 1 − 2/n", withheld: withheld.Deviation,
		scope: "FOS or SOS, random rounding", applies: steady && c.Rounding == engine.Random && (c.Scheme == engine.FOS || c.Scheme == engine.SOS),
	}
	switch divergence := p.frame.Divergence; {
	case random.withheld != "":
	case divergence == 0:
		random.formula += "; finding Υ…"
	case math.IsNaN(divergence):
		random.formula += "; Υ is not known"
	default:
		random.limit, random.formula = theory.RandomDeviation(c.Graph, divergence), random.formula+"; Υ = "+chart.Number(divergence, 4)
	}
	order := bound{
		name: "growth of deviation", measured: worstDeviation, limit: predicted.Orders.DeviationSOS, kind: orderBound, withheld: withheld.Deviation,
		formula: "O(d·σ·√(ln n)/(1−λ)^0.75)", scope: "optimal SOS, random rounding", applies: optimal,
	}
	if c.Scheme == engine.FOS {
		order.limit, order.formula = predicted.Orders.DeviationFOS, "O(d·√(σ·ln n/(1−λ)))"
		order.scope, order.applies = "FOS, random rounding", steady
	}
	order.formula, order.applies = order.formula+", σ = max(1, ln s_max)", order.applies && c.Rounding == engine.Random
	negative := func(name string, measured, limit float64, formula, withheld string) bound {
		return bound{
			name: name, measured: measured, limit: limit, formula: formula, withheld: withheld,
			scope: "idealized SOS with the optimal β", applies: optimal && ideal,
		}
	}
	floorOrCeiling := c.Rounding == engine.Down || c.Rounding == engine.Nearest || c.Rounding == engine.Edge
	all := []bound{
		negative("lowest load", summary.LowestLoad, predicted.LowestLoad, "−√n·Δ", withheld.LowestLoad),
		negative("lowest transient load", summary.LowestTransient, predicted.LowestTransient, "−√n·Δ·(1 + 16/√(1−λ))", withheld.LowestTransient),
		random,
		{
			name: "largest deviation", measured: worstDeviation, limit: predicted.Deviation, formula: "16·d·√(2·n·s_max)/(1−λ)", withheld: withheld.Deviation,
			scope: "optimal SOS, rounding to floor or ceiling", applies: optimal && floorOrCeiling,
		},
		order,
		{
			name: "rounds to balance", measured: float64(run.Metrics.Round), limit: predicted.Own.Rounds, kind: deadlineBound, withheld: withheld.Rounds,
			formula: "from that round on, every load is within one token of its share", scope: "the idealized process", applies: steady && ideal,
		},
	}
	if other, ok := p.replacementBound(run, steady); ok {
		return append([]bound{other}, all[:len(all)-1]...)
	}
	return all
}

func (p *boundsPage) View(body screen.Rect) {
	const title = "measured against the bounds"
	c, colors, run := &p.canvas, p.colors, p.primary()
	if run.NetworkEdited {
		p.drawCentered(p.box(body.Center(140, 5), title), colors.Muted.Of("no bound is proven once a link or a speed has been changed"))
		return
	}
	if math.IsNaN(run.Lambda) {
		why := "the bounds need λ, which is being found…"
		if run.NoLambda != nil {
			why = "the bounds need λ: " + run.NoLambda.Error()
		}
		p.drawCentered(p.box(body.Center(140, 5), title), colors.Muted.Of(why))
		return
	}
	g := run.Config.Graph
	lines := p.lines(p.bounds(run), min(body.W, 140)-4, body.H-3)
	inside := p.box(body.Center(140, len(lines)+4), title, p.labelOf(run)...).Inset(1, 0)
	top, inside := inside.CutTop(min(max(inside.H-len(lines), 1), 2))
	n, d, gap, imbalance := count(g.Nodes()), g.MaxDegree(), chart.Number(1-run.Lambda, 4), chart.Number(run.Prediction.Imbalance, 4)
	c.Lines(top, screen.Line{colors.Muted.Of(p.fitting(top.W,
		fmt.Sprintf("nodes n = %s   max degree d = %d   gap 1 − λ = %s   initial imbalance Δ = %s", n, d, gap, imbalance),
		fmt.Sprintf("n = %s   d = %d   1 − λ = %s   initial imbalance Δ = %s", n, d, gap, imbalance),
		fmt.Sprintf("n = %s   d = %d   1 − λ = %s   Δ = %s", n, d, gap, imbalance)))})
	c.Lines(inside, lines...)
}

// lines leads with the bounds that hold for this run. The others follow, in full or by name only.
// It leaves out blank lines, then formulas, and then the conditions, until the height is enough.
func (p *boundsPage) lines(bounds []bound, width, height int) (lines []screen.Line) {
	colors := p.colors
	others := slices.DeleteFunc(slices.Clone(bounds), bound.holds)
	holding := slices.DeleteFunc(bounds, func(b bound) bool { return !b.holds() })
	for detail := 3; detail >= 0; detail-- {
		lines = nil
		add := func(least int, more ...screen.Line) {
			if detail >= least {
				lines = append(lines, more...)
			}
		}
		list := func(bounds []bound, formulaFrom int) {
			for _, b := range bounds {
				add(0, p.values(b, width))
				add(formulaFrom, screen.Line{colors.Text.Of("  " + b.formula)})
				add(1, screen.Line{p.applicability(b, width)})
				add(3, nil)
			}
		}
		if len(holding) == 0 {
			add(0, screen.Line{colors.Text.Strong().Of("None of the bounds is proven for this run.")})
			add(3, nil)
		}
		list(holding, 1)
		if len(others) > 0 {
			add(0, screen.Line{colors.Accent.Strong().Of("No guarantee for this run")})
		}
		if p.unfolded {
			list(others, 2)
		} else if len(others) > 0 {
			var names []string
			for _, b := range others {
				names = append(names, b.name)
			}
			add(0, p.paragraph(prose(commaList(names...))+". {follow} unfolds them.", colors.Muted, width)...)
		}
		if len(lines) <= height {
			break
		}
	}
	return lines
}

// values sets what was measured beside its bound.
func (p *boundsPage) values(b bound, width int) screen.Line {
	colors := p.colors
	if b.withheld != "" {
		b.limit = math.NaN()
	}
	number := func(v float64) string {
		if math.IsNaN(v) {
			return fmt.Sprintf("%-10s", "–")
		}
		return fmt.Sprintf("%-10s", chart.Number(v, 4))
	}
	names := map[boundKind][2]string{
		limitBound: {"measured ", "bound "}, orderBound: {"measured ", "order "}, deadlineBound: {"now at   ", "bound "}, meanBound: {"measured ", "mean  "},
	}[b.kind]
	line := screen.Line{
		colors.Text.Strong().Of(fmt.Sprintf("%-22s", b.name)),
		colors.Muted.Of(names[0]), colors.Series[0].Strong().Of(number(b.measured)),
		colors.Muted.Of(names[1]), colors.Accent.Strong().Of(number(b.limit)),
	}
	remark := func(text string) screen.Line { return append(line, colors.Muted.Of(text)) }
	switch room := width - p.canvas.Width(line...); {
	case math.IsNaN(b.measured):
		return remark(p.fitting(room, "not tracked; press "+p.keys.name(keymap.TrackDeviation), "not tracked"))
	case math.IsNaN(b.limit):
		return line
	case b.kind == deadlineBound && b.measured >= b.limit:
		return remark(p.fitting(room, "that round has been reached", "reached"))
	case b.kind == deadlineBound:
		left := chart.Number(b.limit-b.measured, 4)
		return remark(p.fitting(room, "that is "+left+" rounds from now", left+" from now"))
	case b.limit == 0 || b.kind == meanBound:
		return line
	default:
		return append(line, p.gauge(b, room)...)
	}
}

// gauge says how much of a bound is used up. It is full only if all of it is.
func (p *boundsPage) gauge(b bound, width int) screen.Line {
	const textWidth = 22
	fraction, style, whole := max(b.measured/b.limit, 0), p.colors.Series[0], " the bound"
	if b.kind == orderBound {
		whole = " the order"
	}
	amount := chart.Number(100*fraction, 2) + "% of"
	if fraction > 1 {
		amount = chart.Number(fraction, 2) + " times"
	} else if fraction > 0 && fraction < 1e-4 {
		amount = "<0.01% of"
	}
	text := p.colors.Muted.Of(p.fitting(width, amount+whole, amount+" it"))
	if width < textWidth+10 || b.kind == orderBound {
		return screen.Line{text}
	}
	text.Text = fmt.Sprintf("%-*s", textWidth, text.Text)
	return append(screen.Line{text}, p.bar(fraction, width-textWidth, style)...)
}

// applicability says whether a bound holds for this run.
func (p *boundsPage) applicability(b bound, width int) screen.Span {
	switch {
	case b.withheld != "":
		return p.colors.Muted.Of("  no bound here: " + b.withheld)
	case b.kind == meanBound:
		return p.colors.Good.Of("  for this run that is " + b.scope)
	case !b.applies:
		return p.colors.Muted.Of(p.fitting(width, "  not proven for this run, only for "+b.scope, "  not for this run, only for "+b.scope))
	case b.kind == orderBound:
		return p.colors.Muted.Of(p.fitting(width, "  for "+b.scope+"; no guarantee, as its constant is unknown", "  no guarantee, as its constant is unknown"))
	}
	return p.colors.Good.Of("  proven for this run: " + b.scope)
}
