package cli

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"slosh/tui/internal/testing/clitest"
)

// underLimit runs slosh with a limit set by the shell's ulimit.
func underLimit(t *testing.T, limit string, args ...string) clitest.Result {
	t.Helper()
	script := "ulimit " + limit + ` && exec "$0" "$@"`
	return clitest.Finish(t, exec.Command("sh", append([]string{"-c", script, clitest.Binary(t)}, args...)...))
}

func TestWhatCannotFitIsRefusedWithItsSize(t *testing.T) {
	t.Parallel()
	for _, flags := range []string{
		"run --rounds 1 --graph torus:20000x20000", "run --rounds 1 --graph hypercube:25",
		"run --rounds 1 --graph regular:50000000,19", "run --rounds 1 --graph complete:30000",
		"run --rounds 1 --graph ring:900000000 --speeds random:2", "run --rounds 1 --graph torus:7000x7000 --metrics deviation,impact",
		"plan --graph torus:20000x20000",
	} {
		requireRefusal(t, flags, underLimit(t, "-v 4000000", strings.Fields(flags)...), 1, "GB of memory")
	}
	image := "run --graph geometric:5000 --scheme fos --until total<0 --picture-size 16384 --image " + filepath.Join(t.TempDir(), "i.png")
	requireRefusal(t, image, underLimit(t, "-v 2500000", strings.Fields(image)...), 1, "the picture needs")
	if got := underLimit(t, "-v 4000000", "run", "--rounds", "2"); got.Status != 0 {
		t.Errorf("the default run fails under 4 GB: %s", got.Stderr)
	}
}

// A limit on file size makes writes fail as on a full disk.
func TestFullDiskLeavesEarlierFilesWhole(t *testing.T) {
	t.Parallel()
	for _, flag := range []string{"--checkpoint", "--out", "--loads-out"} {
		folder := t.TempDir()
		path := filepath.Join(folder, "kept")
		runOutput(t, "--graph ring:5 --rounds 1", flag, path)
		before, _ := os.ReadDir(folder)
		want := contentOf(t, path)
		requireRefusal(t, flag, underLimit(t, "-f 8", "run", "--graph", "torus:90x90", "--rounds", "500", flag, path), 1, "cannot write "+path)
		if after, _ := os.ReadDir(folder); contentOf(t, path) != want || len(after) != len(before) {
			t.Errorf("%s: the file changed, or others remain: %v", flag, after)
		}
	}
	requireRefusal(t, "/dev/full", clitest.Run(t, "run", "--graph", "ring:5", "--rounds", "1", "--out", "/dev/full"), 1, "no space left")
}

func TestClosedPipeEndsTheRunQuietly(t *testing.T) {
	t.Parallel()
	var stderr strings.Builder
	cmd := exec.Command(clitest.Binary(t), "run", "--graph", "ring:50", "--rounds", "1000000000000")
	cmd.Stderr = &stderr
	pipe, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	header, _ := bufio.NewReader(pipe).ReadString('\n')
	_ = pipe.Close()
	if err := cmd.Wait(); err != nil || stderr.Len() > 0 || !strings.HasPrefix(header, "round,") {
		t.Errorf("%v, %q after %q", err, stderr.String(), header)
	}
}

func TestSignalledRunResumesByteForByte(t *testing.T) {
	const model = "--graph torus:40x40 --switch 100 --every 7 "
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		folder := t.TempDir()
		checkpoint, out := filepath.Join(folder, "run.ckpt"), filepath.Join(folder, "rows.csv")
		// Checkpoints follow each other so closely that the signal often lands in a write.
		args := strings.Fields("run " + model + "--rounds 1000000000 --checkpoint-every 1ms")
		cmd := exec.Command(clitest.Binary(t), append(args, "--checkpoint", checkpoint, "--out", out)...)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
			if _, err := os.Stat(checkpoint); err == nil {
				break
			}
		}
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if _ = cmd.Wait(); signal != syscall.SIGKILL && cmd.ProcessState.ExitCode() != 1 {
			t.Errorf("%v: %v", signal, cmd.ProcessState)
		}
		reached, err := strconv.Atoi(recordsOf(t, runOutput(t, "--until round>=0", "--resume", checkpoint), ',')[1][0])
		if err != nil {
			t.Fatal(err)
		}
		rounds := "--rounds " + strconv.Itoa(reached+150)
		runOutput(t, model+rounds, "--resume", checkpoint, "--out", out)
		if contentOf(t, out) != runOutput(t, model+rounds) {
			t.Errorf("%v in round %d: the resumed rows differ", signal, reached)
		}
	}
}
