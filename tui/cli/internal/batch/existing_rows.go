package batch

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
)

// cheapReplay is the most nodes and edges, times rounds, that are run again just to check a table.
const cheapReplay = 3e8

// rowsKey names the checkpoint's note of its tableState.
const rowsKey = "rows"

// tableState describes the rows from before a checkpoint's round.
type tableState struct {
	output.Sum
	Layout string     `json:"layout"`
	Ranges []rowRange `json:"stretches"`
}

// rowRange is a part of a table with the rows of all multiples of Every, from a round on.
type rowRange struct {
	From  int `json:"from"`
	Every int `json:"every"`
}

// rowsMatch says whether a file holds the rows from before a checkpoint's round.
type rowsMatch int

const (
	otherRows      rowsMatch = iota // nothing, or another run's
	incompleteRows                  // the run's own, but not all
	ownRows
)

func (r *recorder) layout() string {
	return string(r.Format) + " " + strings.Join(output.Columns(r.Metrics...), ",")
}

// findRows looks for the rows from before the checkpoint in the output file, and notes them in r.before.
func (r *recorder) findRows(ctx context.Context, o startingPoint) (rowsMatch, error) {
	if r.log == nil || o.sim.Round() == 0 {
		return otherRows, nil
	}
	first, err := bufio.NewReader(r.log.Content()).ReadSlice('\n')
	if line := strings.TrimSuffix(string(first), "\n"); err == nil && !r.newTable(io.Discard, output.Sum{}).Matches(line) {
		if !output.IsFirstLine(line) {
			return otherRows, nil
		}
		return otherRows, settings.Usage(fmt.Errorf("--out %s has other columns or another format; repeat that run's --metrics and --format, or name another file", r.Out))
	}
	var noted tableState
	valid := o.notes.Get(rowsKey, &noted) && noted.Layout == r.layout() && len(noted.Ranges) > 0 &&
		!slices.ContainsFunc(noted.Ranges, func(s rowRange) bool { return s.Every < 1 })
	if valid && noted.Begins(r.log.Content()) {
		r.before = noted
		return ownRows, nil
	}
	mark, found, err := r.checkRows(ctx, o)
	if found == ownRows && valid && slices.Equal(mark.Ranges, noted.Ranges) {
		found = incompleteRows // these should have had the sum
	}
	if found == ownRows {
		r.before = mark
	}
	return found, err
}

// checkRows recognizes rows that the checkpoint has no sum of. They must be evenly
// spaced, and come out again when the run is replayed: all of them if that is
// cheap, else the first two and that of the checkpoint's round.
func (r *recorder) checkRows(ctx context.Context, o startingPoint) (mark tableState, _ rowsMatch, _ error) {
	sim, end, rows := o.sim, o.sim.Round(), r.newTable(io.Discard, output.Sum{})
	cheap := float64(sim.Graph().Nodes()+sim.Graph().Edges())*float64(end) <= cheapReplay
	endRow := bytes.Clone(rows.Line(sim.Metrics()))
	replay := replayer{sim: sim, edits: o.past}
	defer replay.restore()

	var count, first, last, every int
	var reachesEnd bool
	for lines := bufio.NewReader(r.log.Content()); ; {
		line, err := lines.ReadSlice('\n')
		round, isRow := output.RoundOf(line)
		if err != nil || isRow && round >= end {
			if reachesEnd = err == nil && round == end; reachesEnd && !bytes.Equal(line, endRow) {
				return mark, otherRows, nil
			}
			break
		}
		if _, _ = mark.Write(line); !isRow && mark.Bytes == int64(len(line)) {
			continue // the header
		}
		switch count++; {
		case !isRow || round < 0 || count > 1 && round <= last || count > 2 && round != last+every:
			return mark, incompleteRows, nil
		case count == 1:
			first = round
		case count == 2:
			every = round - first
		}
		if last = round; !cheap && count > 2 {
			continue
		}
		m, err := replay.to(ctx, round)
		if err != nil || !bytes.Equal(line, rows.Line(m)) {
			return mark, otherRows, err
		}
	}
	if count == 0 {
		return mark, otherRows, nil
	}
	if cheap { // the checkpoint's run may have been changed by hand
		if m, err := replay.to(ctx, end); err != nil || !bytes.Equal(endRow, rows.Line(m)) {
			return mark, otherRows, err
		}
	}
	if count == 1 {
		if every = r.Every; reachesEnd && first == 0 {
			every = max(every, end)
		}
	}
	if first%every != 0 || end-last > every {
		return mark, incompleteRows, nil
	}
	mark.Layout, mark.Ranges = r.layout(), []rowRange{{first, every}}
	return mark, ownRows, nil
}
