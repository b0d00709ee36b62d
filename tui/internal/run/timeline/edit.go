package timeline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// Edit is a change made by hand, after Round rounds and before the next.
type Edit struct {
	Round  int
	Kind   EditKind
	Scheme engine.Scheme
	Value  float64 // β, with 0 for the optimum; tokens; or a speed
	Node   int     // by its place in the graph, from 0
	Other  int     // the far end of a link
}

// Apply makes the change now, whatever the round.
func (e Edit) Apply(sim *engine.Simulation) error { return editKinds[e.Kind].apply(e, sim) }

// String returns the text that ParseEdits reads.
func (e Edit) String() string {
	kind := editKinds[e.Kind]
	if kind.word == "" {
		return fmt.Sprintf("%d:%s", e.Round, kind.format(e))
	}
	return fmt.Sprintf("%d:%s=%s", e.Round, kind.word, kind.format(e))
}

// Describe puts the edit into words, without its round. Node names one, with its noun.
func (e Edit) Describe(node func(int) string) string { return editKinds[e.Kind].describe(e, node) }

// Label returns a few characters for a mark on a chart. Number rounds to so many digits.
func (e Edit) Label(number func(value float64, digits int) string) string {
	return editKinds[e.Kind].label(e, number)
}

// Overrides reports whether the edit takes the place of a setting.
func (e Edit) Overrides(setting string) bool {
	return slices.Contains(editKinds[e.Kind].overrides, setting)
}

// NeedsLambda reports whether the edit makes a run of c depend on the λ of round 0.
func (e Edit) NeedsLambda(c engine.Config) bool {
	needs := editKinds[e.Kind].needsLambda
	return needs != nil && needs(e, c)
}

// ChangesNetwork reports whether the edit changes a link or a speed. What is known of the network of round 0 then no longer holds.
func (e Edit) ChangesNetwork() bool { return editKinds[e.Kind].changesNetwork }

// Refused names the edit in an error of Apply.
func (e Edit) Refused(cause error) error { return fmt.Errorf("edit %v: %w", e, cause) }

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
			return nil, fmt.Errorf("%q is not %s", part, editForms())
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
	word, value, hasWord := strings.Cut(action, "=")
	if !hasWord {
		word, value = "", action
	}
	index := slices.IndexFunc(editKinds, func(k editKind) bool { return k.word == word })
	if index < 0 {
		return e, false
	}
	e.Kind = EditKind(index)
	err = editKinds[index].parse(&e, value)
	return e, err == nil && e.Node >= 0 && e.Other >= 0
}

// editForms lists how edits are written.
func editForms() string {
	var forms []string
	for _, kind := range editKinds {
		forms = append(forms, "ROUND:"+strings.TrimPrefix(kind.word+"="+kind.placeholder, "="))
	}
	return text.Alternatives(forms)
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

// FormatBeta is the inverse of ParseBeta.
func FormatBeta(beta float64) string {
	if beta == 0 {
		return "auto"
	}
	return text.Number(beta)
}

// In returns the edits of a round.
func In(edits []Edit, round int) []Edit {
	return edits[countBefore(edits, round):countBefore(edits, round+1)]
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
