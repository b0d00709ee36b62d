package timeline

import (
	"fmt"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// EditKind is what an edit changes: a row of editKinds.
type EditKind int

// The kinds of edit.
const (
	SetScheme EditKind = iota
	SetBeta
	AddTokens
)

// editKind is all that --edits, checkpoints, replays and the explorer know of a kind of edit.
type editKind struct {
	word, placeholder string // it is written ROUND:word=placeholder, or without a word ROUND:placeholder
	parse             func(e *Edit, value string) error
	format            func(Edit) string
	describe          func(e Edit, node func(int) string) string
	label             func(e Edit, number func(float64, int) string) string

	apply func(Edit, *engine.Simulation) error
	// check returns what apply is sure to return. The scheme in force is nil if it is not known.
	check       func(e Edit, c engine.Config, inForce *engine.Scheme) error
	overrides   []string                       // the settings that no longer hold after it
	needsLambda func(Edit, engine.Config) bool // nil if it never does
}

var editKinds = []editKind{
	SetScheme: {
		placeholder: "SCHEME",
		parse: func(e *Edit, value string) (err error) {
			e.Scheme, err = engine.ParseScheme(value)
			return err
		},
		format:    func(e Edit) string { return e.Scheme.String() },
		describe:  func(e Edit, _ func(int) string) string { return "switch to " + strings.ToUpper(e.Scheme.String()) },
		label:     func(e Edit, _ func(float64, int) string) string { return strings.ToUpper(e.Scheme.String()) },
		apply:     func(e Edit, sim *engine.Simulation) error { return sim.SetScheme(e.Scheme) },
		check:     func(e Edit, c engine.Config, _ *engine.Scheme) error { return c.CheckScheme(e.Scheme) },
		overrides: []string{"scheme", "switch", "switch-to"},
		needsLambda: func(e Edit, c engine.Config) bool {
			c.Scheme = e.Scheme
			return c.NeedsLambda()
		},
	},
	SetBeta: {
		word: "beta", placeholder: "B",
		parse: func(e *Edit, value string) (err error) {
			e.Value, err = ParseBeta(value)
			return err
		},
		format:   func(e Edit) string { return FormatBeta(e.Value) },
		describe: func(e Edit, _ func(int) string) string { return "β = " + FormatBeta(e.Value) },
		label: func(e Edit, number func(float64, int) string) string {
			if e.Value == 0 {
				return "β auto"
			}
			return "β " + number(e.Value, 4)
		},
		apply: func(e Edit, sim *engine.Simulation) error { return sim.SetBeta(e.Value) },
		check: func(e Edit, _ engine.Config, inForce *engine.Scheme) error {
			if inForce == nil {
				return nil
			}
			return inForce.CheckBeta(e.Value)
		},
		overrides: []string{"scheme", "beta"}, // two schemes would take a β in different ways
		needsLambda: func(e Edit, c engine.Config) bool {
			c.Scheme, c.Beta = engine.SOS, e.Value
			return c.NeedsLambda()
		},
	},
	AddTokens: {
		word: "drop", placeholder: "TOKENS@NODE",
		parse: func(e *Edit, value string) (err error) {
			tokens, node, _ := strings.Cut(value, "@")
			if e.Value, err = strconv.ParseFloat(tokens, 64); err == nil {
				e.Node, err = strconv.Atoi(node)
			}
			return err
		},
		format: func(e Edit) string { return fmt.Sprintf("%s@%d", text.Number(e.Value), e.Node) },
		describe: func(e Edit, node func(int) string) string {
			tokens := text.Number(e.Value)
			if !strings.ContainsAny(tokens, ".e") {
				tokens = text.Grouped(tokens)
			}
			return fmt.Sprintf("drop of %s on %s", tokens, node(e.Node))
		},
		label: func(e Edit, number func(float64, int) string) string {
			if e.Value > 0 {
				return "+" + number(e.Value, 2)
			}
			return number(e.Value, 2)
		},
		apply: func(e Edit, sim *engine.Simulation) error { return sim.AddTokens(e.Node, e.Value) },
		check: func(e Edit, c engine.Config, _ *engine.Scheme) error { return c.CheckTokens(e.Node, e.Value) },
	},
}
