package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/rules"
)

// ruleAt returns the path of a new rule's file, and what saves it again.
func ruleAt(t *testing.T, text string) (path string, save func(string)) {
	path = filepath.Join(t.TempDir(), "my.rule")
	save = func(text string) { must(t, os.WriteFile(path, []byte(text), 0o600)) }
	save(text)
	return path, save
}

func hasText(run int, text string) func(*Frame) bool {
	return func(f *Frame) bool { return f.Task == nil && f.Runs[run].Config.Rule.Text() == text }
}

func TestSavingARuleReplaysTheRun(t *testing.T) {
	const first, second = "param part = 1\nflow = part * flow\n", "param part = 1\nparam more = 2\nflow = part * flow / more\n"
	path, save := ruleAt(t, first)
	pairs := []string{"graph", "torus:6x7", "rule", path, "param", "part=0.9"}
	v, before := paused(t, pairs...), headless(t, 30, false, pairs...)
	must(t, v.GoTo(30))
	await(t, v, at(30))
	save(second)
	f := await(t, v, hasText(0, second))
	if want := headless(t, 30, false, pairs...); f.Runs[0].Metrics != want || want == before {
		t.Errorf("the run is at %+v, want %+v", f.Runs[0].Metrics, want)
	}
	if d := f.Dial; len(d.Trials) != 1 || d.Trials[0].MaxExcess(30) != before.MaxExcess || d.Text != "2" || d.Turns != "part" {
		t.Errorf("the dial is %+v", d)
	}

	for text, want := range map[string]string{
		"flow = flwo":                           `my.rule:1: unknown name "flwo"`,
		"a = 1\nflow = flow / (t != 12)":        "my.rule:2: flow is",
		"beta = 1\n" + strings.Repeat("#", 1e5): "at most 64 KiB",
	} {
		save(text)
		kept := await(t, v, func(f *Frame) bool { return f.Mistake != nil && strings.Contains(f.Mistake.Error(), want) })
		if !kept.Mistake.Kept || kept.Runs[0].Metrics != f.Runs[0].Metrics || kept.Runs[0].Config.Rule.Text() != second {
			t.Errorf("after %.20q the run is at %+v", text, kept.Runs[0].Metrics)
		}
	}
	// Other changes go on with the good text, and an undo returns to the one before.
	must(t, v.TurnDial(true))
	await(t, v, func(f *Frame) bool {
		return f.Setup.Settings.Param == "part=1" && hasText(0, second)(f) && f.Mistake != nil
	})
	must(t, v.Undo(), v.Undo())
	if f = await(t, v, hasText(0, first)); f.Runs[0].Metrics != before {
		t.Errorf("the undo leads to %+v", f.Runs[0].Metrics)
	}
	save("send = 1\n")
	if f = await(t, v, hasText(0, "send = 1\n")); f.Mistake != nil || f.Setup.Settings.Param != "" {
		t.Errorf("%v and %q are left over", f.Mistake, f.Setup.Settings.Param)
	}
}

func TestComparedRulesTakeTheirOwnParameters(t *testing.T) {
	path, save := ruleAt(t, "param part = 1\nflow = part * flow\n")
	setup := setupOf(t, "graph", "ring:30", "rule", "limit", "param", "capacity=50,part=0.5")
	setup.Compare = Variant{"rule", path}
	v := start(t, Options{Setup: setup, Paused: true, Round: 20}).Attach(Owner)
	check := func(f *Frame, labels string, second ...string) {
		t.Helper()
		want := []engine.Metrics{headless(t, 20, false, "graph", "ring:30", "rule", "limit", "param", "capacity=50"), headless(t, 20, false, append(second, "graph", "ring:30")...)}
		if got := f.Runs[0].Label + "|" + f.Runs[1].Label; got != labels || f.Runs[0].Metrics != want[0] || f.Runs[1].Metrics != want[1] {
			t.Errorf("%s are at %+v and %+v, want %s at %+v", got, f.Runs[0].Metrics, f.Runs[1].Metrics, labels, want)
		}
	}
	check(await(t, v, at(20)), "limit|my.rule", "rule", path, "param", "part=0.5")
	const second = "param part = 1\nflow = part * flow / 2\n"
	save(second)
	check(await(t, v, hasText(1, second)), "limit|my.rule", "rule", path, "param", "part=0.5")
	for _, test := range []struct {
		variant, labels string
		pairs           []string
	}{
		{"rule=none", "limit|no rule", nil},
		{"param.capacity=7", "capacity 50|capacity 7", []string{"rule", "limit", "param", "capacity=7"}},
		{"param=capacity=8", "capacity 50|capacity 8", []string{"rule", "limit", "param", "capacity=8"}},
	} {
		variant, err := ParseVariant(test.variant)
		must(t, err, v.Compare(variant))
		check(await(t, v, func(f *Frame) bool { return f.Setup.Compare == variant && at(20)(f) }), test.labels, test.pairs...)
	}
	must(t, v.Set("param", "capacty=3"))
	await(t, v, noticed("the nearest is capacity"))
}

