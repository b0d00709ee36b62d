package cli

import (
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

func TestUndefinedCombinationsAreRefusedWithTheReason(t *testing.T) {
	t.Parallel()
	for flags, cause := range map[string]string{
		"--scheme walk --rounding quasirandom":              "both ends send",
		"--rounding cumulative --switch 5 --switch-to walk": "--switch-to: the rounding cumulative",
		"--scheme matching --rounding excess":               "fos only",
		"--switch 5 --switch-to sos":                        "fos, exchange, matching, walk",
		"--scheme walk --beta 1.5":                          "remembers no flow",
		"--scheme walk --memory scheduled":                  "remembers no flow",
		"--scheme exchange --alpha 0.2":                     "even out fully",
		"--switch-to exchange":                              "needs --switch",
		"--failures 1":                                      "below 1",
		"--failures 10%":                                    "0.05 for 5%",
		"--arrivals -1":                                     "R@NODE",
		"--arrivals 2@":                                     "R@NODE",
		"--arrivals 2@nine":                                 `no node "nine"`,
		"--arrivals 1e10":                                   "1e+09",
		"--departures 1e8 --speeds halves:100":              "fastest node",
		"--rounding quasirandom --edits 1:walk":             "both ends send",
	} {
		got := clitest.Run(t, strings.Fields("run --graph ring:8 --rounds 9 --out "+t.TempDir()+"/rows "+flags)...)
		if got.Status == 0 || !strings.Contains(got.Stderr, cause) {
			t.Errorf("%s: got %+v, want a refusal with %q", flags, got, cause)
		}
	}
}

// Each round of exchange on a hypercube moves half of all tokens by one hop.
func TestASweepComparesTraffic(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(`printf '%s\n' 'graph = "hypercube:4"' 'scheme = ["exchange", "walk"]' 'failures = [0, 0.5]' 'metrics = "traffic"' 'rounds = 6' >s.toml`)
	w.try("slosh sweep s.toml --out out")
	rows := recordsOf(t, w.try("cat out/runs.csv").Stdout, ',')
	first := map[string]string{}
	for k, name := range rows[0] {
		first[name] = rows[1][k]
	}
	if len(rows) != 5 || first["scheme"] != "exchange" || first["failures"] != "0" || first["traffic_total"] != "32000" || first["max_excess"] != "0" {
		t.Errorf("got %v", rows)
	}
}

// A ring of 5 needs a third colour, and each of a star's edges its own.
func TestTheColouringOfExchangeIsNamed(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.notes("slosh run --graph ring:5 --scheme exchange --rounds 2 --summary", "colouring for exchange: by dimension, with 3 colours")
	w.notes("slosh run --graph star:9 --edits 1:exchange,2:fos --rounds 4 --summary", "colouring for exchange: greedy, with 8 colours")
	w.do("slosh info --graph star:9 --switch 3 --switch-to exchange | grep -A1 'method  *greedy' | grep -q 'colours  *8 '")
	w.do(`slosh info --graph hypercube:4 --scheme exchange --json | tr -d ' \n' | grep -q '"colouring":{"method":"bydimension","colours":4}'`)
	w.do("! (slosh info --graph star:9; slosh run --graph star:9 --rounds 1 --summary) 2>&1 | grep colour")
}
