//go:build unix

package cli

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"slosh/tui/internal/testing/clitest"
	"slosh/tui/internal/testing/screentest"
)

func TestServeRefusesToStartWithoutKeys(t *testing.T) {
	t.Parallel()
	cmd := exec.Command(clitest.Binary(t), "serve", "--listen", "0")
	cmd.Env = []string{"HOME=" + t.TempDir()}
	if result := clitest.Finish(t, cmd); result.Status != 1 || !strings.Contains(result.Stderr, "authorized_keys does not exist") {
		t.Errorf("got %+v", result)
	}
}

// startServer serves a small torus on a free loopback port, with a key pair for each name in dir.
func startServer(t *testing.T, dir string) (server *exec.Cmd, port string) {
	for _, name := range []string{"controller", "watcher", "stranger"} {
		if output, err := exec.Command("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", filepath.Join(dir, name)).CombinedOutput(); err != nil {
			t.Skipf("no ssh-keygen: %v %s", err, output)
		}
	}
	server = exec.Command(clitest.Binary(t), "serve", "--listen", "0", "--graph", "torus:30x30", "--paused", "--pace", "200",
		"--authorized-keys", "controller.pub", "--watch-keys", "watcher.pub")
	server.Dir, server.Env = dir, []string{"HOME=" + dir}
	log, err := server.StderrPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = server.Process.Kill(), server.Wait() })
	line, _ := bufio.NewReader(log).ReadString('\n')
	go io.Copy(io.Discard, log) //nolint:errcheck // it ends with the server
	address := regexp.MustCompile(`listening on 127\.0\.0\.1:(\d+)`).FindStringSubmatch(line)
	if address == nil {
		t.Fatalf("the server says %q", line)
	}
	return server, address[1]
}

// sshTo connects to such a server with one of its keys.
func sshTo(port, dir, key string, more ...string) *exec.Cmd {
	args := []string{"-F", os.DevNull, "-p", port, "-i", filepath.Join(dir, key), "-o", "IdentitiesOnly=yes", "-o", "BatchMode=yes", "-o", "LogLevel=ERROR",
		"-o", "StrictHostKeyChecking=accept-new", "-o", "UserKnownHostsFile=" + filepath.Join(dir, "known_hosts"), "127.0.0.1"}
	return exec.Command("ssh", append(args, more...)...)
}

func TestServeWithOpenSSH(t *testing.T) {
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("no ssh")
	}
	dir := t.TempDir()
	server, port := startServer(t, dir)
	ssh := func(key string, more ...string) *exec.Cmd { return sshTo(port, dir, key, more...) }

	if result := clitest.Finish(t, ssh("stranger")); result.Status != 255 || !strings.Contains(result.Stderr, "Permission denied (publickey)") {
		t.Errorf("a stranger got %+v", result)
	}
	if result := clitest.Finish(t, ssh("controller", "echo", "hello")); result.Status != 1 || result.Stdout != "" || !strings.Contains(result.Stderr, "runs no commands") {
		t.Errorf("a command got %+v", result)
	}

	controller := inTerminal(t, ssh("controller"))
	controller.Expect(`max excess`)
	controller.Press("g77\rs", `round 77 +FOS.*paused`)
	controller.Press("W", `nothing can be saved over SSH`)
	controller.Press("q", `slosh --graph torus:30x30 --edits 77:fos --round 77 --paused`)
	controller.ends(0)

	watcher := inTerminal(t, ssh("watcher", "-o", "SetEnv=NO_COLOR=1"))
	watcher.Expect(`round 77 +FOS.*watching`)
	watcher.Press("n", `may only watch`)
	watcher.resize(120, 40)
	watcher.Press("3", `(?s)round 77 .*5 bounds.*nodes by load`)
	if strings.Contains(watcher.Output(), "8;5;") || !strings.Contains(controller.Output(), "8;5;") {
		t.Error("the clients do not have their own colours")
	}

	controller = inTerminal(t, ssh("controller"))
	controller.Expect(`(?s)round 77 +FOS.*max excess`)
	_ = watcher.cmd.Process.Signal(syscall.SIGSTOP)
	controller.Press(" ", `running`)
	screentest.Eventually(func() bool { return controller.Round() > 250 })
	round := controller.Press(" ", `round (\d+) .*paused`)[0]
	_ = watcher.cmd.Process.Signal(syscall.SIGCONT)
	watcher.Expect(`round ` + round + ` .*paused`)

	_ = server.Process.Signal(syscall.SIGTERM)
	controller.Expect(`the server has stopped`)
	controller.ends(1)
	if err := server.Wait(); err != nil {
		t.Error(err)
	}
}

func TestServeContinuesAfterAStop(t *testing.T) {
	w := newWorkplace(t)
	if w.try("ssh-keygen -q -t ed25519 -N '' -f key").Status != 0 {
		t.Skip("no ssh-keygen")
	}
	const model = " --graph g.txt --edits 5:drop=90@1"
	const serve = "env HOME=$PWD slosh serve --listen 0 --authorized-keys key.pub --checkpoint c --checkpoint-every 5ms --paused --round 30" + model
	w.do(`printf 'a b\nb c\nc d\n' >g.txt`)
	stop(w.start(serve+" --continue", `grep -q '"at_round":"30"' c`), syscall.SIGKILL)
	if status := stop(w.start(serve+" --continue 2>log", "grep -q 'going on from round 30' log"), syscall.SIGTERM); status != 0 {
		t.Errorf("status %d", status)
	}
	w.do("grep -q 'saved round 30' log; slosh run --resume c --rounds 50 >rest; slosh run --from 30 --rounds 50" + model + " | cmp - rest")
	if got := w.try("echo a d >>g.txt; " + serve + " --continue"); got.Status != 2 || !strings.Contains(got.Stderr, "has changed") {
		t.Errorf("with another graph: %+v", got)
	}
	w.do("cp c c0")
	stop(w.start(serve, "cmp c0 c.kept-1"), syscall.SIGTERM)
}
