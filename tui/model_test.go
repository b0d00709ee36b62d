package tui

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"slosh/keymap"
	"slosh/tui/internal/preferences"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/testing/screentest"
)

func startSession(t testing.TB, o session.Options, pairs ...string) *session.Session {
	o.Setup.Settings, o.HistoryBytes, o.SaveDir = settings.Default(), 256e6, t.TempDir()
	for i := 0; i < len(pairs); i += 2 {
		if err := o.Setup.Settings.Set(pairs[i], pairs[i+1]); err != nil {
			t.Fatal(err)
		}
	}
	run := session.Start(context.Background(), o)
	t.Cleanup(func() {
		if err := run.Close(); err != nil {
			t.Error(err)
		}
	})
	return run
}

func preferring(depth palette.Depth, ascii bool) preferences.Set {
	c := preferences.Default()
	c.Depth, c.ASCII, c.Tips = depth, &ascii, false // tips come and go with the clock
	return c
}

var full = os.Getenv("SLOSH_FULL") != ""

// sample returns a third of some cases, the same in every run, or all of them under SLOSH_FULL=1.
func sample[T any](seed int, cases ...T) []T {
	if full {
		return cases
	}
	cases = slices.Clone(cases)
	rand.New(rand.NewPCG(uint64(seed), 0)).Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
	return cases[:(len(cases)+2)/3]
}

// randomSteps returns how many of its steps a random walk takes: a third, or all under SLOSH_FULL=1.
func randomSteps(all int) int { return len(sample(0, make([]struct{}, all)...)) }

// driver runs a model without bubbletea's loop, and reads its View.
type driver struct {
	*model
	t testing.TB
}

func drive(t testing.TB, run *session.Session, c preferences.Set) driver {
	d := driveAs(t, run, session.Owner, c)
	d.expect("", "max excess")
	return d
}

func driveAs(t testing.TB, run *session.Session, role session.Role, c preferences.Set) driver {
	sizes := make(chan screen.Size, 1)
	sizes <- screen.Size{Width: 120, Height: 40}
	d := driver{newModel(run.Attach(role), c, Terminal{Sizes: sizes}), t}
	d.until(d.loaded)
	return d
}

func explore(t testing.TB, pairs ...string) driver {
	return drive(t, startSession(t, session.Options{Paused: true}, pairs...), preferring(palette.TrueColor, false))
}

// text returns the View without its styles.
func (d driver) text() string { return ansi.Strip(d.View()) }

// send delivers a message, as if the terminal had taken all that was written before.
func (d driver) send(msg tea.Msg) {
	d.t.Helper()
	d.display.writing = false
	if d.Update(msg); d.failure != nil {
		d.t.Fatalf("%v at %v\n%s", d.failure, d.size, d.failure.(session.CrashError).Stack) //nolint:errorlint // it is never wrapped
	}
}

func keyOf(r rune) tea.KeyMsg {
	if unicode.IsControl(r) {
		return tea.KeyMsg{Type: tea.KeyType(r)}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}
}

// expect types keys and takes frames until the wanted view matches a pattern.
func (d driver) expect(keys, pattern string) []string {
	d.t.Helper()
	for _, r := range keys {
		d.send(keyOf(r))
	}
	for deadline := time.After(screentest.Deadline); ; {
		if groups := regexp.MustCompile(pattern).FindStringSubmatch(d.text()); groups != nil && d.frame.View == d.wanted {
			return groups[1:]
		}
		d.viewer.Ready()
		select {
		case frame := <-d.viewer.Frames():
			d.send(frame)
		case <-deadline:
			d.t.Fatalf("the screen never matched %s:\n%s", pattern, d.text())
		}
	}
}

