package tui

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

func withTips(t *testing.T, keys map[keymap.Action][]string, pairs ...string) driver {
	prefs := preferring(palette.TrueColor, false)
	prefs.Tips = true
	prefs.Keys, _ = keymap.New(keys)
	return drive(t, startSession(t, session.Options{Paused: true}, pairs...), prefs)
}

func (d driver) expectNoTip() {
	d.t.Helper()
	if strings.Contains(d.text(), "\n ● ") {
		d.t.Errorf("there is a tip:\n%s", d.text())
	}
}

func TestTipsFollowTheRunAndLeaveTheKeys(t *testing.T) {
	d := withTips(t, map[keymap.Action][]string{keymap.Switch: {"w"}}, "graph", "torus:60x60")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expectNoTip()
	d.expect("nn", `(?s)round 2 .*Negative load is no error.*\n space run  n step .*w switch .*q quit +$`)
	d.expect("n", `(?s)round 3 .*Negative load`)
	d.expect("1", `space run`)
	d.expect("n", `(?s)round 4 .*space run`)
	// A front moves √(2/5) nodes a round, and the far side is 30·√2 away: 67 rounds.
	d.expect("g66\r", `(?s)round 66 .*paused.*space run`)
	d.expect("nn", `(?s)round 68 .*The fronts collide`)
	d.expect("g400\r", `(?s)round 400 .*SOS has levelled off.* w switches to FOS`)
	d.expect("w", `round 400 +FOS`)
	d.expectNoTip()
	d.expect("g900\r", `(?s)round 900 .*The floor is reached: .* near [23]`)
	d.expect("g30\r", `round 30 .*paused`)
	d.expectNoTip()
	d.expect("g70\r", `(?s)round 70 .*The fronts collide`)
}

func TestATipEndsWithAFrameAndNotWithATimer(t *testing.T) {
	d := withTips(t, nil, "graph", "torus:20x20")
	d.expect("nn", `(?s)round 2 .*Negative load`)
	d.tips.shownAt = time.Now().Add(-2 * tipTime)
	d.send(tea.WindowSizeMsg(d.size))
	d.expect("", `Negative load`)
	d.expect("n", `round 3 `)
	d.expectNoTip()
}

func TestTipsTurnOffAndOn(t *testing.T) {
	d := withTips(t, nil, "graph", "torus:20x20")
	d.expect("T", `tips are off`)
	d.expect("nn", `(?s)round 2 .*space run`)
	d.expectNoTip()
	d.expect("T", `tips are on`)
	d.expect("n", `(?s)round 3 .*Negative load`)
}

func TestWatchersAreNotToldToSteer(t *testing.T) {
	run, prefs := startSession(t, session.Options{Paused: true}, "graph", "torus:20x20"), preferring(palette.TrueColor, false)
	prefs.Tips = true
	d := drive(t, run, prefs)
	d.expect("g300\r", `s switches to FOS`)
	d.viewer = run.Attach(session.Watcher)
	d.send(tea.WindowSizeMsg(d.size))
	d.expect("", `levelled off.* FOS would go lower`)
}
