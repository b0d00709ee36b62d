//go:build unix

package sweep

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func writeScript(t *testing.T, dir, name, body string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestKeptProgramOutlastsItsOriginal(t *testing.T) {
	build, folder, kept := t.TempDir(), t.TempDir(), map[string]string{}
	for _, version := range []string{"old", "new", "old"} {
		program := writeScript(t, build, "slosh", "printf "+version)
		path, err := CopyProgram(program, folder)
		if err != nil || os.Remove(program) != nil {
			t.Fatal(err)
		}
		kept[path] = version
	}
	for path, version := range kept {
		if output, err := exec.Command(path).Output(); string(output) != version || len(kept) != 2 {
			t.Errorf("the %s one of %d copies printed %q (%v)", version, len(kept), output, err)
		}
	}
}

func TestWaitingTellsWhyAJobFailed(t *testing.T) {
	const logs = `echo 'shard 0/2: 3 runs made' >"$LOGS/7_0.log"; printf 'one\nslosh: disk \033full\n' >"$LOGS/7_1.log"; `
	const badArray = "echo sbatch: error: Batch job submission failed: Invalid job array specification >&2; exit 1"
	const states = `printf 'JobId=8 ArrayJobId=7 ArrayTaskId=0\n   JobState=COMPLETED\n\nJobId=7 ArrayJobId=7 ArrayTaskId=1\n` +
		`   JobState=TIMEOUT Reason=TimeLimit\n   BatchHost=n2\n   StdErr=%s/my own.out\n\n' "$LOGS"`
	for name, c := range map[string]struct {
		option, sbatch, scontrol string
		done                     bool
		want                     []string // nil for success
	}{
		"by Slurm's account": {"--wait", logs + "echo Submitted batch job 7; exit 1", states, false,
			[]string{"shard 1 ended as TIMEOUT on n2", "7_1.log", "slosh: disk", "job 7 failed in 1 of 2 shards"}},
		"by the logs alone": {"-QW", logs + "exit 1", "exit 1", false, []string{"7_1.log", "slosh: disk", "1 of 2 shards"}},
		"own log":           {"-W", `echo Killed >"$LOGS/my own.out"; echo '7;far'; exit 1`, states, false, []string{"my own.out\n  Killed"}},
		"Slurm 24.11":       {"-W", logs + `echo 'slurmstepd: error: *** JOB 7 ON n CANCELLED ***' >"$LOGS/7_1.log"; exit 1`, "", false, []string{"CANCELLED", "1 of 2 shards"}},
		"Slurm 25.05":       {"-W", logs + `echo '[2026-01-02T03:04:05.678] error: *** JOB 7 ON n CANCELLED ***' >"$LOGS/7_1.log"; exit 1`, "", false, []string{"CANCELLED", "1 of 2 shards"}},
		"array too large":   {"-Q", badArray, "echo 'MaxArraySize            = 1'", false, []string{"MaxArraySize", "--shards 1 or fewer"}},
		"too many tasks":    {"-Q", badArray, `printf 'MaxArraySize = 1001\nSchedulerParameters = a=2,max_array_tasks=1\n'`, false, []string{"--shards 1 or fewer"}},
		"no arrays":         {"-Q", badArray, "echo 'MaxArraySize = 0'", false, []string{"--shard I/N"}},
		"limit unknown":     {"-Q", badArray, "exit 1", false, []string{"may allow fewer than 2"}},
		"too many jobs":     {"-Q", "echo sbatch: error: QOSMaxSubmitJobPerUserLimit >&2; exit 1", "", false, []string{"a smaller --shards"}},
		"never begun":       {"--wait", "echo 7", "", false, []string{"it left nothing in", "2 of 2 shards"}},
		"refused":           {"--wait", "echo no such partition >&2; exit 1", "", false, []string{"no such partition"}},
		"done":              {"--wait", logs + "echo 7", "", true, nil},
		"not waiting":       {"--wait-all-nodes=1", "echo 7", "", false, nil},
	} {
		bin, a := t.TempDir(), JobArray{Logs: t.TempDir(), Shards: 2, Options: []string{c.option}}
		t.Setenv("PATH", bin)
		t.Setenv("LOGS", a.Logs)
		writeScript(t, bin, "scontrol", c.scontrol)
		var said strings.Builder
		err := a.Submit(t.Context(), writeScript(t, bin, "sbatch", c.sbatch), io.Discard, &said, func() bool { return c.done })
		if err != nil {
			said.WriteString(err.Error())
		}
		if (err == nil) != (c.want == nil) || strings.Contains(said.String(), "\033") {
			t.Errorf("%s: got %v after %q", name, err, said.String())
		}
		for _, words := range c.want {
			if !strings.Contains(said.String(), words) {
				t.Errorf("%s: %q lacks %q", name, said.String(), words)
			}
		}
	}
}

func TestSbatchWaitIsReadAsSbatchReadsIt(t *testing.T) {
	for value, want := range map[string]bool{"": true, "1": true, "-2": true, "YES": true, "0": false, "00": false, "no": false, "true": false, "1x": false} {
		t.Setenv("SBATCH_WAIT", value)
		if got := (JobArray{}).waits(); got != want || !(JobArray{Options: []string{"--wait"}}).waits() {
			t.Errorf("SBATCH_WAIT=%q: got %v", value, got)
		}
	}
}

func TestTheSubmittingJobsResourcesAreNotPassedOn(t *testing.T) {
	for _, name := range []string{"SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU", "SLURM_CPUS_PER_TASK", "SBATCH_MEM_PER_NODE"} {
		t.Setenv(name, "9")
	}
	sbatch := writeScript(t, t.TempDir(), "sbatch", `echo "$SLURM_MEM_PER_NODE,$SLURM_MEM_PER_CPU,$SLURM_CPUS_PER_TASK,$SBATCH_MEM_PER_NODE"`)
	var seen strings.Builder
	if err := (JobArray{Shards: 1}).Submit(t.Context(), sbatch, &seen, io.Discard, nil); err != nil || seen.String() != ",,,9\n" {
		t.Errorf("sbatch saw %q (%v)", seen.String(), err)
	}
}