func TestMainScreenAtEverySize(t *testing.T) {
	d := explore(t, "graph", "torus:200x200")
	d.expect("g40\r", "round 40 .*paused")
	for _, size := range []screen.Size{{Width: 80, Height: 24}, {Width: 120, Height: 40}, {Width: 200, Height: 60}, {Width: 300, Height: 80}} {
		d.send(tea.WindowSizeMsg(size))
		d.expect("", `(?s)^[^\n]*round 40 +SOS +β 1\.96\d+ +‖ paused +\d+ rounds/s.*Fullest node has \S+× its share,.*╭ load .*fair share.*max excess.*space run  n step .*s switch .*\? help +q quit *$`)
		pixels := 0
		for i := range size.Width * size.Height {
			if d.canvas.At(i%size.Width, i/size.Width).Picture {
				pixels++
			}
		}
		if 2*pixels <= size.Width*size.Height {
			t.Errorf("the map takes %d cells of %v", pixels, size)
		}
	}
}

func TestInspectorExplainsTheNextRound(t *testing.T) {
	// Node 0 holds 25,000 tokens and sends a fifth to each neighbour in round 0.
	d := explore(t, "graph", "torus:5x5")
	d.expect("i", `(?s)node 0 .*load +25000 +next load +5000.*share +1000(.* 0 +\+5000){4}.* 1 × 1/5 × \(25000 − 0\).*sent +\+5000 `)
	d.expect("nl", `(?s)round 1 .*node 1 .*load +5000`)
	for range 5 {
		next := d.expect("", `next load +(-?\d+)`)[0]
		d.expect("n", fmt.Sprintf(`(?s)round %d .*│ load +%s `, d.primary().Metrics.Round+1, next))
	}
}

func TestDroppedTokensAreReplayedAndInTheCommandLine(t *testing.T) {
	d := explore(t, "graph", "torus:5x5")
	d.expect("g10\r/2,3\rd777\rg20\r", `round 20 .*paused`)
	d.expect("\x1by", `tokens +25,777`)
	late := d.text()
	d.expect("g5\ry", `(?s)round 5 .*tokens +25,000`)
	if d.expect("g20\ry", `round 20 .*paused`); d.text() != late {
		t.Errorf("round 20 was\n%sand is now\n%s", late, d.text())
	}
	d.expect("o", `slosh --graph torus:5x5 --edits '10:drop=777@13' --round 20 --paused`)
}

func TestRewindingAndSwitchingKeepsTheAbandonedFuture(t *testing.T) {
	d := explore(t, "graph", "torus:20x20")
	d.expect("]]2", `round 200 .*paused`)
	d.expect("[", `(?s)round 100 .*paused.*┊now`)
	d.expect("s", `(?s)FOS.*abandoned future.*┊FOS`)
	d.expect("B1.5\rs", `SOS +β 1\.5 `)
	d.expect("B7\r", `"7" is not auto or a number between 0 and 2`)
}

func TestSettingsChangeWithoutLeaving(t *testing.T) {
	d := explore(t, "graph", "torus:5x5")
	d.expect("o\rring:9\r", `slosh run --graph ring:9 --rounds 0`)
	d.expect("jj\rdown\r", `slosh run --graph ring:9 --rounding down --rounds 0`)
	d.expect("\rdwon\r", `"dwon" is not one of random`)
	d.expect("\x1b\x1b", `(?s) 9000 .*ring:9`)
}

func TestMouseInspectsPansAndZooms(t *testing.T) {
	d := explore(t, "graph", "torus:37x37", "load", "random") // two columns and one row for each node
	mouse := func(x, y int, button tea.MouseButton, action tea.MouseAction) {
		d.send(tea.MouseMsg{X: x, Y: y, Button: button, Action: action})
	}
	click := func() {
		mouse(20, 6, tea.MouseButtonLeft, tea.MouseActionPress)
		mouse(20, 6, tea.MouseButtonLeft, tea.MouseActionRelease)
	}
	click()
	d.expect("", `node 195 .* row 5, column 10 `)
	mouse(20, 6, tea.MouseButtonLeft, tea.MouseActionPress)
	mouse(44, 6, tea.MouseButtonLeft, tea.MouseActionMotion)
	mouse(44, 6, tea.MouseButtonLeft, tea.MouseActionRelease)
	click()
	d.expect("", ` row 5, column 35 `)
	mouse(20, 6, tea.MouseButtonWheelUp, tea.MouseActionPress)
	d.expect("i", `zoom ×2 `)
	d.expect("D", `(?s)zoom ×2 .*deviation`) // a rebuilt run keeps the view
}

