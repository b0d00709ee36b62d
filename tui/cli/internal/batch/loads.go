package batch

import (
	"encoding/csv"
	"io"
	"os"

	"slosh/engine"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/text"
)

// saveLoads writes the last loads, unless those of many rounds have been written.
func (r *recorder) saveLoads() error {
	switch round := r.sim.Round(); {
	case r.LoadsOut == "" || r.LoadsEvery > 0:
		return nil
	case r.LoadsOut == "-":
		return r.writeLoads(r.console)
	case output.IsArray(r.LoadsOut):
		return output.Save(r.LoadsOut, r.arrayProvenance(round, round, 1), func(w io.Writer) error {
			if _, err := w.Write(output.ArrayHeader(1, r.sim.Graph().Nodes())); err != nil {
				return err
			}
			return writeLoadRow(w, r.sim)
		})
	}
	return output.Save(r.LoadsOut, r.provenance("--out", os.DevNull, "--loads-out", "-"), r.writeLoads)
}

func (r *recorder) writeLoads(w io.Writer) error {
	g, out := r.sim.Graph(), csv.NewWriter(w)
	row, loads := []string{"node", "load"}, make([]float64, 4096)
	_ = out.Write(row) // Error reports a failure, after Flush
	for first := 0; first < g.Nodes() && out.Error() == nil; first += len(loads) {
		loads = loads[:min(len(loads), g.Nodes()-first)]
		r.sim.Read(engine.LoadField, first, loads)
		for k, load := range loads {
			row[0], row[1] = text.Cell(g.Name(first+k)), text.Number(load)
			_ = out.Write(row)
		}
	}
	out.Flush()
	return out.Error()
}
