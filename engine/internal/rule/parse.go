package rule

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"go.starlark.net/syntax"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// parser holds what the lines so far have defined.
type parser struct {
	Builder
	program *Program
	lines   []string // without comments
	number  int      // of the present line

	names     map[string]*Expr
	order     []string       // of the names, as they were defined
	definedOn map[string]int // the first line of each name, and of each "next NAME"
	flowUsed  int            // the first line that reads or assigns flow

	operations, exchanges, draws int

	// These are about the present formula.
	offset int             // where it begins in its line
	finest [Edge + 1]*span // its first part of each scope
}

// Parse checks a rule. Its mistakes name the file, which is never opened.
func Parse(file, text string) (*Program, *Mistake) {
	if len(text) > MaxBytes {
		return nil, &Mistake{File: file, Reason: fmt.Sprintf("a rule may have at most %d KiB", MaxBytes>>10)}
	}
	// This follows a byte-order mark, and replaces what cannot be decoded, so it never fails.
	text, _, _ = transform.String(unicode.BOMOverride(unicode.UTF8.NewDecoder()), text)
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(strings.ToValidUTF8(text, "?"))
	if text = strings.ReplaceAll(text, "\ufffd", "?"); len(text) > MaxBytes { // so that the decoded text can be parsed again
		return Parse(file, text)
	}
	p := &parser{program: &Program{File: file, Text: text}, names: map[string]*Expr{}, definedOn: map[string]int{}}
	for input, row := range inputTable {
		p.define(row.name, p.Make(Expr{Op: Given, Scope: row.scope, Index: input}))
	}
	for line := range strings.SplitSeq(text, "\n") {
		code, _, _ := strings.Cut(line, "#")
		p.lines = append(p.lines, strings.TrimSpace(strings.ReplaceAll(code, "\t", " ")))
	}
	for k, line := range p.lines {
		if p.number = k + 1; line != "" {
			if m := p.line(line); m != nil {
				return nil, m
			}
		}
	}
	p.findOutputs()
	return p.program, nil
}

func (p *parser) findOutputs() {
	program := p.program
	outputs := map[string]**Line{"beta": &program.Beta, "flow": &program.Flow, "send": &program.Send}
	for k, line := range program.Lines {
		if output := outputs[line.Name]; output != nil {
			*output = &program.Lines[k]
		}
	}
}

func (p *parser) mistake(at span, format string, args ...any) *Mistake {
	return &Mistake{
		File: p.program.File, Line: p.number, Reason: printable(fmt.Sprintf(format, args...)),
		Source: printable(p.lines[p.number-1]), Column: at.first, Width: at.end - at.first,
	}
}

func (p *parser) define(name string, value *Expr) {
	if p.names[name] == nil {
		p.order, p.definedOn[name] = append(p.order, name), p.number
	}
	p.names[name] = value
}

// head matches a line up to its formula.
var head = regexp.MustCompile(`^(?:([\pL_][\pL\d_]*) +)?([\pL_][\pL\d_]*) *= *([^=]|$)`)

var lineWords = []string{"param", "node", "edge", "next"}

func (p *parser) line(line string) *Mistake {
	at := head.FindStringSubmatchIndex(line)
	if at == nil {
		return p.mistake(span{}, "expected NAME = FORMULA, perhaps after param, node, edge or next")
	}
	if len(p.program.Lines)+len(p.program.Params) == MaxLines {
		return p.mistake(span{}, "a rule may have at most %d lines besides comments", MaxLines)
	}
	column := func(index int) int { return utf8.RuneCountInString(line[:index]) }
	word, name, nameAt := line[:max(at[3], 0)], line[at[4]:at[5]], span{column(at[4]), column(at[5])}
	if word != "" && !slices.Contains(lineWords, word) {
		return p.mistake(span{0, column(at[3])}, "a line cannot begin with %q; the nearest word is %s", word, nearest(word, lineWords))
	}
	if m := p.checkName(word, name, nameAt); m != nil {
		return m
	}
	p.offset = column(at[6])
	tree, m := p.parseFormula(line[at[6]:])
	if m != nil {
		return m
	}
	if word == "param" {
		return p.param(name, tree)
	}
	p.finest = [Edge + 1]*span{}
	value, m := p.formula(tree, 0)
	if m != nil {
		return m
	}
	l := Line{Number: p.number, Name: name, Value: value, Named: value, source: printable(line)}
	if m := p.complete(&l, word); m != nil {
		return m
	}
	if p.exchanges > MaxExchanges {
		return p.mistake(span{}, "a rule may use there and assign flow at most %d times in all", MaxExchanges)
	}
	p.program.Lines = append(p.program.Lines, l)
	return nil
}

