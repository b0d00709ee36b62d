package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"slosh/tui/internal/run/places"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
)

// keeping starts a paused session that keeps its place in a store of the test's own.
func keeping(t *testing.T, o Options) *Viewer {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	o.Keeper, o.Paused = places.NewKeeper(), true
	return start(t, o).Attach(Owner)
}

// left ends a session, and returns its place.
func left(t *testing.T, v *Viewer) scenes.Scene {
	t.Helper()
	settle(t, v)
	must(t, v.session.Close())
	return readScene(t, v.session.options.Keeper.Store().List()[0].Path)
}

func readScene(t *testing.T, path string) scenes.Scene {
	t.Helper()
	scene, err := scenes.Read(path, nil)
	must(t, err)
	return scene
}

// bothWays opens a scene as a session's first, and in place of another run.
func bothWays(t *testing.T, scene scenes.Scene, check func(*Viewer, *Frame)) {
	choice := scenes.Choice{Scene: scene}
	first := start(t, Options{Setup: SetupOf(scene), Scene: &choice, Edits: scene.Edits, Round: scene.Round, Paused: true}).Attach(Owner)
	check(first, await(t, first, at(scene.Round)))
	later := paused(t, "graph", "ring:5")
	must(t, later.Open(choice))
	check(later, settle(t, later))
}

func TestThePlaceIsWrittenAfterAChangeWithoutQuitting(t *testing.T) {
	v := edited(t, keeping(t, Options{Setup: setupOf(t, small...)}))
	v.Share(scenes.View{"page": "charts"}, true)
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		if kept := v.session.options.Keeper.Store().List(); len(kept) > 0 {
			if place := readScene(t, kept[0].Path); place.Round == 30 && place.View["page"] == "charts" && place.Checkpoints == nil {
				bothWays(t, place, func(_ *Viewer, f *Frame) { wantRun(t, f.Runs[0], 30, bothEdits, small...) })
				return
			}
		}
		if time.Now().After(deadline) {
			t.Fatal("the place never came")
		}
	}
}

func TestASlowComparisonComesBackFromItsCheckpoints(t *testing.T) {
	pairs := with("rule", "rotor", "failures", "0.1", "speeds", "random:3")
	v := edited(t, keeping(t, Options{Setup: setupOf(t, pairs...), LongReplay: 1}))
	must(t, v.Compare(Variant{"seed", "2"}), v.Step(-15)) // so that an edit is still to come
	place := left(t, v)
	check := func(from int) func(*Viewer, *Frame) {
		return func(v *Viewer, f *Frame) {
			for _, round := range []int{40, 5} {
				if first := f.Runs[1].History.First(); first != from {
					t.Errorf("the run starts in round %d, not %d", first, from)
				}
				must(t, v.GoTo(round))
				runs := settle(t, v).Runs
				wantRun(t, runs[0], round, bothEdits, pairs...)
				wantRun(t, runs[1], round, bothEdits, append(slices.Clip(pairs), "seed", "2")...)
			}
		}
	}
	bothWays(t, place, check(15))
	must(t, os.Truncate(place.Checkpoints[0], 100))
	bothWays(t, place, check(0))
}

func TestCheckpointsThatDoNotFitAreNotUsed(t *testing.T) {
	place := left(t, edited(t, keeping(t, Options{Setup: setupOf(t, small...), LongReplay: 1})))
	for _, pairs := range [][]string{with("beta", "1.2"), {"graph", "torus:9x7"}} {
		other := place
		other.Settings = setupOf(t, pairs...).Settings
		bothWays(t, other, func(_ *Viewer, f *Frame) { wantRun(t, f.Runs[0], 30, bothEdits, pairs...) })
	}
	place.Edits = place.Edits[1:]
	bothWays(t, place, func(_ *Viewer, f *Frame) { wantRun(t, f.Runs[0], 30, "20:fos", small...) })
}

