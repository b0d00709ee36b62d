package engine_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

func TestExchangeBalancesAHypercubeInItsDimension(t *testing.T) {
	for d := range 10 {
		spec := fmt.Sprint("hypercube:", d+1)
		sim := start(t, described(t, spec+" exchange none"))
		if advance(t, sim, d); sim.Metrics().MaxExcess != 1000 { // half of the nodes have it all
			t.Errorf("%s is at %+v a round before", spec, sim.Metrics())
		}
		if m := advance(t, sim, 1)[0]; m.MaxExcess != 0 || m.Potential != 0 {
			t.Errorf("%s ends at %+v", spec, m)
		}
	}
}

func TestExchangeOnAnEvenRingShrinksByTheSquaredCosine(t *testing.T) {
	for spec, n := range map[string]float64{"ring:8": 8, "ring:12": 12, "ring:16": 16} {
		rows := advance(t, start(t, described(t, spec+" exchange none")), int(n*n/2)+2)
		got, cosine := math.Sqrt(rows[len(rows)-1].Potential/rows[len(rows)-3].Potential), math.Cos(2*math.Pi/n)
		if !near(got, cosine*cosine, 1e-6) {
			t.Errorf("%s: two rounds keep %v of the error, want %v", spec, got, cosine*cosine)
		}
	}
}

// requireMean allows four standard errors.
func requireMean(t *testing.T, what string, samples []float64, want float64) {
	t.Helper()
	mean, deviation := stat.MeanStdDev(samples, nil)
	if margin := 4 * deviation / math.Sqrt(float64(len(samples))); math.Abs(mean-want) > margin || margin > math.Abs(want)/10 {
		t.Errorf("%s is %v ± %v, want %v", what, mean, margin, want)
	}
}

func TestAMatchingLowersThePotentialByItsExpectation(t *testing.T) {
	for _, spec := range []string{"torus:4x5", "lollipop:5,6", "stars:6,2"} {
		c := described(t, spec+" matching none scattered")
		g, loads, want := c.Graph, read(start(t, c), engine.LoadField), 0.0
		for i := range g.Nodes() {
			for _, j := range g.Neighbors(i, nil) { // each edge comes twice
				gap := loads[i] - loads[j]
				want += gap * gap / float64(4*(g.Degree(i)+g.Degree(int(j))-1))
			}
		}
		c.Load, c.LazyLambda = engine.Load{Kind: engine.GivenLoad, Values: loads}, true
		falls := make([]float64, 2000)
		for seed := range falls {
			c.Seed = uint64(seed)
			sim := start(t, c)
			before := sim.Metrics().Potential
			falls[seed] = (before - advance(t, sim, 1)[0].Potential) * float64(g.Nodes())
		}
		requireMean(t, spec+": the fall", falls, want)
	}
}

func TestSteadyPotentialOfFOSOnARing(t *testing.T) {
	const n, arrivals, departures = 16, 2, 1
	want := 0.0
	for k := 1.0; k < n; k++ {
		lambda := (1 + 2*math.Cos(2*math.Pi*k/n)) / 3
		want += (arrivals + departures) / (n * (1 - lambda*lambda))
	}
	if !near(want, 7.229, 1e-4) {
		t.Fatalf("the formula gives %v", want)
	}
	sim := start(t, described(t, "ring:16 fos none scattered arrivals=2 departures=1"))
	advance(t, sim, 500)
	blocks := make([]float64, 100) // each far longer than the ring's memory
	for b := range blocks {
		for _, m := range advance(t, sim, 400) {
			blocks[b] += m.Potential / 400
		}
	}
	requireMean(t, "the mean potential", blocks, want)
}

func TestEdgesFailAtTheirRateAndForget(t *testing.T) {
	sim := start(t, described(t, "torus:5x6 scattered scheduled failures=0.3"))
	seen := map[bool]float64{}
	wasDown := map[[2]int]bool{}
	for range 60 {
		for node := range 30 {
			report := sim.Inspect(node)
			for _, e := range report.Edges {
				if e.Down && (e.Sent != 0 || e.Scheduled != 0) {
					t.Fatalf("a dead edge has %+v", e)
				}
				alone := sim.Beta() * (report.Load - sim.Inspect(e.Neighbor).Load) / 5
				if wasDown[[2]int{node, e.Neighbor}] && !e.Down && !near(e.Scheduled, alone, 1e-12) {
					t.Fatalf("an edge comes back with %+v, want %v", e, alone)
				}
				if wasDown[[2]int{node, e.Neighbor}] = e.Down; e.Neighbor > node {
					seen[e.Down]++
				}
			}
		}
		advance(t, sim, 1)
	}
	if all := seen[true] + seen[false]; math.Abs(seen[true]/all-0.3) > 4*math.Sqrt(0.3*0.7/all) {
		t.Errorf("%v of %v edges were down", seen[true], all)
	}
}

func TestTurnoverFollowsItsRates(t *testing.T) {
	const rounds = 400
	for description, want := range map[string][2]float64{
		"ring:10 fos scattered arrivals=2.5 departures=0.5":          {25, 5},
		"ring:10 fos source=40 departures=0.75 halves=3 average=1e5": {40, 15},
	} {
		c := described(t, description)
		c.Load.Base = 1e4 // so that no node is ever empty
		sim := start(t, c)
		advance(t, sim, rounds)
		for k, got := range []float64{sim.Summary().Arrived, sim.Summary().Departed} {
			if mean := want[k] * rounds; math.Abs(got-mean) > 4*math.Sqrt(mean) {
				t.Errorf("%s: %v tokens, want about %v", description, got, mean)
			}
		}
	}
}

