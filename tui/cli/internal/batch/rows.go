package batch

import (
	"cmp"
	"io"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/output"
)

// openRows starts the table, after the rows that were found to be the run's own.
func (r *recorder) openRows() (err error) {
	var out io.Writer = &r.stdout
	switch {
	case r.log != nil:
		out, r.log.BackUp = r.log, r.backUpRows
		if r.log.Skip(r.before.Sum); r.slot != nil && r.before.Bytes == 0 && r.log.HasMore() {
			r.slot.Rows = r.Out
		}
	case r.Out != "":
		if r.pendingFile, err = atomicfile.Create(r.Out); err != nil {
			return err
		}
		out = r.pendingFile
	}
	r.rows, r.lastRow = r.newTable(out, r.before.Sum), -1
	return nil
}

// planRanges adds this command's rows to those found.
func (r *recorder) planRanges() {
	r.ranges = r.before.Ranges
	next := rowRange{max(r.first, r.From), r.Every}
	if n := len(r.ranges); n == 0 || r.ranges[n-1].Every != r.Every || next.From > max(r.first, r.ranges[n-1].From) {
		r.ranges = append(r.ranges, next)
	}
}

func (r *recorder) newTable(w io.Writer, beginning output.Sum) *output.Writer {
	return output.Continue(w, r.Format, output.Columns(r.Metrics...), beginning)
}

// backUpRows copies a table that the run does not simply extend.
func (r *recorder) backUpRows() error {
	if r.slot != nil && r.slot.Rows != "" {
		if err := r.slot.BackUp(); err != nil || r.slot.BackedUpRows() {
			return err
		}
	}
	copies, err := atomicfile.BackUp([]string{r.Out}, output.AboutSuffix)
	if err == nil {
		r.console.Note("%s holds rows that this command does not make; it is kept as %s", r.Out, copies[0])
	}
	return err
}

func (r *recorder) writeRow(m engine.Metrics, last bool) error {
	r.before.Sum = r.rows.Sum()
	if last || m.Round >= r.From && m.Round%r.Every == 0 {
		r.lastRow = m.Round
		return r.rows.Write(m)
	}
	if r.log == nil || !r.log.EndedIn(m.Round) {
		return nil
	}
	if err := r.rows.Flush(); err != nil {
		return err
	}
	return r.log.RemoveLast(r.rows.Line(m))
}

// syncRows puts the rows so far on the disk, with their provenance if they are
// in place. The rows of a finished run end the file.
func (r *recorder) syncRows(finished bool) error {
	err := r.rows.Flush()
	if r.log == nil {
		return err
	}
	if err == nil && finished {
		err = r.log.Truncate()
	}
	err = cmp.Or(err, r.log.Sync())
	if last := r.log.LastRound(); last >= 0 && !r.log.HasMore() {
		err = cmp.Or(err, output.Describe(r.Out, r.rowsProvenance(last)))
	}
	return err
}

func (r *recorder) closeRows(finished bool) error {
	if err := r.syncRows(finished); err != nil || r.pendingFile == nil || r.lastRow < 0 {
		return err
	}
	return output.Commit(r.pendingFile, r.Out, r.rowsProvenance(r.lastRow))
}

func (r *recorder) discardRows() {
	if r.pendingFile != nil {
		r.pendingFile.Abort()
	}
}
