package scenes

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

func onlyPage(name, _ string) error {
	if name != "page" {
		return errors.New("no such view")
	}
	return nil
}

func TestMistakesAreRefusedWithTheirLine(t *testing.T) {
	const head = "format = 1\n# a comment\n"
	for content, want := range map[string]string{
		"":                                                  ":1: a scene begins with the line format = 1",
		"\nformat = 2\nwarp = 9":                            ":2: this scene has format 2 and needs a later slosh",
		"format = 'one'":                                    ":1: format: one is not a whole number",
		head + "grahp = 'ring:5'":                           `:3: unknown key "grahp": did you mean graph?`,
		head + "scheme = sos":                               ":3: unexpected character U+0073 's' at start of value (text needs quotes",
		head + "\nbeta = 2.5":                               `:4: beta: "2.5" is not auto or a number`,
		head + "beta = [1.5, 1.6]":                          ":3: beta: it takes one value, not a list",
		head + "beta = []":                                  ":3: beta: it takes one value, not a list",
		head + "round = -1":                                 `:3: round: "-1" is not a whole number`,
		head + "pace = 0":                                   `:3: pace: "0" is not auto, max`,
		head + "round = 1\nround = 2":                       ":4: ",
		head + "switch_to='fos'\nswitch-to='fos'":           ":4: switch-to is given twice",
		head + "edits = [\n'1:fos',\n'x',\n]":               `:3: edits: "x" is not ROUND:`,
		head + "metrics = ['speed']":                        `:3: metrics: "speed" is not one of`,
		head + "compare = 'graph=ring:5'":                   ":3: compare: runs that are compared must share their graph",
		head + "compare = 'fos'":                            `:3: compare: "fos" is not "SETTING=VALUE"`,
		head + "param.length = 'long'":                      `:3: length: "long" is not a number`,
		head + "page = 'map'":                               ":3: page belongs below a line [view]",
		head + "[view]\nround = 3":                          ":4: round belongs above the line [view]",
		head + "[view]\npage = 'map'\nx = 3":                ":5: no such view",
		head + "[run]\n\ngraph = 'ring:5'":                  ":5: graph is in [run], but a scene has no table other than",
		head + "graph = 'gone.edges'":                       "gone.edges\" is no value that it knows, nor a file that exists",
		head + "title = '" + strings.Repeat("é", 101) + "'": ":3: title: it has 101 characters",

		// A scene is data.
		head + "checkpoint = 'x.ckpt'":                            `:3: unknown key "checkpoint"`,
		head + "figure = 'x.png'":                                 `:3: unknown key "figure"`,
		head + "config = 'x.toml'":                                `:3: unknown key "config"`,
		head + "threads = 4096":                                   ":3: threads: that is chosen by whoever opens the scene",
		head + "compare = 'threads=99'":                           ":3: compare: that is chosen by whoever opens the scene",
		head + "graph = '-'":                                      ":3: graph: a scene cannot read standard input",
		head + "compare = 'speeds=-'":                             ":3: compare: a scene cannot read standard input",
		head + "load = '" + os.DevNull + "'\ncheckpoints = ['c']": ":3: load: ",
		head + "checkpoints = ['.']":                              "is not an ordinary file",
	} {
		path := write(t, filepath.Join(t.TempDir(), "s.toml"), content)
		if _, err := Read(path, onlyPage); err == nil || !strings.HasPrefix(err.Error(), path+":") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

// reread writes a scene to path and reads it again.
func reread(t *testing.T, scene Scene, path string) Scene {
	t.Helper()
	content, err := scene.Encode(path)
	if err != nil {
		t.Fatal(err)
	}
	read, err := Read(write(t, path, content), nil)
	if err != nil {
		t.Fatalf("%v in\n%s", err, content)
	}
	if strings.ContainsFunc(content, func(r rune) bool { return r < ' ' && r != '\n' || r == '\u202e' }) {
		t.Errorf("the file could steer a terminal: %q", content)
	}
	read.Name, read.Path, read.lines = scene.Name, scene.Path, scene.lines
	return read
}

func TestWhatIsWrittenReadsBackTheSame(t *testing.T) {
	edits, _ := timeline.ParseEdits(strings.Repeat("7:drop=0.000012345678@3,", 9) + "8:beta=1.9999999999999998")
	all := append(All(), Scene{
		Title: "1984", Watch: "\"a\" \\n \x1b[2J \u202e 東京 🌊", Settings: settings.Default(), Edits: edits, Round: 1e15, Pace: FlatOut,
		View: View{"node": "007", "neighbour": "1e3", "a": "1.50", "b": "-0", "c": "true", "d": "0.00001", "e": "18446744073709551615", "f": " x\ty "},
	})
	for _, k := range settings.All() {
		for _, example := range k.Examples {
			scene := Scene{Title: k.Name, Settings: settings.Default(), View: View{}}
			if err := scene.Settings.Set(k.Name, example); err != nil {
				t.Fatal(err)
			}
			scene.Settings = scene.Settings.Result()
			all = append(all, scene)
		}
	}
	path := filepath.Join(t.TempDir(), "s.toml")
	for _, scene := range all {
		if got := reread(t, scene, path); !reflect.DeepEqual(got, scene) {
			t.Errorf("wrote %+v\nread  %+v", scene, got)
		}
	}
}

func TestAFolderOfScenesCanBeMoved(t *testing.T) {
	root := t.TempDir()
	t.Chdir(root)
	scene := Scene{Settings: settings.Default(), Compare: "speeds=" + write(t, "talk/equal", "")}
	err := errors.Join(scene.Settings.Set("graph", write(t, "talk/data/g.edges", "")), scene.Settings.Set("load", write(t, "loads.csv", "")))
	reread(t, scene, "talk/s.toml")
	if err = errors.Join(err, os.Rename("talk", "moved")); err != nil {
		t.Fatal(err)
	}
	t.Chdir("moved")
	got, err := Read("s.toml", nil)
	if err != nil || got.Settings.Graph != filepath.FromSlash("data/g.edges") || got.Compare != "speeds=./equal" || got.Settings.Load != filepath.Join(root, "loads.csv") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestALectureGoesByNameAndIsCheckedWhole(t *testing.T) {
	library := Library{Folder: t.TempDir()}
	talk := filepath.Join(library.Folder, "talk")
	for _, name := range []string{"10-end.toml", "2-middle.toml", "1-start.toml", ".#1-start.toml", "notes.txt", "old/0.toml"} {
		write(t, filepath.Join(talk, name), "format = 1")
	}
	for _, name := range []string{"talk", talk + "/"} {
		first, err := library.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		var titles []string
		for _, scene := range first.List.Scenes {
			titles = append(titles, scene.Title)
		}
		if !slices.Equal(titles, []string{"1-start", "2-middle", "10-end"}) || first.List.Title != "talk" {
			t.Errorf("%s has %q", first.List.Title, titles)
		}
	}
	place, err := library.Open(write(t, filepath.Join(library.Folder, "place.toml"), "format = 1\nlecture = 'talk/2-middle.toml'"))
	if err != nil || !place.InLecture() || place.Index != 1 {
		t.Errorf("got %+v, %v", place, err)
	}
	write(t, filepath.Join(talk, "3.toml"), "format = 1\nbeta = 3")
	if _, err := library.Open("talk"); err == nil || !strings.Contains(err.Error(), "3.toml:2: beta") {
		t.Errorf("got %v", err)
	}
}
