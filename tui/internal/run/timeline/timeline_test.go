package timeline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"slosh/engine"
	"slosh/graphs"
)

func simulation(t testing.TB, spec string) *engine.Simulation {
	g, err := graphs.Generate(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	sim, err := engine.New(t.Context(), engine.Config{Graph: g, Load: engine.Load{Average: 1000}, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(sim.Close)
	return sim
}

func newTimeline(t testing.TB, spec string, budget int64, edits ...Edit) *Timeline {
	return New(simulation(t, spec), nil, budget, edits)
}

func goTo(t testing.TB, line *Timeline, round int) {
	line.Approach(round)
	for line.Round() < round {
		if _, err := line.Advance(min(round-line.Round(), 8), nil); err != nil {
			t.Fatal(err)
		}
	}
}

func loads(sim *engine.Simulation) []float64 {
	values := make([]float64, sim.Graph().Nodes())
	sim.Read(engine.LoadField, 0, values)
	return values
}

// straight runs the engine alone from round 0, and returns every state's metrics.
func straight(t *testing.T, sim *engine.Simulation, edits []Edit, rounds int) (states []engine.Metrics) {
	for sim.Restart(); ; {
		states = append(states, sim.Metrics())
		for _, edit := range edits {
			if edit.Round == sim.Round() {
				if err := edit.Apply(sim); err != nil {
					t.Fatal(err)
				}
				states = append(states, sim.Metrics())
			}
		}
		if sim.Round() == rounds {
			return states
		}
		if err := sim.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAnyWalkThroughTimeEqualsAStraightRun(t *testing.T) {
	const spec = "torus:7x9"
	reference := simulation(t, spec)
	for _, keyframes := range []int64{0, 1, 5, 1000} {
		budget := keyframes * reference.Snapshot().Bytes() * 3 / 2
		line, random := newTimeline(t, spec, budget), rand.New(rand.NewPCG(uint64(keyframes), 7))
		line.every = 13
		var edits []Edit
		for range 35 {
			round := []int{random.IntN(1200), max(line.Round()-1, 0), line.Round()}[random.IntN(3)]
			goTo(t, line, round)
			if kind := EditKind(random.IntN(6)); kind <= AddTokens {
				edit := Edit{Round: round, Kind: kind, Scheme: engine.Scheme(random.IntN(2)), Value: 1 + random.Float64()/2, Node: random.IntN(63)}
				if kind == AddTokens {
					edit.Value = float64(random.IntN(1e6))
				}
				if err := line.Edit(edit); err != nil {
					t.Fatal(err)
				}
				edits = append(slices.DeleteFunc(edits, func(e Edit) bool { return e.Round > round }), edit)
			} else if kind == AddTokens+1 && len(edits) > 0 {
				gone := random.IntN(len(edits))
				edits = slices.Delete(edits, gone, gone+1)
				line.Revise(slices.Clone(edits))
				goTo(t, line, round)
			}
			straight(t, reference, edits, round)
			if !slices.Equal(loads(line.sim), loads(reference)) || line.sim.Metrics() != reference.Metrics() || line.sim.Beta() != reference.Beta() {
				t.Fatalf("with %d keyframes, round %d differs after %v", keyframes, round, edits)
			}
			if line.KeyframeBytes() > budget {
				t.Fatalf("keyframes take %d bytes of %d", line.KeyframeBytes(), budget)
			}
			history := line.History()
			checkHistory(t, history, straight(t, reference, edits, history.Last()))
			if !slices.Equal(history.Marks, UpTo(edits, history.Last())) {
				t.Fatalf("the marks are %v after %v", history.Marks, edits)
			}
		}
	}
}

// checkHistory demands that the buckets cover each round once, with its exact
// extremes, and that each round reads as its last state.
func checkHistory(t *testing.T, history History, states []engine.Metrics) {
	t.Helper()
	for i, m := range states {
		if got := history.At(m.Round); (i+1 == len(states) || states[i+1].Round > m.Round) && got != newBucket(m) {
			t.Fatalf("round %d reads as %v, want %+v", m.Round, got, m)
		}
	}
	for bucket := range history.Buckets() {
		if len(states) == 0 || states[0].Round != bucket.First {
			t.Fatalf("the bucket from round %d is out of place", bucket.First)
		}
		low, high := math.Inf(1), math.Inf(-1)
		for ; len(states) > 0 && states[0].Round <= bucket.Last; states = states[1:] {
			low, high = min(low, states[0].MinLoad), max(high, states[0].MaxExcess)
		}
		if bucket.Low[SeriesOf("min_load")] != low || bucket.High[SeriesOf("max_excess")] != high {
			t.Fatalf("rounds %d to %d have extremes %v and %v, want %v and %v", bucket.First, bucket.Last, bucket.Low[SeriesOf("min_load")], bucket.High[SeriesOf("max_excess")], low, high)
		}
	}
	if len(states) > 0 {
		t.Fatalf("rounds from %d are missing", states[0].Round)
	}
}

func TestLongRunStaysBoundedAndKeepsItsPeak(t *testing.T) {
	const rounds, spike = 150_000, 100_001
	line := newTimeline(t, "ring:4", 1<<20, Edit{Round: spike, Kind: AddTokens, Value: 4e6})
	goTo(t, line, rounds)
	buckets, peak := 0, 0.0
	for bucket := range line.History().Buckets() {
		buckets, peak = buckets+1, max(peak, bucket.High[SeriesOf("max_excess")])
	}
	// A quarter of the dropped tokens is the node's own share.
	if buckets > 512+256*9 || math.Abs(peak-3e6) > 10 {
		t.Errorf("%d buckets with the peak %v", buckets, peak)
	}
	if around := line.History().At(spike); around.First >= spike || around.Last <= spike || around.High[SeriesOf("max_excess")] != peak {
		t.Errorf("a round whose row is gone reads as %v", around)
	}
	rows := line.Rows()
	if len(rows) != rounds/8+1 || rows[1].Round != 8 || rows[len(rows)-1].Round != rounds {
		t.Errorf("%d rows, %d apart", len(rows), rows[1].Round)
	}
}

func TestEditInThePastKeepsTheAbandonedFuture(t *testing.T) {
	line := newTimeline(t, "torus:7x9", 1<<20)
	goTo(t, line, 900)
	goTo(t, line, 700)
	if err := line.Edit(Edit{Kind: SetBeta, Value: 2.5}); err == nil || len(line.Abandoned()) != 0 || line.History().Last() != 900 {
		t.Fatal("a refused edit, or rewinding alone, changed the future")
	}
	if err := line.Edit(Edit{Scheme: engine.FOS}); err != nil {
		t.Fatal(err)
	}
	goTo(t, line, 1000)
	if abandoned := line.Abandoned(); len(abandoned) != 1 || abandoned[0].Fork != 700 || abandoned[0].Last() != 900 {
		t.Fatalf("abandoned futures: %d", len(abandoned))
	}
	checkHistory(t, line.Abandoned()[0], straight(t, simulation(t, "torus:7x9"), nil, 900))
	if line.Restart(nil, nil); line.Round() != 0 || line.sim.Scheme() != engine.SOS || len(line.Edits()) != 0 || len(line.Abandoned()) != 2 {
		t.Error("restarting kept an edit or lost the abandoned future")
	}
}

func TestRefusedEditIsDroppedOnce(t *testing.T) {
	edits := []Edit{{Round: 5, Kind: AddTokens, Value: -1e9}, {Round: 9, Scheme: engine.FOS}}
	line := newTimeline(t, "torus:7x9", 1<<20, edits...)
	if goTo(t, line, 20); len(line.TakeRefusals()) != 1 || !slices.Equal(line.Edits(), edits[1:]) {
		t.Fatalf("the edits are %v", line.Edits())
	}
	if line.Revise(edits) || line.Revise(edits[1:]) || line.Round() != 20 {
		t.Error("the run went back, though its course is the same")
	}
}

func TestStepBackReplaysLittleAfterALongRunAndAfterAJump(t *testing.T) {
	line := newTimeline(t, "torus:7x9", 24*simulation(t, "torus:7x9").Snapshot().Bytes())
	line.every = 10
	for _, round := range []int{20_000, 7_003} {
		goTo(t, line, round)
		for target := round - 1; target >= round-10; target-- {
			if line.Approach(target); target-line.Round() > 20 {
				t.Fatalf("stepping back to %d replays from %d", target, line.Round())
			}
			goTo(t, line, target)
		}
	}
}

func TestEditsReadBack(t *testing.T) {
	const list = "0:beta=1.25,100:fos,100:drop=-5@17,250:beta=auto"
	edits, err := ParseEdits(list)
	if want := (Edit{Round: 100, Kind: AddTokens, Value: -5, Node: 17}); err != nil || edits[2] != want || FormatEdits(edits) != list {
		t.Errorf("got %v, %v", edits, err)
	}
	for _, bad := range []string{"fos", "-1:fos", "5:fast", "5:beta=2", "5:beta=NaN", "5:drop=3", "9:fos,8:sos"} {
		if _, err := ParseEdits(bad); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

// BenchmarkStepBack steps back through the default run from round 3000, within
// the default budget, and reports the slowest step too.
func BenchmarkStepBack(b *testing.B) {
	line := newTimeline(b, "torus:1000x1000", 256e6)
	goTo(b, line, 3000)
	var slowest, before float64
	for b.Loop() {
		goTo(b, line, max(line.Round()-1, 0))
		now := b.Elapsed().Seconds()
		slowest, before = max(slowest, now-before), now
	}
	b.ReportMetric(1000*slowest, "slowest-ms")
}
