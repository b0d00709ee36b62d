package cli

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"

	"slosh/engine"
	"slosh/tui/cli/internal/sweep"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/session"
)

// wordsOf splits a printed command as a shell would, and leaves out the program.
func wordsOf(command string) []string {
	words := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(command, -1)[1:]
	for i := range words {
		words[i] = strings.Trim(words[i], "'")
	}
	return words
}

// player steers a session that an explorer's command has opened.
type player struct {
	*session.Viewer
	t     *testing.T
	run   *session.Session
	frame *session.Frame
}

func play(t *testing.T, command string) *player {
	cmd := &cobra.Command{}
	model, flags := bindModel(cmd), addExplorerFlags(cmd)
	if err := cmd.ParseFlags(wordsOf(command)); err != nil {
		t.Fatalf("%s: %v", command, err)
	}
	options, err := flags.sessionOptions(*model)
	if err != nil {
		t.Fatalf("%s: %v", command, err)
	}
	options.SaveDir, options.Env.Note, options.Env.Progress = t.TempDir(), nil, nil
	options.Scanner = sweep.Scan
	run := session.Start(t.Context(), options)
	t.Cleanup(func() { _ = run.Close() })
	return &player{Viewer: run.Attach(session.Owner), t: t, run: run}
}

// save waits for all commands so far, and returns the files that it then saves.
func (p *player) save(command func() error) []string {
	p.t.Helper()
	began := time.Now()
	if err := command(); err != nil {
		p.t.Fatal(err)
	}
	for deadline := time.After(time.Minute); ; {
		p.Ready()
		select {
		case p.frame = <-p.Frames():
			if files, found := strings.CutPrefix(p.frame.Notice.Text, "saved "); found && !p.frame.Notice.At.Before(began) {
				return p.filesOfRuns(files)
			}
		case <-p.run.Done():
			p.t.Fatal("the session ended: ", p.run.Close())
		case <-deadline:
			p.t.Fatalf("nothing was saved; the notice is %q", p.frame.Notice.Text)
		}
	}
}

// filesOfRuns finds each run's file in a notice, where a compared run's label comes before it.
func (p *player) filesOfRuns(notice string) (files []string) {
	for _, run := range p.frame.Runs {
		label := ""
		if run.Label != "" {
			label = run.Label + " in "
		}
		files = append(files, regexp.MustCompile(`(?:^| and )` + regexp.QuoteMeta(label) + `([^ ;]+)`).FindStringSubmatch(notice)[1])
	}
	return files
}

// randomSettings has the default and the examples of each setting that the explorer offers.
var randomSettings = func() (all []string) {
	for _, k := range settings.All() {
		if k.Meaning == "" {
			continue
		}
		if k.Name != "graph" { // whose default is too large
			all = append(all, k.Name+"="+k.Default)
		}
		for _, example := range k.Examples {
			all = append(all, k.Name+"="+example)
		}
	}
	return all
}()

var schemes, _ = settings.Choices("scheme")

// move gives a random command. The session may well refuse it.
func (p *player) move(random *rand.Rand) error {
	key, value, _ := strings.Cut(randomSettings[random.IntN(len(randomSettings))], "=")
	switch n := random.IntN(36); {
	case n >= 34:
		return p.ToggleCut(random.IntN(2), 1+random.IntN(2))
	case n >= 32:
		return p.SetSpeed(random.IntN(3), []float64{0.5, 1, 3}[random.IntN(3)])
	case n >= 31:
		return p.ChooseDial(p.frame.Dial.Names[random.IntN(len(p.frame.Dial.Names))])
	case n >= 28:
		return p.TurnDial(random.IntN(2) == 0)
	case n < 4:
		return p.Step(random.IntN(25))
	case n < 6:
		return p.GoTo(random.IntN(50))
	case n < 8:
		return p.SwitchScheme()
	case n < 10:
		return p.SetScheme(engine.Scheme(random.IntN(len(schemes))))
	case n < 11:
		return p.SetBeta([]float64{0, 1.2, 1.7}[random.IntN(3)])
	case n < 14:
		return p.Drop(random.IntN(3), []float64{500, 500, -90, -1000, 0.5}[random.IntN(5)])
	case n < 16:
		return p.NextComparison()
	case n < 18:
		return p.Compare(session.Variant{Key: key, Value: value})
	case n < 21:
		return p.Set(key, value)
	case n < 22:
		return p.ToggleTracking(session.Trackable[random.IntN(len(session.Trackable))])
	case n < 25:
		return p.Undo()
	case n < 26:
		return p.Redo()
	case n < 27 && len(p.frame.Edits) > 0:
		index := random.IntN(len(p.frame.Edits))
		return p.Remove(index, p.frame.Edits[index])
	case random.IntN(3) == 0:
		return p.Restart()
	}
	return nil
}

// check demands that the printed commands give what the session has.
func (p *player) check() {
	p.t.Helper()
	tables := p.save(p.SaveMetrics)
	explorer, headless := p.frame.Commands()
	if bookmark := p.run.Bookmark(); bookmark.Command != explorer || bookmark.Needs != nil {
		p.t.Fatalf("quitting prints %+v, and the settings %s", bookmark, explorer)
	}
	for i, command := range headless {
		var rows bytes.Buffer
		root := newRoot()
		root.SetArgs(wordsOf(command))
		root.SetOut(&rows)
		root.SetErr(new(bytes.Buffer))
		err := root.ExecuteContext(p.t.Context())
		if saved, _ := os.ReadFile(tables[i]); err != nil || !bytes.Equal(saved, rows.Bytes()) {
			p.t.Fatalf("of %s,\n%s gives %v and\n%s\nwhere the session has\n%s", explorer, command, err, &rows, saved)
		}
	}
	again := play(p.t, explorer)
	defer again.run.Close()
	again.save(again.SaveMetrics)
	for i, want := range p.frame.Runs {
		if got := again.frame.Runs[i]; got.Metrics != want.Metrics || got.Scheme != want.Scheme || got.Label != want.Label {
			p.t.Fatalf("%s gives %q with %v next and %+v, want %q, %v and %+v", explorer, got.Label, got.Scheme, got.Metrics, want.Label, want.Scheme, want.Metrics)
		}
	}
}

func TestPrintedCommandsKeepFlagsThatOnlySeemIdle(t *testing.T) {
	for _, flags := range []string{"--memory scheduled --compare scheme=fos", "--scheme exchange --alpha 0.1 --metrics impact"} {
		play(t, "slosh --graph torus:4x5 --paused --round 24 "+flags).check()
	}
}

func TestPrintedCommandsRepeatAnySession(t *testing.T) {
	sessions := uint64(5)
	if os.Getenv("SLOSH_FULL") != "" {
		sessions = 200
	}
	for seed := range sessions {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 16))
			p := play(t, "slosh --graph torus:4x5 --paused")
			for range 6 {
				p.check()
				if random.IntN(5) == 0 {
					p = play(t, "slosh --paused --resume '"+p.save(p.SaveCheckpoint)[0]+"'")
					p.check()
				}
				for range 7 {
					if err := p.move(random); err != nil {
						t.Fatal(err)
					}
				}
			}
			p.check()
		})
	}
}
