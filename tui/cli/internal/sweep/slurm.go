package sweep

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"slosh/tui/internal/text"
)

// JobArray is a sweep to be submitted to Slurm, as one task per shard. Its paths are
// absolute, and must mean the same on the compute nodes.
//
// Users' text reaches the job script only inside shell quotes, and their sbatch
// options only as arguments, never as #SBATCH lines.
type JobArray struct {
	Program    string // the slosh binary
	SweepFile  string
	Out        string // the sweep's folder
	Logs       string // an existing folder for the tasks' output
	PlotFormat string
	Shards     int      // at least 1
	AtOnce     int      // tasks that may run together; 0 leaves it to Slurm
	Threads    int      // per task; 0 means the CPUs that Slurm allots it
	Options    []string // for sbatch; they override ours
}

// CheckSbatchOptions refuses the sbatch options that would replace the array or its script.
func CheckSbatchOptions(options []string) error {
	if len(options) > 0 && !strings.HasPrefix(options[0], "-") {
		return fmt.Errorf("%q is not an sbatch option: options begin with a dash", options[0])
	}
	for _, option := range options {
		name, _, _ := strings.Cut(option, "=")
		// sbatch accepts any unambiguous start of a long option.
		abbreviates := func(long string) bool { return len(name) >= 4 && strings.HasPrefix(long, name) }
		switch {
		case strings.HasPrefix(option, "-a") || abbreviates("--array"):
			return fmt.Errorf("sbatch option %q would renumber the shards: use --shards and --shards-at-once", option)
		case abbreviates("--wrap"):
			return fmt.Errorf("sbatch option %q would replace the sweep's job script", option)
		}
	}
	return nil
}

// Script is the job script that each task runs.
func (a JobArray) Script() string {
	threads := `"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"`
	if a.Threads > 0 {
		threads = fmt.Sprint(a.Threads)
	}
	return fmt.Sprintf("#!/bin/sh\nexec %s sweep %s --out %s --shard \"$SLURM_ARRAY_TASK_ID/%d\" --threads %s --plot-format %s\n",
		text.Shell(a.Program), text.Shell(a.SweepFile), text.Shell(a.Out), a.Shards, threads, text.Shell(a.PlotFormat))
}

// Arguments are sbatch's. It reads the script from its standard input.
func (a JobArray) Arguments() []string {
	array := fmt.Sprintf("--array=0-%d", a.Shards-1)
	if a.AtOnce > 0 {
		array += fmt.Sprintf("%%%d", a.AtOnce)
	}
	// A task is safe to repeat, so one whose node fails may start again, adding to its log.
	arguments := []string{"--job-name=slosh-sweep", array, "--requeue", "--open-mode=append"}
	// A backslash turns Slurm's file name patterns off and cannot be escaped, so
	// such a folder leaves the logs in Slurm's default place.
	if !strings.Contains(a.Logs, `\`) {
		arguments = append(arguments, "--output="+filepath.Join(strings.ReplaceAll(a.Logs, "%", "%%"), "%A_%a.log"))
	}
	return append(arguments, a.Options...)
}

// FindSbatch returns the path of sbatch.
func FindSbatch() (string, error) {
	path, err := exec.LookPath("sbatch")
	if err != nil {
		return "", errors.New("--slurm needs sbatch, which is not on the PATH: run this on a login node")
	}
	return path, nil
}

// waitOption matches --wait, also among several short options.
var waitOption = regexp.MustCompile(`^(--wait$|-[HOQsv]*W)`)

// waits reports whether sbatch returns only when the job has ended.
func (a JobArray) waits() bool {
	_, set := os.LookupEnv("SBATCH_WAIT")
	return set || slices.ContainsFunc(a.Options, waitOption.MatchString)
}

// Submit runs sbatch, passing on what it prints. If that waits for the job, done
// is asked whether the sweep is complete: sbatch's status does not tell of a task
// that was cancelled before it began.
func (a JobArray) Submit(ctx context.Context, sbatch string, stdout, stderr io.Writer, done func() bool) error {
	var output, errorOutput bytes.Buffer
	earlierLogs := a.logNames()
	cmd := exec.CommandContext(ctx, sbatch, a.Arguments()...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(a.Script()), io.MultiWriter(&output, stdout), &errorOutput
	err := cmd.Run()
	lines := splitLines(errorOutput.String())
	job, submitted := a.identify(output.String(), earlierLogs)
	ended := submitted && a.waits()
	if ctx.Err() != nil {
		return errors.New("interrupted: a job that was already submitted goes on, see squeue")
	} else if err != nil && !ended {
		return fmt.Errorf("sbatch failed (%w): %s", err, text.Terminal(cmp.Or(strings.Join(lines, "; "), "it gave no reason")))
	}
	for _, line := range lines {
		fmt.Fprintln(stderr, text.Terminal(line))
	}
	if ended && !done() {
		return job.explain(job.tasks(ctx), stderr)
	}
	return nil
}
