package scenes

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/tui/internal/run/rules"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// course is the rows of a run.
type course []engine.Metrics

// excess returns the mean max excess over some rounds.
func (c course) excess(from, to int) (mean float64) {
	for _, m := range c[from : to+1] {
		mean += m.MaxExcess / float64(to+1-from)
	}
	return mean
}

// downTo returns the first round whose max excess is at most a limit.
func (c course) downTo(limit float64) int {
	if round := slices.IndexFunc(c, func(m engine.Metrics) bool { return m.MaxExcess <= limit }); round >= 0 {
		return round
	}
	return math.MaxInt32
}

func (c course) inDebt() bool {
	return slices.ContainsFunc(c, func(m engine.Metrics) bool { return m.MinLoad < 0 })
}

func about[T int | float64](got, want T) bool {
	return math.Abs(float64(got-want)) <= 0.15*float64(want)
}

// sentences restates what each scene says, about its own run a and the one b that it is compared with.
var sentences = map[string]struct {
	rounds int
	holds  func(a, b course) bool
}{
	"wavefronts": {1300, func(a, _ course) bool { return a.excess(1240, 1260) > 1.3*a.excess(1140, 1160) }},
	"sos-fos": {3300, func(a, b course) bool {
		return a.excess(3000, 3010) < 1.3*a.excess(3200, 3300) && b[3000].MaxExcess > 1e5
	}},
	"smoothing": {3200, func(a, _ course) bool { return about(a[3000].MaxExcess, 50) && about(a.excess(3100, 3200), 5) }},
	"switch":    {4000, func(a, b course) bool { return a[2800].MaxExcess > 10 && b.excess(3800, 4000) < a.excess(3800, 4000)-1 }},
	"switch-times": {600, func(a, b course) bool {
		return about(a.excess(550, 600), 3) && about(b.excess(400, 600), 10)
	}},
	"initial-loads": {3600, func(a, b course) bool { return about(a.excess(3400, 3600), 40) && about(b.excess(3400, 3600), 40) }},
	"idealized": {3600, func(a, b course) bool {
		return about(a[2600].MaxExcess, b[2600].MaxExcess) && a[2900].MaxExcess > 1.3*b[2900].MaxExcess && b[3600].MaxExcess < a[3600].MaxExcess/5
	}},
	"impact": {400, func(a, _ course) bool {
		slowest := func(m engine.Metrics) bool { return m.ImpactRank == 1 }
		return !slices.ContainsFunc(a[150:275], func(m engine.Metrics) bool { return !slowest(m) }) && !slices.ContainsFunc(a[300:], slowest)
	}},
	"geometric": {500, func(a, b course) bool { return a[500].MaxExcess < 100 && b[500].MaxExcess > 20000 }},
	"hypercube": {100, func(a, b course) bool { return about(a.downTo(12), 35) && about(b.downTo(12), 80) }},
	"regular":   {25, func(a, b course) bool { return a.downTo(9) <= 20 && b.downTo(9) <= 20 }},

	"heap":   {1300, func(a, _ course) bool { return a.excess(1240, 1260) > 1.3*a.excess(1140, 1160) }},
	"uphill": {3, func(a, _ course) bool { return a[3].MaxExcess == 1671 }}, // the explorer's tests follow the flow itself
	"slosh": {125, func(a, b course) bool {
		return a[125].Potential < b[125].Potential/5 && b[125].MinLoad == 0 && a[125].MinLoad != 0
	}},
	"by-hand": {1, func(a, _ course) bool { return a[0].Total == 25000 }},
	"pond": {80, func(a, _ course) bool {
		return a[39].MaxExcess < 1e6 && a[40].MaxExcess > 2e6 && a[80].MaxExcess > 2e6 && !a.inDebt()
	}},
	"overshoot": {2200, func(a, b course) bool {
		return a.excess(300, 350) < 12 && b.excess(1650, 1750) > 2*b.excess(2100, 2200) && b.excess(2000, 2050) < 1.5*b.excess(2100, 2200)
	}},
	"no-debts": {600, func(a, b course) bool { return a.inDebt() && !b.inDebt() && b.downTo(20) <= a.downTo(20) }},
	"speeds":   {1000, func(a, _ course) bool { return about(a[1000].MinLoad, 1000*2/5) }},
	"stuck": {300, func(a, b course) bool {
		return about(b.excess(200, 300), 30) && b[300].LocalDiff < 5 && a.excess(200, 300) < 8
	}},
	"exchange": {12, func(_, b course) bool { return b[1].MaxExcess+1000 == b[0].Total/2 && b.downTo(0) == 12 }},
	"finish":   {600, func(a, b course) bool { return about(a.excess(550, 600), 3) && about(b.excess(550, 600), 1) }},
	"failures": {900, func(a, b course) bool { return b.downTo(15) > 2*a.downTo(15) && b.downTo(15) < 900 }},
	"arrivals": {400, func(a, b course) bool { return a.excess(200, 400) > 2*b.excess(200, 400) }},
	"carry":    {600, func(a, b course) bool { return about(a.excess(300, 600), 6) && about(b.excess(300, 600), 8) }},
	"rotor":    {200, func(a, b course) bool { return about(a.excess(100, 200), 1) && about(b.excess(100, 200), 3.5) }},
	"debt":     {400, func(a, b course) bool { return about(a.excess(200, 400), 8) && about(b.excess(200, 400), 16) }},
	"fade":     {600, func(a, _ course) bool { return a[150].Beta > 1.8 && a[251].Beta == 1 && about(a.excess(500, 600), 3) }},
	"limit":    {400, func(a, _ course) bool { return a[100].MaxExcess-a[101].MaxExcess == 4000 && about(a.downTo(1000), 256) }},
	"follow": {600, func(a, b course) bool {
		return a.downTo(20) <= b.downTo(20) && a.excess(300, 600) < 1.01 && about(b.excess(300, 600), 8)
	}},
	"bottleneck": {1500, func(a, b course) bool {
		return about(a.downTo(100), 3*b.downTo(100))
	}},
	"polynomial": {6, func(a, _ course) bool {
		return a[2].MaxExcess > a[0].MaxExcess && a[5].MaxExcess > 1 && a[6].MaxExcess < 1e-6
	}},
	"one-peer": {4, func(a, _ course) bool { return a.downTo(0) == 4 }},
	"hot-spot": {600, func(a, b course) bool { return b.excess(400, 600) > 20*a.excess(400, 600) }},
}

