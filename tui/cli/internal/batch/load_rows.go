package batch

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"os"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/output"
)

// loadsKey names the checkpoint's note of its arrayState.
const loadsKey = "loads"

// arrayState describes the rows of loads from before a checkpoint's round.
type arrayState struct {
	output.Sum
	rowRange
}

// loadRows writes the loads of many rounds as a NumPy array. A nil one writes nothing.
// The array goes to one of three places: a file that grows in place if the run has a
// checkpoint, else a file that appears whole, or else a stream.
type loadRows struct {
	run     *recorder
	growing *output.ArrayFile
	pending *atomicfile.File
	out     io.Writer

	arrayState            // with all rows so far
	before     output.Sum // without that of the latest round observed
	observed   int        // that round, or -1
	lastRow    int        // the round of the latest row, or -1
	recognized string     // the checkpoint whose rows the file was found to hold
	failure    error      // of writing a row
}

func openLoadRows(r *recorder) (l *loadRows, err error) {
	l = &loadRows{run: r, observed: -1, lastRow: -1}
	switch {
	case r.LoadsOut == "-":
		l.out = r.console
	case (r.Checkpoint != "" || r.Resume != "") && !atomicfile.IsStream(r.LoadsOut):
		if l.growing, err = output.OpenArray(r.LoadsOut); err == nil {
			l.out, l.growing.BackUp = l.growing, l.backUp
		}
	default:
		l.pending, err = atomicfile.Create(r.LoadsOut)
		l.out = l.pending
	}
	return l, err
}

func (l *loadRows) release() {
	if l.growing != nil {
		l.growing.Close()
	}
	if l.pending != nil {
		l.pending.Abort()
	}
}

func (l *loadRows) backUp() error {
	copies, err := atomicfile.BackUp([]string{l.run.LoadsOut}, output.AboutSuffix)
	if err == nil {
		l.run.console.Note("%s holds loads that this command does not make; it is kept as %s", l.run.LoadsOut, copies[0])
	}
	return err
}

// count returns how many rounds of the range come before a round.
func (s rowRange) count(before int) int {
	multiples := func(before int) int { return before/s.Every + min(before%s.Every, 1) }
	return max(0, multiples(before)-multiples(s.From))
}

// recognize looks in the file for the rows from before a checkpoint's round, and takes them over.
func (l *loadRows) recognize(o startingPoint) bool {
	var noted arrayState
	r := l.run
	if l.recognized != o.path && l.growing != nil && o.notes.Get(loadsKey, &noted) && noted.Every == r.LoadsEvery && noted.Bytes > 0 &&
		noted.count(r.From) == 0 && l.growing.Holds(o.sim.Graph().Nodes(), noted.Sum) {
		l.arrayState, l.recognized = noted, o.path
	}
	return o.path != "" && l.recognized == o.path
}

// lacksRowsBefore reports whether going on from a checkpoint would leave the file without some of its rows.
func (l *loadRows) lacksRowsBefore(o startingPoint) bool {
	return l != nil && l.growing != nil && rowRange{l.run.From, l.run.LoadsEvery}.count(o.sim.Round()) > 0 && !l.recognize(o)
}

// begin is called once the run has its starting point.
func (l *loadRows) begin() error {
	if l == nil {
		return nil
	}
	r, nodes := l.run, l.run.sim.Graph().Nodes()
	if l.recognize(r.startingPoint) {
		l.lastRow = (r.first - 1) / l.Every * l.Every
	} else {
		if l.lacksRowsBefore(r.startingPoint) {
			r.console.Note("%s starts at round %d, as it lacks the loads that led up to %s", r.LoadsOut, r.first, r.path)
		}
		l.arrayState = arrayState{rowRange: rowRange{max(r.first, r.From), r.LoadsEvery}}
	}
	if l.growing != nil {
		l.growing.Begin(nodes, l.Sum)
		return nil
	}
	// A stream has no --until, so this number of rows will be right. A file gets its own later.
	_, err := l.out.Write(output.ArrayHeader(min(l.count(r.Rounds), Endless-1)+1, nodes))
	return err
}

func (l *loadRows) observe(round int, last bool) error {
	if l == nil {
		return nil
	}
	l.before, l.observed = l.Sum, round
	fill := func(w io.Writer) error { return writeLoadRow(w, l.run.sim) }
	if last || round >= l.From && round%l.Every == 0 {
		l.failure, l.lastRow = fill(io.MultiWriter(l.out, &l.Sum)), round
	} else if l.growing != nil {
		l.failure = l.growing.RemoveLast(fill)
	}
	return l.failure
}

func writeLoadRow(w io.Writer, sim *engine.Simulation) error {
	const piece = 1 << 13
	nodes := sim.Graph().Nodes()
	loads, encoded := make([]float64, min(nodes, piece)), make([]byte, 8*min(nodes, piece))
	for first := 0; first < nodes; first += len(loads) {
		loads = loads[:min(len(loads), nodes-first)]
		sim.Read(engine.LoadField, first, loads)
		size, _ := binary.Encode(encoded, binary.LittleEndian, loads) // there is room
		if _, err := w.Write(encoded[:size]); err != nil {
			return err
		}
	}
	return nil
}

// store puts the rows on the disk, so that a checkpoint is never ahead of them, and notes them in it.
func (l *loadRows) store(notes checkpoint.Notes) error {
	if l == nil || l.growing == nil {
		return nil
	}
	state := l.arrayState
	if l.observed == l.run.sim.Round() {
		state.Sum = l.before
	}
	notes.Put(loadsKey, state)
	return l.close(false)
}

// close makes the rows so far a whole array. Those of a finished run end the file.
func (l *loadRows) close(finished bool) (err error) {
	if l == nil || l.lastRow < 0 {
		return nil
	}
	r, nodes := l.run, l.run.sim.Graph().Nodes()
	provenance := r.arrayProvenance(min(l.From, l.lastRow), l.lastRow, l.Every)
	switch {
	case l.growing != nil:
		if finished {
			err = l.growing.Truncate()
		}
		if err = cmp.Or(err, l.growing.Sync(), l.failure); err == nil && !l.growing.HasMore() {
			err = output.Describe(r.LoadsOut, provenance)
		}
	case l.pending != nil && l.failure == nil:
		if l.pending.Replaces() {
			_, err = l.pending.WriteAt(output.ArrayHeader(int(l.Bytes/8/int64(nodes)), nodes), 0)
		}
		if err == nil {
			err = output.Commit(l.pending, r.LoadsOut, provenance)
		}
	}
	return err
}

// arrayProvenance returns the command that prints an array of loads.
func (r *recorder) arrayProvenance(from, to, every int) string {
	return r.command(from, to, append(roundsFlag(to), "--out", os.DevNull, "--loads-out", "-", "--loads-every", fmt.Sprint(every))...)
}