func TestPagesAndLayers(t *testing.T) {
	d := explore(t, "graph", "hypercube:4", "speeds", "halves:2")
	d.expect("nn3", `nodes by load − share`)
	d.expect("4", `(?s)\d+ spaces, in round 2.*eigenvalue`)
	d.expect("D5", `(?s)deviation now +measured.*Υ = \d.*proven for this run.*No guarantee.*lowest load, `)
	d.expect("\r", `(?s)deviation now.*lowest load +measured \S+ +bound -`)
	d.expect("v", `(?s)last flows.*uphill`)
	d.expect("v", `(?s)last change.*gained`)
	d.expect("v", `as idealized`)
	d.expect("v", `sent more than it held`)
	d.expect("v", `(?s)speeds.*│ 1 .* 2 .*fastest`)
	d.expect("vf", `-10 .*\+10 `)
	d.expect("c", `FOS +\| +SOS`)
	d.expect("c", `discrete .* idealized`)
}

func TestNamesFromFilesStayText(t *testing.T) {
	edges := "from,to\n\x1b]0;x\a,東京\n東京,b\n"
	run := startSession(t, session.Options{Paused: true, Env: settings.Env{Stdin: strings.NewReader(edges)}}, "graph", "-", "graph-format", "csv")
	d := drive(t, run, preferring(palette.TrueColor, false))
	d.expect("/東京\r", `(?s)node 東京.*\?\]0;x\?`)
	if strings.ContainsAny(d.View(), "\a") || strings.Contains(d.View(), "\x1b]") {
		t.Error("the name reached the terminal")
	}
}

// TestStorm presses random keys at random sizes, and paints after each, first with
// a frame that was made for another view.
func TestStorm(t *testing.T) {
	var keys []string
	for _, group := range keymap.Default().Groups() {
		for _, binding := range group.Bindings {
			if key := keymap.Default().Key(binding.Action); len(key) == 1 && !strings.Contains("q:?", key) && group.Title != "Save" {
				keys = append(keys, key)
			}
		}
	}
	keys = append(keys, "?j\x1b", ":map\r", "h", "j", "k", "l", "z", "z", "i", "1", "1", "\x1b", "\x1b", "\x1b", "\r", "\r", "\t", " ", "\x7f", "\x17", "東")
	for seed, graph := range []string{"torus:30x40", "ring:7", "path:2", "geometric:300", "regular:420,3", "grid:2x900", "hypercube:6", "star:500"} {
		random, ascii := rand.New(rand.NewPCG(uint64(seed), 0)), seed%2 == 1
		run := startSession(t, session.Options{Paused: true}, "graph", graph)
		d := drive(t, run, preferring(palette.Depth(1+seed%4), ascii))
		for range randomSteps(330) {
			switch limit := 1 << random.IntN(8); random.IntN(5) {
			case 0:
				d.send(tea.WindowSizeMsg{Width: 1 + random.IntN(limit), Height: 1 + random.IntN(min(limit, 50))})
			case 1:
				d.send(tea.MouseMsg{X: random.IntN(limit), Y: random.IntN(limit), Button: tea.MouseButton(random.IntN(6)), Action: tea.MouseAction(random.IntN(3))})
			default:
				d.expect(keys[random.IntN(len(keys))], "")
			}
			d.expect("", "")
			if shown := d.text(); ascii && strings.ContainsFunc(shown, func(r rune) bool { return r > unicode.MaxASCII }) {
				t.Fatalf("not ASCII:\n%s", shown)
			}
		}
	}
}

// BenchmarkDrawing measures what a frame costs at 120x40: painting, encoding and View.
func BenchmarkDrawing(b *testing.B) {
	for name, keys := range map[string]string{"map": "", "inspector": "i", "charts": "2", "help": "?", "settings": "o"} {
		b.Run(name, func(b *testing.B) {
			d := explore(b, "graph", "torus:200x200")
			d.expect("g200\r"+keys, "round 200 .*paused")
			for b.Loop() {
				d.send(tea.WindowSizeMsg(d.size))
				d.View()
			}
		})
	}
}
