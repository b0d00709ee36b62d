package info

import (
	"context"
	"slices"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/text"
)

// steadyState is the long run under arrivals and departures.
type steadyState struct {
	level                    // of the scheme that the run ends in
	Scheme  string           `json:"scheme"`
	Schemes map[string]level `json:"schemes"` // that one, and those to compare it with

	order    []engine.Scheme
	rounding engine.Rounding
}

type level struct {
	Potential *float64 `json:"potential"`
	Slope     *float64 `json:"slope"`
	Withheld  string   `json:"withheld,omitempty"`
}

// newSteadyState returns nil if no tokens come or go.
func newSteadyState(ctx context.Context, c engine.Config) (*steadyState, error) {
	if !c.Change.Turnover() {
		return nil, nil
	}
	if err := memory.Check("the steady state of "+c.Graph.String(), theory.SteadyFootprint(c)); err != nil {
		return nil, err
	}
	last := c.FinalScheme()
	s := &steadyState{Scheme: last.String(), Schemes: map[string]level{}, order: []engine.Scheme{engine.FOS, engine.SOS}, rounding: c.Rounding}
	for _, scheme := range []engine.Scheme{c.Scheme, last} {
		if !slices.Contains(s.order, scheme) {
			s.order = append(s.order, scheme)
		}
	}
	states, err := theory.SteadyStates(ctx, c, s.order...)
	for i, state := range states {
		l := level{Withheld: state.Withheld}
		if l.Withheld == "" {
			l.Potential, l.Slope = &state.Potential, &state.Slope
		}
		s.Schemes[s.order[i].String()] = l
	}
	s.level = s.Schemes[s.Scheme]
	return s, err
}

func (f *Facts) steadyState(s *report) {
	if f.Steady == nil {
		return
	}
	s.section("Mean potential in the steady state, idealized")
	known := false
	for _, scheme := range f.Steady.order {
		l, label := f.Steady.Schemes[scheme.String()], scheme.Title()
		if scheme == engine.SOS {
			label = f.secondOrder()
		}
		switch {
		case l.Withheld != "":
			s.withheld(label, "none: "+l.Withheld)
		case *l.Slope > 0:
			s.row(label, text.Rounded(*l.Potential), text.Rounded(*l.Slope)+" of it is a lasting slope")
		default:
			s.row(label, text.Rounded(*l.Potential), "")
		}
		known = known || l.Withheld == ""
	}
	if known {
		s.remark("That holds as long as no node runs empty. With rounding " + f.Steady.rounding.String() + " it is")
		s.remark(theory.RoundingEffect(f.Steady.rounding) + ".")
	}
}
