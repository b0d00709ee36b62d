package session

import (
	"fmt"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Variant is the one setting in which a second run differs. The zero value is no second run.
type Variant struct{ Key, Value string }

// ParseVariant reads a setting such as "beta=1.9".
func ParseVariant(text string) (Variant, error) {
	key, value, found := strings.Cut(strings.TrimPrefix(strings.TrimSpace(text), "--"), "=")
	if !found {
		return Variant{}, fmt.Errorf("%q is not SETTING=VALUE, such as scheme=fos, rounding=none or beta=1.9", text)
	}
	key = strings.TrimSpace(key)
	s := settings.Default()
	err := s.Set(key, strings.TrimSpace(value))
	return Variant{key, s.Get(key)}, err
}

func (v Variant) String() string { return v.Key + "=" + v.Value }

// Shares reports whether both runs take an edit. They do unless it would erase their difference.
func (v Variant) Shares(edit timeline.Edit) bool { return !edit.Overrides(v.Key) }

// NextComparison goes from one run to FOS | SOS, to discrete | idealized, and back.
func (v *Viewer) NextComparison() error {
	return v.send(command{kind: skipping, do: func(s *Session) error {
		m := s.state()
		if s.building != nil {
			m = s.pendingChange.sessionState
			s.building()
		}
		return s.compare(v, m.nextComparison(), nextComparison)
	}})
}

// Compare adds a second run that differs in one setting, at the same round and with the same edits.
func (v *Viewer) Compare(variant Variant) error {
	if err := v.permit(variant.Key, variant.Value); err != nil {
		return err
	}
	return v.send(command{do: func(s *Session) error { return s.compare(v, variant, adjustment) }})
}

func (s *Session) compare(requester *Viewer, variant Variant, why reason) error {
	m, what := s.state(), "comparing with "+variant.String()
	if m.setup.Compare == variant {
		return nil
	}
	if m.setup.Compare = variant; !m.setup.compares() {
		what = "leaving the comparison"
	}
	wasSecond := s.runSet.setup.primary() != 0
	return s.undoableChange(what, change{sessionState: m, requester: requester, reason: why, done: func() {
		if w := s.runSet; w.setup.primary() != 0 && !wasSecond && len(w.setup.editsOf(0, m.edits)) < len(m.edits) {
			s.announceChange("in this comparison, changes of scheme and β go to "+strings.ToUpper(variant.Value)+" alone", false)
		} else if w.setup.compares() {
			s.notifyIfIdle(requester, w.runs[1], variant.Key)
		}
	}})
}

// nextComparison goes from none to FOS | SOS, to discrete | idealized, and back to none.
// A rival is set beside SOS.
func (m sessionState) nextComparison() Variant {
	p := m.setup
	leavesFOS := func(e timeline.Edit) bool { return e.Kind == timeline.SetScheme && e.Scheme != engine.FOS }
	switch own, _ := engine.ParseScheme(p.Settings.Scheme); {
	case p.Compare.Key == "" && !own.Diffuses():
		return Variant{"scheme", "sos"}
	case p.Compare.Key == "" && (p.Settings.Scheme != "fos" || slices.ContainsFunc(m.edits, leavesFOS)):
		return Variant{"scheme", "fos"}
	case p.Compare.Key == "" && p.Settings.Rounding != "excess":
		return Variant{"scheme", "sos"}
	case p.Compare.Key != "" && p.Compare.Key != "scheme":
		return Variant{}
	case p.Settings.Rounding == "none":
		return Variant{"rounding", "random"}
	}
	return Variant{"rounding", "none"}
}

// label names a run by the setting that the comparison is about, and by what has become of it since.
func (w *runSet) label(r *run) string {
	v, sim := w.setup.Compare, r.line.Simulation()
	value := r.settings.Get(v.Key)
	label, change := v.Key+" "+value, ", "
	switch {
	case v.Key == "":
		return ""
	case ruleLabel(v, r) != "":
		label = ruleLabel(v, r)
	case v.Key == "scheme":
		label, change = strings.ToUpper(value), " → "
	case v.Key == "rounding" && value == "none":
		label = "idealized"
	case v.Key == "rounding" && v.Value == "none":
		label = "discrete"
	}
	beta := sim.Config().Beta
	for _, edit := range r.pastEdits() {
		if edit.Kind == timeline.SetBeta && !v.Shares(edit) {
			beta = edit.Value
		}
	}
	edited := beta != sim.Config().Beta
	if edited && v.Key == "beta" {
		label += " → " + timeline.FormatBeta(beta)
	}
	if sim.Scheme() != sim.Config().Scheme {
		label += change + capitals(sim.Scheme())
	}
	if edited && v.Key != "beta" && sim.Scheme() == engine.SOS {
		label += ", β " + timeline.FormatBeta(beta)
	}
	return label
}
