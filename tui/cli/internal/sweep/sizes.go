package sweep

import (
	"context"
	"maps"
	"math"
	"strconv"

	"slosh/graphs"
	"slosh/tui/internal/run/settings"
)

func sizeCells(g *graphs.Graph) map[string]string {
	return map[string]string{nodes: strconv.Itoa(g.Nodes()), edges: strconv.Itoa(g.Edges())}
}

// sizeFinder gives nodes and edges to the records of releases that did not store
// them. It loads each graph once more, and makes no run.
type sizeFinder struct {
	*Sweep
	known map[string]map[string]string // cells by the network's key; nil if it cannot be loaded
}

func (f *sizeFinder) complete(ctx context.Context, r record) {
	if r.Error != "" || r.Values[nodes] != "" {
		return
	}
	if f.known == nil {
		f.known = map[string]map[string]string{}
	}
	model := f.settings(r.Run)
	cells, tried := f.known[model.NetworkKey()]
	if !tried {
		if network, err := model.LoadNetwork(ctx, f.env); err == nil {
			cells = sizeCells(network.Graph)
		}
		f.known[model.NetworkKey()] = cells
	}
	if cells != nil && !contradicts(r, model, cells[nodes]) {
		maps.Copy(r.Values, cells)
	}
}

// contradicts reports whether a run's total shows that it had another number of
// nodes, as when a reader of graph files has been corrected since.
func contradicts(r record, model settings.Settings, nodes string) bool {
	if !model.IsFile("graph") || model.IsFile("load") || model.Shown("load") == "weights" || model.Arrivals != "0" || model.Departures != "0" {
		return false
	}
	perNode := numberIn(model.Average) + numberIn(model.Base)
	return perNode >= 1 && math.Abs(numberIn(r.Values["total"])/perNode-numberIn(nodes)) > 0.99
}
