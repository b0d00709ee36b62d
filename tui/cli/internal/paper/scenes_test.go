package paper

import (
	"slices"
	"strings"
	"testing"

	"slosh/tui/internal/run/scenes"
)

// The explorer cannot import the catalogue, so it has a list of its own.
func TestTheExplorersScenesAreTheExperiments(t *testing.T) {
	for _, e := range catalogue(false) {
		if e.study != nil || e.Name == "beta" { // these have no single run to watch
			continue
		}
		scene, err := scenes.Find(e.Name)
		if err != nil || scene.Source != e.Source {
			t.Errorf("%s of %s has a scene of %q: %v", e.Name, e.Source, scene.Source, err)
			continue
		}
		first, second := scene.Settings, scene.Settings
		if key, value, compares := strings.Cut(scene.Compare, "="); compares {
			_ = second.Set(key, value) // the scenes' own tests run it
		}
		for _, shown := range [][]string{first.Args(), second.Args()} {
			if !slices.ContainsFunc(e.Runs(), func(run Run) bool {
				return slices.Equal(Options{Seed: 1}.Settings(run).Result().Args(), shown) && run.Impact() == slices.Contains(scene.Metrics, "impact")
			}) {
				t.Errorf("the scene %s shows %v, which is no run of the experiment", e.Name, shown)
			}
		}
	}
}
