package batch

import (
	"cmp"
	"context"
	"io"
	"runtime/debug"

	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
)

// previewRows prints the header and row 0 ahead of a slow search for λ. Impacts
// and edits could change that row, and a file is not seen before it is whole.
func (r *recorder) previewRows(ctx context.Context, ready Prepared) error {
	c := ready.Config
	if r.Out != "" || r.From > 0 || c.Impact || len(r.Edits) > 0 || !c.NeedsLambda() || !settings.SlowLambda(c) {
		return nil
	}
	sim, err := ready.network.Preview(ctx, c)
	if err != nil {
		return err
	}
	first := sim.Metrics()
	sim.Close()
	debug.FreeOSMemory() // else its memory would add to the search's
	rows := r.newTable(r.console, output.Sum{})
	err = cmp.Or(rows.Write(first), rows.Flush())
	r.stdout.skip = int(rows.Sum().Bytes)
	return err
}

// skipWriter leaves out the beginning of a text, which has been written already.
type skipWriter struct {
	to   io.Writer
	skip int
}

func (s *skipWriter) Write(text []byte) (int, error) {
	skipped := min(s.skip, len(text))
	s.skip -= skipped
	written, err := s.to.Write(text[skipped:])
	return skipped + written, err
}
