package engine

import (
	"strings"

	"slosh/engine/internal/rule"
)

// Rule is a user's change to how a round works, in the language of docs/rules.md. It
// can set β, the scheduled flows or the tokens sent. A Rule never changes, so runs may share one.
type Rule struct{ program *rule.Program }

// RuleError is a mistake in a rule: in its text, or in a value that it has computed.
type RuleError struct {
	File   string
	Line   int // from 1; 0 if it is about the whole text
	Reason string
	// Source is that line without its comment or control characters. Width of its characters,
	// from Column on and counted from 0, are at fault. Width is 0 for the whole line.
	Source        string
	Column, Width int
}

// Error returns FILE:LINE and the reason, on one line.
func (e *RuleError) Error() string { return (*rule.Mistake)(e).Error() }

// Excerpt returns the line at fault, cut to about a width, and below it a line that marks the place.
func (e *RuleError) Excerpt(width int) (source, marks string) {
	line, first, count := []rune(e.Source), e.Column, e.Width
	if count == 0 {
		first, count = 0, len(line)
	}
	if skip := min(first-width/2, len(line)); len(line) > width && skip > 0 {
		line, first = append([]rune("…"), line[skip:]...), first-skip+1
	}
	if len(line) > width {
		line = append(line[:max(width-1, 0)], '…')
	}
	return string(line), strings.Repeat(" ", first) + strings.Repeat("^", max(min(count, width-first), 0))
}

func ruleError(m *rule.Mistake) error {
	if m == nil {
		return nil
	}
	return (*RuleError)(m)
}

// ParseRule checks the text of a rule. Its error is a *RuleError. The name stands in
// messages, and is usually that of the text's file.
func ParseRule(name, text string) (*Rule, error) {
	program, mistake := rule.Parse(name, text)
	if mistake != nil {
		return nil, ruleError(mistake)
	}
	return &Rule{program}, nil
}

// Name returns the name given to ParseRule.
func (r *Rule) Name() string { return r.program.File }

// Text returns the rule's text in UTF-8, with lines that end in \n.
func (r *Rule) Text() string { return r.program.Text }

// RuleParam is a constant that a rule declares with param.
type RuleParam struct {
	Name           string
	Default, Value float64
}

// Params returns the rule's parameters in the order of its text.
func (r *Rule) Params() (params []RuleParam) {
	for _, param := range r.program.Params {
		params = append(params, RuleParam(param))
	}
	return params
}

// With returns the rule with another value for one of its parameters.
func (r *Rule) With(name string, value float64) (*Rule, error) {
	program, err := r.program.With(name, value)
	if err != nil {
		return nil, refuse("param", "%v", err)
	}
	return &Rule{program}, nil
}

// SetsBeta reports whether the rule assigns beta. Like the next three, it is false for nil.
func (r *Rule) SetsBeta() bool { return r != nil && r.program.Beta != nil }

// SetsFlow reports whether the rule assigns flow.
func (r *Rule) SetsFlow() bool { return r != nil && r.program.Flow != nil }

// SetsSend reports whether the rule assigns send, which takes the place of the rounding.
func (r *Rule) SetsSend() bool { return r != nil && r.program.Send != nil }

// ChangesRounds reports whether the rule does any of these, and not only names values.
// Nothing that is known of the schemes then holds.
func (r *Rule) ChangesRounds() bool { return r.SetsBeta() || r.SetsFlow() || r.SetsSend() }

// local reports whether the rule has lines for nodes or edges.
func (r *Rule) local() bool { return r != nil && r.program.Local() }

// UsesWeights reports whether the rule reads w, the Weights of a Config.
func (r *Rule) UsesWeights() bool { return r != nil && r.program.Uses(rule.Weight) }

func (r *Rule) usesLambda() bool { return r != nil && r.program.Uses(rule.Lambda) }

// undefined returns why a scheme cannot run with the rule, or "" if it can.
func (r *Rule) undefined(s Scheme) string {
	switch {
	case r.SetsBeta() && !s.Diffuses():
		return r.Name() + " sets beta, but " + s.String() + " has no β"
	case r.local() && s.movesSurplus():
		return r.Name() + " needs one flow on each edge, but in a " + s.String() + " both ends send, each from its own surplus"
	}
	return ""
}

// rounding returns the one in effect. A rule that sets send leaves only the choice of whole tokens.
func (c Config) rounding() Rounding {
	if c.Rule.SetsSend() && c.Rounding != Idealized {
		return Random
	}
	return c.Rounding
}

func (c Config) validateRule() error {
	r, rounding := c.Rule, c.Rounding.row()
	switch {
	case r == nil:
	case r.program == nil:
		return refuse("rule", "it must come from ParseRule")
	case r.undefined(c.Scheme) != "":
		return refuse("scheme", "%s", r.undefined(c.Scheme))
	case r.undefined(c.FinalScheme()) != "":
		return refuse("switch-to", "%s", r.undefined(c.FinalScheme()))
	case rounding.SplitsLoad && (r.local() || r.SetsBeta()):
		return refuse("rounding", "%v splits each node's load and ignores the flows, so %s could not act on them", c.Rounding, r.Name())
	case rounding.FollowsIdeal && r.local():
		return refuse("rounding", "%v takes its flows from an idealized run, not from the loads that %s sees; quasirandom keeps an account without one", c.Rounding, r.Name())
	case c.Switch.Trigger == AtPlateau && r.SetsBeta():
		return refuse("switch", "auto judges by the scheme's β, which %s replaces; give a round or local:K", r.Name())
	case c.Switch.Trigger == AtPlateau && r.ChangesRounds() && !c.Scheme.SecondOrder():
		return refuse("switch", "auto waits for %v to reach its level, and none is known under %s; give a round or local:K", c.Scheme, r.Name())
	}
	return nil
}
