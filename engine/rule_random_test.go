package engine_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// This file makes random rules, each with a plain reading of docs/rules.md to compare with.

// term is a formula, and its value at a node's edge.
type term struct {
	text  string
	scope int // 0 for the run, 1 for a node, 2 for an edge
	at    func(node, slot int) float64
}

// plainRun has a table for each name, with a number for each edge of each node.
type plainRun struct {
	neighbours [][]int32
	tables     map[string][][]float64
	names      []term
}

func (p *plainRun) table(of func(node, slot int) float64) (table [][]float64) {
	for node, near := range p.neighbours {
		table = append(table, make([]float64, len(near)))
		for slot := range near {
			table[node][slot] = of(node, slot)
		}
	}
	return table
}

func (p *plainRun) define(name string, scope int) {
	p.names = slices.DeleteFunc(p.names, func(t term) bool { return t.text == name })
	p.names = append(p.names, term{name, scope, func(node, slot int) float64 { return p.tables[name][node][slot] }})
}

func (p *plainRun) there(v term) func(node, slot int) float64 {
	return func(node, slot int) float64 {
		other := int(p.neighbours[node][slot])
		return v.at(other, slices.Index(p.neighbours[other], int32(node)))
	}
}

func oneIf(holds bool) float64 { return map[bool]float64{true: 1}[holds] }

func modulo(a, b float64) float64 {
	if rest := math.Mod(a, b); rest == 0 || (rest < 0) == (b < 0) {
		return rest
	}
	return math.Mod(a, b) + b
}

var plainOperators = []struct {
	format string
	of     func(a, b float64) float64
}{
	{"(%s + %s)", func(a, b float64) float64 { return a + b }},
	{"(%s - %s)", func(a, b float64) float64 { return a - b }},
	{"(%s * %s)", func(a, b float64) float64 { return a * b }},
	{"(%s / (abs(%s) + 0.5))", func(a, b float64) float64 { return a / (math.Abs(b) + 0.5) }},
	{"(%s %% (floor(%s) + 0.25))", func(a, b float64) float64 { return modulo(a, math.Floor(b)+0.25) }},
	{"(%s %% (2 * ceil(%s) - 1))", func(a, b float64) float64 { return modulo(a, 2*math.Ceil(b)-1) }},
	{"(%s // 4 - trunc(%s))", func(a, b float64) float64 { return math.Floor(a/4) - math.Trunc(b) }},
	{"min(%s, %s)", math.Min}, {"max(%s, -%s)", func(a, b float64) float64 { return max(a, -b) }},
	{"(%s < %s)", func(a, b float64) float64 { return oneIf(a < b) }},
	{"(%s >= %s)", func(a, b float64) float64 { return oneIf(a >= b) }},
	{"(%s == %s)", func(a, b float64) float64 { return oneIf(a == b) }},
	{"(%s and %s != 1)", func(a, b float64) float64 { return oneIf(a != 0 && b != 1) }},
	{"(not %s or %s)", func(a, b float64) float64 { return oneIf(a == 0 || b != 0) }},
	{"(sqrt(%[1]s) if %[1]s > 0 else %[2]s)", func(a, b float64) float64 { return map[bool]float64{true: math.Sqrt(a), false: b}[a > 0] }},
	{"(pow(%s %% 3, 2) + pow(2, floor(%s) %% 5 - 2))", func(a, b float64) float64 {
		return float64(modulo(a, 3)*modulo(a, 3)) + math.Ldexp(1, int(modulo(math.Floor(b), 5))-2)
	}},
}

// formula draws one that belongs to the scope, or a coarser one.
func (p *plainRun) formula(t *rapid.T, scope, depth int) term {
	switch kind := rapid.IntRange(0, 9).Draw(t, "kind"); {
	case depth == 0 || kind == 9:
		return rapid.SampledFrom(slices.DeleteFunc(slices.Clone(p.names), func(t term) bool { return t.scope > scope })).Draw(t, "name")
	case kind == 0 && scope == 2:
		v := p.formula(t, 2, depth-1)
		return term{"there(" + v.text + ")", 2, p.there(v)}
	case kind <= 2 && scope > 0:
		v, name := p.formula(t, 2, depth-1), rapid.SampledFrom([]string{"sum", "min", "max", "before"}[:2+scope]).Draw(t, "over edges")
		return term{name + "(" + v.text + ")", 1 + int(oneIf(name == "before")), func(node, slot int) (all float64) {
			for k := range p.neighbours[node] {
				switch {
				case name == "sum" || name == "before" && k < slot || name != "before" && k == 0:
					all += v.at(node, k)
				case name == "min":
					all = min(all, v.at(node, k))
				case name == "max":
					all = max(all, v.at(node, k))
				}
			}
			return all
		}}
	}
	a, b, op := p.formula(t, scope, depth-1), p.formula(t, scope, depth-1), plainOperators[rapid.Uint64().Draw(t, "operator")%uint64(len(plainOperators))]
	return term{fmt.Sprintf(op.format, a.text, b.text), max(a.scope, b.scope), func(node, slot int) float64 { return op.of(a.at(node, slot), b.at(node, slot)) }}
}

