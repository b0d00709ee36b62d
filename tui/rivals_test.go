package tui

import "testing"

func TestAnySchemeCanBeChosenFromHereOn(t *testing.T) {
	d := explore(t, "graph", "hypercube:4", "rounding", "quasirandom")
	d.expect("S", `sos, fos, chebyshev, exchange, matching, walk`)
	d.expect("walk\r", `quasirandom keeps one account for each edge`)
	d.expect("\x15jump\r", `"jump" is not one of`)
	// Dimension exchange evens out a hypercube in a round for each dimension.
	d.expect("\x15Ex\rg4\r", `(?s)round 4 +EXCHANGE.*max excess ─+ 0 `)
	d.expect("s", `round 4 +SOS`)
	d.expect("o", `--edits 0:exchange,4:sos`)
	d.expect("UU", `round 4 +SOS(?s:.*)undone: switch to EXCHANGE in round 0`)
}

func TestSwitchingLeavesARivalAndComparingSetsItBesideSOS(t *testing.T) {
	d := explore(t, "graph", "ring:8", "scheme", "matching")
	d.expect("s", `round 0 +SOS`)
	d.expect("s", `round 0 +FOS`)
	d.expect("Swalk\r", `round 0 +WALK`)
	d.expect("s", `round 0 +FOS`)
	d.expect("s", `round 0 +SOS`)
	d.expect("rc", `round 0 +MATCHING +\| +SOS`)
}

func TestTrafficIsChartedAndRightAfterRewinding(t *testing.T) {
	d := explore(t, halving...)
	// Of the 1000 tokens that must cross, half of the rest do in each round.
	d.expect("g9\rF2", `(?s)round 9 .*traffic ─+ 1\.953 .*total traffic ─+ 998 `)
	d.expect("g2\r", `(?s)round 2 .*traffic ─+ 250 .*total traffic ─+ 750 `)
	d.expect("il", `(?s)cursor at 3\b.*traffic ─+ 125 .*total traffic ─+ 875 `)
}

func TestAGeneratorIsExplainedAndExchangeNamesItsColouring(t *testing.T) {
	d := explore(t, "graph", "hypercube:4", "scheme", "exchange")
	d.expect("y", `colouring +by dimension, 4`)
	d.expect("yo\rstar:", `star:N is N nodes, of which node 0 is the hub`)
	d.expect("7\r", `graph +star:7`)
	d.expect("oy", `colouring +greedy, 6`)
}
