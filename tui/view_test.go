package tui

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"slosh/keymap"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

// openScene starts an explorer as --scene does.
func openScene(t *testing.T, library scenes.Library, name string) driver {
	library.CheckView = CheckView
	choice, err := library.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	run := session.Start(t.Context(), session.Options{
		Setup: session.SetupOf(choice.Scene), Scene: &choice, Edits: choice.Edits, Round: choice.Round, Paused: true, Library: library, HistoryBytes: 1e8,
	})
	t.Cleanup(func() { _ = run.Close() })
	prefs := preferring(palette.TrueColor, false)
	prefs.Tips = true
	return driveAs(t, run, session.Owner, prefs)
}

// The sample is never regenerated: every release must open it whole.
func TestTheStoredLectureOfFormat1Opens(t *testing.T) {
	d := openScene(t, scenes.Library{}, "../testdata/scenes/format-1")
	d.expect("", `(?s)ring:12.*\(/\) scene 1 of 2`)
	d.expect(")", `(?s)round 4 .*β 1\.25 .*cursor at 3.*potential.*Node d passes the tokens on to e\. n runs a round\..*scene 2 of 2`)
	shown := d.view()
	delete(shown, "follow-wave") // which a zoom implies
	if scene := d.frame.Scene; !maps.Equal(shown, scene.View) || len(scene.View) != 17 || d.frame.Pace != 5 || len(d.frame.Edits) != 2 {
		t.Errorf("the screen shows %v, and the scene %+v", d.view(), scene)
	}
	if run := d.primary(); run.Metrics.Total != 600 || !run.Config.Deviation || !d.frame.Setup.Tracked.Has("traffic") || d.frame.Setup.Settings.Rounding != "down" {
		t.Errorf("the run is %+v", run)
	}
	if d.expect("(", `scene 1 of 2`); len(d.view()) > 0 {
		t.Errorf("the view stays at %v", d.view())
	}
}

func TestEveryViewKeyIsDocumentedAndChecked(t *testing.T) {
	manual, err := os.ReadFile("../docs/scenes.md")
	if err != nil {
		t.Fatal(err)
	}
	var words []string
	for _, k := range explore(t, "graph", "ring:5").views.keys {
		words = append(words, k.name)
	}
	for layer := range session.Layers {
		words = append(words, layer.Key())
	}
	for _, word := range words {
		if word == "" || !strings.Contains(string(manual), "`"+word+"`") {
			t.Errorf("the manual lacks %q", word)
		}
	}
	for _, scene := range scenes.All() {
		for name, value := range scene.View {
			if err := CheckView(name, value); err != nil {
				t.Errorf("%s: %v", scene.Name, err)
			}
		}
	}
	for name, value := range map[string]string{"page": "maps", "zoom": "-1", "x": "NaN", "chart": "load", "pgae": "map"} {
		if CheckView(name, value) == nil {
			t.Errorf("%s = %s is accepted", name, value)
		}
	}
}

// Whatever a key changes on a page must have a name in view_keys.go, or a follower would not see it.
func TestAFollowerSeesWhatTheLeaderSees(t *testing.T) {
	var actions []keymap.Action
	for _, group := range keymap.Default().Groups() {
		for _, binding := range group.Bindings {
			opensOverlay := slices.ContainsFunc(panels, func(l panelEntry) bool { return l.action == binding.Action && l.tab == "" })
			if (group.Title == "Map" || group.Title == "Pages") && !opensOverlay && !slices.Contains([]keymap.Action{keymap.Theme, keymap.Find, keymap.FollowView}, binding.Action) {
				actions = append(actions, binding.Action)
			}
		}
	}
	for seed, graph := range []string{"torus:40x50", "ring:30", "geometric:200"} {
		run, prefs := startSession(t, session.Options{Paused: true, Round: 20}, "graph", graph), preferring(palette.TrueColor, false)
		leader, follower := drive(t, run, prefs), driveAs(t, run, session.Guest, prefs)
		leader.expect("", "round 20 .*2 attached")
		follower.expect("", "round 20 .*2 attached")
		follower.expect("\x06", "following")
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		for range randomSteps(120) {
			action := actions[random.IntN(len(actions))]
			if _, onCharts := leader.page.(*chartsPage); action == keymap.Follow && onCharts { // it would steer the run
				continue
			}
			leader.perform(action)
			leader.expect("\x0c", "") // any key shares the view
			follower.until(func() bool {
				leader.takeFrame(0)
				scrolls := leader.wanted.Table.Rows > 0 // each screen scrolls a table for itself
				return maps.Equal(follower.view(), leader.view()) && (scrolls || follower.pageText() == leader.pageText())
			})
		}
	}
}

// until takes frames until a condition holds and the wanted view has come.
func (d driver) until(condition func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); {
		if d.expect("", ""); condition() {
			return
		}
		d.takeFrame(10 * time.Millisecond)
	}
	d.t.Fatalf("it never came to pass, with %v:\n%s", d.view(), d.text())
}

func (d driver) takeFrame(patience time.Duration) {
	d.viewer.Ready()
	select {
	case frame := <-d.viewer.Frames():
		d.send(frame)
	case <-time.After(patience):
	}
}

// pageText returns the page without notices, the status line and the footer.
func (d driver) pageText() string {
	d.notice.Text = ""
	d.paint()
	return strings.Join(strings.Split(d.text(), "\n")[d.body().Y:][:d.body().H], "\n")
}

func TestAWatcherFollowsUntilItMovesItsOwnView(t *testing.T) {
	run, prefs := startSession(t, session.Options{Paused: true}, "graph", "torus:5x5"), preferring(palette.TrueColor, false)
	leader, watcher := drive(t, run, prefs), driveAs(t, run, session.Watcher, prefs)
	leader.expect("/7\r", "node 7 ")
	watcher.expect("", "(?s)following.*node 7 ")
	watcher.expect("3", "(?s)nodes by load.*your view is your own; ctrl.f follows")
	leader.expect("/8\rn", "(?s)round 1 .*node 8 ")
	watcher.expect("", "(?s)round 1 .*nodes by load")
	watcher.expect("\x06", "(?s)following.*node 8 ")
}

func TestASavedSceneIsListedAndOpensAsItWas(t *testing.T) {
	library := scenes.Library{Folder: t.TempDir()}
	if err := os.WriteFile(filepath.Join(library.Folder, "broken.toml"), []byte("format = 1\nbeta = 3"), 0o666); err != nil {
		t.Fatal(err)
	}
	d := openScene(t, library, "by-hand")
	d.expect("g4\rs/7\r", "(?s)round 4 .*FOS.*node 7 ")
	d.expect("\x13broken\r", "exists; choose another name")
	d.expect("\x1b\x13mine\rThe set {a} and {step}.\r", `(?s)saved .*mine\.toml`)
	d.expect("r3pll", `(?s)Your scenes.*mine.*beta: "3" is not`)
	d.expect("j\r", `(?s)round 4 .*FOS.*node 7 .*The set \{a\} and n\.`)
}
