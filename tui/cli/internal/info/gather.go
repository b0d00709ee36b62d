// Package info gathers what theory and measurement say about a graph and its
// load, and lays it out for reading.
package info

import (
	"cmp"
	"context"
	"errors"
	"math"
	"strconv"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/graphs/formats"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/settings"
)

// divergenceLimit is the most nodes and edge ends that info visits for a Υ
// that nobody asked for.
const divergenceLimit = 1e9

// Options ask for the facts that take long.
type Options struct {
	Divergence bool // compute Υ whatever it costs
	Measure    bool // run the process
	Rounds     int  // of that run; 0 for those predicted
}

// flags returns those of slosh info that give the options, and the form that has a provenance.
func (o Options) flags() (flags []string) {
	if o.Divergence {
		flags = append(flags, "--divergence")
	}
	if o.Measure {
		flags = append(flags, "--measure")
	}
	if o.Rounds > 0 {
		flags = append(flags, "--rounds", strconv.Itoa(o.Rounds))
	}
	return append(flags, "--json")
}

// Gather analyses the largest component of the settings' graph. It calls counted
// once the settings have passed, ahead of all that can take long or fail.
func (o Options) Gather(ctx context.Context, s settings.Settings, env settings.Env, counted func(Counts) error) (*Facts, error) {
	columns := map[string]formats.Columns{}
	env.Columns = func(flag string, used formats.Columns) { columns[flag] = used }
	connected := s
	if s.Partition == "" { // parts are always connected
		connected.LargestComponent = "true"
	}
	network, err := connected.LoadNetwork(ctx, env)
	if err != nil {
		return nil, err
	}
	if network.Mesh != nil && s.Rounding == settings.Default().Rounding && network.Mesh.FirstFraction() >= 0 {
		connected.Rounding = engine.Idealized.String() // measured times are no tokens to round
	}
	env.Admit = func(c engine.Config) error {
		if c.Speeds == nil {
			return nil
		}
		return memory.Check("describing "+c.Graph.String()+" with speeds", 24*int64(c.Graph.Nodes()))
	}
	c, err := connected.Configure(ctx, network, env)
	if err != nil {
		return nil, err
	}
	if c.Load.Kind != engine.PointLoad || c.Speeds != nil {
		if err := memory.Check("the loads of "+c.Graph.String(), 16*int64(c.Graph.Nodes())); err != nil {
			return nil, err
		}
	}
	if _, err := network.CheckAlpha(ctx, c); err != nil {
		return nil, err
	}
	described := network.Whole
	if s.LargestComponent == "true" {
		described = network.Graph
	}
	counts := newCounts(described, c)
	counts.mayBeMisread = network.Assumption != ""
	if network.Mesh != nil {
		if counts.Mesh, err = newMeshFacts(network.Mesh, c); err != nil {
			return nil, err
		}
	}
	if err := counted(counts); err != nil {
		return nil, err
	}
	if c.Ends, err = network.Spectrum(ctx, c); err != nil {
		return nil, err
	}
	prediction, err := theory.Predict(c)
	if err != nil {
		return nil, err
	}
	facts := newFacts(counts, c, prediction)
	facts.Columns, facts.Provenance = columns, s.Provenance("info", o.flags()...)
	if err := facts.addAlphas(ctx, s, network, c); err != nil {
		return nil, err
	}
	if facts.Steady, err = newSteadyState(ctx, c); err != nil {
		return nil, err
	}
	if prediction.Withheld.Deviation == "" {
		if facts.Divergence.FOS, err = o.localDivergence(ctx, c, engine.FOS); err != nil {
			return nil, err
		}
		if facts.Divergence.SOS, err = o.localDivergence(ctx, c, engine.SOS); err != nil {
			return nil, err
		}
	}
	if o.Measure {
		facts.Measured, err = o.measured(ctx, c, prediction)
	}
	return facts, err
}

// localDivergence returns nil if Υ would take too long.
func (o Options) localDivergence(ctx context.Context, c engine.Config, scheme engine.Scheme) (*divergence, error) {
	c.Scheme, c.Rounding = scheme, engine.Idealized
	cost, err := theory.DivergenceCost(c)
	if err != nil || cost > divergenceLimit && !o.Divergence {
		return nil, err
	}
	if err := memory.Check("Υ for "+c.Graph.String(), 40*int64(c.Graph.Nodes())+24*int64(c.Graph.Edges())); err != nil {
		return nil, err
	}
	upsilon, err := theory.Divergence(ctx, c)
	return &divergence{Upsilon: upsilon, Deviation: theory.RandomDeviation(c.Graph, upsilon)}, err
}

func (o Options) measured(ctx context.Context, c engine.Config, p theory.Prediction) (*measurement, error) {
	rounds := o.Rounds
	if rounds == 0 {
		// Where nothing is predicted, the rounds of FOS are as good a guess as any.
		pace := cmp.Or(p.Own, p.FOS)
		rounds = int(min(max(pace.Rounds, 100), math.MaxInt32))
	}
	c.Deviation = true
	if err := settings.CheckMemory(c); err != nil {
		return nil, err
	}
	summary, err := theory.Measure(ctx, c, rounds)
	if err != nil {
		return nil, err
	}
	m := &measurement{
		Scheme: c.Scheme.String(), Rounding: c.Rounding.String(), Rounds: rounds, Deviation: summary.MaxDeviation,
		LowestLoad: summary.LowestLoad, LowestTransient: summary.LowestTransient,
	}
	base, err := theory.NeededBase(ctx, c, rounds, summary.LowestTransient)
	if errors.Is(err, theory.ErrNoBase) {
		return m, nil
	}
	m.Base = &base
	return m, err
}
