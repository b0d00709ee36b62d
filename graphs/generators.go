package graphs

import (
	"slices"
	"strings"

	"slosh/graphs/internal/generate"
	"slosh/graphs/internal/network"
)

// Generator is a row of the table of generators. Parsing, building, pictures, help
// and completion all read it.
type Generator struct {
	Name       string
	Parameters []Parameter
	Meaning    string // a phrase, in terms of the parameters
	Example    string // a description of a small graph
	Random     bool   // the graph depends on the seed

	anySides bool // it takes any number of sides
	// check refuses numbers that make no connected graph, and sets the spec's size.
	check func(s *Spec, numbers []float64) error
	// A graph whose neighbours are stored has one of these two.
	edges func(s Spec, join generate.Join, seed uint64)
	build func(s Spec, seed uint64) (network.Adjacency, *network.Points, error)
	// arrange returns the picture, or nil for one by coordinates or by distance in the graph.
	arrange func(g *Graph) *Layout
}

// Parameter is a number in the description of a graph.
type Parameter struct {
	Name     string
	Size     bool // graphs that differ only in such numbers are one family in several sizes
	Fraction bool // it need not be whole
	Optional bool
	side     bool // sides are written with an x between them
}

func sizes(names ...string) (parameters []Parameter) {
	for _, name := range names {
		parameters = append(parameters, Parameter{Name: name, Size: true})
	}
	return parameters
}

var rowsAndColumns = []Parameter{{Name: "R", Size: true, side: true}, {Name: "C", Size: true, side: true}}

