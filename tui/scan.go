package tui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// levelsOff is the answer that takes a scan's condition away.
const levelsOff = "level"

// scanOverlay draws the rounds to balance against the dial's number. Opening it starts the scan.
type scanOverlay struct{ base }

func newScanOverlay(s *uiState) panel {
	if !s.watching() {
		s.noteSent(s.viewer.Scan(nil))
	}
	return &scanOverlay{base{s}}
}

func (o *scanOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch pressed, _ := msg.(press); pressed.action {
	case keymap.DialDown, keymap.DialUp:
		o.noteSent(commands[pressed.action](o.viewer))
	case keymap.Follow:
		o.noteSent(o.viewer.SetDialToBest())
	case keymap.Until:
		o.askToSteer(question{
			text: "in balance when", note: "a condition, or " + levelsOff + " for when the max excess stops improving",
			fallback: levelsOff, choices: []string{"max_excess<=", "discrepancy<=", "local_diff<="}, accept: o.scanUntil,
		})
	default:
		return false, nil
	}
	return true, nil
}

func (o *scanOverlay) scanUntil(answer string) (err error) {
	var balanced engine.Condition
	if answer != levelsOff {
		if balanced, err = parseCondition(answer); err != nil {
			return err
		}
	}
	return o.viewer.Scan(&balanced)
}

func (o *scanOverlay) Hints() []hint {
	leave := o.keys.hint(0, "close", keymap.Close)
	if o.watching() {
		return []hint{leave}
	}
	return []hint{o.keys.hint(1, "take the best", keymap.Follow), o.dialHint(2), o.keys.hint(3, "define balance", keymap.Until), leave}
}

func (o *scanOverlay) View(body screen.Rect) {
	scan, symbol := o.frame.Scan, o.frame.Dial.Symbol
	if scan == nil {
		o.drawCentered(o.box(body, "scan"), o.colors.Muted.Of("there is no scan of this run"))
		return
	}
	goal, done := "the max excess levels off", 0
	if scan.Balanced.Column() != "" {
		goal = scan.Balanced.String() + " for good"
	}
	for _, p := range scan.Points {
		if p.Done {
			done++
		}
	}
	state := o.colors.Muted.Of(text.Counted(done, "run"))
	if done < len(scan.Points) {
		state = o.colors.Accent.Of(fmt.Sprintf("scanning: %d of %d", done, len(scan.Points)))
	}
	inside := o.box(body, "rounds until "+goal, state).Inset(1, 0)
	o.drawFootnote(body, o.colors.Muted, "↑ rounds   → "+symbol)
	var findings []screen.Line
	for _, finding := range o.findings(scan) {
		findings = append(findings, o.canvas.Wrap(finding, max(inside.W, 1))...)
	}
	plot, below := inside.CutTop(max(inside.H-max(len(findings), 3), min(inside.H, 5)))
	o.plot(scan).Draw(&o.canvas, plot, o.colors)
	o.canvas.Lines(below, findings...)
}

func (o *scanOverlay) plot(scan *session.Scan) (p chart.Plot) {
	if len(scan.Points) == 0 {
		return p
	}
	p.X = chart.Axis{Low: scan.Points[0].Value, High: scan.Points[len(scan.Points)-1].Value}
	// A value that does not balance breaks the line.
	var line []chart.Point
	endLine := func() {
		p.Curves, line = append(p.Curves, chart.Curve{Points: slices.Values(line), Style: o.colors.Series[0]}), nil
	}
	for _, point := range scan.Points {
		if rounds := float64(point.Rounds); point.Balanced {
			line = append(line, chart.Point{X: point.Value, Low: rounds, High: rounds})
		} else if point.Done {
			endLine()
		}
	}
	endLine()
	if scan.Optimum.Meaning != "" {
		p.Marks = append(p.Marks, chart.Mark{X: scan.Optimum.Value, Label: "theory", Style: o.colors.Series[1]})
	}
	if best, found := scan.Best(); found {
		p.Marks = append(p.Marks, chart.Mark{X: best.Value, Label: "best", Style: o.colors.Good})
	}
	if dial := o.frame.Dial; !math.IsInf(dial.Value, 0) {
		p.Cursor = &chart.Cursor{Mark: chart.Mark{X: dial.Value, Label: " " + dial.Text + " ", Style: o.colors.Badge(o.colors.Text)}, Line: o.colors.Border}
	}
	return p
}

// findings say in words what the chart shows, and what it leaves out.
func (o *scanOverlay) findings(scan *session.Scan) (findings []screen.Span) {
	symbol := o.frame.Dial.Symbol
	if best, found := scan.Best(); found {
		findings = append(findings, o.colors.Good.Of(fmt.Sprintf("best: %s %s, with %s", symbol, best.Text, text.Counted(best.Rounds, "round"))))
	}
	if scan.Optimum.Meaning != "" {
		findings = append(findings, o.colors.Series[1].Of(fmt.Sprintf("theory: %s %s is %s", symbol, chart.Number(scan.Optimum.Value, 5), scan.Optimum.Meaning)))
	}
	missing := func(why string, test func(session.ScanPoint) bool) {
		var values []string
		for _, p := range scan.Points {
			if p.Done && !p.Balanced && test(p) {
				values = append(values, p.Text)
			}
		}
		if values != nil {
			findings = append(findings, o.colors.Muted.Of(fmt.Sprintf("%s: %s %s", why, symbol, strings.Join(values, ", "))))
		}
	}
	missing("not within "+text.Counted(scan.Rounds, "round"), func(p session.ScanPoint) bool { return !p.Diverging && p.Failure == nil })
	missing("diverging", func(p session.ScanPoint) bool { return p.Diverging })
	missing("cannot be run", func(p session.ScanPoint) bool { return p.Failure != nil })
	return findings
}

func (o *scanOverlay) Explain() explanation {
	return explanation{
		"The scan",
		"It runs values across the dial's range in the background, each from round 0 with the present settings, edits and seed. " +
			"It goes on if you close this page, and ends when anything but the dial's value changes.",
		[]term{
			{"rounds", "The round from which the balance lasts. By default that is where the max excess stops improving, at whatever level; {until} sets a condition, so that all values are held to the same."},
			{"best", "The value that needs the fewest rounds. {follow} turns the dial to it."},
			{"theory", "The value that theory points to. It knows nothing of rounding, so the best can lie beside it."},
		},
	}
}
