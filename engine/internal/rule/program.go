package rule

import (
	"fmt"
	"math"
	"slices"
)

// The limits of a rule.
const (
	MaxBytes      = 64 << 10
	MaxLines      = 200  // that are not blank or comments
	MaxOperations = 2000 // names and numbers count too
	MaxNesting    = 100  // of operations in one formula
	MaxExchanges  = 64   // uses of there and assignments to flow
	// MaxBeta keeps the flows of one round far from overflow.
	MaxBeta = 1000
)

// Program is a checked rule with values for its parameters. It never changes.
type Program struct {
	File, Text string
	Lines      []Line // all but the parameters, in the file's order
	Params     []Parameter
	Memory     []Cell

	// These are the last lines that assign them, or nil.
	Beta, Flow, Send *Line

	uses [inputs]bool
}

// Kind is what a line does.
type Kind int

// The kinds of line.
const (
	Assignment  Kind = iota
	Declaration      // of memory; the line's value is that of round 0
	Next
)

// Line is a line with a formula.
type Line struct {
	Number int
	Kind   Kind
	Name   string
	Value  *Expr // what the formula gives
	// Named is what the name stands for from here on. It differs from Value for memory and for flow.
	Named *Expr

	source string
}

// Parameter is a constant that can be set from outside.
type Parameter struct {
	Name           string
	Default, Value float64
}

// Cell is a name for memory on each node or each end of an edge.
type Cell struct {
	Scope       Scope
	First, Next *Expr // in round 0, and in the next round; Next is nil if it stays
}

// Uses reports whether a formula reads an input.
func (p *Program) Uses(input Input) bool { return p.uses[input] }

// Local reports whether any line belongs to nodes or edges. If none does, the rule can only set β.
func (p *Program) Local() bool {
	return p.Send != nil || slices.ContainsFunc(p.Lines, func(l Line) bool { return l.Named.Scope != Run })
}

// SetsFlows reports whether the rule assigns flow or send.
func (p *Program) SetsFlows() bool { return p.Flow != nil || p.Send != nil }

// Values returns the last line that defines each name, and each line with next, in the file's order.
func (p *Program) Values() (lines []Line) {
	for k, line := range p.Lines {
		if line.Kind != Assignment || !slices.ContainsFunc(p.Lines[k+1:], func(l Line) bool { return l.Name == line.Name }) {
			lines = append(lines, line)
		}
	}
	return lines
}

// Title returns the line's name, with next before it if it has that.
func (l *Line) Title() string {
	if l.Kind == Next {
		return "next " + l.Name
	}
	return l.Name
}

// With returns the program with another value for a parameter.
func (p *Program) With(name string, value float64) (*Program, error) {
	var names []string
	for _, param := range p.Params {
		names = append(names, param.Name)
	}
	index := slices.Index(names, name)
	switch {
	case len(names) == 0:
		return nil, fmt.Errorf("%s has no parameters", p.File)
	case index < 0:
		return nil, fmt.Errorf("%s has no parameter %q; the nearest is %s", p.File, name, nearest(name, names))
	case math.IsNaN(value) || math.IsInf(value, 0):
		return nil, fmt.Errorf("%s must be a finite number", name)
	}
	changed := *p
	changed.Params = slices.Clone(p.Params)
	changed.Params[index].Value = value
	return &changed, nil
}