func TestNoNodeFinishesMoreThanItHolds(t *testing.T) {
	for _, description := range []string{"ring:9 fos down", "ring:9 walk none", "ring:9 cap speeds=4"} {
		c := described(t, description+" average=20 departures=7")
		c.Deviation = true
		sim := start(t, c)
		advance(t, sim, 60)
		if s := sim.Summary(); s.LowestLoad < 0 || sim.Metrics().Total != 0 || !near(s.Departed, 180, 1e-12) || math.IsNaN(s.MaxDeviation) {
			t.Errorf("%s: %+v", description, s)
		}
	}
}

// Cumulative rounding keeps a run near the idealized one, unless their luck differs.
func TestATwinHasTheSameLuck(t *testing.T) {
	c := described(t, "torus:4x4 matching cumulative scattered failures=0.3 arrivals=50 departures=20")
	c.Deviation, c.Load.Base = true, 1e4
	sim := start(t, c)
	if advance(t, sim, 300); sim.Summary().MaxDeviation > 2+1e-6 {
		t.Errorf("they are %v apart, with four edges that each owe half a token at most", sim.Summary().MaxDeviation)
	}
}

func TestAWalkGivesOnlyItsSurplus(t *testing.T) {
	for _, rounding := range []string{"random", "nearest", "edge", "down", "damped", "none"} {
		for _, alpha := range []float64{0, 0.19} { // the hubs would then give more than they have
			c := described(t, "barbell:8,0 walk scattered average=10 "+rounding)
			c.Alpha = alpha
			sim := start(t, c)
			for range 30 {
				before := read(sim, engine.LoadField)
				advance(t, sim, 1)
				for node, left := range read(sim, engine.TransientField) {
					if left < min(before[node], 10)-1e-9 {
						t.Fatalf("%s: node %d goes from %v to %v, below its share of 10", rounding, node, before[node], left)
					}
				}
			}
		}
	}
}

// On degree 5, α is a sixth: float64 cannot hold the errors that add up to a half.
func TestQuasirandomLetsAnExactHalfWait(t *testing.T) {
	c := described(t, "hypercube:5 fos quasirandom average=1e6")
	sim, sixths := start(t, c), map[[2]int]int64{}
	for range 200 {
		loads := read(sim, engine.LoadField)
		for node, load := range loads {
			for _, e := range sim.Inspect(node).Edges {
				owed := sixths[[2]int{node, e.Neighbor}] + int64(load-loads[e.Neighbor])
				want := (max(owed, -owed) + 2) / 6
				if owed < 0 {
					want = -want
				}
				if sixths[[2]int{node, e.Neighbor}] = owed - 6*want; e.Sent != float64(want) {
					t.Fatalf("round %d: %d sixths are owed, and %+v", sim.Round(), owed, e)
				}
			}
		}
		advance(t, sim, 1)
	}
}

func TestDampedSendsTheWholePartOfTheFractions(t *testing.T) {
	// The gaps make fractions of 0.8, 0.6, 0.4 and 0.8, so 2 of 2.6 tokens leave.
	c := described(t, "torus:3x3 fos damped")
	c.Load, c.LazyLambda = engine.Load{Kind: engine.GivenLoad, Values: []float64{9, 5, 9, 7, 9, 5, 9, 6, 9}}, true
	var sent [4][]float64
	for seed := range 5000 {
		c.Seed = uint64(seed)
		total := 0.0
		for k, e := range start(t, c).Inspect(4).Edges {
			sent[k], total = append(sent[k], e.Sent), total+e.Sent
		}
		if total != 2 {
			t.Fatalf("seed %d sends %v", seed, total)
		}
	}
	for k, fraction := range []float64{0.8, 0.6, 0.4, 0.8} {
		requireMean(t, "an edge's flow", sent[k], 2*fraction/2.6)
	}
}

func TestSOSAfterARivalStartsFirstOrder(t *testing.T) {
	sim := start(t, described(t, "ring:8 exchange none"))
	advance(t, sim, 3)
	must(t, sim.SetScheme(engine.SOS))
	if rows := advance(t, sim, 2); rows[0].Beta != 1 || rows[1].Beta <= 1 {
		t.Errorf("β is %v and then %v", rows[0].Beta, rows[1].Beta)
	}
}

// The expected values come from one seed of an independent NumPy program.
func TestRivalsFinishWhatSOSLeaves(t *testing.T) {
	skipIfShort(t)
	sim := start(t, on(t, "torus:100x100"))
	advance(t, sim, 500)
	noisy := sim.Snapshot()
	for scheme, want := range map[engine.Scheme]struct {
		rounds      int
		least, most float64
	}{engine.Exchange: {20, 1, 1}, engine.Matching: {50, 1, 1}, engine.Walk: {50, 2, 4}, engine.FOS: {50, 3, 4}} {
		sim.Restore(noisy)
		must(t, sim.SetScheme(scheme))
		if advance(t, sim, want.rounds); sim.Metrics().MaxExcess < want.least || sim.Metrics().MaxExcess > want.most {
			t.Errorf("%v leaves %v, want %+v", scheme, sim.Metrics().MaxExcess, want)
		}
	}
}

func TestFailuresSlowSOSDown(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	for failures, want := range map[float64]float64{0: 318, 0.01: 376, 0.1: 997, 0.3: 2747} { // NumPy, one seed
		c := described(t, "torus:100x100 none")
		c.Change.Failures = failures
		sim := start(t, c)
		for sim.Metrics().MaxExcess > 1 {
			must(t, sim.Step())
		}
		if t.Logf("%v: %d rounds", failures, sim.Round()); !near(float64(sim.Round()), want, min(failures*10, 0.1)) {
			t.Errorf("with failures %v it takes %d rounds, want about %v", failures, sim.Round(), want)
		}
	}
}
