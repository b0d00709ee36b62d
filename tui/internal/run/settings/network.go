package settings

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"slosh/engine"
	"slosh/graphs"
	"slosh/graphs/formats"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/mesh"
)

// Env is what building needs besides the settings. The zero Env works.
type Env struct {
	Stdin    io.Reader // for the file "-"; nil refuses it
	Dir      string    // where relative paths start; "" is the working directory
	Note     func(line string)
	Progress func(task string, fraction float64)
	// Columns is told which columns were read in the table that a flag names.
	Columns func(flag string, used formats.Columns)
	// Admit, if set, can refuse a run for its size before its loads and speeds are made.
	// The configuration that it gets is good for nothing but estimates of memory.
	Admit func(engine.Config) error
	// Network, if set, is used in place of loading the graph again.
	Network *Network

	rebalancing bool // as in [formats.NodeTable]
}

// Network is a loaded graph, with what is needed to read values for its nodes
// and the spectra found on it.
type Network struct {
	Graph   *graphs.Graph // to run on: with --largest-component, that component
	Whole   *graphs.Graph // as the file has it
	kept    []int32       // Graph's nodes in Whole; nil if they are the same
	weights []float64     // per node of Whole
	// Assumption is as in [formats.File]. If there is one, it may be why the graph is disconnected.
	Assumption string

	// Mesh is set with --partition. Graph and Whole are then the network of its parts.
	Mesh        *mesh.Mesh
	edgeWeights []float64 // read only for a mesh

	linkWeights linkWeights

	searches sync.Map // *search by fingerprint
	choices  sync.Map // *choice by fingerprint
}

// NetworkOf wraps a graph that has no file at hand, such as a checkpoint's.
func NetworkOf(g *graphs.Graph) *Network { return &Network{Graph: g, Whole: g} }

// NetworkKey is equal for settings that load the same Network.
func (s Settings) NetworkKey() string {
	var key []string
	for _, name := range namesWhere(func(k Setting) bool { return s.InNetwork(k.Name) }) {
		key = append(key, s.Get(name))
	}
	if s.Coords != "" || s.Partition != "" {
		key = append(key, s.NodeColumn)
	}
	if spec, err := graphs.ParseSpec(s.Graph); err == nil && spec.Random() {
		key = append(key, s.Seed)
	}
	return strings.Join(key, "\x00")
}

// InNetwork reports whether it is LoadNetwork that reads a flag.
func (s Settings) InNetwork(name string) bool {
	k, _ := Find(name)
	return k.is(inNetwork) || k.is(inPartition) && s.Partition != ""
}

// LoadNetwork generates or reads the graph, which may be disconnected, and any partition of it.
func (s Settings) LoadNetwork(ctx context.Context, env Env) (*Network, error) {
	if env.Network != nil {
		return env.Network, nil
	}
	if err := s.checkFor(env); err != nil {
		return nil, err
	}
	return interruptible(ctx, func() (*Network, error) {
		n, err := s.loadWhole(env, s.needsWeights())
		if err != nil {
			return nil, err
		}
		if s.Coords != "" {
			n.Whole, err = readFile(env, "coords", s.Coords, "", func(r io.Reader, name string) (*graphs.Graph, error) {
				placed, reading, err := s.nodeTable("coords").ReadCoords(r, name, n.Whole)
				env.report("coords", reading)
				return placed, err
			})
			if err != nil {
				return nil, err
			}
		}
		if s.Partition != "" || env.rebalancing {
			return s.divide(n, env)
		}
		s.keepComponent(n, env)
		return n, nil
	})
}

// keepComponent sets the graph to run on.
func (s Settings) keepComponent(n *Network, env Env) {
	if n.Graph = n.Whole; s.LargestComponent != "true" || n.Whole.Components() == 1 {
		return
	}
	n.Graph, n.kept = n.Whole.LargestComponent()
	if w := &n.linkWeights; w.values != nil {
		w.values = w.values.Renumbered(n.Graph, n.kept)
	}
	if n.Assumption != "" {
		env.note(n.mayBeMisread())
	}
	env.note(fmt.Sprintf("kept the largest of %d components: %d of %d nodes", n.Whole.Components(), n.Graph.Nodes(), n.Whole.Nodes()))
}

