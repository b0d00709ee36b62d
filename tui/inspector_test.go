package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

// shownValues returns the values of the inspectors' lines of some name, from left to right or top to bottom.
func (d driver) shownValues(name string) (values []string) {
	for _, found := range regexp.MustCompile(name+` +(-?[\d.]+)`).FindAllStringSubmatch(d.text(), -1) {
		values = append(values, found[1])
	}
	return values
}

// stepAsForetold presses n so many times, and holds each new load to what the inspectors had said.
func (d driver) stepAsForetold(rounds int) {
	d.t.Helper()
	for range rounds {
		round, before, next := d.primary().Metrics.Round, d.text(), d.shownValues(`  next(?: load)?`)
		d.expect("n", fmt.Sprintf(`^[^\n]*round %d .*paused  `, round+1))
		if now := d.shownValues("│ load"); len(next) != len(d.frame.Runs) || !slices.Equal(now, next) {
			d.t.Fatalf("after round %d the loads are %v, not %v:\n%s", round, now, next, before)
		}
	}
}

func TestNextLoadIsWhatAStepGives(t *testing.T) {
	// The run refuses the drops of rounds 6 and 7.
	const list = "1:drop=500@7,2:fos,2:drop=40@7,2:drop=9@8,2:drop=-30@7,3:sos,4:beta=1.2,4:drop=77@6,6:drop=-900000@7,7:drop=1e15@7,8:drop=3@7"
	for _, compare := range append(sample(1, "scheme=fos", "seed=2", "switch=3", "negative=cap", "rounding=cumulative"), "") {
		edits, err := timeline.ParseEdits(list)
		if err != nil {
			t.Fatal(err)
		}
		options := session.Options{Paused: true, Edits: edits}
		if compare != "" {
			if options.Setup.Compare, err = session.ParseVariant(compare); err != nil {
				t.Fatal(err)
			}
		}
		d := drive(t, startSession(t, options, "graph", "torus:5x5"), preferring(palette.TrueColor, false))
		d.send(tea.WindowSizeMsg{Width: 160, Height: 70})
		d.expect("/7\r", `(?s)node 7 .*drop( to come)? +\+500`)
		d.stepAsForetold(9)
		d.expect("d55\rbb", `^[^\n]*round 7 .*paused  `) // now with edits that have been made before
		d.stepAsForetold(3)
	}
}

func TestNextLoadHoldsUnderEverySchemeAndChange(t *testing.T) {
	for _, pairs := range [][]string{
		{"scheme", "exchange", "arrivals", "3", "departures", "2"},
		{"scheme", "matching", "failures", "0.3", "speeds", "random:3", "arrivals", "40@7"},
		{"scheme", "walk", "departures", "900", "negative", "cap"},
		{"switch", "2", "switch-to", "exchange", "rounding", "quasirandom", "failures", "0.2"},
		{"memory", "scheduled", "rounding", "damped", "arrivals", "0.5"},
		{"rounding", "none", "arrivals", "1", "departures", "1", "failures", "0.1"},
	} {
		edits, _ := timeline.ParseEdits("3:drop=500@7,5:fos,6:matching")
		run := startSession(t, session.Options{Paused: true, Edits: edits}, append(pairs, "graph", "torus:4x4")...)
		d := drive(t, run, preferring(palette.TrueColor, false))
		d.expect("/7\r", `node 7 `)
		d.stepAsForetold(9)
	}
}

func TestPartnersAreShown(t *testing.T) {
	// Exchange pairs the nodes of a hypercube by one bit after the other.
	d := explore(t, "graph", "hypercube:4", "scheme", "exchange")
	if d.expect("y", `λ of FOS`); strings.Count(d.text(), "═") != 2*8 {
		t.Errorf("round 0 has eight pairs side by side:\n%s", d.text())
	}
	d.expect("i", `(?s)next load +8000 .*partner +1 .*▶1 +0 +\+8000 .* 2 +0 +idle .* 4 +0 +idle .* 8 +0 +idle `)
	d.expect("n", `(?s)partner +2 .* idle .*▶2 +0 +\+4000 `)
	d.expect("\r", `(?s)node 2 .*partner +0 `)
	d.expect("5\r", `(?s)rounds to balance +now at +1 +bound 4 .*lowest load .*no bound here: proven for diffusion`)
}

func TestDeadLinksAreShown(t *testing.T) {
	d := explore(t, "graph", "ring:8", "scheme", "fos", "failures", "0.4")
	d.expect("G", "clockwise")
	crosses := 0
	for round := range 6 {
		// Each link that is down has a cross on the map, and is listed at both its ends.
		d.expect("", `links down +40%.*, marked ×`)
		drawn, listed := strings.Count(d.text(), "×")-1-strings.Count(d.text(), "× its share"), 0
		for node := range 8 {
			down := d.expect(fmt.Sprintf("/%d\r", node), fmt.Sprintf(`(?s)node %d .*links down +(\d) of 2`, node))[0]
			rows := len(regexp.MustCompile(`\d +down `).FindAllString(d.text(), -1))
			if listed += rows; down != fmt.Sprint(rows) {
				t.Fatalf("%s links are down, and %d listed:\n%s", down, rows, d.text())
			}
		}
		if crosses += drawn; listed != 2*drawn {
			t.Errorf("round %d has %d crosses for %d ends", round, drawn, listed)
		}
		d.expect("in", fmt.Sprintf(`round %d .*paused  `, round+1))
	}
	if crosses == 0 {
		t.Error("no link was ever down")
	}
}

func TestKeysStepAlongEdges(t *testing.T) {
	// On a path, all of node 2's first flow goes to 1 and 3, and theirs goes on outwards.
	d := explore(t, "graph", "path:7", "load", "point:2", "scheme", "fos", "rounding", "down")
	d.expect("e", `(?s)node 2 .*▶1 .* 3 `)
	d.expect("e", `(?s)node 2 .* 1 .*▶3 `)
	d.expect("\rn", `(?s)round 1 .*node 3 .* 2 .*▶4 `)
	d.expect("w", `(?s)node 3 .*▶2 `)
	d.expect("e\re\r", `node 5 `) // typed ahead of the frames: at 4 the flow in is chosen, and e moves on
}

func TestHubListsItsLargestFlows(t *testing.T) {
	run := startSession(t, session.Options{Paused: true}, "graph", "star:2001", "load", "point:1234", "scheme", "fos")
	d := drive(t, run, preferring(palette.TrueColor, false))
	// The leaf holds 2001·1000 tokens, and α is 1/2001.
	d.expect("/0\r", `(?s)next load +1000 .*▶1234 +2001000 +-1000 .*1,9\d\d more`)
	if listed := len(d.primary().Node.Edges); listed > 300 {
		t.Errorf("a frame holds %d edges", listed)
	}
	d.expect("\r", `node 1234 `)
}
