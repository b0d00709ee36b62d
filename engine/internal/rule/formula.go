package rule

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/syntax"
)

// parseExpression uses Starlark's parser, whose expressions are Python's. It reserves the word
// load, which is a natural name here, so that is masked, and names are read from the line itself.
func parseExpression(text string) (syntax.Expr, error) {
	return new(syntax.FileOptions).ParseExpr("", strings.ReplaceAll(text, "load", "LOAD"), 0)
}

func (p *parser) parseFormula(text string) (syntax.Expr, *Mistake) {
	length := len([]rune(text))
	if before, _, found := strings.Cut(text, "**"); found {
		column := p.offset + len([]rune(before))
		return nil, p.mistake(span{column, column + 2}, "there is no **; write pow(a, b)")
	}
	tree, err := parseExpression(text)
	if err == nil {
		return tree, nil
	}
	var wrong syntax.Error
	if !errors.As(err, &wrong) {
		return nil, p.mistake(span{}, "%v", err)
	}
	// The parser mostly stops just after what it did not expect.
	column := p.offset + min(max(int(wrong.Pos.Col)-2, 0), length)
	reason := "the formula cannot be read here: " + strings.Replace(wrong.Msg, "primary expression", "a number, a name or (", 1)
	switch {
	case strings.Contains(wrong.Msg, "does not associate"):
		reason = "comparisons cannot be chained; write a < b and b < c"
	case strings.Count(text, "(") > strings.Count(text, ")") && strings.HasPrefix(wrong.Msg, "got end of file"):
		column, reason = p.offset+length, "a ) is missing; a formula must fit on one line"
	case strings.HasPrefix(wrong.Msg, "got end of file"), strings.HasPrefix(wrong.Msg, "got newline"):
		column, reason = p.offset+length, "the formula ends too soon"
	case strings.HasPrefix(wrong.Msg, "unexpected input"), strings.HasSuffix(wrong.Msg, "primary expression"), strings.Contains(wrong.Msg, "without else"):
		column = p.offset + min(max(int(wrong.Pos.Col)-1, 0), length)
	}
	return nil, p.mistake(span{column, column + 1}, "%s", reason)
}

func (p *parser) spanOf(tree syntax.Node) span {
	first, end := tree.Span()
	return span{p.offset + int(first.Col) - 1, p.offset + int(max(end.Col, first.Col+1)) - 1}
}

func (p *parser) textAt(at span) string {
	line := []rune(p.lines[p.number-1])
	return string(line[min(at.first, len(line)):min(at.end, len(line))])
}

func numberOf(tree syntax.Expr) (value float64, ok bool) {
	literal, ok := tree.(*syntax.Literal)
	if !ok {
		return 0, false
	}
	switch number := literal.Value.(type) {
	case float64:
		return number, true
	case int64:
		return float64(number), true
	case *big.Int:
		value, _ = number.Float64()
		return value, !math.IsInf(value, 0)
	}
	return 0, false
}

var binaryOps = map[syntax.Token]Op{
	syntax.PLUS: Add, syntax.MINUS: Subtract, syntax.STAR: Multiply, syntax.SLASH: Divide,
	syntax.SLASHSLASH: FloorDivide, syntax.PERCENT: Modulo, syntax.AND: And, syntax.OR: Or,
	syntax.LT: Less, syntax.GT: Less, syntax.LE: AtMost, syntax.GE: AtMost, syntax.EQL: Equal, syntax.NEQ: Unequal,
}

