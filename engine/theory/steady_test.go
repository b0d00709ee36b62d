package theory

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
	"slosh/engine/spectrum"
)

// busy returns an idealized run that starts near balance, with arrivals at every node or, from 0 on, at one.
func busy(t *testing.T, spec string, fastest, arrivals float64, node int, departures float64) engine.Config {
	c := config(t, spec, fastest)
	c.Rounding, c.Load = engine.Idealized, engine.Load{Base: 1e5}
	c.Change = engine.Change{Arrivals: arrivals, AtOneNode: node >= 0, Node: max(node, 0), Departures: departures}
	return c
}

func steady(t *testing.T, c engine.Config) Steady {
	return must(SteadyStates(t.Context(), c, c.Scheme))[0]
}

func busySamples(t *testing.T) []engine.Config {
	fixed := busy(t, "geometric:12", 5, 7, 3, 0.1)
	fixed.Beta = 1.7
	return []engine.Config{
		busy(t, "ring:16", 1, 2, -1, 1), busy(t, "path:7", 1, 7, 2, 1), busy(t, "torus:3x4", 1, 3, 5, 0), busy(t, "complete:5", 1, 4, 1, 0.5),
		busy(t, "grid:3x4", 1, 6, 0, 0.5), busy(t, "hypercube:3", 6, 5, -1, 1), fixed,
	}
}

// propagated follows the mean and covariance of the excesses and net outflows, by the definition of a round.
func propagated(c engine.Config, beta float64) float64 {
	n, speeds := c.Graph.Nodes(), c.Diffusion().Speeds
	m, capacity := enginetest.Diffusion(c.Graph, c.Alpha, speeds), 0.0
	for i := range n {
		capacity += speedOf(speeds, i)
	}
	round, variance := mat.NewDense(2*n, 2*n, nil), mat.NewDense(2*n, n, nil)
	drift := mat.NewDense(2*n, 1, nil)
	for i := range n {
		round.Set(i, n+i, 1-beta)
		round.Set(n+i, n+i, beta-1)
		for j := range n {
			identity, arriving, leaving := 0.0, c.Change.Arrivals, c.Change.Departures*speedOf(speeds, j)
			if i == j {
				identity = 1
			}
			if c.Change.AtOneNode && j != c.Change.Node {
				arriving = 0
			}
			outflow, kept := beta*(identity-m.At(i, j)), identity-speedOf(speeds, i)/capacity
			round.Set(i, j, kept-outflow)
			round.Set(n+i, j, outflow)
			variance.Set(i, j, kept*math.Sqrt(arriving+leaving))
			drift.Set(i, 0, drift.At(i, 0)+kept*(arriving-leaving))
		}
	}
	var covariance mat.Dense
	covariance.Mul(variance, variance.T())
	for range 16 { // each pass doubles the rounds
		var later, shifted, twice mat.Dense
		later.Product(round, &covariance, round.T())
		shifted.Mul(round, drift)
		twice.Mul(round, round)
		covariance.Add(&covariance, &later)
		drift.Add(drift, &shifted)
		round = &twice
	}
	sum := 0.0
	for i := range n {
		sum += covariance.At(i, i) + drift.At(i, 0)*drift.At(i, 0)
	}
	return sum / float64(n)
}

func TestSteadyStateSolvesTheMomentEquations(t *testing.T) {
	samples := busySamples(t)
	if ring := must(SteadyStates(t.Context(), samples[0], engine.FOS))[0]; math.Abs(ring.Potential-7.229) > 5e-4 || ring.Slope != 0 {
		t.Errorf("the ring has %+v, want 7.229", ring)
	}
	swinging := busy(t, "path:6", 3, 2, 0, 0)
	swinging.Alpha, swinging.Ends = must(spectrum.BestAlpha(t.Context(), swinging.Diffusion(), spectrum.Options{})), nil
	swinging.Ends = must(swinging.Spectrum(t.Context()))
	for _, c := range append(samples, swinging) {
		states := must(SteadyStates(t.Context(), c, engine.FOS, engine.SOS))
		for i, beta := range []float64{1, secondOrderBeta(c)} {
			if want := propagated(c, beta); !(math.Abs(states[i].Potential/want-1) <= 1e-7) {
				t.Errorf("%v, β = %v: got %+v, want %v", c.Graph, beta, states[i], want)
			}
		}
	}
}

