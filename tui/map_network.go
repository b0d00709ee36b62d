package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// This file cuts and mends links and changes speeds, by key and by mouse.

// button is a place in the inspector that sends a command when it is clicked.
type button struct {
	area screen.Rect
	send func() error
}

// drawButton draws one at the right end of a line, and returns the rest. Without the mouse, or for a watcher, there is none.
func (p *mapPage) drawButton(line screen.Rect, label string, send func() error) (rest screen.Rect) {
	if !p.mouse || p.watching() {
		return line
	}
	caption := p.colors.Accent.Of(label)
	rest, area := line.CutLeft(line.W - p.canvas.Width(caption))
	p.canvas.TextRight(area, caption)
	p.buttons = append(p.buttons, button{area, send})
	return rest
}

// drawCutButton offers to cut or mend the link from the cursor to a neighbour.
func (p *mapPage) drawCutButton(line screen.Rect, run *session.Run, neighbor int) (rest screen.Rect) {
	node, label := p.frame.View.Cursor, "[cut]"
	if run.IsCut(node, neighbor) {
		label = "[mend]"
	}
	return p.drawButton(line, label, func() error {
		p.edge = neighbor
		return p.viewer.ToggleCut(node, neighbor)
	})
}

// drawSpeedButtons offers to halve or double the cursor's speed. They lose their brackets where the number needs the room.
func (p *mapPage) drawSpeedButtons(line screen.Rect) (rest screen.Rect) {
	node, halve, double := p.frame.View.Cursor, " [-]", "[+]"
	if line.W < len(speedName+" 1.23"+halve+double) {
		halve, double = " -", " +"
	}
	line = p.drawButton(line, double, func() error { return p.viewer.ScaleSpeed(node, 2) })
	return p.drawButton(line, halve, func() error { return p.viewer.ScaleSpeed(node, 0.5) })
}

// clickToEdit presses a button with the left mouse button. The right one cuts or mends the link under it.
func (p *mapPage) clickToEdit(event tea.MouseMsg) (used bool) {
	if event.Action != tea.MouseActionPress {
		return false
	}
	under := func(b button) bool { return b.area.Contains(event.X, event.Y) }
	if i := slices.IndexFunc(p.buttons, under); i >= 0 && event.Button == tea.MouseButtonLeft {
		p.noteSent(p.buttons[i].send())
		return true
	}
	if event.Button != tea.MouseButtonRight {
		return false
	}
	if i := slices.IndexFunc(p.edgeRows, func(row edgeRow) bool { return row.area.Contains(event.X, event.Y) }); i >= 0 && p.cursor >= 0 {
		p.toggleCut(p.edgeRows[i].neighbor)
		return true
	}
	for i, area := range p.layout().maps {
		if area.Contains(event.X, event.Y) {
			p.toggleCutAt(&p.frame.Runs[i], event.X-area.X, event.Y-area.Y)
		}
	}
	return true
}

func (p *mapPage) toggleCutAt(run *session.Run, column, row int) {
	var ends [2]int
	found := false
	if run.Profile != nil {
		ends, found = run.Profile.LinkAt(column, row)
	} else if run.Map != nil {
		ends, found = run.Map.LinkAt(column, row)
	}
	if found {
		p.noteSent(p.viewer.ToggleCut(ends[0], ends[1]))
		return
	}
	p.notice = session.Notice{Text: "no single link shows there: zoom in, or choose one in the inspector", At: time.Now()}
}

// toggleCut cuts or mends the link from the cursor to a neighbour. That link stays the chosen one, although its flow ends.
func (p *mapPage) toggleCut(neighbor int) {
	p.edge = neighbor
	p.noteSent(p.viewer.ToggleCut(p.cursor, neighbor))
}

func (p *mapPage) askSpeed() {
	p.showCursor()
	node, geometry := p.cursor, p.frame.Geometry
	p.askToSteer(question{
		text: "speed of " + geometry.Noun() + " " + geometry.Caption(node), note: "such as 0.5 or 4; the slowest began with 1",
		accept: then(parseSpeed, func(speed float64) error { return p.viewer.SetSpeed(node, speed) }),
	})
}

func parseSpeed(answer string) (speed float64, err error) {
	plain, err := measure.plain(answer)
	if err != nil {
		return 0, err
	}
	if speed, err = strconv.ParseFloat(plain, 64); err != nil || !(speed > 0) || math.IsInf(speed, 0) {
		return 0, fmt.Errorf("%q is not a positive number, such as 0.5 or 4", answer)
	}
	return speed, nil
}

// networkFacts says what edits have made of the links and speeds.
func (s *uiState) networkFacts() (facts []fact) {
	run := s.primary()
	if cuts := count(len(run.Cuts)); run.Summary.Parts > 1 {
		parts := count(run.Summary.Parts) + " parts"
		facts = append(facts, fact{"links cut", "cut", s.colors.Alert, []string{cuts + ", leaving " + parts + " that exchange nothing", cuts + ", leaving " + parts, parts}})
	} else if len(run.Cuts) > 0 {
		facts = append(facts, s.plainFact("links cut", cuts+", marked ×", cuts))
	}
	if changed := len(run.SpeedChanges); changed > 0 {
		facts = append(facts, s.plainFact("speed set", "for "+text.Counted(changed, s.frame.Geometry.Noun()), count(changed)))
	}
	return facts
}

// speedFacts has a node's speed and, if an edit has set it in another unit, that as well.
func (p *mapPage) speedFacts(run *session.Run) []fact {
	facts := []fact{p.amount(speedName, "", run.Node.Speed)}
	if given, set := run.SpeedChanges[p.frame.View.Cursor]; set && given != run.Node.Speed {
		facts = append(facts, fact{"speed set", "set to", p.colors.Accent, []string{chart.Number(given, 6), chart.Number(given, 3)}})
	}
	return facts
}

// speedName is that of the fact which has the buttons.
const speedName = "speed"

// cutHint names what the key would do to the chosen link.
func (p *mapPage) cutHint() hint {
	if p.loaded() && p.primary().IsCut(p.cursor, p.chosenNeighbor()) {
		return p.keys.hint(4, "mend", keymap.Cut)
	}
	return p.keys.hint(6, "cut", keymap.Cut)
}
