//go:build unix

package cli

import (
	"os/exec"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

func TestQuittingPrintsTheWayBack(t *testing.T) {
	t.Parallel()
	cmd := exec.Command(clitest.Binary(t), "--graph", "-", "--paused")
	cmd.Stdin = strings.NewReader("a b\nb c\nc d\n")
	r := inTerminal(t, cmd)
	r.Press("g5\rsg9\rc", `(?s)round 9 .*SOS . FOS`)
	r.Press("q", ``)
	r.ends(0)
	const want = "to come back to this moment, with the same input for --graph -:\r\n" +
		"slosh --graph - --edits 5:fos --compare 'scheme=fos' --round 9 --paused\r\n"
	if r.Expect(`--paused`); !strings.HasSuffix(r.Output(), want) {
		t.Errorf("it ends with %q", r.Output()[len(r.Output())-len(want):])
	}
}
