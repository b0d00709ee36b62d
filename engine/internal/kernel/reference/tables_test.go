package reference

import (
	"testing"

	"slosh/engine/internal/kernel/state"
)

func TestEverySchemeHasItsWordsAndTheRuleOfItsFamily(t *testing.T) {
	for k, row := range state.Schemes {
		rule, pairs, surplus := schemes[k], row.Family == state.Pairing, row.Family == state.Surplus
		if row.Name == "" || row.Meaning == "" {
			t.Errorf("scheme %d needs a Name and a Meaning", k)
		}
		if (rule.flow == nil) != surplus || (rule.offer != nil) != surplus || (rule.partner != nil) != pairs {
			t.Errorf("%s: the family Surplus needs an offer, every other a flow, and Pairing also a partner", row.Name)
		}
		if pairs && row.EdgePeriod == nil {
			t.Errorf("%s leaves edges idle, so it needs an EdgePeriod", row.Name)
		}
		if row.Beta != state.FirstOrder && row.Family != state.Diffusion {
			t.Errorf("%s: only diffusion has a β", row.Name)
		}
	}
}

func TestEveryRoundingHasItsWordsAndARule(t *testing.T) {
	for k, row := range state.Roundings {
		if row.Name == "" || row.Meaning == "" || (roundings[k] == nil) != (state.Rounding(k) == state.Idealized) {
			t.Errorf("rounding %d (%s) needs a Name, a Meaning and a rule", k, row.Name)
		}
	}
}
