package tui

import (
	"testing"
)

func TestTheDialNamesItsTrials(t *testing.T) {
	d := explore(t, "graph", "torus:30x30", "beta", "1.7")
	d.expect("g60\r", "round 60 ")
	d.expect(">", `β +━ 1\.7 \(\S+\) +1\.75 +\(\S+\)\* +\* lowest max excess in round 60`) // the optimum is 1.77
	d.expect("Vfailures\r", "the dial turns failures, which is 0")
	d.expect("<", "failures 0 is the lowest on the dial")
	d.expect(">", `failures +━ 0 .* 0\.001 `)
}

// BenchmarkDial measures the time from a key to the screen with the replayed run.
func BenchmarkDial(b *testing.B) {
	d := explore(b, "graph", "torus:100x100", "beta", "1.9")
	d.expect("g300\r", "round 300 ")
	for turn := 0; b.Loop(); turn++ {
		d.send(keyOf(rune("><"[turn%2])))
		for wanted := []string{"1.91", "1.9"}[turn%2]; d.frame.Setup.Settings.Beta != wanted || d.frame.Task != nil; {
			d.viewer.Ready()
			d.send(<-d.viewer.Frames())
		}
	}
	b.ReportMetric(1000*b.Elapsed().Seconds()/float64(b.N), "ms/turn")
}
