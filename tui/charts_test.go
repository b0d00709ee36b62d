package tui

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/term/screen"
)

// On two nodes with α = ¼, FOS halves the excess in each round, from 1000.
var halving = []string{"graph", "path:2", "scheme", "fos", "rounding", "none", "alpha", "0.25"}

func TestCursorReadsExactValuesAndTravels(t *testing.T) {
	d := explore(t, halving...)
	d.expect("g20\r", "round 20 .*paused")
	d.expect("2i", `(?s)cursor at 20\b.*max excess ─+ 0\.00095367431640625 `)
	d.expect(strings.Repeat("h", 16)+"j", `(?s)round 20 .*cursor at 3\b.*max excess ─+ 125 .*potential ─+ 15625 `)
	d.expect("\r", "round 3 .*paused")
	d.send(tea.WindowSizeMsg(screen.Size{Width: 28, Height: 12}))
	d.expect("L", `(?s)cursor at 20\b.*≈9\.5\d*e-4`)
	d.expect("\x1b", `excess ─+ 125 `)
}

func TestCursorVisitsEveryColumnAndStopsAtEdits(t *testing.T) {
	d := explore(t, "graph", "ring:9")
	d.send(tea.WindowSizeMsg{Width: 90, Height: 24})
	d.expect("g777\rsg5000\r", "round 5000 .*paused")
	for _, axis := range []string{"2i", "a", "zz"} {
		d.expect(axis+"LL", `cursor at 5000\b`)
		passed, before := false, 5000
		for before > 0 {
			round, _ := strconv.Atoi(d.expect("h", `cursor at (\d+)`)[0])
			if round >= before {
				t.Fatalf("after %q the cursor went from %d to %d", axis, before, round)
			}
			passed, before = passed || round == 777 && strings.Contains(d.text(), "switch to FOS"), round
		}
		if !passed && axis != "zz" { // a chart that scrolls moves its columns
			t.Errorf("after %q the cursor skipped the edit", axis)
		}
	}
}

func TestCursorGivesARangeWhereRowsAreGone(t *testing.T) {
	d := explore(t, "graph", "ring:4")
	d.expect("g40k\r", "round 40000 .*paused")
	// From round 32768, a bucket has 128 rounds.
	d.expect("2ij", `cursor at 39999, with the range of rounds 39936 to 40000`)
	d.expect("j", `cursor at 39998 `)
}

func TestClickPlacesTheCursorAndASecondTravels(t *testing.T) {
	d := explore(t, "graph", "ring:9")
	d.expect("g200\r2", `(?s)round 200 .*┬`)
	lines := strings.Split(d.text(), "\n")
	x, y := -1, 0
	for ; x < 0; y++ {
		if at := regexp.MustCompile(` 100 .* 200\b`).FindStringIndex(lines[y]); at != nil {
			x = len([]rune(lines[y][:at[0]])) + 2
		}
	}
	click := func() {
		d.send(tea.MouseMsg{X: x, Y: y - 4, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress})
		d.send(tea.MouseMsg{X: x, Y: y - 4, Button: tea.MouseButtonLeft, Action: tea.MouseActionRelease})
	}
	click()
	d.expect("n", `(?s)round 201 .*cursor at 100\b`)
	click()
	d.expect("", "round 100 .*paused")
}

func TestEditsAreListedRemovedAndUndone(t *testing.T) {
	d := explore(t, "graph", "ring:9")
	d.expect("E", "0 edits")
	d.expect("\x1bg10\rB1.2\rg20\rsg30\r", "round 30 .*paused")
	d.expect("E", `(?s)2 edits.*10  β = 1\.2.*20  switch to FOS`)
	d.expect("k\r", "round 10 .*paused")
	d.expect("E", "20  switch to FOS +still to come")
	d.expect("x", `(?s)1 edit .*removed β = 1\.2 in round 10; U undoes it`)
	d.expect("U", "2 edits")
	d.expect("r", "restarted without 2 edits; U undoes it")
	d.expect("Uo", `(?s)round 10 .*--edits '10:beta=1.2,20:fos'`)
}

func TestComparisonFollowsEditsAndLabelsItsCommands(t *testing.T) {
	d := explore(t, "graph", "ring:9")
	d.expect("c", `FOS +\| +SOS`)
	for i, run := range d.frame.Runs {
		if badge := d.schemes(0)[2*i]; badge.Style.Bg != d.plot(mainMetrics[0], false).Curves[i].Style.Fg {
			t.Errorf("the badge of %s differs from its curve", run.Label)
		}
	}
	d.expect("g10\rsg20\r", `(?s)round 20 .*FOS .*SOS → FOS`)
	d.expect("o", `left, FOS, .*\n slosh run --graph ring:9 --scheme fos --rounds 20 *\n right, SOS → FOS, .*\n slosh run --graph ring:9 --switch 10 --rounds 20`)
}