// meanPotential returns the mean over a long run, and its standard error from twenty stretches.
func meanPotential(t *testing.T, c engine.Config) (mean, standardError float64) {
	const stretches, rounds = 20, 600
	sim := must(engine.New(t.Context(), c))
	defer sim.Close()
	must(0, sim.Run(t.Context(), 2*rounds))
	var means []float64
	for range stretches {
		sum := 0.0
		for range rounds {
			must(0, sim.Step())
			sum += sim.Metrics().Potential
		}
		means = append(means, sum/rounds)
	}
	mean, spread := stat.MeanStdDev(means, nil)
	return mean, spread / math.Sqrt(stretches)
}

func TestSteadyStateIsWhatRunsReach(t *testing.T) {
	var runs []engine.Config
	for _, c := range busySamples(t) {
		for _, c.Scheme = range []engine.Scheme{engine.FOS, engine.SOS} {
			runs = append(runs, c)
		}
	}
	chebyshev, cube, capped := runs[0], busy(t, "hypercube:4", 1, 3, -1, 2), runs[1]
	chebyshev.Scheme, cube.Scheme, capped.CapOutflow, capped.Load.Base = engine.Chebyshev, engine.Exchange, true, 0
	for _, c := range append(runs, chebyshev, cube, capped) {
		want := steady(t, c)
		if got, off := meanPotential(t, c); !(math.Abs(got-want.Potential) <= 4*off && off < 0.05*got) {
			t.Errorf("%v, %v: the run has %v ± %v, and the prediction is %+v", c.Graph, c.Scheme, got, off, want)
		}
	}
	for _, c := range []engine.Config{runs[1], runs[4]} {
		for _, c.Rounding = range []engine.Rounding{engine.Random, engine.Edge} {
			if got, off := meanPotential(t, c); got+4*off < steady(t, c).Potential {
				t.Errorf("%v, %v: %v ± %v is below the lower bound", c.Graph, c.Rounding, got, off)
			}
		}
	}
}

func TestSteadyStateIsWithheld(t *testing.T) {
	for reason, change := range map[string]func(*engine.Config){
		"no tokens":   func(c *engine.Config) { c.Change.Arrivals, c.Change.Departures = 0, 0 },
		"more tokens": func(c *engine.Config) { c.Change.Departures = 2.01 },
		"failing":     func(c *engine.Config) { c.Change.Failures = 0.01 },
		"cap":         func(c *engine.Config) { c.CapOutflow = true },
		"too few":     func(c *engine.Config) { c.Load.Base = 20 },
		"run empty": func(c *engine.Config) {
			*c = busy(t, "path:60", 1, 120, 0, 2)
			c.Scheme, c.Load.Base = engine.FOS, 3000
		},
		"hypercube":    func(c *engine.Config) { c.Scheme = engine.Exchange },
		"matching":     func(c *engine.Config) { c.Scheme = engine.Matching },
		"walk":         func(c *engine.Config) { c.Scheme = engine.Walk },
		"eigenvectors": func(c *engine.Config) { *c = busy(t, "regular:1202,8", 1, 2, -1, 1) },
	} {
		c := busy(t, "ring:16", 1, 2, -1, 2)
		if before := steady(t, c); before.Withheld != "" {
			t.Fatal(before.Withheld)
		}
		change(&c)
		if got := steady(t, c); !strings.Contains(got.Withheld, reason) || got.Potential != 0 {
			t.Errorf("%s: got %+v", reason, got)
		}
	}
}
