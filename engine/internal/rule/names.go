package rule

// Input is a value that a rule is given.
type Input int

// The inputs.
const (
	Round Input = iota
	Nodes
	Lambda
	SchemeBeta
	Load
	Speed
	Share
	Degree
	ID
	SchemeFlow // with the rule's β, if it sets that
	LastFlow
	Alpha
	Weight
	Slot
	Up
	inputs
)

var inputTable = [inputs]struct {
	name    string
	scope   Scope
	meaning string
}{
	Round:      {"t", Run, "the round"},
	Nodes:      {"n", Run, "the number of nodes"},
	Lambda:     {"lam", Run, "λ"},
	SchemeBeta: {"beta", Run, "the round's β"},
	Load:       {"x", Node, "the node's load"},
	Speed:      {"s", Node, "the node's speed"},
	Share:      {"share", Node, "the node's fair share"},
	Degree:     {"deg", Node, "the node's degree"},
	ID:         {"id", Node, "the node's number"},
	SchemeFlow: {"flow", Edge, "the scheduled flow"},
	LastFlow:   {"y", Edge, "the flow of the last round"},
	Alpha:      {"alpha", Edge, "the edge's α"},
	Weight:     {"w", Edge, "the edge's weight"},
	Slot:       {"k", Edge, "the edge's place among the node's"},
	Up:         {"up", Edge, "whether the edge is up"},
}

// function is one way to call a name.
type function struct {
	name      string
	arguments int
	build     func(p *parser, args []*Expr) *Expr
}

var functions = []function{
	{"there", 1, func(p *parser, args []*Expr) *Expr { return p.there(args[0]) }},
	{"before", 1, func(p *parser, args []*Expr) *Expr { return p.Before(Add, args[0]) }},
	{"sum", 1, overEdges(Add)},
	{"min", 1, overEdges(Min)},
	{"max", 1, overEdges(Max)},
	{"min", 2, pointwise(Min)},
	{"max", 2, pointwise(Max)},
	{"floor", 1, pointwise(Floor)},
	{"ceil", 1, pointwise(Ceil)},
	{"trunc", 1, pointwise(Trunc)},
	{"abs", 1, pointwise(Abs)},
	{"sqrt", 1, pointwise(Sqrt)},
	{"pow", 2, pointwise(Power)},
	{"rand", 0, randomOf(Node)},
	{"edge_rand", 0, randomOf(Edge)},
}

func pointwise(op Op) func(*parser, []*Expr) *Expr {
	return func(p *parser, args []*Expr) *Expr { return p.Apply(op, args...) }
}

func overEdges(by Op) func(*parser, []*Expr) *Expr {
	return func(p *parser, args []*Expr) *Expr { return p.Reduce(by, args[0]) }
}

func randomOf(scope Scope) func(*parser, []*Expr) *Expr {
	return func(p *parser, _ []*Expr) *Expr {
		p.draws++
		return p.Make(Expr{Op: Random, Scope: scope, Index: p.draws - 1})
	}
}

func functionNames() (names []string) {
	for _, f := range functions {
		names = append(names, f.name)
	}
	return names
}
