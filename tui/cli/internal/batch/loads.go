package batch

import (
	"encoding/csv"
	"io"
	"os"

	"slosh/engine"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/text"
)

func (r *recorder) saveLoads() error {
	switch r.LoadsOut {
	case "":
		return nil
	case "-":
		return r.writeLoads(r.console)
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