func TestRandomRulesAgreeWithAPlainReading(t *testing.T) {
	skipIfShort(t)
	rapid.Check(t, func(t *rapid.T) {
		c := on(t, rapid.SampledFrom([]string{"torus:5x40", "grid:9x12", "hypercube:5", "path:70"}).Draw(t, "graph"))
		if rapid.Bool().Draw(t, "irregular") {
			c.Graph = enginetest.Connected(t, 200)
		}
		if c.Graph.Nodes() == 1 {
			return
		}
		c.Load.Kind, c.Rounding, c.Alpha, c.Beta, c.LazyLambda = engine.RandomLoad, engine.Idealized, 0x1p-8, 1.5, true
		c.Change.Failures = float64(rapid.IntRange(0, 1).Draw(t, "failures")) / 4
		p := &plainRun{tables: map[string][][]float64{}}
		for node := range c.Graph.Nodes() {
			p.neighbours = append(p.neighbours, c.Graph.Neighbors(node, nil))
		}
		for _, name := range []string{"flow", "y", "k", "up", "e"} {
			p.define(name, 2)
		}
		for _, name := range []string{"x", "id", "deg", "m"} {
			p.define(name, 1)
		}
		p.define("t", 0)
		text, lines, names := "node m = id\nedge e = k\n", []term(nil), []string{"a", "b", "flow", "c", "next m", "next e", "send"}
		for _, name := range names {
			line := p.formula(t, 2-int(oneIf(name == "next m" || name == "b")), rapid.IntRange(0, 3).Draw(t, "depth"))
			if inner := line; name == "flow" || name == "send" {
				line = term{inner.text + " % 9", inner.scope, func(node, slot int) float64 { return modulo(inner.at(node, slot), 9) }}
			}
			if text, lines = text+name+" = "+line.text+"\n", append(lines, line); len(name) == 1 {
				p.define(name, line.scope)
			}
		}
		compareWithPlainRun(t, c, text, p, names, lines)
	})
}

func compareWithPlainRun(t *rapid.T, c engine.Config, text string, p *plainRun, names []string, lines []term) {
	withoutRule, sims := start(t, c), []*engine.Simulation(nil)
	c.Rule = parsed(t, text)
	onEachKernel(c, func(c engine.Config) { sims = append(sims, start(t, c)) })
	x, tables := c.InitialLoads(), p.tables
	tables["id"], tables["k"] = p.table(func(node, _ int) float64 { return float64(node) }), p.table(func(_, slot int) float64 { return float64(slot) })
	tables["deg"], tables["y"] = p.table(func(node, _ int) float64 { return float64(len(p.neighbours[node])) }), p.table(func(_, _ int) float64 { return 0 })
	tables["m"], tables["e"] = tables["id"], tables["k"]
	net := func(name string, factor float64) [][]float64 {
		v := term{at: func(node, slot int) float64 { return tables[name][node][slot] }}
		return p.table(func(node, slot int) float64 {
			return tables["up"][node][slot] * (v.at(node, slot) - p.there(v)(node, slot)) * factor
		})
	}
	for round := range 3 {
		beta := min(1+float64(round), 1.5)
		tables["t"], tables["x"] = p.table(func(_, _ int) float64 { return float64(round) }), p.table(func(node, _ int) float64 { return x[node] })
		var edges []engine.EdgeReport
		tables["up"] = p.table(func(node, slot int) float64 {
			if slot == 0 {
				edges = withoutRule.Inspect(node).Edges
			}
			return oneIf(!edges[slot].Down)
		})
		tables["flow"] = p.table(func(node, slot int) float64 {
			return tables["up"][node][slot] * (float64((beta-1)*tables["y"][node][slot]) + float64(beta*(x[node]-x[p.neighbours[node][slot]])/256))
		})
		for k, name := range names {
			if tables[name] = p.table(lines[k].at); name == "flow" {
				tables[name] = net(name, 0.5)
			}
		}
		for _, sim := range sims {
			node := round * (len(x) - 1) / 2
			for _, v := range sim.InspectRule(node) {
				if want := tables[v.Name][node]; !slices.Equal(v.Numbers, want[:len(v.Numbers)]) {
					t.Fatalf("%s\n%s is %v at node %d in round %d, want %v", text, v.Name, v.Numbers, node, round, want)
				}
			}
		}
		tables["y"], tables["m"], tables["e"] = net("send", 1), tables["next m"], tables["next e"]
		for node, flows := range tables["y"] {
			var out, in float64
			for _, y := range flows {
				out, in = out+max(y, 0), in+max(-y, 0)
			}
			x[node] = x[node] - out + in
		}
		for _, sim := range sims {
			if err := sim.Step(); err != nil || !slices.Equal(read(sim, engine.LoadField), x) {
				t.Fatalf("%s\n%v has other loads after round %d: %v", text, sim.Config().Kernel, round, err)
			}
		}
		must(t, withoutRule.Step())
	}
}