// formula turns a part of a formula, at some depth in it, into its value.
func (p *parser) formula(tree syntax.Expr, depth int) (*Expr, *Mistake) {
	if p.operations++; p.operations > MaxOperations {
		return nil, p.mistake(span{}, "a rule may have at most %d operations, names and numbers", MaxOperations)
	}
	if depth > MaxNesting {
		return nil, p.mistake(span{}, "operations may be nested at most %d deep; give a part of this formula a name", MaxNesting)
	}
	if number, is := numberOf(tree); is {
		return p.Number(number), nil
	}
	switch tree := tree.(type) {
	case *syntax.ParenExpr:
		return p.formula(tree.X, depth+1)
	case *syntax.Ident:
		return p.name(tree)
	case *syntax.CallExpr:
		return p.call(tree, depth)
	case *syntax.CondExpr:
		return p.operation(depth, func(args []*Expr) *Expr { return p.Apply(Choose, args[1], args[0], args[2]) }, tree.True, tree.Cond, tree.False)
	case *syntax.UnaryExpr:
		if op, known := map[syntax.Token]Op{syntax.MINUS: Subtract, syntax.PLUS: Add, syntax.NOT: Equal}[tree.Op]; known {
			return p.operation(depth, func(args []*Expr) *Expr { return p.Apply(op, p.Number(0), args[0]) }, tree.X)
		}
	case *syntax.BinaryExpr:
		return p.binary(tree, depth)
	}
	return nil, p.mistake(p.spanOf(tree), "this is not part of the language, which has numbers, names, operators and calls")
}

// operation builds a value from its arguments, which it takes from left to right.
func (p *parser) operation(depth int, build func(args []*Expr) *Expr, trees ...syntax.Expr) (*Expr, *Mistake) {
	args := make([]*Expr, len(trees))
	for k, tree := range trees {
		var m *Mistake
		if args[k], m = p.formula(tree, depth+1); m != nil {
			return nil, m
		}
	}
	return build(args), nil
}

func (p *parser) binary(tree *syntax.BinaryExpr, depth int) (*Expr, *Mistake) {
	op, known := binaryOps[tree.Op]
	if !known {
		hint := map[syntax.Token]string{syntax.CIRCUMFLEX: "; write pow(a, b)", syntax.AMP: "; write and", syntax.PIPE: "; write or"}[tree.Op]
		column := p.offset + int(tree.OpPos.Col) - 1
		return nil, p.mistake(span{column, column + 1}, "there is no operator %s%s", tree.Op, hint)
	}
	return p.operation(depth, func(args []*Expr) *Expr {
		if tree.Op == syntax.GT || tree.Op == syntax.GE {
			slices.Reverse(args)
		}
		return p.Apply(op, args...)
	}, tree.X, tree.Y)
}

func (p *parser) name(tree *syntax.Ident) (*Expr, *Mistake) {
	at := p.spanOf(tree)
	name := p.textAt(at)
	value := p.names[name]
	if value == nil {
		return nil, p.unknown(name, at)
	}
	if name == "flow" {
		p.noteFlow()
	}
	if value.Op == Given {
		p.program.uses[value.Index] = true
	}
	p.noteScope(value, at)
	return value, nil
}

func (p *parser) noteScope(value *Expr, at span) {
	if p.finest[value.Scope] == nil {
		p.finest[value.Scope] = &at
	}
}

func (p *parser) call(tree *syntax.CallExpr, depth int) (*Expr, *Mistake) {
	at := p.spanOf(tree.Fn)
	name, counts := p.textAt(at), []string(nil)
	for _, f := range functions {
		if f.name != name {
			continue
		}
		if counts = append(counts, strconv.Itoa(f.arguments)); f.arguments != len(tree.Args) {
			continue
		}
		outside := p.finest
		value, m := p.operation(depth, func(args []*Expr) *Expr { return f.build(p, args) }, tree.Args...)
		if m != nil {
			return nil, m
		}
		if value.Op == Reduce { // what is inside it no longer belongs to an edge
			p.finest = outside
		}
		p.noteScope(value, p.spanOf(tree))
		return value, nil
	}
	if counts == nil {
		return nil, p.mistake(at, "unknown function %q; the nearest is %s", name, nearest(name, functionNames()))
	}
	takes := strings.Join(counts, " or ") + " arguments"
	if takes == "1 arguments" {
		takes = "1 argument"
	}
	return nil, p.mistake(p.spanOf(tree), "%s takes %s, not %d", name, takes, len(tree.Args))
}
