package engine_test

import (
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// BenchmarkRound is for profiling one thread. For ratios to the baseline, see engine/internal/bench.
func BenchmarkRound(b *testing.B) {
	for _, work := range []struct {
		name, graph string
		change      func(*engine.Config)
	}{
		{"torus", "torus:1000x1000", func(*engine.Config) {}},
		{"small", "torus:100x100", func(*engine.Config) {}},
		{"portable", "torus:1000x1000", func(c *engine.Config) { c.Kernel = engine.PortableKernel }},
		{"generic", "torus:1000x1000", func(c *engine.Config) { c.Kernel = engine.GenericKernel }},
		{"float64", "torus:1000x1000", func(c *engine.Config) { c.Load.Average = 1e8 }},
		{"idealized", "torus:1000x1000", func(c *engine.Config) { c.Rounding = engine.Idealized }},
		{"damped", "torus:1000x1000", func(c *engine.Config) { c.Rounding, c.Memory = engine.Damped, engine.ScheduledFlow }},
		{"exchange", "torus:1000x1000", func(c *engine.Config) { c.Scheme = engine.Exchange }},
		{"matching", "torus:1000x1000", func(c *engine.Config) { c.Scheme = engine.Matching }},
		{"walk", "torus:1000x1000", func(c *engine.Config) { c.Scheme = engine.Walk }},
		{"change", "torus:1000x1000", func(c *engine.Config) { c.Change = engine.Change{Failures: 0.1, Arrivals: 1, Departures: 1} }},
		{"carry", "torus:1000x1000", func(c *engine.Config) { c.Rule = example(b, "carry") }},
		{"rotor", "torus:1000x1000", func(c *engine.Config) { c.Rule = example(b, "rotor") }},
		{"limit", "torus:1000x1000", func(c *engine.Config) { c.Rule = example(b, "limit") }},
		{"hypercube", "hypercube:20", func(*engine.Config) {}},
		{"regular", "regular:1000000,19", func(c *engine.Config) { c.Beta = 1.0636 }},
		{"plain mesh", "geometric:250000", func(c *engine.Config) { c.Beta = 1.99 }},
		{"weighted mesh", "geometric:250000", func(c *engine.Config) { c.Beta, c.Alphas = 1.99, enginetest.Alphas(c.Graph, false) }},
		{"mesh", "geometric:250000", func(c *engine.Config) { c.Beta, c.Speeds = 1.99, engine.RandomSpeeds(250000, 4, 1) }},
	} {
		b.Run(work.name, func(b *testing.B) {
			c := on(b, work.graph)
			c.Load.Kind, c.Threads, c.LazyLambda = engine.RandomLoad, 1, true
			work.change(&c)
			sim := start(b, c)
			for b.Loop() {
				must(b, sim.Step())
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*c.Graph.Nodes()), "ns/node")
		})
	}
}
