package engine_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

func parsed(t interface{ Fatal(...any) }, text string) *engine.Rule {
	r, err := engine.ParseRule("my.rule", text)
	if err != nil {
		t.Fatal(err, "\n", text)
	}
	return r
}

func example(t testing.TB, name string) *engine.Rule {
	text, err := os.ReadFile("../testdata/rules/" + name + ".rule")
	must(t, err)
	return parsed(t, string(text))
}

// onEachKernel calls visit with each kernel that the processor has, on changing numbers of threads.
func onEachKernel(c engine.Config, visit func(engine.Config)) {
	for c.Kernel = engine.GenericKernel; c.Kernel <= engine.ReferenceKernel; c.Kernel++ {
		if c.Threads = 1 + int(c.Kernel)%3; c.Validate() == nil {
			visit(c)
		}
	}
}

// The evaluator has formulas of its own for the schemes, failures, debts and scheduled memory.
func TestARuleThatChangesNothingGivesTheSameRun(t *testing.T) {
	watching, passing := parsed(t, "node most = x\nnext most = max(most, max(there(x)))"), parsed(t, "flow = flow")
	eachProcess(t, []string{"torus:7x11", "geometric:60", "complete:35"}, func(t *testing.T, c engine.Config) {
		c.Load.Kind, c.Load.Average, c.Traffic, c.Deviation = engine.RandomLoad, 40000, true, true
		c.Switch, c.SwitchTo = engine.Switch{Trigger: engine.AtRound, Value: 20}, engine.Exchange
		if c.Rule = watching; c.Scheme == engine.Walk || c.Rounding == engine.Excess || c.Rounding == engine.Cumulative {
			if c.Validate() == nil {
				t.Fatal("a combination without meaning is accepted")
			}
			return
		}
		if !enginetest.Sampled(t, 2) {
			return
		}
		rules := []*engine.Rule{watching}
		if lanes := c.Rounding == engine.Random && c.Graph.MaxDegree() == 4; !lanes {
			rules = append(rules, passing)
		}
		c.Rule = nil
		plain := start(t, c)
		rows, report := advance(t, plain, 30), plain.Inspect(5)
		for _, c.Rule = range rules {
			onEachKernel(c, func(c engine.Config) {
				sim := start(t, c)
				if !slices.Equal(advance(t, sim, 30), rows) || !slices.Equal(read(sim, engine.LoadField), read(plain, engine.LoadField)) {
					t.Fatalf("%v parts from the run without %q", c.Kernel, c.Rule.Text())
				}
				same := func(a, b engine.EdgeReport) bool {
					if c.Rule == passing {
						a.Terms, b.Terms = engine.FlowTerms{Slope: a.Terms.Slope}, engine.FlowTerms{Slope: b.Terms.Slope}
					}
					return a == b
				}
				if got := sim.Inspect(5); !slices.EqualFunc(got.Edges, report.Edges, same) {
					t.Fatalf("%v inspects\n%+v, want\n%+v", c.Kernel, got, report)
				}
			})
		}
	})
}

func TestARuleForBetaActsAsSetBeta(t *testing.T) {
	for _, spec := range []string{"torus:20x40", "regular:600,5", "hypercube:9", "geometric:200"} {
		c := on(t, spec)
		c.Load.Kind, c.Deviation, c.Beta = engine.RandomLoad, true, 1.5
		byHand := start(t, c)
		c.Scheme, c.Beta, c.Rule = engine.FOS, 0, parsed(t, "beta = 1 if t == 0 else 1.25 + t % 3 / 4")
		ruled := start(t, c)
		for round := range 40 {
			must(t, byHand.SetBeta(1.25+float64(round%3)/4))
			got, want := advance(t, ruled, 1)[0], advance(t, byHand, 1)[0]
			if got.Scheme = want.Scheme; got != want || ruled.KernelName() != byHand.KernelName() {
				t.Fatalf("%s has\n%+v, want\n%+v", spec, got, want)
			}
		}
	}
}

