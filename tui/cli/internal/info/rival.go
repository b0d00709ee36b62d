package info

import (
	"fmt"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/text"
)

// rival is what is known of a scheme that is not diffusion.
type rival struct {
	Scheme         string   `json:"scheme"`
	Rounds         *float64 `json:"rounds"`
	Tenfold        *float64 `json:"rounds_per_tenfold"`
	Period         int      `json:"period,omitempty"`
	Factor         *float64 `json:"factor,omitempty"`
	FirstPotential *float64 `json:"first_potential,omitempty"`
	Withheld       string   `json:"withheld,omitempty"`
}

func newRival(c engine.Config, p theory.Rival) *rival {
	if c.Scheme.Diffuses() {
		return nil
	}
	r := &rival{Scheme: c.Scheme.String(), Withheld: p.Withheld}
	if p.Withheld != "" {
		return r
	}
	r.Rounds, r.Tenfold = &p.Rounds, &p.Tenfold
	switch c.Scheme {
	case engine.Matching:
		r.FirstPotential = &p.FirstPotential
	case engine.Exchange:
		r.Period, r.Factor = p.Period, &p.Factor
	}
	return r
}

func (f *Facts) rival(s *report) {
	r := f.Rival
	if r == nil {
		return
	}
	s.section(fmt.Sprintf("The scheme %s, idealized and with no --switch", r.Scheme))
	switch {
	case r.Withheld != "":
		s.withheld("no prediction", r.Withheld)
	case r.FirstPotential != nil:
		s.row("potential in round 1", text.Rounded(*r.FirstPotential), "on average, exactly")
		s.row("rounds", "≤ "+text.Rounded(*r.Rounds), "until the mean of Σ(x - share)² is 1")
		s.row("for each factor of ten", "≤ "+text.Rounded(*r.Tenfold), "in the root of that mean")
	case r.Factor == nil:
		s.row("rounds", "≤ "+text.Rounded(*r.Rounds), "until all are within one token")
	case *r.Factor == 0:
		s.row("rounds", text.Rounded(*r.Rounds), "until the balance is perfect")
	default:
		s.row("rounds", "≤ "+text.Rounded(*r.Rounds), "until all are within one token")
		s.row("imbalance shrinks by", fmt.Sprintf("%.10f", *r.Factor), fmt.Sprintf("every %d rounds, in the long run", r.Period))
		s.row("for each factor of ten", text.Rounded(*r.Tenfold), "rounds")
	}
}
