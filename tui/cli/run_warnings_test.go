package cli

import (
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

// SOS on this torus keeps max excess near 7 and the local difference near 9, and FOS near 2 and 3.
func TestRunSaysOnceWhatItWaitsForInVain(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string][]string{
		"--switch local:1":                     {"the switch local:1 may never fire: the run levelled off"},
		"--switch impact:0":                    {"the switch impact:0 may never fire: the run levelled off"},
		"--switch 5000":                        {"the switch 5000 had not fired by round 900"},
		"--switch local:1 --rounds 20":         {"the switch local:1 had not fired by round 20"},
		"--until max_excess<=1":                {"max_excess<=1 may never hold: the run levelled off", "max_excess<=1 did not hold by round 900"},
		"--until round<0":                      {"round<0 may never hold", "round<0 did not hold"},
		"--until max_excess<=3 --switch 800":   nil,
		"--until round==850 --switch local:50": nil,
	} {
		got := clitest.Run(t, strings.Fields("run --graph torus:40x40 --rounds 900 "+flags)...)
		lines := strings.FieldsFunc(got.Stderr, func(r rune) bool { return r == '\n' })
		if got.Status != 0 || len(lines) != len(want) {
			t.Errorf("%s ends with status %d and %q", flags, got.Status, lines)
			continue
		}
		for i, line := range lines {
			if !strings.Contains(line, want[i]) {
				t.Errorf("%s says %q, want %q", flags, line, want[i])
			}
		}
	}
}

func TestADivergingRunSaysSo(t *testing.T) {
	t.Parallel()
	got := clitest.Run(t, strings.Fields("run --graph ring:100 --alpha best --failures 0.1 --rounds 2000 --every 2000 --summary")...)
	for _, words := range []string{"diverging since round", "α 0.4995", "β 1.88", "failures 0.1", "remaining imbalance: none"} {
		if !strings.Contains(got.Stderr, words) || got.Status != 0 {
			t.Errorf("it ended with %d and said %q, without %q", got.Status, got.Stderr, words)
		}
	}
}

func TestEditsThatCannotBeMadeAreRefusedAtTheStart(t *testing.T) {
	t.Parallel()
	const run = "run --graph torus:4x5 --rounds 6000 "
	for flags, cause := range map[string]string{
		"--rounding excess --scheme fos --edits 5000:exchange": "fos only",
		"--rounding cumulative --edits 10:fos,5000:walk":       "both ends send",
		"--scheme chebyshev --edits 5000:beta=1.5":             "sets β itself",
		"--switch 9 --edits 50:chebyshev,50:beta=1.5":          "sets β itself",
		"--edits 5000:drop=5@20":                               "no node 20",
		"--edits 5000:drop=0.5@2":                              "not a whole number",
	} {
		got := clitest.Run(t, strings.Fields(run+flags)...)
		if requireRefusal(t, flags, got, 2, cause); got.Stdout != "" {
			t.Errorf("%s began to run", flags)
		}
		if got = clitest.Run(t, strings.Fields(run+flags+" --rounds 20")...); got.Status != 0 || !strings.Contains(got.Stderr, cause) {
			t.Errorf("%s, ending before the edit, gave %d and %q", flags, got.Status, got.Stderr)
		}
	}
	clitest.Output(t, strings.Fields(run+"--scheme chebyshev --switch local:50 --edits 5000:beta=1.5")...) // by then it is FOS
}
