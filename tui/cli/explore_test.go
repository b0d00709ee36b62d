//go:build unix

package cli

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"

	"slosh/tui/internal/testing/clitest"
	"slosh/tui/internal/testing/screentest"
)

// terminalRun is a program in a pseudo-terminal, which says that it is a VT100.
type terminalRun struct {
	*screentest.Screen
	t             *testing.T
	cmd           *exec.Cmd
	master, slave *os.File
	modes         *term.State
	exited        chan struct{}
}

func inTerminal(t *testing.T, cmd *exec.Cmd, env ...string) *terminalRun {
	master, slave, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal: ", err)
	}
	r := &terminalRun{Screen: screentest.New(t, 80, 24, master), t: t, cmd: cmd, master: master, slave: slave, exited: make(chan struct{})}
	r.resize(80, 24)
	r.modes, _ = term.GetState(int(slave.Fd()))
	if cmd.Stdin == nil {
		cmd.Stdin = slave
	}
	cmd.Dir, cmd.Stdout, cmd.Stderr = t.TempDir(), slave, slave
	cmd.Env = append([]string{"TERM=xterm-256color", "HOME=" + cmd.Dir}, env...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go io.Copy(r.Screen, master) //nolint:errcheck // it ends with the terminal
	go func() {
		_ = cmd.Wait()
		close(r.exited)
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_, _ = master.Close(), slave.Close()
		<-r.exited
	})
	return r
}

func exploreInTerminal(t *testing.T, args ...string) *terminalRun {
	return inTerminal(t, exec.Command(clitest.Binary(t), args...))
}

func (r *terminalRun) resize(width, height int) {
	r.Resize(width, height)
	if err := pty.Setsize(r.slave, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		r.t.Fatal(err)
	}
}

func (r *terminalRun) exitStatus() int {
	r.t.Helper()
	select {
	case <-r.exited:
	case <-time.After(screentest.Deadline):
		r.t.Fatalf("it does not exit:\n%s", r.Text())
	}
	return r.cmd.ProcessState.ExitCode()
}

// ends demands an exit status, and the terminal as it was found.
func (r *terminalRun) ends(status int) {
	r.t.Helper()
	got := r.exitStatus()
	modes, err := term.GetState(int(r.slave.Fd())) // macOS revokes the terminal with its session
	if got != status || !screentest.Eventually(r.Restored) || err == nil && !reflect.DeepEqual(modes, r.modes) {
		r.t.Errorf("status %d, screen restored %v, modes %v that were %v:\n%s", got, r.Restored(), modes, r.modes, r.Text())
	}
}

func TestExplorerFollowsItsKeys(t *testing.T) {
	t.Parallel()
	r := exploreInTerminal(t, "--graph", "torus:100x100", "--paused")
	r.Expect(`(?s)round 0 +SOS +β 1\.9236 +‖ paused.*max excess.* 9\.999M `)
	r.Press("nnn", `round 3 +SOS.*paused`)
	r.Press("b", `round 2 +SOS.*paused`)
	r.Press("g200\rs", `round 200 +FOS +‖`)
	row := strings.Split(clitest.Output(t, "run", "--graph", "torus:100x100", "--switch", "200", "--rounds", "300", "--every", "300"), "\n")[2]
	want := strings.Split(row, ",")
	r.Press("]2", fmt.Sprintf(`(?s)round 300 .*paused.*max excess[ ─]+%s .*local diff\w*[ ─]+%s .*min load[ ─]+%s `, want[2], want[3], want[5]))
	r.Press("1s", `round 300 +SOS`)
	r.Press("-", `paused +10 rounds/s`)
	r.Press(strings.Repeat("+", 12)+" ", `running +[\d.]{4,}k? rounds/s|running +\d+k rounds/s`)
	r.Press(" ", `paused`)
	r.Press("r", `round 0 +SOS.*paused`)
	r.Press("?", `(?s)help.*The map.*step back`)
	r.Press("?", `type to search`)
	r.Press("?", `max excess`)
	r.resize(120, 40)
	r.Expect(`histogram +4 spectrum`)
	r.resize(1, 1)
	r.Press("n", `^r$`)
	r.resize(80, 24)
	r.Press("Wq", ``)
	r.ends(0)
	if strings.Contains(r.Output(), "\x1b]11;?") {
		t.Error("it asked the terminal for its colour")
	}
	if _, err := os.Stat(filepath.Join(r.cmd.Dir, "slosh-1.ckpt")); err != nil {
		t.Error("a checkpoint asked for just before quitting was lost: ", err)
	}
}

