package progress

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// edgesOf knows stars:A,B, a chain of B stars of A nodes.
func edgesOf(spec string) string {
	var edges strings.Builder
	var a, b int
	_, _ = fmt.Sscanf(spec, "stars:%d,%d", &a, &b) // any other graph has none
	for i := 1; i < a*b; i++ {
		fmt.Fprintln(&edges, i, (i-1)/a*a)
	}
	return edges.String()
}

type subject struct {
	*timeline.Timeline
	t *testing.T
}

// start runs a graph with settings, such as "ring:50 beta=1.9 edits=10:fos".
func start(t *testing.T, description string) subject {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatalf("%s: %v", description, err)
		}
	}
	s, words := settings.Default(), strings.Fields(description)
	var env settings.Env
	if edges := edgesOf(words[0]); edges != "" {
		words[0], env.Stdin = "-", strings.NewReader(edges)
	}
	var edits []timeline.Edit
	var err error
	for _, word := range append(words[1:], "graph="+words[0], "threads=1") {
		if key, value, _ := strings.Cut(word, "="); key == "edits" {
			edits, err = timeline.ParseEdits(value)
		} else {
			err = s.Set(key, value)
		}
		check(err)
	}
	c, err := s.Build(t.Context(), env)
	check(err)
	sim, err := engine.New(t.Context(), c)
	check(err)
	t.Cleanup(sim.Close)
	line := timeline.New(sim, nil, 1e7, edits)
	return subject{line, t}
}

func (s subject) reached() Milestone {
	sim := s.Simulation()
	return Run{sim.Config(), SpeedsOf(sim.PresentConfig()), sim.Scheme(), sim.Beta(), sim.Lambda(), sim.Metrics(), sim.Summary(), s.History(), len(sim.Cuts())}.Reached()
}

func (s subject) step() {
	if _, err := s.Advance(1, nil); err != nil {
		s.t.Fatal(err)
	}
}

// until runs to the first milestone of some kinds, or for so many rounds.
func (s subject) until(rounds int, kinds ...Kind) Milestone {
	for s.Round() < rounds {
		s.step()
		if m := s.reached(); slices.Contains(kinds, m.Kind) {
			return m
		}
	}
	return Milestone{}
}

// meanExcess runs on, past the timeline, and averages over the second half of that.
func (s subject) meanExcess(rounds int) (mean float64) {
	for i := range rounds {
		if err := s.Simulation().Step(); err != nil {
			s.t.Fatal(err)
		}
		if i >= rounds/2 {
			mean += s.Simulation().Metrics().MaxExcess / float64(rounds-rounds/2)
		}
	}
	return mean
}

// The witness is the node opposite the heap, which nothing may reach much earlier.
func TestFrontsMeetWhenTheyReachTheFarSide(t *testing.T) {
	for description, c := range map[string]struct {
		far, from int
		kind      Kind
	}{
		"torus:60x60":                               {30*60 + 30, 0, Collision},
		"torus:61x61 load=point:62":                 {31*61 + 31, 0, Collision},
		"torus:20x120":                              {10*120 + 60, 0, Collision},
		"torus:24x24x24 average=1e5":                {12*24*24 + 12*24 + 12, 0, Collision},
		"torus:60x60 negative=cap":                  {30*60 + 30, 0, Collision},
		"torus:60x60 rounding=none":                 {30*60 + 30, 0, Collision},
		"torus:60x60 scheme=chebyshev":              {30*60 + 30, 0, Collision},
		"torus:60x60 beta=1.99 alpha=0.05":          {30*60 + 30, 0, Collision},
		"ring:300 rounding=down":                    {150, 0, Collision},
		"ring:300 load=random edits=700:drop=1e6@9": {159, 700, Collision},
		"grid:40x40":                                {40*40 - 1, 0, PileUp},
		"path:100":                                  {99, 0, PileUp},
	} {
		s := start(t, description)
		s.until(c.from - 1)
		var loads []float64 // above the one before the fronts set out
		var base, load [1]float64
		s.Simulation().Read(engine.LoadField, c.far, base[:])
		first, last := 0, 0
		for last == 0 && s.Round() < c.from+400 || s.Round() == last {
			s.step()
			s.Simulation().Read(engine.LoadField, c.far, load[:])
			if loads = append(loads, math.Abs(load[0]-base[0])); s.reached().Kind == c.kind {
				if last = s.Round(); first == 0 {
					first = len(loads)
				}
			}
		}
		if first == 0 {
			t.Errorf("%s: the fronts never met", description)
		} else if before, during := slices.Max(loads[:first*3/4]), slices.Max(loads[first:]); during < 20*max(before, 1) {
			t.Errorf("%s: the far node moved by %v well before round %d, and by %v in the meeting", description, before, first, during)
		}
	}
}

