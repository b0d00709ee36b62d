//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"slosh/tui/internal/testing/clitest"
	"slosh/tui/internal/testing/screentest"
)

func TestASceneFillsInTheFlagsThatAreLeftOut(t *testing.T) {
	t.Parallel()
	r := inTerminal(t, exec.Command(clitest.Binary(t), "--scene", "by-hand"))
	r.Expect(`(?s)round 0 .*paused.*torus:5x5.*n runs one round`)
	r.Press("q", "")

	r = inTerminal(t, exec.Command(clitest.Binary(t), "--scene", "stuck", "--graph", "ring:9", "--paused", "--tips=false"))
	r.Expect(`paused`)
	r.Press("o", `slosh --graph ring:9 --compare '?rounding=down`)
}

func TestAWrongSceneIsRefused(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	for command, cause := range map[string]string{
		"slosh --scene pnod": `"pnod" is not one of wavefronts, sos-fos`, "slosh serve --scene pond --resume c": "not with --resume",
	} {
		if got := w.try(command); got.Status != 2 || !strings.Contains(got.Stderr, cause) {
			t.Errorf("%s: %+v", command, got)
		}
	}
}

func TestADroppedConnectionLosesNothing(t *testing.T) {
	state := "XDG_STATE_HOME=" + t.TempDir()
	explorer := func(args ...string) *terminalRun {
		return inTerminal(t, exec.Command(clitest.Binary(t), args...), state)
	}
	r := explorer("--last")
	if r.exitStatus() != 2 {
		t.Error("there is a place before any was kept")
	}
	r = explorer("--graph", "ring:9", "--paused")
	r.Press("g5\rsg9\r2", `(?s)round 9 .*FOS.*potential`)
	_ = r.cmd.Process.Signal(syscall.SIGHUP)
	r.exitStatus()

	r = explorer("--paused") // a look at the default run does not take its place
	r.Expect(`slosh --last goes back to ring:9, round 9`)
	r.Press("q", "")
	r.ends(0)

	r = explorer("--last")
	r.Expect(`(?s)round 9 .*FOS.*paused.*potential`)
	r.Press("q", `slosh --graph ring:9 --edits 5:fos --round 9 --paused`)
}

func TestWhatOnlyTheRunRefusesHasItsLineToo(t *testing.T) {
	t.Parallel()
	for content, want := range map[string]string{"edits = ['1:drop=5@99']": "s.toml:3: edit 1:drop=5@99", "load = 'point:x'": "s.toml:3: --load"} {
		path := filepath.Join(t.TempDir(), "s.toml")
		if err := os.WriteFile(path, []byte("format = 1\ngraph = 'ring:5'\n"+content), 0o666); err != nil {
			t.Fatal(err)
		}
		r := exploreInTerminal(t, "--scene", path)
		if r.exitStatus() != 2 || !screentest.Eventually(func() bool { return strings.Contains(r.Output(), want) }) {
			t.Errorf("it ends with %q", r.Text())
		}
	}
}
