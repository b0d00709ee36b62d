package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"slosh/tui/internal/testing/clitest"
)

func sweepFile(t *testing.T, toml string) (file, out string) {
	t.Helper()
	dir := t.TempDir()
	file = filepath.Join(dir, "sweep.toml")
	if err := os.WriteFile(file, []byte(toml), 0o600); err != nil {
		t.Fatal(err)
	}
	return file, filepath.Join(dir, "out")
}

func TestKilledSweepIsFinishedByShards(t *testing.T) {
	t.Parallel()
	file, out := sweepFile(t, "graph = 'torus:20x20'\nbeta = [1.5, 1.7]\nseeds = 10\nrounds = 1000")
	killed := exec.Command(clitest.Binary(t), "sweep", file, "--out", out, "--threads", "1")
	if err := killed.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if _, err := os.Stat(filepath.Join(out, "records", "0", "1.json")); err == nil {
			break
		}
	}
	_ = killed.Process.Kill() // it may have finished
	_ = killed.Wait()

	for _, shard := range []string{"1/2", "0/2"} {
		got := clitest.Run(t, "sweep", file, "--out", out, "--shard", shard, "--plot-format", "svg")
		if got.Status != 0 || !strings.Contains(got.Stderr, "shard "+shard) || strings.Contains(got.Stderr, " 0 done earlier") {
			t.Errorf("shard %s gave %+v", shard, got)
		}
	}
	clitest.Output(t, "sweep", file, "--out", out+"2", "--plot-format", "svg")
	got, _ := os.ReadFile(filepath.Join(out, "runs.csv"))
	want, _ := os.ReadFile(filepath.Join(out+"2", "runs.csv"))
	if string(got) != string(want) || strings.Count(string(got), "\n") != 21 {
		t.Errorf("runs.csv is\n%swant\n%s", got, want)
	}
}

func TestSweepExitStatus(t *testing.T) {
	t.Parallel()
	file, out := sweepFile(t, "graph = 'ring:9'\nrounding = ['down', 'excess']\nrounds = 3")
	for flags, want := range map[string]struct {
		status int
		cause  string
	}{
		"--plot-format svg": {1, "1 of 2 runs failed"}, "--slurm": {1, "needs sbatch"},
		"--shard 2/2": {2, "I from 0"}, "--slurm --shard 0/2": {2, "--shards N"}, "-- --time=5": {2, "need --slurm"},
		"--slurm -- --array=1-3": {2, "--shards"}, "--threads -1": {2, "--threads"}, "other.toml": {2, "one sweep file"},
	} {
		cmd := exec.Command(clitest.Binary(t), append([]string{"sweep", file, "--out", out}, strings.Fields(flags)...)...)
		cmd.Env = append(os.Environ(), "PATH=")
		if got := clitest.Finish(t, cmd); got.Status != want.status || !strings.Contains(got.Stderr, want.cause) {
			t.Errorf("%s gave %+v", flags, got)
		}
	}
}
