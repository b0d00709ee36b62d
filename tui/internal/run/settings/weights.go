package settings

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/graphs"
	"slosh/graphs/formats"
	"slosh/tui/internal/atomicfile"
)

// linkWeights are the edge weights in a network's file. Most runs need none, so they
// are read with the graph only if its first settings do, and otherwise when some do.
type linkWeights struct {
	sync.Mutex
	read      bool
	values    *graphs.EdgeValues // nil if the file has none
	zeroLine  int                // the first with a weight of 0, if any
	scaled    *graphs.EdgeValues // the α of --alpha weights, once hasScaled is set
	hasScaled bool
}

// needsWeights reports whether a run is sure to read the edge weights in its graph's file.
func (s Settings) needsWeights() bool {
	if s.Partition != "" {
		return false
	}
	if content, known := s.RuleText(); known {
		if rule, _ := engine.ParseRule(s.Rule, content); rule.UsesWeights() { // Configure reports a mistake
			return true
		}
	}
	return s.Alpha == WeightsAlpha || s.Alpha == RawAlpha || s.WeightColumn != ""
}

// take keeps the weights of a file.
func (w *linkWeights) take(file *formats.File) (err error) {
	if w.read, w.zeroLine = true, file.ZeroWeightLine; file.EdgeWeights == nil {
		return nil
	}
	node, rest := 0, file.EdgeWeights
	w.values, err = graphs.NewEdgeValues(file.Graph, func(low, slot, _ int) float64 {
		for ; node < low; node++ {
			rest = rest[file.Graph.Degree(node):]
		}
		return rest[slot]
	})
	return err
}

// Remember lets the network of a checkpoint do without the graph's file, for what the run took from it.
func (n *Network) Remember(s Settings, c engine.Config) {
	switch w := &n.linkWeights; s.Alpha {
	case RawAlpha:
		w.read, w.values = true, c.Alphas
	case WeightsAlpha:
		w.scaled, w.hasScaled = c.Alphas, true
		fallthrough
	default:
		w.read, w.values = c.Weights != nil, c.Weights
	}
}

// linkWeights returns those of n.Graph, or nil if it has none.
func (s Settings) linkWeights(ctx context.Context, n *Network, env Env) (*graphs.EdgeValues, error) {
	w := &n.linkWeights
	w.Lock()
	defer w.Unlock()
	switch {
	case w.read || !s.IsFile("graph") || s.Partition != "":
		return w.values, nil
	case s.Graph == "-" || atomicfile.IsStream(env.Path(s.Graph)):
		return nil, Usage(errors.New("the graph came through a pipe and was read without its weights; start with --alpha weights or --weight-column, or give a file"))
	}
	again, err := interruptible(ctx, func() (*Network, error) {
		again, err := s.loadWhole(Env{Dir: env.Dir}, true)
		if err == nil {
			s.keepComponent(again, Env{})
		}
		return again, err
	})
	if err != nil {
		return nil, err
	}
	values := again.linkWeights.values
	if values != nil && !values.BelongsTo(n.Graph) {
		return nil, fmt.Errorf("%s has changed since its graph was read, so its weights do not fit", s.Graph)
	}
	w.read, w.values, w.zeroLine = true, values, again.linkWeights.zeroLine
	return values, nil
}

// alphasOfFile returns the α of --alpha weights or raw. They are nil if they are those of auto.
func (s Settings) alphasOfFile(ctx context.Context, n *Network, env Env) (*graphs.EdgeValues, error) {
	w := &n.linkWeights
	w.Lock()
	scaled, known := w.scaled, w.hasScaled
	if w.Unlock(); known && s.Alpha == WeightsAlpha {
		return scaled, nil
	}
	weights, err := s.linkWeights(ctx, n, env)
	w.Lock()
	defer w.Unlock()
	switch {
	case err != nil:
		return nil, err
	case s.Partition != "":
		return nil, Usage(fmt.Errorf("--alpha %s does not go with --partition: the links between parts have no weights", s.Alpha))
	case weights == nil && !s.IsFile("graph"):
		return nil, Usage(fmt.Errorf("--alpha %s needs a graph file with edge weights, and %s is generated", s.Alpha, s.Graph))
	case weights == nil:
		return nil, Usage(fmt.Errorf("--alpha %s: %s has no edge weights; if a column or attribute holds them, name it with --weight-column", s.Alpha, n.Graph))
	case s.Alpha == RawAlpha:
		return weights, nil
	case weights.Min() == 0 && w.zeroLine > 0:
		return nil, fmt.Errorf("%s:%d: the edge has the weight 0, and --alpha weights needs all above 0; remove the edge, or give the α themselves with --alpha raw", s.Graph, w.zeroLine)
	}
	if w.scaled, err = spectrum.AlphasOfWeights(n.Graph, weights); err != nil {
		return nil, fmt.Errorf("--alpha weights: %w", err)
	}
	w.hasScaled = true
	return w.scaled, nil
}

// withWeights gives a rule that reads w the weights, and tells if a chosen column of them has no use.
func (s Settings) withWeights(ctx context.Context, n *Network, c engine.Config, env Env) (_ engine.Config, err error) {
	if c.Rule.UsesWeights() {
		c.Weights, err = s.linkWeights(ctx, n, env)
	} else if s.WeightColumn != "" && s.IsFile("graph") && s.Partition == "" && s.Alpha != WeightsAlpha && s.Alpha != RawAlpha {
		env.note("--weight-column has no effect without --alpha weights, --alpha raw or a rule that reads w")
	}
	return c, err
}
