package settings

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/graphs/formats"
	"slosh/tui/internal/run/memory"
)

// readingBytes is what reading a table takes for each node: its value by row and
// by node, and the matches of two columns that may name it.
const readingBytes = 32

// Build is LoadNetwork and Configure, for a caller that starts no run.
func (s Settings) Build(ctx context.Context, env Env) (engine.Config, error) {
	network, err := s.LoadNetwork(ctx, env)
	if err != nil {
		return engine.Config{}, err
	}
	return s.Configure(ctx, network, env)
}

// check catches values that bypassed Set, and a second use of standard input.
func (s Settings) check() error { return s.checkFor(Env{}) }

func (s Settings) checkFor(env Env) error {
	var piped []string
	for _, k := range table {
		value := *k.field(&s)
		if _, err := k.normalize(value); err != nil {
			return Usage(fmt.Errorf("--%s: %w", k.Name, err))
		}
		if value == "-" && s.IsFile(k.Name) {
			piped = append(piped, "--"+k.Name)
		}
	}
	if len(piped) > 1 {
		return Usage(fmt.Errorf("%s cannot share standard input", strings.Join(piped, " and ")))
	}
	return s.checkPartition(env)
}

// Configure reads any files of loads and speeds, and returns a valid configuration.
func (s Settings) Configure(ctx context.Context, n *Network, env Env) (engine.Config, error) {
	if err := s.check(); err != nil {
		return engine.Config{}, err
	}
	if components := n.Graph.Components(); components > 1 {
		if n.Assumption != "" {
			return engine.Config{}, errors.New(n.mayBeMisread())
		}
		return engine.Config{}, fmt.Errorf("%s has %d components, and tokens cannot cross between them; --largest-component keeps the largest", n.Graph, components)
	}
	s.noteIdleColumns(env)
	c := s.plainConfig()
	c.Graph, c.Progress = n.Graph, env.Progress
	read, err := interruptible(ctx, func() (_ engine.Config, err error) {
		if c.Rule, err = s.rule(env); err != nil {
			return c, err
		}
		if err = s.arrivals(&c.Change, n); err != nil {
			return c, err
		}
		if err = s.admit(c, env); err != nil {
			return c, err
		}
		if c.Load, err = s.load(c, n, env); err != nil {
			return c, err
		}
		if c.Speeds, err = s.speeds(n, env); err != nil {
			return c, err
		}
		return c, Flagged(c.Validate())
	})
	if err == nil {
		read, err = s.withWeights(ctx, n, read, env)
	}
	if err != nil {
		return read, err
	}
	return s.WithAlpha(ctx, n, read, env)
}

// plainConfig returns the part of the configuration that needs neither the graph nor a file.
func (s Settings) plainConfig() (c engine.Config) {
	for _, k := range table {
		if k.apply != nil {
			k.apply(&c, *k.field(&s))
		}
	}
	return c
}

// admit lets the caller refuse a run before its loads and speeds take time and memory.
// What they are not yet known to need is left out, so that it refuses no run that would fit.
func (s Settings) admit(c engine.Config, env Env) error {
	if env.Admit == nil {
		return nil
	}
	if s.Load != Default().Load {
		c.Load.Average = 0 // the fullest node is not known
	}
	if speed := s.generatedSpeed(); speed != 1 {
		c.Speeds = []float64{1, speed} // for an estimate, two stand for all
	}
	c.LazyLambda = true
	return env.Admit(c)
}

// generatedSpeed returns the number in random:MAX or halves:S, and otherwise 1.
func (s Settings) generatedSpeed() float64 {
	if _, digits, found := strings.Cut(s.Speeds, ":"); found && !s.IsFile("speeds") {
		return number(digits)
	}
	return 1
}

// Flagged turns the engine's refusal of a setting into a UsageError that names
// the flag. It passes other errors on.
func Flagged(err error) error {
	var refusal *engine.ConfigError
	if errors.As(err, &refusal) && err.Error() == refusal.Error() {
		return Usage(fmt.Errorf("--%w", err))
	}
	return err
}

func (s Settings) load(c engine.Config, n *Network, env Env) (l engine.Load, err error) {
	l, rounding := c.Load, c.Rounding
	switch name, named := strings.CutPrefix(s.Load, "point:"); {
	case n.Mesh != nil:
		l.Kind = engine.GivenLoad
		l.Values, err = partLoads(n.Mesh, rounding)
	case s.Load == "point":
	case named:
		l.Node, err = n.node("load", name)
	case s.Load == "random":
		l.Kind = engine.RandomLoad
	case s.Load == "weights" && n.weights == nil:
		err = Usage(fmt.Errorf("--load weights: %s has no vertex weights", n.Graph))
	case s.Load == "weights":
		l.Kind, l.Values = engine.GivenLoad, n.restrict(n.weights)
	default:
		rule := formats.WholeLoads
		if rounding == engine.Idealized {
			rule = formats.Loads
		}
		if err = memory.Check("reading "+s.Load, readingBytes*int64(n.Whole.Nodes())); err == nil {
			l.Kind = engine.GivenLoad
			l.Values, err = n.readValues(env, "load", s.Load, loadForms, s.nodeTable("load"), rule)
		}
	}
	return l, err
}

// node finds the one that a flag names.
func (n *Network) node(flag, name string) (int, error) {
	if node, found := n.Graph.Lookup(name); found {
		return node, nil
	}
	if shared := SharedLabel(n.Whole, name); shared != nil {
		return 0, Usage(fmt.Errorf("--%s: %w", flag, shared))
	}
	return 0, Usage(fmt.Errorf("--%s: %s has no node %q; its first is %q and its last %q",
		flag, n.Graph, name, n.Graph.Name(0), n.Graph.Name(n.Graph.Nodes()-1)))
}

func (s Settings) speeds(n *Network, env Env) ([]float64, error) {
	if s.Speeds == "equal" {
		return nil, nil
	}
	nodes := n.Graph.Nodes()
	bytes := int64(16)
	if s.IsFile("speeds") {
		bytes = readingBytes
	}
	if err := memory.Check("--speeds "+s.Speeds, bytes*int64(nodes)); err != nil {
		return nil, err
	}
	if s.IsFile("speeds") {
		table := s.nodeTable("speeds")
		table.Rebalancing = env.rebalancing
		return n.readValues(env, "speeds", s.Speeds, speedForms, table, formats.Speeds)
	}
	speed := s.generatedSpeed()
	if strings.HasPrefix(s.Speeds, "random:") {
		return engine.RandomSpeeds(nodes, speed, s.seed()), nil
	}
	speeds := slices.Repeat([]float64{1}, nodes)
	for i := nodes / 2; i < nodes; i++ {
		speeds[i] = speed
	}
	return speeds, nil
}
