package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// The canvas marks whatever it has to cut off. Only work in progress ends in the same mark.
var (
	cutMark    = regexp.MustCompile(`…|[a-z][a-np-z]\.\.( |$|[|+-])`) // in ASCII, a bar can end in o
	inProgress = regexp.MustCompile(`(finding|being found)[\pL ]*(…|\.\.)`)
)

func TestNoTextIsCutOffFromTheClassicSizeUp(t *testing.T) {
	sizes := []screen.Size{{Width: 80, Height: 24}, {Width: 81, Height: 50}, {Width: 100, Height: 30}, {Width: 120, Height: 40}, {Width: 150, Height: 24}}
	for width := 80; width <= 220 && full; width += 11 {
		for _, height := range []int{24, 25 + width%13, 38 + width%29} {
			sizes = append(sizes, screen.Size{Width: width, Height: height})
		}
	}
	for i, pairs := range [][]string{
		{"graph", "hypercube:6", "speeds", "random:7"},
		{"graph", "../testdata/example/cluster.gv", "rounding", "none"},
		{"graph", "torus:8x8", "scheme", "matching", "arrivals", "12.5", "departures", "12.5", "failures", "0.125"},
		{"graph", "ring:30", "scheme", "exchange", "arrivals", "1000@17", "speeds", "halves:2"},
		{"graph", "path:500", "average", "1e9"},
		{"graph", "complete:70", "rounding", "cumulative"},
		{"graph", "torus:30x30", "negative", "cap", "average", "123456789"},
		{"graph", "../testdata/example/plate.graph", "partition", "../testdata/example/plate.part", "scheme", "fos"},
	} {
		options := session.Options{Paused: true, Round: 7 + 400*(i%2), Setup: session.Setup{Tracked: session.Track(session.Trackable[:1+i%len(session.Trackable)]...)}}
		d := drive(t, startSession(t, options, pairs...), preferring(palette.Colors256, i%3 == 2))
		for step, keys := range []string{"1", "i", "c", "i", "2", "3", "4", "5", "6"} {
			d.expect(keys, `^[^\n]*paused  `)
			for _, size := range slices.Concat(sizes[:1], sample(10*i+step, sizes[1:]...)) {
				d.send(tea.WindowSizeMsg(size))
				d.expect("", "")
				_, body, _ := strings.Cut(d.text(), "\n")
				if cut := cutMark.FindString(inProgress.ReplaceAllString(body, "")); cut != "" {
					t.Fatalf("%v after %q at %v has %q:\n%s", pairs, keys, size, cut, d.text())
				}
				caption := strings.Fields(d.frame.Geometry.Meaning())
				for _, word := range caption {
					if keys == "1" && strings.Contains(body, "network") && !d.frame.Geometry.Layout.RowMajor && !d.frame.Geometry.IsLine() && !strings.Contains(body, word) {
						t.Fatalf("%v at %v lacks %q of its caption:\n%s", pairs, size, word, d.text())
					}
				}
			}
		}
	}
}
