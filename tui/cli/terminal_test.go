//go:build unix

package cli

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/term"

	"slosh/tui/internal/testing/clitest"
	"slosh/tui/internal/testing/screentest"
)

func local(t *testing.T) *exec.Cmd {
	return exec.Command(clitest.Binary(t), "--graph", "torus:30x30", "--paused")
}

// served starts a server, and returns the command that connects to it.
func served(t *testing.T) *exec.Cmd {
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("no ssh")
	}
	dir := t.TempDir()
	_, port := startServer(t, dir)
	return sshTo(port, dir, "controller")
}

func TestMouseAndRepliesPressNoKeys(t *testing.T) {
	clitest.SkipUnlessFull(t)
	t.Parallel()
	for name, command := range map[string]func(*testing.T) *exec.Cmd{"local": local, "served": served} {
		t.Run(name, func(t *testing.T) {
			r := inTerminal(t, command(t))
			r.Expect(`max excess`)
			r.Press("g150\r", `round 150 .*paused`)
			r.Press(strings.Repeat("\x1b[<64;40;15M", 22)+"n", `round 151 +SOS.*paused`)
			r.Press(strings.Repeat("\x1b[<32;40;15M\x1b[<65;9;9M", 400)+"n", `round 152 +SOS.*paused`)
			r.Press("\x1b_Gi=1;ENOENT:query\x1b\\\x1bP>|rxvt(9)\x1b\\\x1b]11;rgb:bb/bb/bb\a\x1b[?62;4cn", `round 153 +SOS.*paused`)
			r.Press("q", ``)
			r.ends(0)
			if saved, _ := filepath.Glob(filepath.Join(r.cmd.Dir, "slosh*")); saved != nil || strings.Contains(r.Output(), "saved") {
				t.Errorf("a key to save was pressed: %q", saved)
			}
		})
	}
}

func TestDumbTerminalIsRefusedInPlainText(t *testing.T) {
	t.Parallel()
	for status, command := range map[int]func(*testing.T) *exec.Cmd{2: local, 1: served} {
		r := inTerminal(t, command(t), "TERM=dumb")
		got := r.exitStatus()
		if !screentest.Eventually(func() bool { return strings.Contains(r.Output(), "slosh run") }) || got != status || strings.Contains(r.Output(), "\x1b") {
			t.Errorf("status %d after %q", got, r.Output())
		}
	}
}

func (r *terminalRun) expectRaw(want bool) {
	r.t.Helper()
	if !screentest.Eventually(func() bool {
		modes, _ := term.GetState(int(r.slave.Fd()))
		return reflect.DeepEqual(modes, r.modes) != want
	}) {
		r.t.Fatalf("raw mode is not %v:\n%s", want, r.Text())
	}
}

func TestExplorerFollowsJobControl(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("no bash")
	}
	r := inTerminal(t, exec.Command("bash", "--norc", "--noediting", "-ib"), "PS1=$ ", "SLOSH="+clitest.Binary(t))
	pid, _ := strconv.Atoi(r.Press("$SLOSH --graph ring:5 --paused & echo job $!.\r", `job (\d+)\.`)[0])
	t.Cleanup(func() { _ = syscall.Kill(pid, syscall.SIGKILL) })
	round := 0
	forward := func() {
		t.Helper()
		r.Press("fg\r", fmt.Sprintf(`(?s)round %d .*max excess`, round))
		r.expectRaw(true)
		round++
		r.Press("n", fmt.Sprintf(`round %d `, round))
	}
	stops := 0
	stopped := func() {
		t.Helper()
		if stops++; !screentest.Eventually(func() bool { return strings.Count(r.Output(), "Stopped") >= stops }) {
			t.Fatalf("it does not stop:\n%s", r.Text())
		}
	}
	shell := func() {
		t.Helper()
		r.expectRaw(false)
		if !screentest.Eventually(r.Restored) || strings.Contains(r.Text(), "max excess") {
			t.Fatalf("the shell does not have its screen:\n%s", r.Text())
		}
	}
	forward()

	r.Press("\x1a", ``)
	stopped()
	shell()
	forward()

	_ = syscall.Kill(pid, syscall.SIGTSTP)
	stopped()
	shell()
	r.resize(120, 40)
	forward()
	r.Expect(`(?m)^.{119}╮$`)

	_ = syscall.Kill(pid, syscall.SIGSTOP)
	stopped()
	r.Press("printf '\\033[2J'\r", `^[\s$]*$`)
	forward()

	_ = syscall.Kill(pid, syscall.SIGSTOP)
	stopped()
	r.Press("bg\r", ``)
	shell()
	r.Press("echo $((6*7)); jobs\r", `(?s)42.*Running`)
	forward()

	r.Press("\x1a", ``)
	stopped()
	r.Press(fmt.Sprintf("echo kept; kill %%1; while kill -0 %d 2>&-; do :; done; echo $((7*8))\r", pid), `(?s)kept\n.*56`)
	shell()
}

func TestExplorerWithoutAShellDoesNotStopForEver(t *testing.T) {
	r := inTerminal(t, local(t))
	r.Expect(`max excess`)
	r.Press("\x1an", `round 1 `)
	_ = r.cmd.Process.Signal(syscall.SIGTSTP)
	r.expectRaw(false)
	screentest.Eventually(func() bool { return r.cmd.Process.Signal(syscall.SIGCONT) == nil && !r.Restored() })
	r.Press("n", `round 2 `)
	r.Press("q", ``)
	r.ends(0)
}
