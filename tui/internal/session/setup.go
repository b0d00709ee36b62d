package session

import (
	"errors"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Setup is what a session runs and measures.
type Setup struct {
	Settings settings.Settings
	Compare  Variant
	Tracked  Tracked

	comparedRule ruleFile // if Compare names a rule's file, once that has been read
}

func (p Setup) compares() bool { return p.Compare != (Variant{}) }

// alone returns the setup of one of its runs.
func (p Setup) alone(s settings.Settings) Setup {
	p.Settings, p.Compare, p.comparedRule = s, Variant{}, ruleFile{}
	return p
}

// resumed returns the setup of a run from a checkpoint, which decides what it measures.
func (p Setup) resumed(s settings.Settings, c engine.Config) Setup {
	p.Tracked = Track(c.Measured()...)
	return p.alone(s)
}

// Measuring returns the setup with what a column of the metrics needs turned on.
func (p Setup) Measuring(column string) Setup {
	m, _ := engine.MetricOf(column)
	p.Tracked |= Track(m.Group)
	return p
}

// primary returns which run takes all edits: the setup's own, unless that is FOS beside another scheme.
func (p Setup) primary() int {
	if p.Compare.Key == "scheme" && p.Settings.Scheme == "fos" && p.Compare.Value != "fos" {
		return 1
	}
	return 0
}

// editsOf returns the edits that one of the runs takes.
func (p Setup) editsOf(index int, edits []timeline.Edit) []timeline.Edit {
	if index == p.primary() {
		return edits
	}
	return slices.DeleteFunc(slices.Clone(edits), func(e timeline.Edit) bool { return !p.Compare.Shares(e) })
}

// variants returns the settings of each run: the setup's own, then the comparison's.
// Each has only the parameters that its rule declares.
func (p Setup) variants() ([]settings.Settings, error) {
	all, err := p.wholeVariants()
	for i, s := range all {
		if r := ruleOf(s); s.Param != "" && len(all) > 1 && (r != nil || s.Rule == settings.NoRule) {
			all[i] = s.ParamsFor(r)
		}
	}
	return all, err
}

// wholeVariants leaves each run all parameters.
func (p Setup) wholeVariants() ([]settings.Settings, error) {
	all := []settings.Settings{p.Settings}
	if !p.compares() {
		return all, nil
	}
	other := p.Settings
	if err := other.Add(p.Compare.Key, p.Compare.Value); err != nil {
		return nil, settings.Usage(err)
	}
	if p.Compare == (Variant{"rule", p.comparedRule.path}) {
		other = other.WithRuleText(p.comparedRule.text)
	}
	if other.NetworkKey() != p.Settings.NetworkKey() {
		return nil, settings.Usage(errors.New("runs that are compared must share their graph, and " + p.Compare.String() + " changes it"))
	}
	return append(all, other), nil
}