func (s Settings) loadWhole(env Env, withWeights bool) (*Network, error) {
	if !s.IsFile("graph") {
		spec, err := graphs.ParseSpec(s.Graph)
		if err != nil {
			return nil, Usage(fmt.Errorf("--graph: %w", err))
		}
		if err := memory.Check("generating "+s.Graph, spec.Bytes()); err != nil {
			return nil, err
		}
		g, err := spec.Build(s.seed())
		return &Network{Whole: g}, err
	}
	options := formats.Options{MemoryLimit: max(memory.Available(), 1), EdgeColumns: s.EdgeColumns, Separator: s.Separator, EdgeWeights: s.Partition != "" || env.rebalancing}
	if withWeights || s.WeightColumn != "" {
		options.StrictWeights, options.WeightColumn = true, s.WeightColumn
	}
	if s.GraphFormat != "auto" {
		options.Format = s.GraphFormat
	}
	file, err := readFile(env, "graph", s.Graph, generators, func(r io.Reader, name string) (*formats.File, error) {
		return formats.Read(r, name, options)
	})
	if err != nil {
		return nil, err
	}
	reading := formats.Reading{Notes: file.Notes}
	if file.Columns != nil {
		reading.Columns = *file.Columns
	}
	env.report("graph", reading)
	n := &Network{Whole: file.Graph, weights: file.Weights, Assumption: file.Assumption}
	if withWeights {
		return n, n.linkWeights.take(file)
	}
	n.edgeWeights = file.EdgeWeights
	return n, nil
}

func (n *Network) mayBeMisread() string {
	return fmt.Sprintf("%s has %d components, and may have been misread: %s", n.Whole, n.Whole.Components(), n.Assumption)
}

// restrict picks the values of the nodes that were kept.
func (n *Network) restrict(values []float64) []float64 {
	if n.kept == nil {
		return values
	}
	kept := make([]float64, len(n.kept))
	for i, node := range n.kept {
		kept[i] = values[node]
	}
	return kept
}

// readValues reads a file that lists either the whole graph or just the component kept.
func (n *Network) readValues(env Env, flag, path, forms string, table formats.NodeTable, rule formats.ValueRule) ([]float64, error) {
	read := func(g *graphs.Graph) ([]float64, error) {
		return readFile(env, flag, path, forms, func(r io.Reader, name string) ([]float64, error) {
			values, reading, err := table.ReadValues(r, name, g, rule)
			env.report(flag, reading)
			return values, err
		})
	}
	values, err := read(n.Whole)
	if err == nil {
		return n.restrict(values), nil
	}
	if info, statErr := os.Stat(env.Path(path)); n.kept != nil && statErr == nil && info.Mode().IsRegular() {
		if values, again := read(n.Graph); again == nil {
			return values, nil
		}
	}
	return nil, err
}

func (env Env) note(line string) {
	if env.Note != nil {
		env.Note(line)
	}
}

// Path returns where the file that a setting names is.
func (env Env) Path(name string) string {
	if env.Dir == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(env.Dir, name)
}

// readFile opens a flag's file for read. Forms lists what else the flag takes.
func readFile[T any](env Env, flag, path, forms string, read func(r io.Reader, name string) (T, error)) (none T, _ error) {
	if path == "-" {
		if env.Stdin == nil {
			return none, Usage(fmt.Errorf("--%s: standard input cannot be read here; give a file", flag))
		}
		return read(env.Stdin, "standard input")
	}
	file, err := os.Open(env.Path(path))
	// A bare word that names no file is more likely a mistyped keyword.
	if errors.Is(err, fs.ErrNotExist) && forms != "" && (!strings.ContainsAny(path, `./\`) || strings.Index(path, ":") > 1) {
		return none, Usage(fmt.Errorf("--%s: %q is not %s, or a file that exists", flag, path, forms))
	}
	if err != nil {
		return none, fmt.Errorf("--%s: %w", flag, err)
	}
	defer file.Close()
	return read(file, path)
}

// interruptible stops waiting for work, such as a read from a silent pipe, when ctx is done.
func interruptible[T any](ctx context.Context, work func() (T, error)) (none T, _ error) {
	var (
		result T
		err    error
		done   = make(chan any, 1)
	)
	go func() {
		defer func() { done <- recover() }()
		result, err = work()
	}()
	select {
	case failure := <-done:
		if failure != nil {
			panic(failure)
		}
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

func (s Settings) seed() uint64 { return s.plainConfig().Seed }
