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
		out, r.log.Keep = r.log, r.keepRows
		if r.log.Skip(r.before.Sum); r.slot != nil && r.before.Bytes == 0 && r.log.Behind() {
			r.slot.Rows = r.Out
		}
	case r.Out != "":
		if r.draft, err = atomicfile.Create(r.Out); err != nil {
			return err
		}
		out = r.draft
	}
	r.rows, r.lastRow = r.newTable(out, r.before.Sum), -1
	return nil
}

// planStretches adds this command's rows to those found.
func (r *recorder) planStretches() {
	r.stretches = r.before.Stretches
	next := stretch{max(r.first, r.From), r.Every}
	if n := len(r.stretches); n == 0 || r.stretches[n-1].Every != r.Every || next.From > max(r.first, r.stretches[n-1].From) {
		r.stretches = append(r.stretches, next)
	}
}

func (r *recorder) newTable(w io.Writer, beginning output.Sum) *output.Writer {
	return output.Continue(w, r.Format, output.Columns(r.Metrics...), beginning)
}

// keepRows copies a table that the run does not simply extend.
func (r *recorder) keepRows() error {
	if r.slot != nil && r.slot.Rows != "" {
		if err := r.slot.KeepFound(); err != nil || r.slot.KeptRows() {
			return err
		}
	}
	copies, err := atomicfile.Keep([]string{r.Out}, output.AboutSuffix)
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
	return r.log.Retract(r.rows.Line(m))
}

// secureRows puts the rows so far on the disk, with their provenance if they are
// in place. The rows of a finished run end the file.
func (r *recorder) secureRows(finished bool) error {
	err := r.rows.Flush()
	if r.log == nil {
		return err
	}
	if err == nil && finished {
		err = r.log.Cut()
	}
	err = cmp.Or(err, r.log.Sync())
	if last := r.log.LastRound(); last >= 0 && !r.log.Behind() {
		err = cmp.Or(err, output.Describe(r.Out, r.rowsProvenance(last)))
	}
	return err
}

func (r *recorder) closeRows(finished bool) error {
	if err := r.secureRows(finished); err != nil || r.draft == nil || r.lastRow < 0 {
		return err
	}
	return output.Commit(r.draft, r.Out, r.rowsProvenance(r.lastRow))
}

func (r *recorder) discardRows() {
	if r.draft != nil {
		r.draft.Abort()
	}
}