func TestExplorerCommandLineLeadsBackToTheSameState(t *testing.T) {
	t.Parallel()
	r := exploreInTerminal(t, "--graph", "ring:9", "--paused")
	r.Expect(`max excess`)
	r.Press("g5\rB1.2\rg8\r/4\rd500\rsg12\r", `round 12 +FOS.*paused`)
	r.Press("W", `saved slosh-12\.ckpt`)
	command := r.Press("o", `(?s)slosh (--graph.*?--paused)`)[0]
	again := exploreInTerminal(t, strings.Fields(strings.NewReplacer(`\`, "", "'", "").Replace(command))...)
	again.Expect(`round 12 +FOS.*paused`)
	again.Press("W", `saved slosh-12\.ckpt`)
	first, _ := os.ReadFile(filepath.Join(r.cmd.Dir, "slosh-12.ckpt"))
	second, _ := os.ReadFile(filepath.Join(again.cmd.Dir, "slosh-12.ckpt"))
	if len(first) == 0 || string(first) != string(second) {
		t.Errorf("slosh %s leads to another checkpoint", command)
	}
	exploreInTerminal(t, "--resume", filepath.Join(r.cmd.Dir, "slosh-12.ckpt"), "--paused").Expect(`(?s)round 12 +FOS.*ring:9`)
}

func TestExplorerRestoresTheTerminalOnSignals(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		r := exploreInTerminal(t, "--graph", "torus:10x10")
		r.Expect(`running`)
		_ = r.cmd.Process.Signal(signal)
		r.ends(1)
	}
}

func TestExplorerExitsWhenItsTerminalHangsUp(t *testing.T) {
	t.Parallel()
	// Even with the signal ignored, and while it has nothing to write.
	r := inTerminal(t, exec.Command("/bin/sh", "-c", `trap "" HUP; exec "$0" --graph ring:5 --paused`, clitest.Binary(t)))
	r.Expect(`max excess`)
	_ = r.master.Close()
	_, _ = r.slave.WriteString("\n") // ends the read that still holds the master open
	r.exitStatus()
}

func TestExplorerTakesAPipedGraphAndKeysFromTheTerminal(t *testing.T) {
	t.Parallel()
	cmd := exec.Command(clitest.Binary(t), "--graph", "-", "--paused")
	edges, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	r := inTerminal(t, cmd)
	r.Expect(`(?s)round 0 .*preparing the graph`)
	r.Press("?", `step back`)
	_, _ = io.WriteString(edges, "oslo bergen\nbergen bodo\nbodo bodo\n")
	_ = edges.Close()
	r.Press("n", `(?s)round 1 .*bergen:1000`)
	r.Press("q", `dropped 1 loop`)
	r.ends(0)
}

func TestExplorerReportsABadRunAfterRestoringTheTerminal(t *testing.T) {
	t.Parallel()
	r := exploreInTerminal(t, "--graph", "ring:5", "--rounding", "excess")
	r.Expect(`(?m)^slosh: --rounding: excess is defined for`)
	if status := r.exitStatus(); status != 2 {
		t.Errorf("status %d", status)
	}
}

func TestExplorerColoursFollowTheEnvironment(t *testing.T) {
	t.Parallel()
	for env, want := range map[string]string{"COLORTERM=truecolor": "48;2;", "TERM=tmux": "48;5;", "TERM=screen": ";40m", "NO_COLOR=1": "█"} {
		r := inTerminal(t, exec.Command(clitest.Binary(t), "--graph", "torus:50x50", "--paused"), env)
		r.Expect(`(?s)max excess.*q quit`)
		shown := screentest.Eventually(func() bool { return strings.Contains(r.Output(), want) })
		if !shown || !strings.HasPrefix(want, "48;") && strings.Contains(r.Output(), "8;5;") {
			t.Errorf("with %s the output lacks %q, or has too many colours", env, want)
		}
	}
}

func TestExplorerRefusals(t *testing.T) {
	t.Parallel()
	for args, want := range map[string]string{
		"":                   "slosh run",
		"--theme drak":       "choose dark, light, colorblind, paper",
		"--color 88":         "choose auto, true, 256, 16, none",
		"--bandwidth -1":     "--bandwidth",
		"--pace fast":        "auto, max or a whole number",
		"--compare fos":      "SETTING=VALUE",
		"--edits 5":          "ROUND:SCHEME",
		"--metrics inpact":   "impact, deviation",
		"serve --listen :x:": "HOST:PORT",
	} {
		cmd := exec.Command(clitest.Binary(t), strings.Fields(args)...)
		cmd.Env = []string{"HOME=" + t.TempDir()}
		if result := clitest.Finish(t, cmd); result.Status != 2 || !strings.Contains(result.Stderr, want) || strings.Count(result.Stderr, "\n") != 1 {
			t.Errorf("%q: got %+v", args, result)
		}
	}
}
