package timeline

import (
	"fmt"
	"maps"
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
	Cut
	Mend
	SetSpeed
)

// editKind is all that --edits, checkpoints, replays and the explorer know of a kind of edit.
type editKind struct {
	word, placeholder string // it is written ROUND:word=placeholder, or without a word ROUND:placeholder
	parse             func(e *Edit, value string) error
	format            func(Edit) string
	describe          func(e Edit, node func(int) string) string
	label             func(e Edit, number func(float64, int) string) string

	apply func(Edit, *engine.Simulation) error
	// follow returns the error that apply is sure to return, or else notes the edit's effect.
	follow         func(Edit, *State) error
	overrides      []string                       // the settings that no longer hold after it
	needsLambda    func(Edit, engine.Config) bool // nil if it never does
	changesNetwork bool
}

var editKinds = []editKind{
	SetScheme: {
		placeholder: "SCHEME",
		parse: func(e *Edit, value string) (err error) {
			e.Scheme, err = engine.ParseScheme(value)
			return err
		},
		format:   func(e Edit) string { return e.Scheme.String() },
		describe: func(e Edit, _ func(int) string) string { return "switch to " + strings.ToUpper(e.Scheme.String()) },
		label:    func(e Edit, _ func(float64, int) string) string { return strings.ToUpper(e.Scheme.String()) },
		apply:    func(e Edit, sim *engine.Simulation) error { return sim.SetScheme(e.Scheme) },
		follow: func(e Edit, s *State) error {
			err := s.first.CheckScheme(e.Scheme)
			if err == nil {
				s.present.Scheme, s.maySwitch = e.Scheme, false
			}
			return err
		},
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
		follow: func(e Edit, s *State) error {
			if err := s.present.Scheme.CheckBeta(e.Value); err != nil && !s.maySwitch {
				return err
			}
			s.present.Beta = e.Value
			return nil
		},
		overrides: []string{"scheme", "beta"}, // two schemes would take a β in different ways
		needsLambda: func(e Edit, c engine.Config) bool {
			c.Scheme, c.Beta = engine.SOS, e.Value
			return c.NeedsLambda()
		},
	},
	AddTokens: {
		word: "drop", placeholder: "TOKENS@NODE",
		parse: parseAtNode, format: formatAtNode,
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
		apply:  func(e Edit, sim *engine.Simulation) error { return sim.AddTokens(e.Node, e.Value) },
		follow: func(e Edit, s *State) error { return s.first.CheckTokens(e.Node, e.Value) },
	},
	Cut:  linkKind("cut", true, (*engine.Simulation).Cut),
	Mend: linkKind("mend", false, (*engine.Simulation).Mend),
	SetSpeed: {
		word: "speed", placeholder: "S@NODE", changesNetwork: true,
		parse: parseAtNode, format: formatAtNode,
		describe: func(e Edit, node func(int) string) string {
			return fmt.Sprintf("speed %s for %s", text.Number(e.Value), node(e.Node))
		},
		label: func(e Edit, number func(float64, int) string) string { return "speed " + number(e.Value, 3) },
		apply: func(e Edit, sim *engine.Simulation) error { return sim.SetSpeed(e.Node, e.Value) },
		follow: func(e Edit, s *State) error {
			speeds := maps.Clone(s.speeds)
			speeds[e.Node] = e.Value
			c, err := s.first.WithSpeeds(speeds)
			if err == nil {
				s.speeds, s.present.Speeds, s.present.Ends, s.lacksLambda = speeds, c.Speeds, nil, true
			}
			return err
		},
	},
}

// linkKind returns the row of an edit that leaves a link cut, or mended.
func linkKind(word string, cut bool, apply func(sim *engine.Simulation, a, b int) error) editKind {
	return editKind{
		word: word, placeholder: "A-B", changesNetwork: true,
		parse: func(e *Edit, value string) (err error) {
			a, b, _ := strings.Cut(value, "-")
			if e.Node, err = strconv.Atoi(a); err == nil {
				e.Other, err = strconv.Atoi(b)
			}
			return err
		},
		format: func(e Edit) string { return fmt.Sprintf("%d-%d", e.Node, e.Other) },
		describe: func(e Edit, node func(int) string) string {
			return fmt.Sprintf("%s between %s and %s", word, node(e.Node), node(e.Other))
		},
		label: func(Edit, func(float64, int) string) string { return word },
		apply: func(e Edit, sim *engine.Simulation) error { return apply(sim, e.Node, e.Other) },
		follow: func(e Edit, s *State) error {
			ends := [2]int{min(e.Node, e.Other), max(e.Node, e.Other)}
			err := s.first.CheckCut(e.Node, e.Other, cut, s.cuts[ends])
			if err == nil {
				s.cuts[ends] = cut
			}
			return err
		},
	}
}

// parseAtNode reads NUMBER@NODE.
func parseAtNode(e *Edit, value string) (err error) {
	number, node, _ := strings.Cut(value, "@")
	if e.Value, err = strconv.ParseFloat(number, 64); err == nil {
		e.Node, err = strconv.Atoi(node)
	}
	return err
}

func formatAtNode(e Edit) string { return fmt.Sprintf("%s@%d", text.Number(e.Value), e.Node) }
