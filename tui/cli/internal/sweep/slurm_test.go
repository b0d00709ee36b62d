package sweep

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestScriptPassesPathsThroughUnchanged(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	program := filepath.Join(t.TempDir(), "my 'slosh'")
	if err := os.WriteFile(program, []byte("#!/bin/sh\nprintf '%s\\0' \"$@\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	a := JobArray{Program: program, SweepFile: "/a b/$(echo x);`echo y`.toml", Out: "/it's \"out\"\n#SBATCH -N 9/*", PlotFormat: "svg", Shards: 5}
	task := exec.Command("sh")
	task.Stdin, task.Env = strings.NewReader(a.Script()), []string{"SLURM_ARRAY_TASK_ID=3", "SLURM_CPUS_ON_NODE=6"}
	output, err := task.Output()
	want := []string{"sweep", a.SweepFile, "--out", a.Out, "--shard", "3/5", "--threads", "6", "--plot-format", "svg", ""}
	if got := strings.Split(string(output), "\x00"); err != nil || !slices.Equal(got, want) {
		t.Errorf("the task got %q (%v), want %q", got, err, want)
	}
}

func TestUsersOptionsComeLastAndWin(t *testing.T) {
	a := JobArray{Logs: "/100%j", Shards: 8, AtOnce: 2, Options: []string{"--job-name", "my sweep"}}
	want := []string{"--job-name=slosh-sweep", "--array=0-7%2", "--requeue", "--open-mode=append", "--output=/100%%j/%A_%a.log", "--job-name", "my sweep"}
	if got := a.Arguments(); filepath.Separator == '/' && !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOptionsThatWouldReplaceTheArrayAreRefused(t *testing.T) {
	for options, allowed := range map[string]bool{
		"": true, "-A lab --account=lab --acctg-freq=5 --wait -t 5": true,
		"--array=1-4": false, "-t 5 --arr 1-4": false, "-a1-4": false, "--wrap=true": false, "job.sh": false,
	} {
		if err := CheckSbatchOptions(strings.Fields(options)); (err == nil) != allowed {
			t.Errorf("%q gave %v", options, err)
		}
	}
}
