package rule

// Scope says what a value belongs to. The later ones are finer.
type Scope int

// The scopes. A value of an edge is as one of its ends sees it.
const (
	Run Scope = iota
	Node
	Edge
)

// Op is the operation of an Expr.
type Op int

// The operations without arguments. Index tells those of a kind apart.
const (
	Number Op = iota // Value
	Given            // an [Input]
	Param            // in the order of Program.Params
	Memory           // in the order of Program.Memory
	Random           // rand() or edge_rand(), counted from the top of the file

	// Each value of the result comes from the same node or edge of the arguments.
	Add
	Subtract
	Multiply
	Divide
	FloorDivide
	Modulo
	Power
	Min
	Max
	Less
	AtMost
	Equal
	Unequal
	And
	Or
	Floor
	Ceil
	Trunc
	Abs
	Sqrt
	Choose // the second argument where the first is not 0, and else the third

	There
	Before // Index is the operation that combines the edges: Add, Min or Max
	Reduce // the same, over all edges of a node

	// FirstExtra and those after it are for the evaluator's own use.
	FirstExtra
)

// Expr is a value in a rule. Those of one Builder are the same pointer if they are the same formula.
type Expr struct {
	Op    Op
	Scope Scope
	Args  [3]*Expr
	Value float64
	Index int
}

// Builder makes each distinct Expr once, so that common parts are computed once. Its zero value is ready.
type Builder struct{ made map[Expr]*Expr }

// Make returns the one copy of an Expr.
func (b *Builder) Make(e Expr) *Expr {
	if b.made == nil {
		b.made = map[Expr]*Expr{}
	}
	if b.made[e] == nil {
		b.made[e] = &e
	}
	return b.made[e]
}

// Number returns a constant.
func (b *Builder) Number(v float64) *Expr { return b.Make(Expr{Op: Number, Value: v}) }

// Apply returns an operation that belongs to the finest of its arguments.
func (b *Builder) Apply(op Op, args ...*Expr) *Expr {
	e := Expr{Op: op}
	for k, arg := range args {
		e.Args[k], e.Scope = arg, max(e.Scope, arg.Scope)
	}
	return b.Make(e)
}

// There returns v at the other end of each edge.
func (b *Builder) There(v *Expr) *Expr {
	return b.Make(Expr{Op: There, Scope: Edge, Args: [3]*Expr{v}})
}

// Before combines v over the earlier edges of each edge's node.
func (b *Builder) Before(by Op, v *Expr) *Expr {
	return b.Make(Expr{Op: Before, Scope: Edge, Args: [3]*Expr{v}, Index: int(by)})
}

// Reduce combines v over each node's edges.
func (b *Builder) Reduce(by Op, v *Expr) *Expr {
	return b.Make(Expr{Op: Reduce, Scope: Node, Args: [3]*Expr{v}, Index: int(by)})
}
