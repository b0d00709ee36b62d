package engine

import (
	"cmp"
	"strings"

	"slosh/engine/internal/kernel/state"
)

// Scheme is the rule that schedules the flows: a kind of diffusion, or one of its rivals.
type Scheme int

// The schemes.
const (
	SOS       = Scheme(state.SOS)       // second order, with a fixed β
	FOS       = Scheme(state.FOS)       // first order: β = 1
	Chebyshev = Scheme(state.Chebyshev) // second order, with β falling toward that of SOS

	// Exchange is dimension exchange: the edges have colours, no two alike at a node,
	// and each round evens out the pairs of the next colour.
	Exchange = Scheme(state.Exchange)
	// Matching evens out the pairs of a random matching.
	Matching = Scheme(state.Matching)
	// Walk moves only what a node holds above its share, rounded up: α of it on each edge.
	Walk = Scheme(state.Walk)
)

// AllSchemes lists the schemes in the order of their numbers.
func AllSchemes() (all []Scheme) {
	for scheme := range Scheme(len(state.Schemes)) {
		all = append(all, scheme)
	}
	return all
}

// row returns the scheme's row of the table, or an empty one if it is unknown.
func (s Scheme) row() *state.SchemeRow { return rowOf(state.Schemes[:], s) }

// Title returns the scheme's name as it is written in a sentence, such as "FOS" or "exchange".
func (s Scheme) Title() string { return cmp.Or(s.row().Title, s.String()) }

// Meaning explains the scheme in a sentence or two.
func (s Scheme) Meaning() string { return s.row().Meaning }

// Diffuses reports whether a scheme is a kind of diffusion, and not one of its rivals.
func (s Scheme) Diffuses() bool { return s.row().Family == state.Diffusion }

// SecondOrder reports whether a scheme remembers its flows, and so has a β. A Switch cannot change to one that does.
func (s Scheme) SecondOrder() bool { return s.row().Beta != state.FirstOrder }

// Pairs reports whether a scheme evens out pairs of nodes, and leaves the other edges idle.
func (s Scheme) Pairs() bool { return s.row().Family == state.Pairing }

func (s Scheme) movesSurplus() bool { return s.row().Family == state.Surplus }

// hasFixedBeta reports whether the scheme takes its β from Config.Beta.
func (s Scheme) hasFixedBeta() bool { return s.row().Beta == state.FixedBeta }

// hasChebyshevBeta reports whether the scheme sets β itself in each round.
func (s Scheme) hasChebyshevBeta() bool { return s.row().Beta == state.ChebyshevBeta }

// Successor returns the scheme that the Switch hands over to.
func (c Config) Successor() Scheme {
	if c.SwitchTo == 0 {
		return FOS
	}
	return c.SwitchTo
}

// FinalScheme returns the scheme in force after any Switch has fired.
func (c Config) FinalScheme() Scheme {
	if c.Switch.Trigger == Never {
		return c.Scheme
	}
	return c.Successor()
}

func (c Config) validateSuccessor() error {
	if next := c.Successor(); !known(schemeNames, next) || next.SecondOrder() {
		var choices []string
		for _, scheme := range AllSchemes() {
			if !scheme.SecondOrder() {
				choices = append(choices, scheme.String())
			}
		}
		return refuse("switch-to", "%v is not one of %s", next, strings.Join(choices, ", "))
	}
	if why := c.Rounding.Undefined(c.FinalScheme()); why != "" {
		return refuse("switch-to", "the rounding %s", why)
	}
	return nil
}
