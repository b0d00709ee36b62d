package session

import (
	"context"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/run/memory"
)

// steadyStates returns what theory predicts under each scheme, as a run may change to any.
func steadyStates(ctx context.Context, c engine.Config) map[engine.Scheme]theory.Steady {
	if !c.Change.Turnover() {
		return nil
	}
	schemes := engine.AllSchemes()
	var states []theory.Steady
	err := memory.Check("the steady state", theory.SteadyFootprint(c))
	if err == nil {
		states, err = theory.SteadyStates(ctx, c, schemes...)
	}
	known := map[engine.Scheme]theory.Steady{}
	for i, scheme := range schemes {
		if err != nil {
			known[scheme] = theory.Steady{Withheld: err.Error()}
		} else {
			known[scheme] = states[i]
		}
	}
	return known
}
