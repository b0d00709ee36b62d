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
	"strconv"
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
	// sbatch takes a switch's variable for on if it is empty, "yes" or a number other than 0.
	value, set := os.LookupEnv("SBATCH_WAIT")
	number, _ := strconv.Atoi(strings.TrimLeft(value, " \t"))
	on := set && (value == "" || strings.EqualFold(value, "yes") || number != 0)
	return on || slices.ContainsFunc(a.Options, waitOption.MatchString)
}

// inheritedResource matches the variables that tell a job its memory and processors.
// Slurm sets only those that were asked for, so an array that is submitted from
// within another job would otherwise take that job's for its own.
var inheritedResource = regexp.MustCompile(`^SLURM_(MEM_PER_(NODE|CPU|GPU)|CPUS_PER_TASK|GPUS_ON_NODE)=`)

// refusalAdvice explains a refusal that fewer shards would avoid, or returns "".
func (a JobArray) refusalAdvice(ctx context.Context, message string) string {
	switch {
	case strings.Contains(message, "Invalid job array specification"):
		const cause = ". Each shard is a task of one job array, and the cluster "
		switch limit, known := arrayLimit(scontrol(ctx, "show", "config")); {
		case known && limit == 0:
			return cause + "allows no arrays (MaxArraySize is 0): submit jobs of your own with --shard I/N"
		case known && limit < a.Shards:
			return fmt.Sprintf("%sallows %d (MaxArraySize or max_array_tasks): give --shards %[2]d or fewer", cause, limit)
		}
		return fmt.Sprintf("%smay allow fewer than %d (MaxArraySize): give a smaller --shards", cause, a.Shards)
	case strings.Contains(message, "MaxSubmitJob"):
		return ". Each shard counts as a job against your limit of submitted jobs: give a smaller --shards"
	}
	return ""
}

var arrayLimits = regexp.MustCompile(`(?i)\b(?:MaxArraySize|max_array_tasks) *= *(\d+)`)

// arrayLimit finds the most tasks of an array in the output of scontrol show config.
func arrayLimit(config string) (limit int, known bool) {
	for _, match := range arrayLimits.FindAllStringSubmatch(config, -1) {
		if n, err := strconv.Atoi(match[1]); err == nil && (!known || n < limit) {
			limit, known = n, true
		}
	}
	return limit, known
}

// Submit runs sbatch, passing on what it prints. If that waits for the job, done
// is asked whether the sweep is complete: sbatch's status does not tell of a task
// that was cancelled before it began.
func (a JobArray) Submit(ctx context.Context, sbatch string, stdout, stderr io.Writer, done func() bool) error {
	var output, errorOutput bytes.Buffer
	earlierLogs := a.logNames()
	cmd := exec.CommandContext(ctx, sbatch, a.Arguments()...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(a.Script()), io.MultiWriter(&output, stdout), &errorOutput
	cmd.Env = slices.DeleteFunc(os.Environ(), inheritedResource.MatchString)
	err := cmd.Run()
	lines := splitLines(errorOutput.String())
	job, submitted := a.identify(output.String(), earlierLogs)
	ended := submitted && a.waits()
	if ctx.Err() != nil {
		return errors.New("interrupted: a job that was already submitted goes on, see squeue")
	} else if err != nil && !ended {
		reason := cmp.Or(strings.Join(lines, "; "), "it gave no reason")
		return fmt.Errorf("sbatch failed (%w): %s%s", err, text.Terminal(reason), a.refusalAdvice(ctx, reason))
	}
	for _, line := range lines {
		fmt.Fprintln(stderr, text.Terminal(line))
	}
	if ended && !done() {
		return job.explain(job.tasks(ctx), stderr)
	}
	return nil
}
