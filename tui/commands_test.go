package tui

import (
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

func TestEveryActionIsFoundByItsNameAndFitsTheList(t *testing.T) {
	d := explore(t, "graph", "ring:5")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	for _, group := range keymap.Default().Groups() {
		for _, b := range group.Bindings {
			name := strings.ReplaceAll(string(b.Action), "_", " ")
			d.overlay = newCommandsOverlay(&d.uiState)
			for _, r := range name {
				d.handle(keyOf(r))
			}
			d.send(retryMsg{})
			first := `│ : ` + name + ` +│\n.*│ ` + regexp.QuoteMeta(b.Help) + ` +` + regexp.QuoteMeta(d.keys.name(b.Action)) + ` │`
			if !regexp.MustCompile(first).MatchString(d.text()) {
				t.Errorf("%s is not first, with its key:\n%s", b.Action, d.text())
			}
		}
	}
}

func TestCommandsRunWithOrWithoutAKey(t *testing.T) {
	prefs := preferring(palette.TrueColor, false)
	prefs.Keys, _ = keymap.New(map[keymap.Action][]string{keymap.Skip: {}})
	d := drive(t, startSession(t, session.Options{Paused: true}, "graph", "ring:5"), prefs)
	d.expect(":100 on\r", `round 100 `)
	d.expect(":go rou\r7\r", `round 7 `)
	d.expect(":quq\r", `no command has those words`)
	d.expect("\x1b:\t\r", `round 8 `) // the second action is a step
	d.expect(":histo\r", `nodes by load`)
}

func TestFooterAlwaysHasTheKeysThatRun(t *testing.T) {
	d := withTips(t, nil, "graph", "torus:20x20")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	for _, keys := range []string{"nn", "i", "t", "2", "i", "3", "5", "6", "o", "E", "p", "?", "\x1b\x1bg1e15\r"} {
		d.expect(keys, `\n space (run|pause)  n step .*s switch [^\n]*$`)
	}
}

func TestWatchersAreOfferedNoKeyThatSteers(t *testing.T) {
	run := startSession(t, session.Options{Paused: true}, "graph", "torus:5x5")
	d := drive(t, run, preferring(palette.TrueColor, false))
	d.viewer, d.wanted = run.Attach(session.Watcher), session.View{}
	d.send(tea.WindowSizeMsg{Width: 200, Height: 100})
	steering := regexp.MustCompile(`space|n step|s switch|d drop|p scenes|track|enter change|go there|undo|restart`)
	for _, keys := range []string{"", "i", "2i", "5", "o", "E", "\x1b1:"} {
		d.expect(keys, "")
		text := d.text()
		if keys != "\x1b1:" {
			text = text[strings.LastIndex(text, "\n"):]
		}
		if found := steering.FindString(text); found != "" {
			t.Errorf("after %q, a watcher is offered %q", keys, found)
		}
	}
}

func TestSettingsAndDetailsLeaveThePictureInView(t *testing.T) {
	d := explore(t, "graph", "torus:5x5")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expect("y", `(?s)details.*25000.*kernel`)
	d.expect("o", `(?s)settings.*25000.*slosh run`)
	d.expect("n", `(?s)round 1 .*settings.* 5000 `)
}

func TestTopLineTellsComparedRunsApart(t *testing.T) {
	d := explore(t, "graph", "torus:5x5", "beta", "1.5")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expect("Cbeta=1.8\r", `^ round 0 +SOS +β 1\.5 \| +SOS +β 1\.8 `)
	d.expect("Cseed=2\r", `^[^|\n]*SOS +β 1\.5 ‖`)
}

func TestHeadlineSaysHowFarBalanceIs(t *testing.T) {
	// The excess halves from 1000 in each round, and the share is 1000.
	d := explore(t, halving...)
	d.expect("", `Fullest node has 2× its share  `)
	d.expect("n", `Fullest node 50% over its share,.*\s+falling`)
	d.expect("g8\r", `Fullest node 0\.39% over its share,`)
	d.expect("g200\r", `Every node holds its share`)
	explore(t, "graph", "path:2", "speeds", "halves:3").expect("", `Fullest node 1500 tokens over its`)
}
