package theory

import (
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// On a hypercube every listed scheme has a prediction, so only the lists can withhold one.
func TestOnlyListedSchemesGetAPrediction(t *testing.T) {
	c := engine.Config{Graph: enginetest.Graph(t, "hypercube:4"), Load: engine.Load{Average: 1000}}
	var err error
	if c.Ends, err = c.Spectrum(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, c.Scheme = range engine.AllSchemes() {
		listed := diffusionPaces[c.Scheme] != nil || rivalPredictions[c.Scheme] != nil
		p, err := Predict(c)
		if shown := p.Withheld.Rounds == "" || p.Rival.Withheld == ""; err != nil || shown != listed || (p.Own.Rounds > 0) != listed {
			t.Errorf("%v is listed: %t, but got %+v and %v", c.Scheme, listed, p, err)
		}
		busy := c
		busy.Change.Arrivals = 1
		if states, err := SteadyStates(t.Context(), busy, c.Scheme); err != nil || !listed && states[0].Withheld == "" {
			t.Errorf("%v has the steady state %+v, and %v", c.Scheme, states, err)
		}
	}
}
