package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

// all returns what an explanation says, with the keys still in braces.
func (l explanation) all() (text string, labels []string) {
	text = string(l.intro)
	for _, t := range l.terms {
		if t.meaning != "" {
			text, labels = text+" "+t.label+" "+string(t.meaning), append(labels, t.label)
		}
	}
	return text, labels
}

// labelWords returns the words that the screen sets as labels, in grey or bold, above the hints.
func (d driver) labelWords() []string {
	var text []rune
	tabs := d.tabs()
	for y := range d.size.Height - 1 {
		for x := range d.size.Width {
			cell := d.canvas.At(x, y)
			onTab := slices.ContainsFunc(tabs, func(t tab) bool { return t.area.Contains(x, y) })
			if text = append(text, ' '); !cell.Picture && !onTab && (cell.Bold || cell.Style == d.colors.Muted) {
				text[len(text)-1] = unicode.ToLower(cell.Rune)
			}
		}
	}
	return regexp.MustCompile(`[a-z]{4,}|[\p{Greek}]`).FindAllString(string(text), -1)
}

func (d driver) checkKeysIn(text string) {
	d.t.Helper()
	for _, name := range keyInProse.FindAllString(text, -1) {
		if d.keys.name(keymap.Action(strings.Trim(name, "{}"))) == "" {
			d.t.Errorf("%s is no action with a key, so its sentence is never shown", name)
		}
	}
}

// Pages also hold names, and remarks in plain words.
var plainWords = strings.Fields(`slosh paused many they total sends nothing none torus hypercube ring from with this that only here where number highest lowest largest first
	column smoothest fourier transform full eigenbasis proven fail links press come change which constant unknown guarantee optimal random floor ceiling`)

func TestEveryLabelIsExplained(t *testing.T) {
	for _, c := range []struct {
		setup session.Setup
		pairs []string
	}{
		{session.Setup{}, []string{"graph", "torus:30x30"}},
		{session.Setup{Tracked: session.Track(session.Trackable...)}, []string{"graph", "hypercube:6", "speeds", "halves:2"}},
		{session.Setup{Compare: session.Variant{Key: "rounding", Value: "none"}}, []string{"graph", "ring:200", "arrivals", "1", "departures", "1"}},
		{session.Setup{}, []string{"graph", "torus:30x30", "scheme", "exchange", "failures", "0.1"}},
	} {
		d := drive(t, startSession(t, session.Options{Paused: true, Setup: c.setup}, c.pairs...), preferring(palette.TrueColor, false))
		d.send(tea.WindowSizeMsg{Width: 200, Height: 70})
		d.expect("nnn", `round 3 `)
		for _, visit := range []struct{ keys, awaits string }{
			{"", "network"}, {"y", "rewind"}, {"i", "edge to"}, {"2", "min transient"}, {"3", "highest"}, {"4", "dimension"}, {"5\r", "lowest load +meas"}, {"6", "degree"}, {"o", "failures"},
		} {
			d.expect(visit.keys, visit.awaits)
			front := d.page
			if d.overlay != nil {
				front = d.overlay
			}
			text, labels := front.(explainer).Explain().all()
			status, _ := d.explainStatus().all()
			d.checkKeysIn(text + status)
			var names []string
			switch p := front.(type) {
			case *mapPage:
				facts := p.facts()
				if p.cursor >= 0 {
					facts = p.nodeFacts(p.primary())
				}
				for _, f := range facts {
					names = append(names, f.name)
				}
			case *detailsOverlay:
				for _, f := range p.details() {
					names = append(names, f.name)
				}
			case *chartsPage:
				for _, mt := range p.metrics() {
					names = append(names, mt.Title)
				}
			case *boundsPage:
				for _, b := range p.bounds(p.primary()) {
					names = append(names, b.name)
				}
			case *settingsOverlay:
				for _, k := range editable {
					names = append(names, k.Name)
				}
			}
			for _, name := range names {
				if !slices.Contains(labels, name) {
					t.Errorf("%v, %T: %q has no entry", c.pairs, front, name)
				}
			}
			for _, word := range d.labelWords() {
				if d.overlay == nil && !strings.Contains(strings.ToLower(text+status), strings.TrimSuffix(word, "s")) && !slices.Contains(plainWords, word) {
					t.Errorf("%v, %T: %q is not explained", c.pairs, front, word)
				}
			}
		}
	}
}

func TestEveryPanelSchemeAndRoundingHasItsWords(t *testing.T) {
	d := explore(t, "graph", "ring:5")
	for _, l := range panels {
		if panel, explains := l.create(&d.uiState).(explainer); explains {
			text, _ := panel.Explain().all()
			d.checkKeysIn(text)
		} else if l.action != keymap.Help && l.action != keymap.Commands {
			t.Errorf("%s does not explain itself", l.action)
		}
	}
	for _, scene := range scenes.All() {
		if d.checkKeysIn(scene.Watch); len(d.paragraph(prose(scene.Watch), d.colors.Text, 76)) != 1 {
			t.Errorf("%q takes more than a line of 80 columns", scene.Watch)
		}
	}
	for kind := progress.Debt; kind <= progress.Balance; kind++ {
		wordings := d.tipWordings(progress.Milestone{Kind: kind, Level: 12.5})
		if len(wordings) == 0 || len(d.paragraph(wordings[len(wordings)-1], d.colors.Text, 60)) != 1 {
			t.Errorf("%q does not fit beside the keys in 80 columns", wordings)
		}
	}
}

func TestHelpExplainsInTheUsersKeysAndThenListsThem(t *testing.T) {
	prefs := preferring(palette.TrueColor, false)
	prefs.Keys, _ = keymap.New(map[keymap.Action][]string{keymap.Inspect: {"w"}, keymap.Layer: {}})
	d := drive(t, startSession(t, session.Options{Paused: true}, "graph", "ring:5", "speeds", "random:3", "negative", "cap"), prefs)
	d.expect("?", `(?s)The map.*in proportion to.* w[ │\n]+shows why.*no node may send more`)
	if text := d.text(); strings.Contains(text, "the next layer") || !strings.Contains(text, "step back") {
		t.Errorf("the help names a key that is not there, or lacks the commands:\n%s", text)
	}
	d.expect("?", `type to search`)
	d.expect("?", `network +ring:5`)
	d.expect("o?", `The settings`)
	d.expect("\x1b", `╭ settings `)
	d.expect("o", `network +ring:5`)
}

func TestNegativeLoadIsExplainedWhereItShows(t *testing.T) {
	d := explore(t, "graph", "torus:20x20")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expect("nn", `in debt +\d+ nodes?`)
	d.expect("2", `debt, not an error`)
	if d.expect("g200\r", `round 200 .*paused`); strings.Contains(d.text(), "debt") {
		t.Errorf("no load is negative:\n%s", d.text())
	}
}
