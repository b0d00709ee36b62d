package tui

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// tipTime is how long a tip stays during a run. No timer takes it away, as a paused screen is silent.
const tipTime = 9 * time.Second

// introRounds is for how long after its start a scene is still introduced.
const introRounds = 100

// tipEvent is what a tip is about. The zero value is nothing.
type tipEvent struct {
	scene *scenes.Scene // which is beginning
	kind  progress.Kind
	since int
}

// tips shows a line of explanation once for each notable event in a run.
type tips struct {
	off     bool
	present tipEvent
	shownAt time.Time        // zero while something else has had the line
	seen    map[tipEvent]int // with the round in which that ended
	setup   session.Setup    // that those belong to
}

// updateTips looks for an event in a new frame.
func (s *uiState) updateTips() {
	t := &s.tips
	if s.loaded() {
		s.cached() // or else the cache would keep an earlier frame's run in memory
	}
	if t.off || !s.loaded() || s.frame.Preview || s.frame.Task != nil {
		t.present, t.shownAt = tipEvent{}, time.Time{} // the run may come out anywhere
		return
	}
	if t.seen == nil {
		t.seen = map[tipEvent]int{}
	}
	reached := s.milestone()
	next := tipEvent{kind: reached.Kind}
	if reached.Kind > progress.Debt {
		next.since = reached.Since
	}
	// What has been rewound can happen again, but debts need explaining only once.
	round, changed := s.primary().Metrics.Round, t.setup != s.frame.Setup
	maps.DeleteFunc(t.seen, func(o tipEvent, ended int) bool {
		return o.kind != progress.Debt && (changed || o.scene == nil && round < ended && o != next)
	})
	if t.setup = s.frame.Setup; time.Since(t.shownAt) > tipTime {
		s.endTip()
	}
	next = cmp.Or(s.introduction(), next)
	if _, seen := t.seen[next]; seen {
		next = tipEvent{}
	}
	if next != t.present {
		t.present, t.shownAt = next, time.Time{}
	}
}

// introduction returns the event that introduces the present scene, unless its tip has been seen.
func (s *uiState) introduction() tipEvent {
	scene := s.presentScene()
	if scene == nil || scene.Watch == "" {
		return tipEvent{}
	}
	intro, round := tipEvent{scene: scene}, s.primary().Metrics.Round
	if _, seen := s.tips.seen[intro]; seen || s.tips.present != intro && round-scene.Round > introRounds {
		return tipEvent{}
	}
	return intro
}

// endTip takes away a tip that has been seen.
func (s *uiState) endTip() {
	if t := &s.tips; !t.shownAt.IsZero() {
		t.seen[t.present] = s.primary().Metrics.Round
		t.present, t.shownAt = tipEvent{}, time.Time{}
	}
}

// keepTip are the actions of someone who is still watching, or stops to read.
var keepTip = []keymap.Action{keymap.Pause, keymap.Step, keymap.Back, keymap.Faster, keymap.Slower}

// dismissTip gives the line back to the keys when one is pressed.
func (s *uiState) dismissTip(action keymap.Action) {
	if !slices.Contains(keepTip, action) {
		s.endTip()
	}
}

func (s *uiState) toggleTips() {
	s.tips = tips{off: !s.tips.off}
	s.notice = session.Notice{Text: string(either(s.tips.off, "tips are off; tips = false in config.toml keeps them off", "tips are on")), At: time.Now()}
	s.updateTips()
}

// tipWordings returns what there is to say about a milestone, the fullest wording first.
func (s *uiState) tipWordings(m progress.Milestone) []prose {
	scheme, level := strings.ToUpper(s.primary().Scheme.String()), chart.Number(m.Level, 2)
	switch m.Kind {
	case progress.Debt:
		return []prose{
			"Negative load is no error: some nodes have sent more than they held, and owe it until tokens come back.",
			"Negative load is no error: nodes have sent more than they held, and owe it.",
			"Negative load is a debt, not an error: nodes send on credit.",
		}
	case progress.Collision:
		return []prose{
			"The fronts collide, halfway round from where they set out, and run on through each other.",
			"The fronts collide, halfway round from where they set out.",
		}
	case progress.PileUp:
		return []prose{"The wave has crossed the whole network, and piles up opposite its source.", "The wave piles up on the side opposite its source."}
	case progress.Noise:
		remedy := either(s.watching() || s.keys.name(keymap.Switch) == "", "FOS would go lower.", "{switch} switches to FOS, which goes lower.")
		return []prose{prosef("%s has levelled off: its momentum keeps the noise alive. ", scheme) + remedy, prosef("%s has levelled off. ", scheme) + remedy}
	case progress.Floor:
		return []prose{
			prosef("The floor is reached: with whole tokens, %s keeps max excess near %s.", scheme, level),
			prosef("The floor is reached: max excess stays near %s.", level),
		}
	case progress.Steady:
		return []prose{
			prosef("A steady state: %s evens out as much as new work disturbs, and max excess stays near %s.", scheme, level),
			prosef("A steady state: max excess stays near %s.", level),
		}
	case progress.Balance:
		return []prose{"Balanced: every node holds its share" + when(s.primary().Config.Rounding == engine.Idealized, ", to the last digits") + "."}
	}
	return nil
}

// presentTip returns the wordings of the tip to show, if there is one.
func (s *uiState) presentTip() (wordings []prose) {
	switch about := s.tips.present; {
	case about == tipEvent{} || s.overlay != nil:
		return nil
	case about.scene != nil:
		return []prose{prose(about.scene.Watch)}
	}
	return s.tipWordings(s.milestone())
}

// tipLines sets a wording after its mark, in so many columns.
func (s *uiState) tipLines(wording prose, width int) (lines []screen.Line) {
	mark := screen.Line{s.colors.Series[0].Of("● ")}
	if s.tips.present.scene == nil && s.compared() && !strings.HasPrefix(string(wording), s.primary().Label) {
		mark = append(mark, s.runStyle(s.frame.Primary, s.colors.Text).Of(s.primary().Label+": "))
	}
	indent := s.canvas.Width(mark...)
	for _, line := range s.paragraph(wording, s.colors.Text, width-indent) {
		lines, mark = append(lines, slices.Concat(mark, line)), screen.Line{s.colors.Text.Of(strings.Repeat(" ", indent))}
	}
	return lines
}

// drawTip shows the fullest wording that fits a row, or else the briefest, if the page can spare the rows.
func (s *uiState) drawTip(row int) {
	var lines []screen.Line
	for _, wording := range s.presentTip() {
		if lines = s.tipLines(wording, s.size.Width-2); len(lines) == 1 {
			break
		}
	}
	if len(lines) > 0 && len(lines) <= s.body().H/5 {
		s.drawAbove(row, lines...)
		s.tips.shownAt = cmp.Or(s.tips.shownAt, time.Now())
	}
}