func run(t *testing.T, scene Scene, s settings.Settings, rounds int) course {
	c, err := s.Build(t.Context(), settings.Env{})
	if err != nil {
		t.Fatal(err)
	}
	c.Measure(scene.Metrics...)
	sim, err := engine.New(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	defer sim.Close()
	line := timeline.New(sim, nil, 0, scene.Edits)
	if _, err := line.Advance(rounds, nil); err != nil {
		t.Fatal(err)
	}
	return line.Rows()
}

func TestWhatASceneSaysComesTrue(t *testing.T) {
	for _, scene := range All() {
		t.Run(scene.Name, func(t *testing.T) {
			sentence, s := sentences[scene.Name], scene.Settings
			if sentence.holds == nil {
				t.Fatal("nothing checks its sentence")
			}
			if small := !strings.Contains("torus:1000x1000 hypercube:20 regular:1000000,19 geometric:10000", s.Graph); !small && os.Getenv("SLOSH_FULL") == "" {
				t.Skip("set SLOSH_FULL=1 to run the large cases")
			}
			a, b := run(t, scene, s, sentence.rounds), course(nil)
			if key, value, compares := strings.Cut(scene.Compare, "="); compares {
				if err := s.Set(key, value); err != nil {
					t.Fatal(err)
				}
				b = run(t, scene, s, sentence.rounds)
			}
			if !sentence.holds(a, b) {
				t.Errorf("this is not so: %s", scene.Watch)
			}
		})
	}
}

func TestEachExampleRuleHasAScene(t *testing.T) {
	for _, name := range rules.Names() {
		if scene, err := Find(name); err != nil || scene.Settings.Rule != name {
			t.Errorf("the scene %s has the rule %q: %v", name, scene.Settings.Rule, err)
		}
	}
}

func TestScenesAreDistinctAndReadNoFile(t *testing.T) {
	type identity struct{ model, compare string }
	seen := map[identity]bool{}
	for i, scene := range All() {
		s, id := scene.Settings, identity{fmt.Sprint(scene.Settings.Args(), scene.Edits, scene.Metrics, scene.View), scene.Compare}
		if seen[id] || slices.Index(Names(), scene.Name) != i {
			t.Errorf("%s repeats another", scene.Name)
		}
		if seen[id] = true; slices.ContainsFunc(settings.Keys(), s.IsFile) {
			t.Errorf("%s reads a file", scene.Name)
		}
	}
}
