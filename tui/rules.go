package tui

import (
	"errors"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// This file shows the user's rule, and opens it in their editor.

func takesBeta(run *session.Run) bool { return run.Scheme.SecondOrder() || run.Config.Rule.SetsBeta() }

func setsFlows(run *session.Run) bool {
	return run.Config.Rule.SetsFlow() || run.Config.Rule.SetsSend()
}

func roundingOf(run *session.Run) string {
	if run.Config.Rule.SetsSend() && run.Config.Rounding != engine.Idealized {
		return "by the rule"
	}
	return run.Config.Rounding.String()
}

// editRule opens the rule's file. If there is none, it first asks for the name of a new one.
func (m *model) editRule() {
	path, err := m.viewer.RuleFile(m.frame.Setup)
	switch {
	case err != nil:
		m.noteSent(err)
	case m.display.terminal.Edit == nil:
		m.noteSent(errors.New("this terminal cannot run an editor"))
	case path != "":
		m.openEditor(path)
	case m.loaded():
		note := "it begins as a template with comments"
		if m.primary().Config.Rule != nil {
			note = "it begins as a copy of " + session.RuleName(m.frame.Setup.Settings)
		}
		m.askToSteer(question{text: "file for your rule", note: note + ", unless it exists", fallback: "my.rule", accept: func(name string) error {
			path, err := m.viewer.BeginRule(m.frame.Setup, name)
			if err == nil {
				m.openEditor(path)
			}
			return err
		}})
	}
}

// openEditor pauses the run, so that a saved text is replayed to the round that the user was looking at.
func (m *model) openEditor(path string) {
	if m.frame.Running {
		m.noteSent(m.viewer.Step(0))
	}
	m.display.suspend = func() error { return m.display.terminal.Edit(path) }
}

func (m *model) ruleHints() []hint {
	if !m.anyRun(func(r session.Run) bool { return r.Config.Rule != nil }) || m.viewer.Role() != session.Owner {
		return nil
	}
	return []hint{m.keys.hint(3, "edit rule", keymap.EditRule)}
}

// ruleBadge names the rule in the status line. Compared rules have their headings for that.
func (m *model) ruleBadge() screen.Line {
	if !m.loaded() || m.primary().Config.Rule == nil || m.frame.Setup.Compare.Key == "rule" {
		return nil
	}
	return m.canvas.Shorten(16, m.colors.Series[1].Strong().Of(session.RuleName(m.frame.Setup.Settings)))
}

func (s *uiState) ruleFacts() []fact {
	rule := s.primary().Config.Rule
	if rule == nil {
		return nil
	}
	name, params := session.RuleName(s.frame.Setup.Settings), ""
	for _, param := range rule.Params() {
		params = commaList(params, param.Name+" "+text.Number(param.Value))
	}
	return []fact{s.plainFact("rule", commaList(name, params), name)}
}

// drawMistake shows it from a row upwards, with its line.
func (m *model) drawMistake(row int) {
	mistake, colors, width := m.frame.Mistake, m.colors, max(m.size.Width-2, 1)
	lines := m.canvas.Wrap(colors.Alert.Of(mistake.Error()), width)
	if mistake.Line > 0 {
		source, marks := mistake.Excerpt(width - 4)
		lines = append(lines, screen.Line{colors.Text.Of("    " + source)}, screen.Line{colors.Alert.Of("    " + marks)})
	}
	if mistake.Kept {
		lines = append(lines, screen.Line{colors.Muted.Of("The run keeps the last rule that worked.")})
	}
	m.drawAbove(row, lines...)
}

// ruleValues lists what the runs' rules name, each name once.
func (s *uiState) ruleValues() (all []engine.RuleValue) {
	for _, run := range s.frame.Runs {
		for _, value := range run.Config.Rule.Values() {
			if !slices.ContainsFunc(all, named(value.Name)) {
				all = append(all, value)
			}
		}
	}
	return all
}

func named(name string) func(engine.RuleValue) bool {
	return func(v engine.RuleValue) bool { return v.Name == name }
}

func hasValue(run *session.Run, name string) bool {
	return slices.ContainsFunc(run.Config.Rule.Values(), named(name))
}

// nextLayer goes through the usual layers, and then through the rule's values.
func (p *mapPage) nextLayer() {
	values, next := p.ruleValues(), 0
	if p.layer == session.RuleLayer {
		if next = slices.IndexFunc(values, named(p.value)) + 1; next == 0 {
			next = len(values)
		}
	} else {
		p.layer++
	}
	if p.value = ""; p.layer == session.RuleLayer && next < len(values) {
		p.value = values[next].Name
	} else if p.layer == session.RuleLayer {
		p.layer = session.LoadLayer
	}
}

func (p *mapPage) layerName() string {
	if p.layer != session.RuleLayer || p.value == "" {
		return p.layer.String()
	}
	values := p.ruleValues()
	if i := slices.IndexFunc(values, named(p.value)); i >= 0 && values[i].OfEdge {
		return "sum(" + p.value + ")"
	}
	return p.value
}

// ruleRows is the room that an inspector's list of the rule's values wants.
func (p *mapPage) ruleRows() int {
	if values := len(p.ruleValues()); values > 0 {
		return (values+1)/2 + 2
	}
	return 0
}

// ruleBlock lists the rule's values at the node, and on one of its edges if that is not -1. Those of edges have the edge's colour.
func (p *mapPage) ruleBlock(run *session.Run, edge int, room screen.Rect) block {
	type entry struct {
		name   screen.Span
		number float64
	}
	var entries []entry
	const narrowest, gap = 13, 2
	most := max((room.W+gap)/(narrowest+gap), 1) // columns
	for _, value := range run.Node.RuleValues {
		style, index := p.colors.Muted, 0
		if value.OfEdge {
			style, index = p.colors.Accent, edge
		}
		if index >= 0 {
			entries = append(entries, entry{style.Of(value.Name), value.Numbers[index]})
		}
	}
	if len(entries) == 0 {
		return block{}
	}
	rowsFor := func(columns int) int { return (len(entries) + columns - 1) / columns }
	return block{min(rowsFor(most), max(room.H-1, 1)), rowsFor(min(most, 2)) + 1, func(area screen.Rect) {
		if area.H > rowsFor(most) {
			var heading screen.Rect
			heading, area = area.CutTop(1)
			p.canvas.Lines(heading, screen.Line{p.colors.Text.Strong().Of("the rule's values")})
		}
		columns := min((len(entries)+area.H-1)/area.H, most)
		area.W += gap
		for i, e := range entries[:min(len(entries), columns*area.H)] {
			cell := area.Tile(i, columns, area.H)
			if cell.W -= gap; i == columns*area.H-1 && i < len(entries)-1 {
				p.canvas.Lines(cell, screen.Line{p.colors.Muted.Of(count(len(entries)-i) + " more")})
				break
			}
			p.drawRuleValue(cell, e.name, e.number)
		}
	}}
}

// drawRuleValue gives up digits before it shortens the name.
func (p *mapPage) drawRuleValue(cell screen.Rect, name screen.Span, value float64) {
	var number screen.Span
	for digits := 5; digits > 0 && (number.Text == "" || p.canvas.Width(name, number) >= cell.W); digits-- {
		number = p.colors.Text.Strong().Of(chart.Number(value, max(digits, 2)))
	}
	if p.canvas.Width(name, number) >= cell.W {
		name.Text = strings.Replace(name.Text, "next ", "→", 1)
	}
	p.canvas.Lines(cell, p.canvas.Shorten(cell.W-p.canvas.Width(number)-1, name))
	p.canvas.TextRight(cell, number)
}

func (p *mapPage) explainRuleValues() []term {
	var names []string
	for _, value := range p.ruleValues() {
		names = append(names, value.Name)
	}
	return []term{{"the rule's values", when(names != nil, prosef("What the rule names, in the next round: %s.", strings.Join(names, ", "))+
		" Those in the edge's colour are for the chosen edge, as this node sees it. {layer} goes on to show each on the map.")}}
}
