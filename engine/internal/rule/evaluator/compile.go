package evaluator

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/rule"
)

// location says where a value is: in constant, else in array, else in a register of the worker.
type location struct {
	scope    rule.Scope
	constant []float64 // simd.Width times the same
	array    *array
	register int
}

func (l *location) inRegister() bool { return l.constant == nil && l.array == nil }

// instruction is one operation on a block.
type instruction struct {
	op    rule.Op
	index int // as in rule.Expr; for opCheck, that of the check
	dst   *location
	args  []*location
	waits bool      // it is a check that is only needed to find the origin of a fault
	ahead *location // in an array, whose part for a later block it prefetches; or nil
}

// compiler turns lowered formulas into instructions.
type compiler struct {
	*lowering
	checks []check

	stored  []expr          // those with a home
	home    map[expr]*array // where a value is kept for neighbours, or as a result
	stage   map[expr]int
	sharing [rule.Edge + 1]int // how many arrays of each scope hold values for neighbours

	constants map[expr]*location
	ofRun     []expr // in an order in which they can be computed
	registers int    // the most that any code needs
}

func newCompiler(l *lowering) *compiler {
	return &compiler{lowering: l, home: map[expr]*array{}, stage: map[expr]int{}, constants: map[expr]*location{}}
}

// store has a value written to an array, and returns the one that lives there.
func (c *compiler) store(e expr, key arrayKey) expr {
	if e.Scope != key.scope || e.Op == opArray || e.Op == rule.There || c.home[e] != nil {
		e = c.Make(rule.Expr{Op: opCopy, Scope: key.scope, Args: [3]expr{e}, Index: 1 + len(c.stored)})
	}
	c.home[e], c.stored = c.catalog.get(key), append(c.stored, e)
	return e
}

// stageOf returns the first stage that can compute a value.
func (c *compiler) stageOf(e expr) int {
	stage, known := c.stage[e]
	if known {
		return stage
	}
	for _, arg := range e.Args {
		if arg != nil {
			stage = max(stage, c.stageOf(arg))
		}
	}
	if e.Op == rule.There && e.Args[0].Op != opArray {
		stage++
	}
	c.stage[e] = stage
	return stage
}

// share gives a home to whatever a formula reads at a neighbour.
func (c *compiler) share(e expr, seen map[expr]bool) {
	if e == nil || seen[e] {
		return
	}
	seen[e] = true
	for _, arg := range e.Args {
		c.share(arg, seen)
	}
	if v := e.Args[0]; e.Op == rule.There && v.Op != opArray && c.home[v] == nil {
		c.store(v, arrayKey{shared, v.Scope, c.sharing[v.Scope]})
		c.sharing[v.Scope]++
	}
}

// stages returns the code for all checks and stores. Afterwards each of the
// further values can be probed. What is not stored is computed again where needed.
func (c *compiler) stages(further ...expr) (stages [][]instruction) {
	roots, seen, last := slices.Concat(further, c.stored), map[expr]bool{}, 0
	for _, check := range c.checks {
		roots = append(roots, check.value)
	}
	for _, e := range roots {
		c.share(e, seen)
		last = max(last, c.stageOf(e))
	}
	waits := implied(c.checks)
	for stage := range last + 1 {
		code := &coder{compiler: c, stage: stage, at: map[expr]*location{}}
		for k, check := range c.checks {
			if c.stageOf(check.value) == stage {
				args := []*location{code.emit(check.value), code.emit(c.Number(check.low)), code.emit(c.Number(check.high))}
				code.code = append(code.code, instruction{op: opCheck, index: k, dst: &location{scope: check.scope}, args: args, waits: waits[k]})
			}
		}
		for _, e := range c.stored {
			if c.stageOf(e) == stage {
				code.emit(e)
			}
		}
		if len(code.code) > 0 {
			stages = append(stages, code.finish())
		}
	}
	return stages
}

// probe returns the code that computes a value once all stages have run, and where it leaves it.
func (c *compiler) probe(e expr) ([]instruction, *location) {
	code := &coder{compiler: c, stage: rule.MaxOperations, at: map[expr]*location{}}
	result := code.emit(e)
	return code.finish(), result
}

// constant returns the location of a value of the run.
func (c *compiler) constant(e expr) *location {
	if c.constants[e] == nil {
		for _, arg := range e.Args {
			if arg != nil {
				c.constant(arg)
			}
		}
		c.constants[e] = &location{constant: simd.Broadcast(e.Value)}
		if e.Op != rule.Number {
			c.ofRun = append(c.ofRun, e)
		}
	}
	return c.constants[e]
}

// coder writes the code of one stage.
type coder struct {
	*compiler
	stage int
	at    map[expr]*location
	code  []instruction
}

func (c *coder) emit(e expr) *location {
	if e.Scope == rule.Run {
		return c.constant(e)
	}
	if c.at[e] != nil {
		return c.at[e]
	}
	dst := &location{scope: e.Scope, array: c.home[e]}
	if c.at[e] = dst; e.Op == opArray {
		dst.array = c.arrays[e.Index]
	} else if dst.array == nil || c.stageOf(e) == c.stage {
		var args []*location
		for _, arg := range e.Args {
			if arg != nil {
				args = append(args, c.emit(arg))
			}
		}
		c.code = append(c.code, instruction{op: e.Op, index: e.Index, dst: dst, args: args})
	}
	return dst
}

// finish assigns the registers. One is used again as soon as it is free, while it is in the cache.
func (c *coder) finish() []instruction {
	lastUse := map[*location]int{}
	for k, in := range c.code {
		for _, arg := range in.args {
			lastUse[arg] = k
		}
	}
	var free []int
	used := 0
	for k, in := range c.code {
		release := func(may func(*location) bool) {
			for _, arg := range in.args {
				if arg.inRegister() && lastUse[arg] == k && may(arg) {
					free, lastUse[arg] = append(free, arg.register), -1
				}
			}
		}
		release(func(arg *location) bool { return worksInPlace(in.op) && arg.scope == in.dst.scope })
		if in.dst.inRegister() && in.op != opCheck {
			if len(free) == 0 {
				free, used = append(free, used), used+1
			}
			in.dst.register, free = free[len(free)-1], free[:len(free)-1]
		}
		release(func(*location) bool { return true })
	}
	c.registers = max(c.registers, used)
	c.spreadPrefetches()
	return c.code
}

// spreadPrefetches gives each array of the code to an instruction of its scope that works on
// registers alone. Otherwise the processor would wait for memory in some, and leave it idle in the rest.
func (c *coder) spreadPrefetches() {
	var wanted []*location
	var idle []*instruction
	for k := range c.code {
		in, streams := &c.code[k], false
		for _, l := range append([]*location{in.dst}, in.args...) {
			if l.array != nil && !slices.ContainsFunc(wanted, func(other *location) bool { return other.array == l.array }) {
				wanted, streams = append(wanted, l), true
			}
		}
		if !streams && !in.waits && in.op != rule.There && in.op != rule.Before && in.op != rule.Reduce && in.op != opRound {
			idle = append(idle, in)
		}
	}
	for _, l := range wanted {
		k := slices.IndexFunc(idle, func(in *instruction) bool { return in.dst.scope >= l.scope })
		if k >= 0 {
			idle[k].ahead, idle = l, idle[min(k+2, len(idle)):]
		}
	}
}

func worksInPlace(op rule.Op) bool {
	return op != rule.Before && op != rule.FloorDivide && op != rule.Modulo
}