func TestABetaOutsideTheUsualRangeIsTheSameOnEveryKernel(t *testing.T) {
	for _, spec := range []string{"torus:20x40", "regular:600,5", "hypercube:9", "grid:9x30"} {
		for _, rounding := range []engine.Rounding{engine.Random, engine.Down} {
			c, text := on(t, spec), "beta = -40 if t == 5 else 2.5 if t % 7 == 0 else 0 if t == 3 else 2 if t == 9 else 1.2"
			c.Load.Kind, c.Rounding, c.Kernel, c.Rule = engine.RandomLoad, rounding, engine.ReferenceKernel, parsed(t, text)
			want := advance(t, start(t, c), 30)
			for _, c.Rule = range []*engine.Rule{c.Rule, parsed(t, text+"\nhere = x")} {
				onEachKernel(c, func(c engine.Config) {
					if !slices.Equal(advance(t, start(t, c), 30), want) {
						t.Errorf("%v differs on %s with %v", c.Kernel, spec, rounding)
					}
				})
			}
		}
	}
}

func TestRulesRewindAndResumeExactly(t *testing.T) {
	limit, err := example(t, "limit").With("capacity", 7.5)
	must(t, err)
	rules := []*engine.Rule{example(t, "rotor"), example(t, "debt"), example(t, "fade"), limit,
		parsed(t, "edge m = edge_rand() * lam\nflow = flow * (0.5 + m / 2)\nnext m = there(m) if rand() < 0.5 else edge_rand()")}
	for k, rule := range rules {
		for variant, spec := range []string{"torus:9x13", "geometric:90", "ring:70", "path:40", "hypercube:6", "grid:8x9"} {
			c := varied(on(t, spec), variant)
			c.Rule, c.Deviation, c.Traffic, c.LazyLambda = rule, true, true, true
			c.Rounding = []engine.Rounding{engine.Random, engine.Quasirandom, engine.Idealized, engine.Edge}[(k+variant)%4]
			sim := start(t, c)
			first := advance(t, sim, 12)
			must(t, sim.AddTokens(3, 77))
			snapshot, file := sim.Snapshot(), save(t, sim)
			rows := advance(t, sim, 25)
			resumed, _, err := open(file, engine.ResumeOptions{Kernel: engine.PortableKernel})
			must(t, err)
			if !slices.Equal(advance(t, resumed, 25), rows) || !bytes.Equal(save(t, resumed), save(t, sim)) {
				t.Errorf("rule %d on %s goes on differently from a checkpoint", k, spec)
			}
			if resumed.Restart(); !slices.Equal(advance(t, resumed, 12), first) {
				t.Errorf("rule %d on %s restarts differently", k, spec)
			}
			resumed.Close()
			sim.Inspect(1) // which plans a round that must not be used
			if sim.Restore(snapshot); !slices.Equal(advance(t, sim, 25), rows) {
				t.Errorf("rule %d on %s goes on differently from a snapshot", k, spec)
			}
		}
	}
}

func TestACappedNodeSendsInNeighbourOrder(t *testing.T) {
	c := on(t, "complete:5")
	c.Load, c.CapOutflow = engine.Load{Kind: engine.GivenLoad, Values: []float64{10, 0, 0, 0, 0}}, true
	c.Rule = parsed(t, "send = 4 if id == 0 else 0")
	sim := start(t, c)
	if advance(t, sim, 1); !slices.Equal(read(sim, engine.LoadField), []float64{0, 4, 4, 2, 0}) {
		t.Errorf("the loads are %v", read(sim, engine.LoadField))
	}
	c = on(t, "geometric:200")
	c.Rounding, c.CapOutflow, c.Rule = engine.Idealized, true, parsed(t, "send = x * edge_rand() / 2")
	for _, row := range advance(t, start(t, c), 100) {
		if row.MinTransient < 0 {
			t.Fatalf("round %d overdraws a node by %v", row.Round, row.MinTransient)
		}
	}
}

