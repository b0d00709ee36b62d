package tui

import (
	"testing"

	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
)

func TestHistogramTellsEmptyNodesFromBalancedOnes(t *testing.T) {
	// At first all nodes but one are empty, and share the first bin with the fair share.
	run := startSession(t, session.Options{Paused: true}, "graph", "torus:30x30")
	for _, depth := range []palette.Depth{palette.TrueColor, palette.Colors256, palette.Colors16, palette.NoColor} {
		d := drive(t, run, preferring(depth, false))
		d.expect("3", "nodes by load.*lowest 0")
		h := d.frame.Runs[0].Histogram
		if last := len(h.Counts) - 1; h.Counts[0] != 899 || h.Low+h.Width < h.Fair || h.Side(0) != -1 || h.Side(last) != 1 {
			t.Fatalf("got %+v", h)
		}
		bars := (&histogramPage{base: base{&d.uiState}}).bars(h, h.Max)
		if empty, full := bars[0], bars[len(bars)-1]; empty.Texture == full.Texture && (empty.Style == full.Style || empty.Style == d.colors.Muted) {
			t.Errorf("at depth %d, empty nodes have %+v", depth, empty)
		}
	}
}