func TestASessionKeepsTheRuleOfItsCheckpoint(t *testing.T) {
	const first, second = "node m = id\nflow = flow + m\nnext m = m / 2\n", "flow = flow / 3\n"
	path, save := ruleAt(t, first)
	options := Options{Setup: setupOf(t, "graph", "ring:9", "rule", path), Paused: true, Round: 10}
	slot, err := checkpoint.Claim(path+".ckpt", true, func(string) {})
	must(t, err)
	defer slot.Release()
	options.Autosave = Autosave{Slot: slot, Every: forever, Continue: true}
	s := start(t, options)
	await(t, s.Attach(Guest), at(10))
	must(t, s.Close())
	want := headless(t, 15, false, "graph", "ring:9", "rule", path, "seed", "2")

	save(second)
	v := start(t, options).Attach(Guest)
	await(t, v, noticed("differs from the checkpoint's rule"))
	must(t, v.Step(5), v.Set("seed", "2"))
	if f := await(t, v, func(f *Frame) bool { return at(15)(f) && f.Setup.Settings.Seed == "2" }); f.Runs[0].Metrics != want {
		t.Errorf("the run is at %+v, want %+v", f.Runs[0].Metrics, want)
	}
	save(second + "\n")
	await(t, v, hasText(0, second+"\n"))
}

func TestOnlyTheOwnerBeginsOrEditsARule(t *testing.T) {
	owner := paused(t, "graph", "ring:9")
	f, guest := await(t, owner, at(0)), owner.session.Attach(Guest)
	_, mayBegin := guest.BeginRule(f.Setup, "new")
	_, mayEdit := guest.RuleFile(f.Setup)
	if entries, _ := os.ReadDir(owner.session.options.SaveDir); mayBegin == nil || mayEdit == nil || guest.Set("rule", "some.rule") == nil || len(entries) > 0 {
		t.Errorf("a guest gets %v and %v, and has made %v", mayBegin, mayEdit, entries)
	}
	path, err := owner.BeginRule(f.Setup, "new")
	must(t, err)
	await(t, owner, func(f *Frame) bool { return f.Runs[0].Config.Rule != nil && hasText(0, rules.Template)(f) })
	must(t, guest.Set("rule", "fade"), guest.Set("param", "start=3"))
	f = await(t, guest, func(f *Frame) bool { return f.Setup.Settings.Param == "start=3" })
	if _, err = owner.BeginRule(f.Setup, path); err != nil || filepath.Base(path) != "new.rule" {
		t.Fatal(path, err)
	}
	await(t, owner, hasText(0, rules.Template)) // the file that exists has not been written over
}

func TestEachIdeaOfTheTemplateRuns(t *testing.T) {
	for _, idea := range [][]string{{"beta ="}, {"flow ="}, {"edge owed", "due =", "send =", "next owed"}} {
		text := rules.Template
		for _, line := range idea {
			text = strings.Replace(text, "\n# "+line, "\n"+line, 1)
		}
		path, _ := ruleAt(t, text)
		if r, err := engine.ParseRule("", text); err != nil || !r.ChangesRounds() || headless(t, 200, false, "graph", "ring:9", "rule", path).MaxExcess > 10 {
			t.Errorf("%v does not balance a ring: %v", idea, err)
		}
	}
}

func TestAHubListsTheValuesOfTheEdgesThatItShows(t *testing.T) {
	path, _ := ruleAt(t, "far = there(id)\n")
	v := paused(t, "graph", "star:400", "load", "random", "rule", path)
	v.Show(View{Geometry: await(t, v, at(0)).Geometry})
	node := await(t, v, func(f *Frame) bool { return f.Runs[0].Node != nil }).Runs[0].Node
	if !slices.EqualFunc(node.Edges, node.RuleValues[0].Numbers, func(e engine.EdgeReport, far float64) bool { return float64(e.Neighbor) == far }) {
		t.Errorf("the edges %v have the values %v", node.Edges, node.RuleValues)
	}
}