func TestAWrongValueStopsTheRunWhereItWas(t *testing.T) {
	for text, want := range map[string]string{
		"a = 1\nb = 1 / (t - 3)\nbeta = b":                                    "my.rule:2: b is infinite in round 3;",
		"beta = 5000 if t == 3 else 1":                                        "my.rule:1: beta is 5000 in round 3;",
		"# why\nroot = sqrt(-(t == 3 and id > 70))\nflow = there(root)":       `my.rule:2: root is not a number in round 3 at node "71";`,
		"send = -2 if t == 3 and id >= 50 and k == 3 else 0":                  `my.rule:1: send is -2 in round 3 at node "50", on its edge to "51";`,
		"send = 1.25 if t == 3 else 1":                                        `my.rule:1: send has the fraction 0.25 in round 3 at node "0", on its edge to "90";`,
		"flow = pow(2, 0.5 * (t == 3))":                                       "my.rule:1: flow is not a number in round 3;",
		"flow = 1e300 * (t == 3) * id":                                        `my.rule:1: flow is -4.5e+301 in round 3 at node "0"`,
		"edge m = 1\nnext m = m * 1e80":                                       `my.rule:2: next m is infinite in round 3 at node "0", on its edge to "90";`,
		"a = 1 / (t != 3 or id != 44)\nb = there(a) + y\nsend = 0 * floor(b)": `my.rule:1: a is infinite in round 3 at node "44";`,
		"flow = max(flow % (t - 3), 0)":                                       `my.rule:1: flow is not a number in round 3 at node "0"`,
	} {
		c := on(t, "torus:10x10")
		c.Rule = parsed(t, text)
		onEachKernel(c, func(c engine.Config) {
			sim := start(t, c)
			advance(t, sim, 3)
			before := save(t, sim)
			var mistake *engine.RuleError
			if err := sim.Step(); !errors.As(err, &mistake) || !strings.HasPrefix(err.Error(), want) {
				t.Errorf("%v: %q gives %v, want %s", c.Kernel, text, err, want)
			}
			if sim.Inspect(7); len(sim.InspectRule(7)) == 0 || !bytes.Equal(save(t, sim), before) {
				t.Errorf("%q has changed the run", text)
			}
		})
	}
	c := on(t, "ring:5")
	c.Rule = parsed(t, "node m = 1 / x")
	if err := start(t, c).Step(); err == nil || !strings.HasPrefix(err.Error(), `my.rule:1: m is infinite in round 0 at node "1"`) {
		t.Errorf("got %v", err)
	}
}

func TestRulesOnHubsAndALoneNode(t *testing.T) {
	var spokes [][2]int32
	for leaf := range int32(5000) {
		spokes = append(spokes, [2]int32{0, leaf + 1})
	}
	for _, edges := range [][][2]int32{nil, spokes} {
		g, err := graphs.FromEdges(len(edges)+1, edges)
		must(t, err)
		c := engine.Config{Graph: g, Load: engine.Load{Average: 7.25}, Beta: 1.3, LazyLambda: true, Rounding: engine.Idealized}
		for _, c.Rounding = range []engine.Rounding{engine.Idealized, engine.Random} {
			c.Rule = nil
			want := advance(t, start(t, c), 5)
			c.Rule = parsed(t, "flow = flow + 0 * sum(before(k))")
			if got := advance(t, start(t, c), 5); !slices.Equal(got, want) {
				t.Errorf("with %d edges, got %+v, want %+v", len(edges), got[4], want[4])
			}
			c.Load.Average = 7
		}
	}
}

func TestRuleCombinationsWithoutMeaningAreRefused(t *testing.T) {
	auto := engine.Switch{Trigger: engine.AtPlateau}
	for _, test := range []struct {
		rule, setting string
		change        engine.Config
	}{
		{"fade", "scheme", engine.Config{Scheme: engine.Matching}},
		{"fade", "switch-to", engine.Config{Switch: engine.Switch{Trigger: engine.AtRound}, SwitchTo: engine.Exchange}},
		{"fade", "switch", engine.Config{Switch: auto}},
		{"fade", "rounding", engine.Config{Scheme: engine.FOS, Rounding: engine.Excess}},
		{"carry", "scheme", engine.Config{Scheme: engine.Walk}},
		{"carry", "switch", engine.Config{Scheme: engine.FOS, Switch: auto, SwitchTo: engine.Matching}},
		{"limit", "rounding", engine.Config{Rounding: engine.Cumulative}},
	} {
		c := test.change
		c.Graph, c.Rule = on(t, "ring:5").Graph, example(t, test.rule)
		if refusal, is := errors.AsType[*engine.ConfigError](c.Validate()); !is || refusal.Setting != test.setting {
			t.Errorf("%+v gives %v", test, c.Validate())
		}
	}
	c := on(t, "ring:5")
	if c.Rule = example(t, "fade"); start(t, c).SetScheme(engine.Exchange) == nil {
		t.Error("a running rule for β lets the scheme change to one without")
	}
}

