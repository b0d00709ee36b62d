package batch

import (
	"fmt"
	"slices"
	"strings"

	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/timeline"
)

// editsUpTo returns all edits from round 0 to the given one.
func (r *recorder) editsUpTo(round int) []timeline.Edit {
	return timeline.UpTo(slices.Concat(r.past, r.Edits), round)
}

// command returns the provenance of an output that shows the rounds from one to
// another. The flags say how long the run is, and what it writes.
func (r *recorder) command(from, to int, flags ...string) string {
	edits := r.editsUpTo(to)
	if from > 0 {
		flags = append([]string{"--from", fmt.Sprint(from)}, flags...)
	}
	if _, known := r.notes.Edits(); r.path != "" && !known && !r.savesWhereItResumed() && r.ranges[0].From >= r.first {
		// Only the checkpoint can tell whether its run was changed by hand.
		flags = append([]string{"--resume", r.path}, flags...)
	}
	if len(edits) > 0 {
		flags = append([]string{"--edits", timeline.FormatEdits(edits)}, flags...)
	}
	return r.Settings.Result().Provenance("run", flags...)
}

// metricsFlags names the groups in their columns' order.
func metricsFlags(groups []string) []string {
	ordered := slices.DeleteFunc(output.Groups(), func(group string) bool { return !slices.Contains(groups, group) })
	if len(ordered) == 0 {
		return nil
	}
	return []string{"--metrics", strings.Join(ordered, ",")}
}

func roundsFlag(round int) []string { return []string{"--rounds", fmt.Sprint(round)} }

// provenance returns the command that gets to the present round.
func (r *recorder) provenance(flags ...string) string {
	return r.command(0, r.sim.Round(), append(roundsFlag(r.sim.Round()), flags...)...)
}

// rowsProvenance returns what prints the table up to a round: a command for each range of rows.
func (r *recorder) rowsProvenance(last int) string {
	var commands []string
	for i, s := range r.ranges {
		from, to := s.From, last
		if i+1 < len(r.ranges) {
			to = min(last, (r.ranges[i+1].From-1)/s.Every*s.Every)
		} else if commands == nil {
			from = min(from, last) // the last row is printed in any case
		}
		if to < from {
			continue
		}
		flags := roundsFlag(to)
		if s.Every != 1 {
			flags = append(flags, "--every", fmt.Sprint(s.Every))
		}
		if flags = append(flags, metricsFlags(r.Metrics)...); r.Format != output.CSV {
			flags = append(flags, "--format", string(r.Format))
		}
		command := r.command(from, to, flags...)
		if remark := strings.LastIndex(command, "  # "); commands != nil && r.Format == output.CSV {
			command = command[:remark] + " | tail -n +2" + command[remark:]
		}
		commands = append(commands, command)
	}
	return strings.Join(commands, "\n")
}