func TestAPlaceOutlivesItsPipeAndItsFiles(t *testing.T) {
	const edges = "a b\nb c\nc d\nd a\nd e\n"
	folder := t.TempDir()
	graph, rule := filepath.Join(folder, "g.edges"), filepath.Join(folder, "r.rule")
	text, _ := setupOf(t, "rule", "rotor").Settings.RuleText()
	must(t, os.WriteFile(graph, []byte(edges), 0o666), os.WriteFile(rule, []byte(text), 0o666))
	place := left(t, edited(t, keeping(t, Options{Setup: setupOf(t, "graph", "-", "rule", rule), Env: settings.Env{Stdin: strings.NewReader(edges)}})))
	must(t, os.Remove(rule))
	bothWays(t, place, func(v *Viewer, f *Frame) {
		if wantRun(t, f.Runs[0], 30, bothEdits, "graph", graph, "rule", "rotor"); f.Runs[0].History.First() != 0 || f.Notice.Failed {
			t.Errorf("the charts begin in round %d: %s", f.Runs[0].History.First(), f.Notice.Text)
		}
	})
}

func TestASceneTellsOfFilesThatHaveChanged(t *testing.T) {
	graph := filepath.Join(t.TempDir(), "g.edges")
	must(t, os.WriteFile(graph, []byte("a b\nb c\n"), 0o666))
	place := left(t, keeping(t, Options{Setup: setupOf(t, "graph", graph)}))
	for _, changed := range []bool{false, true} {
		bothWays(t, place, func(_ *Viewer, f *Frame) {
			if noticed("not those that this scene was saved with")(f) != changed {
				t.Errorf("the notice is %q", f.Notice.Text)
			}
		})
		must(t, os.WriteFile(graph, []byte("a b\na c\n"), 0o666))
	}
}

func TestAnUnwritableHomeCostsANote(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(file, nil, 0o666))
	t.Setenv("XDG_STATE_HOME", file)
	var notes []string
	s := start(t, Options{Setup: setupOf(t, small...), Paused: true, Keeper: places.NewKeeper(), LongReplay: 1, Env: settings.Env{Note: func(line string) { notes = append(notes, line) }}})
	v := s.Attach(Owner)
	await(t, v, noticed("your place cannot be kept"))
	wantRun(t, settle(t, edited(t, v)).Runs[0], 30, bothEdits, small...)
	if err := s.Close(); err != nil || len(notes) != 1 {
		t.Errorf("it ends with %v and %q", err, notes)
	}
}

func TestCheckpointsOfAComparisonAreNamedAndOpenTogether(t *testing.T) {
	v := paused(t, small...)
	must(t, v.NextComparison(), v.GoTo(12), v.SaveCheckpoint())
	await(t, v, noticed("FOS in "))
	folder := v.session.options.SaveDir
	for _, scheme := range []string{"fos", "sos"} {
		alone := start(t, Options{Setup: setupOf(t), Resume: filepath.Join(folder, "slosh-12-"+scheme+".ckpt"), Paused: true}).Attach(Owner)
		wantRun(t, await(t, alone, at(12)).Runs[0], 12, "", with("scheme", scheme)...)
	}
	bothWays(t, readScene(t, filepath.Join(folder, "slosh-12.toml")), func(_ *Viewer, f *Frame) {
		wantRun(t, f.Runs[0], 12, "", with("scheme", "fos")...)
		wantRun(t, f.Runs[1], 12, "", small...)
	})
}

func TestGuestsOpenOnlyTheServersLecture(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"1.toml": "graph = 'ring:5'", "2.toml": "graph = 'g.edges'\nround = 3", "g.edges": ""} {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(map[bool]string{true: "a b\nb c\n", false: "format = 1\npaused = true\n"}[content == ""]+content), 0o666))
	}
	library := scenes.Library{Folder: folder}
	first, err := library.Open(folder)
	again, errAgain := library.Open(folder)
	guest := start(t, Options{Setup: SetupOf(first.Scene), Scene: &first, Paused: true, Library: library}).Attach(Guest)
	must(t, err, errAgain, guest.NextScene(1), guest.NextScene(1))
	if f := await(t, guest, noticed("this is the last scene")); f.Geometry.Graph.Nodes() != 3 {
		t.Errorf("the graph is %v", f.Geometry.Graph)
	}
	if guest.Open(first) != nil || guest.Open(again) == nil || guest.SaveScene("x", "", nil) == nil || guest.Library().Folder != "" {
		t.Error("a guest may open the server's lecture, and touch no other file")
	}
}
