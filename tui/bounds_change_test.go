package tui

import "testing"

func TestBoundsPagePredictsBeyondDiffusion(t *testing.T) {
	busy := explore(t, "graph", "ring:16", "scheme", "fos", "arrivals", "2", "departures", "1")
	busy.expect("5\r", `(?s)steady potential +measured \S+ +mean +7\.229 .*a lower bound.*tokens arrive or depart`)
	busy.expect("s", `mean +5\.861`)
	busy.expect("B1.2\r", `changed by hand`)
	cube := explore(t, "graph", "hypercube:5", "scheme", "exchange", "rounding", "none")
	cube.expect("5\r", `(?s)rounds to balance +now at +0 +bound 5 .*proven for this run: idealized exchange.*not for exchange`)
}
