package tui

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// towards returns the keys that choose a scene, from the top of the list.
func towards(name string) string { return strings.Repeat("j", slices.Index(scenes.Names(), name)) }

func TestASceneOpensWithItsSentenceAndCanBeUndone(t *testing.T) {
	d := withTips(t, nil, "graph", "ring:9")
	d.expect("nn", `round 2 `)
	d.expect("p"+towards("by-hand"), `(?s)From the paper.*n runs one round.*slosh --scene by-hand`)
	d.expect("\r", `(?s)round 0 .*paused.*torus:5x5.*● n runs one round\. i shows`)
	d.expect("p", `slosh --scene by-hand`)
	d.expect("\x1bU", `(?s)round 2 .*ring:9`)
}

func TestGuestsOpenScenesButWatchersDoNot(t *testing.T) {
	run := startSession(t, session.Options{Paused: true}, "graph", "ring:9")
	d := drive(t, run, preferring(palette.TrueColor, false))
	for _, c := range []struct {
		role  session.Role
		shows string
	}{{session.Watcher, `(?s)scenes.*` + session.ErrWatcher.Error()}, {session.Guest, `network +torus:5x5`}} {
		d.viewer, d.overlay, d.wanted = run.Attach(c.role), nil, session.View{}
		d.expect("p"+towards("by-hand")+"\r", c.shows)
	}
}

func TestEverySceneCanBeChosenAtEverySize(t *testing.T) {
	d := explore(t, "graph", "ring:9")
	for _, size := range []screen.Size{{Width: 50, Height: 16}, {Width: 80, Height: 24}} {
		d.send(tea.WindowSizeMsg(size))
		d.expect("p", "scenes")
		for _, scene := range scenes.All() {
			if text := d.text(); !strings.Contains(text, scene.Title) || !strings.Contains(text, "--scene "+scene.Name+" ") {
				t.Errorf("at %v, %s is not to be seen:\n%s", size, scene.Name, text)
			}
			if compares := session.SetupOf(scene).Compare.Key != ""; compares != (scene.Compare != "") {
				t.Errorf("%s cannot compare %s", scene.Name, scene.Compare)
			}
			d.send(keyOf('j'))
		}
		d.send(keyOf('\x1b'))
	}
}