func TestNoLevelOrDivergenceIsStatedForARule(t *testing.T) {
	c := on(t, "torus:8x8")
	for text, settles := range map[string]bool{"here = x": true, "flow = flow": false, "beta = 2.2 if t > 350 else beta": false} {
		c.Rule = parsed(t, text)
		sim := start(t, c)
		if advance(t, sim, 500); sim.Summary().Settled != settles || sim.Summary().Diverging {
			t.Errorf("%q gives %+v", text, sim.Summary())
		}
	}
}

func TestRandomNumbersOfRulesAreUniformAndIndependent(t *testing.T) {
	c := on(t, "torus:100x100")
	c.Rule = parsed(t, "a = rand()\nb = rand()\ne = edge_rand()\nab = a * b\nacross = e * there(e)\nwithin = e * a\nnode old = 0\nnext old = a\nlater = a * old")
	sim := start(t, c)
	advance(t, sim, 1)
	values := make([]float64, 10000)
	for name, want := range map[string]float64{"a": 0.5, "e": 4 * 0.5, "ab": 0.25, "across": 4 * 0.25, "within": 4 * 0.25, "later": 0.25} {
		var mean float64
		sim.ReadRule(name, values)
		for _, v := range values {
			mean += v / 10000
		}
		if math.Abs(mean/want-1) > 0.035 { // at least four standard errors
			t.Errorf("the mean of %s is %v, want %v", name, mean, want)
		}
	}
}

func TestFootprintCountsARule(t *testing.T) {
	c := on(t, "grid:300x300")
	c.Beta, c.LazyLambda, c.Rule = 1.5, true, parsed(t, "edge a = 0\nedge b = 1\nnode c = 2\nnext a = there(b + y) + c\nflow = flow + a")
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	sim := start(t, c)
	advance(t, sim, 2)
	runtime.GC()
	runtime.ReadMemStats(&after)
	if used, estimate := float64(after.HeapAlloc-before.HeapAlloc), float64(engine.Footprint(c)); estimate < used || estimate > 1.3*used {
		t.Errorf("%s takes %v bytes, and the estimate is %v", sim.KernelName(), used, estimate)
	}
}

// Whatever the checker accepts must run, or fail, in the same way on every kernel.
func FuzzRule(f *testing.F) {
	for _, name := range []string{"carry", "rotor", "debt", "fade", "limit", "polynomial", "one-peer"} {
		f.Add(example(f, name).Text(), uint8(len(name)))
	}
	f.Add("edge m = there(there(rand()))\nsend = min(m // -0.3, 1e300) > w\nnext m = pow(up, -k) % share", uint8(3))
	f.Fuzz(func(t *testing.T, text string, variant uint8) {
		rule, err := engine.ParseRule("my.rule", text)
		if err != nil {
			return
		}
		c := varied(on(t, []string{"grid:7x9", "torus:4x8", "path:2"}[variant/6%3]), int(variant%6))
		c.Rule, c.Rounding, c.Beta = rule, []engine.Rounding{engine.Random, engine.Idealized, engine.Quasirandom}[variant/18%3], 1.5
		var outcomes []string
		for _, c.Kernel = range []engine.Kernel{engine.AutoKernel, engine.ReferenceKernel} {
			sim := start(t, c)
			err := sim.Run(t.Context(), 4)
			outcome := fmt.Sprint(err, sim.Metrics())
			if _, mistake := errors.AsType[*engine.RuleError](err); err == nil || mistake && sim.Round() > 0 {
				outcome += fmt.Sprint(sim.InspectRule(1), sim.Inspect(1))
			}
			outcomes = append(outcomes, outcome)
		}
		if outcomes[0] != outcomes[1] {
			t.Errorf("%s\n%s", outcomes[0], outcomes[1])
		}
	})
}
