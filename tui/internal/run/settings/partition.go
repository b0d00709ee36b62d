package settings

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/graphs"
	"slosh/graphs/formats"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/text"
)

func normalParts(value string) (string, error) {
	if value == "" {
		return "", nil
	}
	parts, err := strconv.ParseInt(value, 10, 32)
	if err != nil || parts < 1 {
		return "", fmt.Errorf("%q is not a whole number from 1", value)
	}
	return strconv.FormatInt(parts, 10), nil
}

// checkPartition refuses the settings that have no meaning with a partition, or without one.
func (s Settings) checkPartition(env Env) error {
	switch divided := s.Partition != "" || env.rebalancing; {
	case !divided && s.Parts != "":
		return Usage(errors.New("--parts counts the parts of a --partition, and there is none (slosh plan --partition-out makes one)"))
	case !divided:
	case s.LargestComponent == "true":
		return Usage(errors.New("--largest-component does not go with --partition: every vertex keeps a part, and parts that the mesh leaves apart are linked"))
	case s.Load != Default().Load && s.Load != "weights" && !s.IsFile("load"):
		return LoadOfParts(s.Load)
	}
	return nil
}

// LoadOfParts is the refusal of a generated load beside a partition.
func LoadOfParts(load string) error {
	return Usage(fmt.Errorf("--load %s does not go with --partition: a part's load is the weight of its vertices, which the graph's file or --load FILE gives", load))
}

// Shown is Get for a reader, to whom the default load of a partition is its weights.
func (s Settings) Shown(name string) string {
	if name == "load" && s.Partition != "" && s.Load == Default().Load {
		return "weights"
	}
	return s.Get(name)
}

// LoadToRebalance reads a mesh and the speeds of its parts, for a new partition. Unlike
// for a run, vertices may have no part, parts may be removed, and speeds may be 0.
func (s Settings) LoadToRebalance(ctx context.Context, env Env) (*mesh.Mesh, []float64, error) {
	env.rebalancing = true
	n, err := s.LoadNetwork(ctx, env)
	if err != nil {
		return nil, nil, err
	}
	s.noteIdleColumns(env)
	remaining := n.Mesh.Remaining()
	speeds, err := interruptible(ctx, func() ([]float64, error) { return s.speeds(NetworkOf(remaining), env) })
	return n.Mesh, speeds, err
}

func (s Settings) readPartition(g *graphs.Graph, env Env) (*formats.Partition, error) {
	count, _ := strconv.Atoi(s.Parts)
	if s.Partition == "" && count > g.Nodes() {
		return nil, Usage(fmt.Errorf("--parts %d is more than the mesh's %s vertices", count, mesh.Amount(g.Nodes())))
	} else if s.Partition == "" {
		return formats.Unassigned(g.Nodes(), count), nil
	}
	// Beside what any table takes, the text of its rows is kept.
	if err := memory.Check("reading "+s.Partition, (readingBytes+16)*int64(g.Nodes())); err != nil {
		return nil, err
	}
	table := s.nodeTable("partition")
	table.Rebalancing = env.rebalancing
	return readFile(env, "partition", s.Partition, "", func(r io.Reader, name string) (*formats.Partition, error) {
		p, reading, err := table.ReadPartition(r, name, g, count)
		env.report("partition", reading)
		return p, err
	})
}

// divide turns the network of a mesh into that of its parts.
func (s Settings) divide(n *Network, env Env) (*Network, error) {
	partition, err := s.readPartition(n.Whole, env)
	if err != nil {
		return nil, err
	}
	weights, err := s.vertexWeights(n, env)
	if err != nil {
		return nil, err
	}
	m := mesh.New(n.Whole, weights, n.edgeWeights, partition)
	if len(m.Links) > 0 && !env.rebalancing {
		env.note(describeLinks(m))
	}
	return &Network{Graph: m.Network, Whole: m.Network, Mesh: m}, nil
}

func (s Settings) vertexWeights(n *Network, env Env) ([]float64, error) {
	if !s.IsFile("load") {
		if s.Load == "weights" && n.weights == nil {
			env.note(fmt.Sprintf("%s has no vertex weights, so each vertex weighs 1", n.Whole))
		}
		return n.weights, nil
	}
	weights, err := n.readValues(env, "load", s.Load, "weights", s.nodeTable("load"), formats.Loads)
	if err != nil {
		return nil, fmt.Errorf("%w (with --partition, --load gives the weight of each vertex)", err)
	}
	if vertex := slices.IndexFunc(weights, func(w float64) bool { return w < 0 }); vertex >= 0 {
		return nil, fmt.Errorf("%s: vertex %q has the weight %s, which is below 0", s.Load, n.Whole.Name(vertex), text.Number(weights[vertex]))
	}
	return weights, nil
}

func describeLinks(m *mesh.Mesh) string {
	const shown = 3
	var links []string
	for _, link := range m.Links[:min(len(m.Links), shown)] {
		links = append(links, fmt.Sprintf("%s to %s", text.Terminal(m.Network.Name(int(link[1]))), text.Terminal(m.Network.Name(int(link[0])))))
	}
	if len(m.Links) > shown {
		links = append(links, fmt.Sprintf("and %d more", len(m.Links)-shown))
	}
	return "linked parts that are empty or cut off, so that load can reach them: " + strings.Join(links, ", ")
}

// partLoads returns the loads of a mesh's parts.
func partLoads(m *mesh.Mesh, rounding engine.Rounding) ([]float64, error) {
	if rounding == engine.Idealized {
		return m.Loads, nil
	}
	if vertex := m.FirstFraction(); vertex >= 0 {
		return nil, fmt.Errorf("vertex %q has the weight %s, which is not a whole number of tokens (--rounding none allows fractions)", m.Graph.Name(vertex), text.Number(m.Weights[vertex]))
	}
	return m.Loads, nil
}
