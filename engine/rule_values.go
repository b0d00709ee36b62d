package engine

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
)

// RuleValue is a value that a rule names. Where a name is assigned twice, it is the last.
type RuleValue struct {
	Name string // "next NAME" for the coming value of memory
	Line int
	// It belongs to the run unless one of these is set.
	OfNode, OfEdge bool
	// Numbers comes from InspectRule. It has one for each of the node's edges if OfEdge, and else one.
	Numbers []float64
}

func ruleValue(line *rule.Line) RuleValue {
	return RuleValue{Name: line.Title(), Line: line.Number, OfNode: line.Named.Scope == rule.Node, OfEdge: line.Named.Scope == rule.Edge}
}

func (r *Rule) namedLines() []rule.Line {
	if r == nil {
		return nil
	}
	return r.program.Values()
}

// Values lists what the rule names, besides its parameters, in the order of its text. A nil Rule names nothing.
func (r *Rule) Values() (values []RuleValue) {
	for _, line := range r.namedLines() {
		values = append(values, ruleValue(&line))
	}
	return values
}

// plan works out the next round under any rule, and returns its β.
func (s *Simulation) plan() (float64, error) {
	beta, mistake := s.kernel.Plan(s.run.Round, state.Scheme(s.run.Scheme), s.nextBeta())
	return beta, ruleError(mistake)
}

// RuleBeta returns the β of the next round, as a rule sets it or else as the scheme does.
func (s *Simulation) RuleBeta() float64 { return s.kernel.RuleBeta(s.run.Round, s.nextBeta()) }

// InspectRule returns the rule's Values at one node in the next round, without running it.
// That works for a round that will fail too.
func (s *Simulation) InspectRule(node int) (values []RuleValue) {
	_, _ = s.plan()
	for _, line := range s.config.Rule.namedLines() {
		value := ruleValue(&line)
		value.Numbers = s.kernel.RuleValue(&line, node)
		values = append(values, value)
	}
	return values
}

// ReadRule fills dst, which has room for all nodes, with one of the rule's Values in the next round.
// A value of edges is summed over each node's. It reports whether the rule has the name.
func (s *Simulation) ReadRule(name string, dst []float64) bool {
	for _, line := range s.config.Rule.namedLines() {
		if line.Title() == name {
			_, _ = s.plan()
			s.kernel.ReadRuleValue(&line, dst[:s.config.Graph.Nodes()])
			return true
		}
	}
	return false
}

// storedRule is a Rule in a checkpoint.
type storedRule struct {
	Name   string             `json:"name"`
	Text   string             `json:"text"`
	Params map[string]float64 `json:"params,omitempty"`
}

func (r *Rule) stored() *storedRule {
	if r == nil {
		return nil
	}
	stored := &storedRule{r.Name(), r.Text(), map[string]float64{}}
	for _, param := range r.Params() {
		stored.Params[param.Name] = param.Value
	}
	return stored
}

func (stored *storedRule) parse() (*Rule, error) {
	if stored == nil {
		return nil, nil
	}
	r, err := ParseRule(stored.Name, stored.Text)
	for name, value := range stored.Params {
		if err == nil {
			r, err = r.With(name, value)
		}
	}
	return r, err
}