var generators = [...]Generator{
	General: {Name: "general"},
	Torus: {
		Name: "torus", Parameters: rowsAndColumns, anySides: true, Example: "torus:4x5",
		Meaning: "rows and columns that wrap around, or any number of sides",
		check:   (*Spec).checkLattice, arrange: (*Graph).byLattice,
	},
	Grid: {
		Name: "grid", Parameters: rowsAndColumns, Example: "grid:3x4",
		Meaning: "R rows of C nodes",
		check:   (*Spec).checkLattice, arrange: (*Graph).byLattice,
	},
	Ring: {
		Name: "ring", Parameters: sizes("N"), Example: "ring:12",
		Meaning: "N nodes in a cycle",
		check:   (*Spec).checkLattice, arrange: (*Graph).byLattice,
	},
	Path: {
		Name: "path", Parameters: sizes("N"), Example: "path:10",
		Meaning: "N nodes in a line",
		check:   (*Spec).checkLattice, arrange: (*Graph).byLattice,
	},
	Complete: {
		Name: "complete", Parameters: sizes("N"), Example: "complete:8",
		Meaning: "N nodes that are all neighbours",
		check:   (*Spec).checkComplete, arrange: (*Graph).arrangeComplete,
	},
	Hypercube: {
		Name: "hypercube", Parameters: sizes("D"), Example: "hypercube:4",
		Meaning: "2^D nodes, joined where their numbers differ in one bit",
		check:   (*Spec).checkHypercube, arrange: (*Graph).arrangeHypercube,
	},
	Regular: {
		Name: "regular", Parameters: append(sizes("N"), Parameter{Name: "D"}), Example: "regular:14,3", Random: true,
		Meaning: "N nodes with D random neighbours each",
		check:   (*Spec).checkRegular, arrange: (*Graph).inRingsIfLarge,
		build: func(s Spec, seed uint64) (network.Adjacency, *network.Points, error) {
			return generate.Regular(s.nodes, s.whole(1), seed), nil, nil
		},
	},
	Geometric: {
		Name: "geometric", Parameters: append(sizes("N"), Parameter{Name: "RADIUS", Fraction: true, Optional: true}), Example: "geometric:40", Random: true,
		Meaning: "N random points in a square of area N, joined within RADIUS",
		check:   (*Spec).checkGeometric,
		build: func(s Spec, seed uint64) (network.Adjacency, *network.Points, error) {
			return generate.Geometric(s.nodes, s.radius(), seed)
		},
	},
	Star: {
		Name: "star", Parameters: sizes("N"), Example: "star:12",
		Meaning: "N nodes, of which node 0 is the hub",
		check:   (*Spec).checkStar, arrange: (*Graph).arrangeStar,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.Tree(join, s.nodes, s.nodes) },
	},
	Tree: {
		Name: "tree", Parameters: append([]Parameter{{Name: "K"}}, sizes("H")...), Example: "tree:2,3",
		Meaning: "a complete tree with K children to a node, and the height H",
		check:   (*Spec).checkTree, arrange: (*Graph).arrangeTree,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.Tree(join, s.nodes, s.whole(0)) },
	},
	Barbell: {
		Name: "barbell", Parameters: append(sizes("M"), Parameter{Name: "P", Optional: true}), Example: "barbell:6,2",
		Meaning: "two complete graphs of M nodes, joined by a path through P more",
		check:   (*Spec).checkBarbell, arrange: (*Graph).arrangeBarbell,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.Barbell(join, s.whole(0), s.whole(1)) },
	},
	DeBruijn: {
		Name: "debruijn", Parameters: sizes("D"), Example: "debruijn:4",
		Meaning: "2^D nodes, with i joined to 2i and 2i+1",
		check:   (*Spec).checkDeBruijn, arrange: (*Graph).inRingsIfLarge,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.DeBruijn(join, s.nodes) },
	},
	Butterfly: {
		Name: "butterfly", Parameters: sizes("D"), Example: "butterfly:3",
		Meaning: "a wrapped butterfly: D levels of 2^D nodes",
		check:   (*Spec).checkButterfly, arrange: (*Graph).arrangeButterfly,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.Butterfly(join, s.whole(0)) },
	},
	CubeConnectedCycles: {
		Name: "ccc", Parameters: sizes("D"), Example: "ccc:3",
		Meaning: "cube-connected cycles: a cycle of D nodes at each corner of a hypercube",
		check:   (*Spec).checkCycles, arrange: (*Graph).arrangeCycles,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.CubeConnectedCycles(join, s.whole(0)) },
	},
	Exponential: {
		Name: "exponential", Parameters: sizes("N"), Example: "exponential:16",
		Meaning: "a ring of N nodes, with i joined to i+1, i+2, i+4 and so on",
		check:   (*Spec).checkExponential, arrange: (*Graph).arrangeExponential,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.Exponential(join, s.nodes) },
	},
	Dragonfly: {
		Name: "dragonfly", Parameters: sizes("A", "H"), Example: "dragonfly:4,1",
		Meaning: "complete groups of A routers, each router with H links to other groups",
		check:   (*Spec).checkDragonfly, arrange: (*Graph).arrangeDragonfly,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.Dragonfly(join, s.whole(0), s.whole(1)) },
	},
	FatTree: {
		Name: "fattree", Parameters: sizes("K"), Example: "fattree:4",
		Meaning: "three levels of K-port switches, above K^3/4 hosts",
		check:   (*Spec).checkFatTree, arrange: (*Graph).arrangeFatTree,
		edges: func(s Spec, join generate.Join, _ uint64) { generate.FatTree(join, s.whole(0)) },
	},
	Erdos: {
		Name: "erdos", Parameters: append(sizes("N"), Parameter{Name: "D", Fraction: true}), Example: "erdos:20,4", Random: true,
		Meaning: "N nodes with independent random edges, and the mean degree D",
		check:   (*Spec).checkErdos, arrange: (*Graph).inRingsIfLarge,
		edges: func(s Spec, join generate.Join, seed uint64) {
			generate.Erdos(join, s.nodes, s.numbers[1]/float64(s.nodes-1), seed)
		},
	},
	Barabasi: {
		Name: "barabasi", Parameters: append(sizes("N"), Parameter{Name: "M"}), Example: "barabasi:20,2", Random: true,
		Meaning: "preferential attachment: N nodes that come with M edges each",
		check:   (*Spec).checkBarabasi, arrange: (*Graph).inRingsIfLarge,
		edges: func(s Spec, join generate.Join, seed uint64) { generate.Barabasi(join, s.nodes, s.whole(1), seed) },
	},
	SmallWorld: {
		Name: "smallworld", Parameters: append(sizes("N"), Parameter{Name: "K"}, Parameter{Name: "P", Fraction: true}), Example: "smallworld:20,4,0.1", Random: true,
		Meaning: "a ring of N nodes of degree K, each edge rewired with the chance P",
		check:   (*Spec).checkSmallWorld, arrange: (*Graph).asRing,
		edges: func(s Spec, join generate.Join, seed uint64) {
			generate.SmallWorld(join, s.nodes, s.whole(1), s.numbers[2], seed)
		},
	},
}

// Generators returns the table of generators.
func Generators() []Generator { return slices.Clone(generators[General+1:]) }

// GeneratorOf returns the generator that a description begins with, and the numbers as they are written.
func GeneratorOf(description string) (_ Generator, numbers []string, found bool) {
	kind, arguments := cutKind(description)
	row := generators[kind]
	if kind == General {
		return Generator{}, nil, false
	}
	return row, strings.Split(strings.ReplaceAll(arguments, "×", "x"), row.separator()), true
}

func (g Generator) separator() string {
	if g.Parameters[0].side {
		return "x"
	}
	return ","
}

// Describe returns the description with these numbers, or with any other words in their places.
func (g Generator) Describe(numbers []string) string {
	return g.Name + ":" + strings.Join(numbers, g.separator())
}

// Parameter returns what the number in a place stands for. Places beyond the last are like it.
func (g Generator) Parameter(place int) Parameter {
	return g.Parameters[min(place, len(g.Parameters)-1)]
}

// Form shows how a description is written, as in "barbell:M[,P]".
func (g Generator) Form() string {
	form := g.Name + ":" + g.Parameters[0].Name
	for _, p := range g.Parameters[1:] {
		if p.Optional {
			form += "[" + g.separator() + p.Name + "]"
		} else {
			form += g.separator() + p.Name
		}
	}
	if g.anySides {
		form += "[x…]"
	}
	return form
}
