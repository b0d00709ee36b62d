package timeline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// EditKind is what an edit changes.
type EditKind int

// The kinds of edit.
const (
	SetScheme EditKind = iota
	SetBeta
	AddTokens
)

// Edit is a change made by hand, after Round rounds and before the next.
type Edit struct {
	Round  int
	Kind   EditKind
	Scheme engine.Scheme
	Value  float64 // β, with 0 for the optimum; or tokens
	Node   int     // by its place in the graph, from 0
}

// Apply makes the change now, whatever the round.
func (e Edit) Apply(sim *engine.Simulation) error {
	switch e.Kind {
	case SetScheme:
		return sim.SetScheme(e.Scheme)
	case SetBeta:
		return sim.SetBeta(e.Value)
	}
	return sim.AddTokens(e.Node, e.Value)
}

// String returns the text that ParseEdits reads.
func (e Edit) String() string {
	switch {
	case e.Kind == SetScheme:
		return fmt.Sprintf("%d:%v", e.Round, e.Scheme)
	case e.Kind == AddTokens:
		return fmt.Sprintf("%d:drop=%s@%d", e.Round, text.Number(e.Value), e.Node)
	case e.Value == 0:
		return fmt.Sprintf("%d:beta=auto", e.Round)
	}
	return fmt.Sprintf("%d:beta=%s", e.Round, text.Number(e.Value))
}

// FormatEdits joins edits with commas.
func FormatEdits(edits []Edit) string {
	parts := make([]string, len(edits))
	for i, edit := range edits {
		parts[i] = edit.String()
	}
	return strings.Join(parts, ",")
}

// ParseEdits reads a list such as "100:fos,150:beta=1.9,200:drop=5000@17".
func ParseEdits(list string) ([]Edit, error) {
	var edits []Edit
	for part := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		edit, ok := parseEdit(strings.TrimSpace(part))
		if !ok {
			return nil, fmt.Errorf("%q is not ROUND:SCHEME, ROUND:beta=B or ROUND:drop=TOKENS@NODE", part)
		}
		if len(edits) > 0 && edit.Round < edits[len(edits)-1].Round {
			return nil, fmt.Errorf("%q is out of order: list edits by round", part)
		}
		edits = append(edits, edit)
	}
	return edits, nil
}

func parseEdit(part string) (e Edit, ok bool) {
	round, action, _ := strings.Cut(part, ":")
	var err error
	if e.Round, err = strconv.Atoi(round); err != nil || e.Round < 0 {
		return e, false
	}
	switch name, value, _ := strings.Cut(action, "="); name {
	case "beta":
		e.Kind = SetBeta
		e.Value, err = ParseBeta(value)
	case "drop":
		tokens, node, _ := strings.Cut(value, "@")
		e.Kind = AddTokens
		if e.Value, err = strconv.ParseFloat(tokens, 64); err == nil {
			e.Node, err = strconv.Atoi(node)
		}
	default:
		e.Scheme, err = engine.ParseScheme(action)
	}
	return e, err == nil && e.Node >= 0
}

// ParseBeta reads a number between 0 and 2, or auto, which it returns as 0.
func ParseBeta(value string) (float64, error) {
	if value == "auto" {
		return 0, nil
	}
	beta, err := strconv.ParseFloat(value, 64)
	if err != nil || !(beta > 0 && beta < 2) {
		return 0, fmt.Errorf("%q is not auto or a number between 0 and 2", value)
	}
	return beta, nil
}

// After returns the edits that are still to come in a round that the past ones led
// to. It reports false unless the list begins with those, and has no other before then.
func After(all, past []Edit, round int) (coming []Edit, agree bool) {
	if len(all) < len(past) || !slices.Equal(all[:len(past)], past) {
		return nil, false
	}
	coming = all[len(past):]
	return coming, len(coming) == 0 || coming[0].Round >= round
}
