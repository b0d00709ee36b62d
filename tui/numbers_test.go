package tui

import (
	"strings"
	"testing"
)

func TestRoundsAsPeopleTypeThem(t *testing.T) {
	for typed, want := range map[string]int{
		"1250": 1250, "1,250": 1250, "1 250": 1250, "1_250": 1250, "1'250": 1250, "1\u202f250": 1250, "1,250,000": 1250000, "0": 0, "007": 7,
		"1e6": 1e6, "1.25E3": 1250, "2k": 2000, "2 K": 2000, "1.1k": 1100, "8.2m": 8200000, ".5k": 500, "1,250k": 1250000, "1G": 1e9, "12.0": 12,
	} {
		if got, relative, err := parseRound(typed); got != want || relative || err != nil {
			t.Errorf("%q is %d, %v, %v", typed, got, relative, err)
		}
	}
	for typed, want := range map[string]int{"+10": 10, "-10": -10, "−1,000": -1000, "+ 2k": 2000, "-0": 0} {
		if got, relative, err := parseRound(typed); got != want || !relative || err != nil {
			t.Errorf("%q is %d, %v, %v", typed, got, relative, err)
		}
	}
	for _, typed := range []string{"1,25", "12,50", "1,2500", "1250,000", "0,250", ",250", "1,", "1,250 000", "1 2", "5.000", "1,5k"} {
		if _, _, err := parseRound(typed); err == nil || !strings.Contains(err.Error(), "ambiguous") {
			t.Errorf("%q gives %v", typed, err)
		}
	}
	for _, typed := range []string{"1.250", "1.250.000", "1.250,5", "k", "+", ".", "1e", "1e16", "1e999", "1e99999", "NaN", "--1", "2kk", "1.0005k"} {
		if got, _, err := parseRound(typed); err == nil {
			t.Errorf("%q is taken for %d", typed, got)
		}
	}
}

func TestNumbersInSettings(t *testing.T) {
	for typed, want := range map[string]string{
		"seed=18,446,744,073,709,551,615": "18446744073709551615", "average=2.5k": "2500", "beta=1.900": "1.9", "alpha=auto": "auto",
		"switch=1,000": "1000", "switch=local:1k": "local:1000", "switch=never": "never", "speeds=halves:1e1": "halves:10",
		"failures=10%": "0.1", "arrivals=2k@1,000": "2000@1,000",
		"graph=torus:1,000x1k": "torus:1000x1000", "graph=ring:10k": "ring:10000", "graph=regular:500,100": "regular:500,100",
		"graph=geometric:10k,1.5": "geometric:10000,1.5", "graph=star:1,000": "star:1000", "graph=smallworld:2k,4,.1": "smallworld:2000,4,0.1",
		"graph=barbell:20, 100": "barbell:20,100", "graph=barbell:20,100": "", "graph=tree:2,7": "tree:2,7",
		// These name files and nodes.
		"graph=1,000": "1,000", "speeds=2k": "2k", "load=point:1k": "point:1k",
		// These are ambiguous.
		"beta=1,9": "", "alpha=5m": "", "graph=geometric:10,000": "", "graph=torus:1,00x3": "", "base=1.000": "",
	} {
		key, value, _ := strings.Cut(typed, "=")
		if got, err := plainSetting(key, value); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%s is %q, %v", typed, got, err)
		}
	}
}

func TestEveryPromptTakesTypedNumbers(t *testing.T) {
	d := explore(t, "graph", "ring:9")
	d.expect("g1,250\r", "round 1250 .*paused")
	d.expect("g+10\r", "round 1260 .*paused")
	d.expect("g-1k\r", "round 260 .*paused")
	d.expect("g1,25\r", "ambiguous")
	d.expect("\x1buround>=1,000\r", "round 1000 .*paused")
	d.expect("B1,5\r", "ambiguous")
	d.expect("\x1bd2k\rCaverage=1,500\ro", `1000:drop=2000@\d(?s:.*)average=1500`)
}