func TestNoFrontsWhereThereAreNone(t *testing.T) {
	for _, description := range []string{
		"torus:60x60 scheme=fos", "torus:60x60 switch=30", "torus:60x60 edits=30:fos,32:sos", "torus:60x60 beta=1.5", "torus:60x60 load=random",
		"torus:60x60 speeds=random:9", "torus:60x60 average=1", "torus:60x60 failures=0.3", "torus:60x60 scheme=exchange", "torus:8x8", "ring:300 load=random edits=5:drop=100@9",
		"hypercube:8", "complete:40", "regular:300,3", "geometric:400", "star:40", "barbell:12,30",
	} {
		if s := start(t, description); s.until(300, Collision, PileUp).Kind != None {
			t.Errorf("%s has fronts in round %d", description, s.Round())
		}
	}
}

// family returns awkward runs, in all combinations or in a sample of them.
func family() (descriptions []string) {
	graphs := []string{
		"torus:30x30", "torus:10x10", "torus:5x5", "ring:100", "ring:12", "path:60", "grid:12x20", "hypercube:8", "hypercube:4", "regular:400,3",
		"regular:400,12", "complete:30", "geometric:300", "star:40", "stars:12,5", "tree:2,6", "barbell:12,6",
	}
	variants := []string{
		"", "rounding=edge", "rounding=down", "rounding=nearest", "rounding=cumulative", "rounding=none", "speeds=random:8", "speeds=halves:16",
		"speeds=halves:100", "negative=cap", "average=2", "load=random", "beta=1.98", "beta=1.5", "scheme=chebyshev", "scheme=fos", "switch=auto",
		"edits=40:drop=50000@3", "edits=10:fos,30:sos", "memory=scheduled", "rounding=damped", "rounding=quasirandom", "scheme=exchange",
		"scheme=matching", "scheme=walk", "failures=0.2", "failures=0.2 rounding=none", "arrivals=2 departures=2", "arrivals=50@3", "departures=2",
		"arrivals=1 scheme=exchange",
	}
	for i, g := range graphs {
		for j, variant := range variants {
			if os.Getenv("SLOSH_FULL") != "" || (i+j)%11 == 0 {
				descriptions = append(descriptions, g+" "+variant)
			}
		}
	}
	return descriptions
}

// Each claim is held to what the run then does, with and without a switch.
func TestLevelsStayAndFOSHelpsWhenPromised(t *testing.T) {
	seen := map[Kind]int{}
	for _, description := range family() {
		s := start(t, description)
		m := s.until(2000, Noise, Floor, Steady, Balance)
		if seen[m.Kind]++; m.Kind == None {
			continue
		}
		round := s.Round()
		if m.Kind == Noise {
			m.Level = s.meanExcess(800)
		}
		stays := s.meanExcess(800)
		if math.Abs(stays-m.Level) > max(m.Level/3, 1) && stays != 0 { // a few nodes may hit perfect balance by luck
			t.Errorf("%s: %+v in round %d, but max excess goes on to %.3g", description, m, round, stays)
		}
		if m.Kind == Balance && stays > 1e-6 {
			t.Errorf("%s: balanced in round %d, with a max excess of %.3g", description, round, stays)
		}
		if m.Kind != Noise || strings.Contains(description, "switch") {
			continue
		}
		s = start(t, fmt.Sprint(description, " switch=", round))
		s.until(round)
		if switched := s.meanExcess(400); switched > 0.8*m.Level {
			t.Errorf("%s: FOS from round %d takes max excess from %.3g only to %.3g", description, round, m.Level, switched)
		}
	}
	if seen[Noise] < 10 || seen[Floor] < 10 || seen[Steady] < 2 || seen[Balance] < 3 {
		t.Errorf("too few were reached: %v", seen)
	}
}

func TestMilestonesComeInOrderAndIgnoreTheFuture(t *testing.T) {
	s := start(t, "torus:60x60 edits=400:fos")
	var rounds []Milestone
	var kinds []Kind
	for s.Round() < 900 {
		s.step()
		m := s.reached()
		if rounds = append(rounds, m); m.Kind != None && !slices.Contains(kinds, m.Kind) {
			kinds = append(kinds, m.Kind)
		}
	}
	if !slices.Equal(kinds, []Kind{Debt, Collision, Noise, Floor}) {
		t.Errorf("got %v", kinds)
	}
	again, future := start(t, "torus:60x60 edits=400:fos"), s.History()
	for _, want := range rounds {
		again.step()
		sim := again.Simulation()
		if got := (Run{sim.Config(), SpeedsOf(sim.Config()), sim.Scheme(), sim.Beta(), sim.Lambda(), sim.Metrics(), sim.Summary(), future, 0}).Reached(); got != want {
			t.Fatalf("round %d has %+v, and %+v once its future is known", again.Round(), want, got)
		}
	}
}
