package session

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
)

// This file keeps the texts and parameters of rules in a setup. With the texts there,
// an undo returns to an earlier one, and a file is read only when it has been saved.

// ruleFile is the path of a rule, and the text that stands for its content.
type ruleFile struct{ path, text string }

// withRuleText gives a text to whichever runs have the rule at a path.
func (p Setup) withRuleText(path, text string) Setup {
	if p.Settings.Rule == path {
		p.Settings = p.Settings.WithRuleText(text)
	}
	if p.Compare == (Variant{"rule", path}) {
		p.comparedRule = ruleFile{path, text}
	}
	return p
}

// withRulesOf takes the texts that the settings of its runs have.
func (p Setup) withRulesOf(runs ...settings.Settings) Setup {
	for _, s := range runs {
		if text, known := s.RuleText(); known && s.IsFile("rule") {
			p = p.withRuleText(s.Rule, text)
		}
	}
	return p
}

// ruleOf returns the rule of some settings, or nil if there is none or its file is yet to be read.
func ruleOf(s settings.Settings) *engine.Rule {
	if _, known := s.RuleText(); !known {
		return nil
	}
	r, _ := s.ParseRule(settings.Env{}) // a run reports the mistake
	return r
}

// readRules reads the files whose texts a setup lacks. It refuses a parameter that none of
// the rules declares, unless that is left over from earlier ones.
func (p Setup) readRules(env settings.Env, leftOver map[string]float64) (Setup, error) {
	if p.Compare != (Variant{"rule", p.comparedRule.path}) {
		p.comparedRule = ruleFile{}
	}
	var rules []*engine.Rule
	for i := range 2 {
		all, err := p.wholeVariants()
		if err != nil || i == len(all) {
			break // building the runs reports that
		}
		r, err := all[i].ParseRule(env)
		if err != nil {
			return p, err
		}
		if rules = append(rules, r); r != nil && all[i].IsFile("rule") {
			p = p.withRuleText(all[i].Rule, r.Text())
		}
	}
	given := p.Settings
	if strings.HasPrefix(p.Compare.Key, "param") {
		_ = given.Add(p.Compare.Key, p.Compare.Value) // ParseVariant has checked it
	}
	for _, name := range slices.Sorted(maps.Keys(given.Params())) {
		if _, old := leftOver[name]; rules != nil && !old && !settings.Declares(name, rules...) {
			return p, settings.UnknownParam(name, cmp.Or(rules...))
		}
	}
	p.Settings = p.Settings.ParamsFor(rules...)
	return p, nil
}

// readRules does so for a change. A pipe would block the session, so it is taken only at the start.
func (s *Session) readRules(p Setup) (Setup, error) {
	all, _ := p.wholeVariants()
	for _, model := range all {
		if _, known := model.RuleText(); !known && model.IsFile("rule") && atomicfile.IsStream(model.Rule) {
			return p, errors.New(model.Rule + " is not an ordinary file")
		}
	}
	return p.readRules(settings.Env{}, s.runSet.setup.Settings.Params())
}

// paramDials returns a dial for each parameter of a setup's rules.
func paramDials(p Setup) (dials []dial) {
	all, _ := p.wholeVariants()
	for _, model := range all {
		if r := ruleOf(model); r != nil {
			for _, param := range r.Params() {
				if !slices.ContainsFunc(dials, func(d dial) bool { return d.symbol == param.Name }) {
					dials = append(dials, paramDial(param))
				}
			}
		}
	}
	return dials
}

// paramDial goes from a hundredth of a parameter's default to a hundred times that, and through 0.
// Below 0 it goes only if the default is not above. A whole default from 2 on is taken for a count.
func paramDial(param engine.RuleParam) dial {
	name, size := settings.ParamPrefix+param.Name, cmp.Or(math.Abs(param.Default), 1)
	return dial{
		name: name, symbol: param.Name, write: setting(name),
		read: func(m sessionState, _ *run) (stop, error) {
			if value, given := m.setup.Settings.Params()[param.Name]; given {
				return numberStop(value), nil
			}
			return numberStop(param.Default), nil
		},
		stops: func(sessionState, *run) []stop {
			values := []float64{0, param.Default}
			for _, v := range roundNumbers(fineSteps, size/100, size*100) {
				if size >= 2 && size == math.Floor(size) && v != math.Floor(v) {
					continue
				}
				if values = append(values, v); param.Default <= 0 {
					values = append(values, -v)
				}
			}
			return stopsAt(values)
		},
		scanRange: func(*run) (low, high float64) {
			if param.Default == 0 {
				return -1, 1
			}
			return min(param.Default/4, param.Default*4), max(param.Default/4, param.Default*4)
		},
	}
}

// ruleLabel names a run in a comparison of rules or parameters, or returns "".
func ruleLabel(v Variant, r *run) string {
	rule := r.line.Simulation().Config().Rule
	switch {
	case v.Key == "rule" && rule == nil:
		return "no rule"
	case v.Key == "rule":
		return RuleName(r.settings)
	case rule == nil || !strings.HasPrefix(v.Key, "param"):
		return ""
	}
	varied := settings.Default()
	_ = varied.Set(v.Key, v.Value) // ParseVariant has checked it
	var parts []string
	for _, param := range rule.Params() {
		if _, differs := varied.Params()[param.Name]; differs {
			parts = append(parts, fmt.Sprint(param.Name, " ", numberStop(param.Value).text))
		}
	}
	return strings.Join(parts, ", ")
}

// RuleName returns the name of the settings' rule, without its folder.
func RuleName(s settings.Settings) string {
	return s.Rule[strings.LastIndexAny(s.Rule, `/\`)+1:]
}