// checkName refuses a name that this kind of line cannot define.
func (p *parser) checkName(word, name string, at span) *Mistake {
	old, output := p.names[name], name == "beta" || name == "flow" || name == "send"
	if word == "next" {
		return p.checkNext(name, at)
	}
	for _, input := range inputTable {
		if input.name == name && !output {
			return p.mistake(at, "%s is %s and cannot be set; choose another name", name, input.meaning)
		}
	}
	switch tree, _ := parseExpression(name); {
	case !isName(tree) || slices.Contains(functionNames(), name):
		return p.mistake(at, "%s is a reserved word; choose another name", name)
	case output && word != "":
		return p.mistake(at, "%s is set without %s before it", name, word)
	case name == "beta" && p.flowUsed > 0:
		return p.mistake(at, "beta must be set before flow is used, which is on line %d", p.flowUsed)
	case output || old == nil:
		return nil
	case word == "" && p.declares(name):
		return p.mistake(at, "%s is memory; write next %s = … to change it", name, name)
	case word != "" || slices.ContainsFunc(p.program.Params, func(param Parameter) bool { return param.Name == name }):
		return p.mistake(at, "%s is already defined on line %d", name, p.definedOn[name])
	}
	return nil
}

func isName(tree syntax.Expr) bool {
	_, is := tree.(*syntax.Ident)
	return is
}

// declares reports whether a name is that of memory.
func (p *parser) declares(name string) bool {
	return slices.ContainsFunc(p.program.Lines, func(l Line) bool { return l.Kind == Declaration && l.Name == name })
}

func (p *parser) checkNext(name string, at span) *Mistake {
	switch earlier := p.definedOn["next "+name]; {
	case p.names[name] == nil:
		return p.unknown(name, at)
	case !p.declares(name):
		return p.mistake(at, "%s is not memory; next needs a name from a line that begins with node or edge", name)
	case earlier > 0:
		return p.mistake(at, "next %s is already set on line %d", name, earlier)
	}
	p.definedOn["next "+name] = p.number
	return nil
}

func (p *parser) param(name string, tree syntax.Expr) *Mistake {
	sign, literal := 1.0, tree
	if signed, is := tree.(*syntax.UnaryExpr); is && (signed.Op == syntax.MINUS || signed.Op == syntax.PLUS) {
		if literal = signed.X; signed.Op == syntax.MINUS {
			sign = -1
		}
	}
	value, isNumber := numberOf(literal)
	if !isNumber {
		return p.mistake(p.spanOf(tree), "a parameter takes a number, not a formula")
	}
	value = float64(sign*value) + 0 // without the sign of a zero
	p.define(name, p.Make(Expr{Op: Param, Index: len(p.program.Params)}))
	p.program.Params = append(p.program.Params, Parameter{name, value, value})
	return nil
}

// complete gives a line its effect.
func (p *parser) complete(l *Line, word string) *Mistake {
	holds := Edge
	switch {
	case word == "next":
		memory := p.names[l.Name]
		l.Kind, p.program.Memory[memory.Index].Next = Next, l.Value
		return p.checkScope(l, memory.Scope)
	case word != "":
		if word == "node" {
			holds = Node
		}
		l.Kind, l.Named = Declaration, p.Make(Expr{Op: Memory, Scope: holds, Index: len(p.program.Memory)})
		p.program.Memory = append(p.program.Memory, Cell{Scope: holds, First: l.Value})
	case l.Name == "beta":
		holds = Run
	case l.Name == "flow":
		p.noteFlow()
		agreed := p.Apply(Multiply, p.Apply(Subtract, l.Value, p.there(l.Value)), p.Number(0.5))
		l.Named = p.Apply(Choose, p.names["up"], agreed, p.Number(0))
	}
	p.define(l.Name, l.Named)
	return p.checkScope(l, holds)
}

func (p *parser) checkScope(l *Line, holds Scope) *Mistake {
	if l.Value.Scope <= holds {
		return nil
	}
	at := *p.finest[l.Value.Scope]
	if holds == Node {
		return p.mistake(at, "%s belongs to a node, but %s differs from edge to edge; use sum, min or max", l.Name, p.textAt(at))
	}
	owner := map[Scope]string{Node: "a node", Edge: "an edge"}[l.Value.Scope]
	return p.mistake(at, "beta belongs to the whole run, but %s belongs to %s; set flow for a β that differs from place to place", p.textAt(at), owner)
}

func (p *parser) noteFlow() {
	if p.flowUsed == 0 {
		p.flowUsed = p.number
	}
}

func (p *parser) there(v *Expr) *Expr {
	p.exchanges++
	return p.There(v)
}

// unknown explains a name that is not defined here.
func (p *parser) unknown(name string, at span) *Mistake {
	if slices.Contains(functionNames(), name) {
		return p.mistake(at, "%s is a function; write %s(…)", name, name)
	}
	for k := p.number - 1; k < len(p.lines); k++ {
		if parts := head.FindStringSubmatch(p.lines[k]); parts != nil && parts[1] != "next" && parts[2] == name {
			if k+1 == p.number {
				return p.mistake(at, "%s is used in its own definition; a value that lasts from round to round needs node or edge, and next", name)
			}
			return p.mistake(at, "%s is used before its definition on line %d", name, k+1)
		}
	}
	own := slices.Concat(p.order[inputs:], p.order[:inputs]) // the rule's own names win a tie
	return p.mistake(at, "unknown name %q; the nearest is %s", name, nearest(name, own))
}
