package settings

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/run/rules"
	"slosh/tui/internal/text"
)

// NoRule is the value of --rule for the built-in schemes alone.
const NoRule = "none"

// ParamPrefix makes a key for Get and Set of one parameter: "param.length".
const ParamPrefix = "param."

// ruleBytes is more than any rule may have.
const ruleBytes = 1 << 20

var ruleNames = append([]string{NoRule}, rules.Names()...)

// pinnedRule is the text of the rule, if the settings hold it. They then never read its file.
type pinnedRule struct{ name, text string }

func normalRule(value string) (string, error) { return cmp.Or(value, NoRule), nil }

func isRuleFile(value string) bool { return !slices.Contains(ruleNames, value) }

var paramName = regexp.MustCompile(`^[\pL_][\pL\d_]*$`)

// parseParams reads a list such as "start=16,length=8". The last value for a name counts.
func parseParams(list string) (map[string]float64, error) {
	params := map[string]float64{}
	for item := range strings.SplitSeq(list, ",") {
		name, digits, _ := strings.Cut(item, "=")
		value, isNumber := finite(strings.TrimSpace(digits))
		switch name = strings.TrimSpace(name); {
		case strings.TrimSpace(item) == "":
		case !isNumber || !paramName.MatchString(name):
			return nil, fmt.Errorf("%q is not NAME=NUMBER, such as length=8", item)
		default:
			params[name] = value + 0 // and not −0
		}
	}
	return params, nil
}

func formatParams(params map[string]float64) string {
	var items []string
	for _, name := range slices.Sorted(maps.Keys(params)) {
		items = append(items, name+"="+text.Number(params[name]))
	}
	return strings.Join(items, ",")
}

func normalParams(list string) (string, error) {
	params, err := parseParams(list)
	return formatParams(params), err
}

// Params returns the values that --param gives.
func (s Settings) Params() map[string]float64 {
	params, _ := parseParams(s.Param) // Set has checked it
	return params
}

func (s Settings) getParam(name string) string {
	if value, given := s.Params()[name]; given {
		return text.Number(value)
	}
	return ""
}

func (s *Settings) setParam(name, value string) error {
	if _, isNumber := finite(value); !isNumber {
		return fmt.Errorf("%q is not a number", value)
	}
	return s.Add("param", name+"="+value)
}

// Add is Set, except that a list of parameters joins those that are there.
func (s *Settings) Add(name, value string) error {
	if name == "param" {
		value = s.Param + "," + value
	}
	return s.Set(name, value)
}

// WithRuleText returns the settings with a text that stands for the content of the rule's file.
func (s Settings) WithRuleText(content string) Settings {
	s.pinned = pinnedRule{s.Rule, content}
	return s
}

// WithTextOf does so with the rule of a run, such as one from a checkpoint, if that has one from a file.
func (s Settings) WithTextOf(r *engine.Rule) Settings {
	if r == nil || !s.IsFile("rule") {
		return s
	}
	return s.WithRuleText(r.Text())
}

// RuleText returns the text of the rule, if that is known without reading a file.
func (s Settings) RuleText() (content string, known bool) {
	if s.Rule != NoRule && s.pinned.name == s.Rule {
		return s.pinned.text, true
	}
	return rules.Text(s.Rule)
}

// ReadRuleFile returns the content of a rule's file.
func ReadRuleFile(env Env, path string) (string, error) {
	return readFile(env, "rule", path, strings.Join(ruleNames, ", "), func(r io.Reader, _ string) (string, error) {
		content, err := io.ReadAll(io.LimitReader(r, ruleBytes))
		if err != nil {
			return "", fmt.Errorf("--rule: %w", err)
		}
		return string(content), nil
	})
}

// ParseRule returns the rule with the parameters of its text, or nil if there is none.
func (s Settings) ParseRule(env Env) (*engine.Rule, error) {
	if s.Rule == NoRule {
		return nil, nil
	}
	content, known := s.RuleText()
	if !known {
		var err error
		if content, err = ReadRuleFile(env, s.Rule); err != nil {
			return nil, err
		}
	}
	return engine.ParseRule(s.Rule, content)
}

// rule is ParseRule with the parameters given.
func (s Settings) rule(env Env) (*engine.Rule, error) {
	r, err := s.ParseRule(env)
	switch {
	case err != nil:
		return nil, err
	case r != nil && r.Values() == nil:
		env.note(s.Rule + " has no formula, so it changes nothing")
	case r.SetsSend() && s.Rounding != Default().Rounding && s.Rounding != engine.Idealized.String():
		env.note(fmt.Sprintf("--rounding %s has no effect, as %s sets send", s.Rounding, s.Rule))
	}
	params := s.Params()
	for _, name := range slices.Sorted(maps.Keys(params)) {
		if !Declares(name, r) {
			return nil, UnknownParam(name, r)
		}
		r, _ = r.With(name, params[name]) // Set has checked the number
	}
	return r, nil
}

// Declares reports whether one of some rules, which may be nil, has a parameter.
func Declares(name string, rules ...*engine.Rule) bool {
	return slices.ContainsFunc(rules, func(r *engine.Rule) bool {
		return r != nil && slices.ContainsFunc(r.Params(), func(p engine.RuleParam) bool { return p.Name == name })
	})
}

// UnknownParam is the refusal of a parameter that a rule, which may be nil, does not declare.
func UnknownParam(name string, r *engine.Rule) error {
	if r == nil {
		return Usage(fmt.Errorf("--param %s needs a --rule that declares it", name))
	}
	_, err := r.With(name, 0)
	return Flagged(err)
}

// ParamsFor returns the settings with only the parameters that some rules declare. Among
// runs with different rules, each takes its own.
func (s Settings) ParamsFor(rules ...*engine.Rule) Settings {
	params := s.Params()
	maps.DeleteFunc(params, func(name string, _ float64) bool { return !Declares(name, rules...) })
	s.Param = formatParams(params)
	return s
}
