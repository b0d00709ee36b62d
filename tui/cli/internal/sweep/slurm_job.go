package sweep

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"slosh/tui/internal/text"
)

// slurmJob is a submitted array.
type slurmJob struct {
	JobArray
	id, cluster string // the cluster is "" for the local one
}

// submittedLine is what sbatch prints, without or with --parsable.
var submittedLine = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?$`)

// identify finds the job by sbatch's output or else, as under --quiet, by a new log.
func (a JobArray) identify(output string, earlierLogs []string) (_ slurmJob, found bool) {
	if match := submittedLine.FindStringSubmatch(output); match != nil {
		return slurmJob{a, match[1], match[2]}, true
	}
	for _, name := range a.logNames() {
		if id, _, is := strings.Cut(name, "_"); is && !slices.Contains(earlierLogs, name) {
			return slurmJob{JobArray: a, id: id}, true
		}
	}
	return slurmJob{}, false
}

func (a JobArray) logNames() (names []string) {
	entries, _ := os.ReadDir(a.Logs)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// slurmTask is what Slurm remembers of an array task. It forgets after some minutes.
type slurmTask struct{ state, node, log string }

func (j slurmJob) tasks(ctx context.Context) map[int]slurmTask {
	arguments := []string{"show", "job", j.id}
	if j.cluster != "" {
		arguments = append([]string{"--clusters=" + j.cluster}, arguments...)
	}
	return parseTasks(scontrol(ctx, arguments...))
}

// scontrol returns what that command prints. It only adds detail to messages, so a failure is ignored.
func scontrol(ctx context.Context, arguments ...string) string {
	ctx, cancel := context.WithTimeout(ctx, 20*time.Second)
	defer cancel()
	output, _ := exec.CommandContext(ctx, "scontrol", arguments...).Output()
	return string(output)
}

var taskField = regexp.MustCompile(`\b(ArrayTaskId|JobState|BatchHost)=(\S+)|(?m:^ *(StdErr)=(.+))`)

func parseTasks(output string) map[int]slurmTask {
	tasks := map[int]slurmTask{}
	for block := range strings.SplitSeq(output, "\n\n") {
		fields := map[string]string{}
		for _, match := range slices.Backward(taskField.FindAllStringSubmatch(block, -1)) { // the first counts
			fields[match[1]+match[3]] = match[2] + match[4]
		}
		if index, err := strconv.Atoi(fields["ArrayTaskId"]); err == nil {
			tasks[index] = slurmTask{fields["JobState"], fields["BatchHost"], fields["StdErr"]}
		}
	}
	return tasks
}

// explain shows how the first few failed tasks ended, and returns an error that sums it up.
func (j slurmJob) explain(tasks map[int]slurmTask, w io.Writer) error {
	const shown = 3
	failed := 0
	for index := range j.Shards {
		t := tasks[index]
		log := filepath.Join(j.Logs, fmt.Sprintf("%s_%d.log", j.id, index))
		if _, err := os.Stat(log); err != nil {
			log = cmp.Or(t.log, log) // the user's --output
		}
		lines := logTail(log)
		if t.state == "COMPLETED" || t.state == "" && len(lines) > 0 && !failureLine.MatchString(lines[len(lines)-1]) {
			continue
		}
		ending := fmt.Sprintf("shard %d did not finish", index)
		if t.state != "" {
			ending = fmt.Sprintf("shard %d ended as %s", index, t.state)
		}
		if t.node != "" {
			ending += " on " + t.node
		}
		if len(lines) > 0 {
			ending += "; its log is " + log
		} else {
			ending += "; it left nothing in " + log
		}
		if failed++; failed <= shown {
			fmt.Fprintln(w, text.Terminal(ending))
			for _, line := range lines {
				fmt.Fprintln(w, "  "+text.Terminal(line))
			}
		}
	}
	if failed == 0 {
		return fmt.Errorf("job %s ended before the sweep was done; see its logs in %s. The same command does the rest", j.id, j.Logs)
	}
	return fmt.Errorf("job %s failed in %d of %d shards, for the reasons above; the same command does the rest", j.id, failed, j.Shards)
}

// failureLine matches the last line of a task that failed: ours, Slurm's or the shell's.
// Slurm's begin with slurmstepd, and from version 25.05 with a time instead.
var failureLine = regexp.MustCompile(`^slosh: |slurmstepd|\[[^]]+\] (error|fatal): |slurm_script`)

// logTail returns the last few lines of a log.
func logTail(path string) []string {
	const lines, window = 6, 4 << 10
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	end, _ := io.ReadAll(io.NewSectionReader(file, max(0, info.Size()-window), window))
	all := splitLines(string(end))
	return all[max(0, len(all)-lines):]
}

func splitLines(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == '\n' })
}
