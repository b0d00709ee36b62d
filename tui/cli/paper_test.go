package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

func TestPaperTablesAreWhatTheListedCommandsPrint(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	clitest.Output(t, "paper", "regular", "--quick", "--seed", "5", "--out", out)
	list := clitest.Output(t, "paper", "regular", "--quick", "--seed", "5", "--list")
	runs := regexp.MustCompile(`(?m)^  (\S+) +slosh (.*)$`).FindAllStringSubmatch(list, -1)
	if len(runs) != 2 {
		t.Fatalf("the list is\n%s", list)
	}
	for _, run := range runs {
		table, err := os.ReadFile(filepath.Join(out, "runs", run[1]+".csv"))
		if err != nil || string(table) != clitest.Output(t, strings.Fields(run[2])...) {
			t.Errorf("%s is not what slosh %s prints (%v)", run[1], run[2], err)
		}
	}
}

func TestPaperUsage(t *testing.T) {
	t.Parallel()
	for flags, cause := range map[string]string{
		"": "--out DIR", "nothing --list": "sos-fos", "--explore": "one experiment", "nothing --explore": "--list",
		"--list --paused": "needs --explore",
	} {
		got := clitest.Run(t, append([]string{"paper"}, strings.Fields(flags)...)...)
		if got.Status != 2 || !strings.Contains(got.Stderr, cause) {
			t.Errorf("paper %s gave %+v", flags, got)
		}
	}
}
