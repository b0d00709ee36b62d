package formats_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// naming is what the nodes of a drawn graph are called.
type naming int

const (
	fromZero naming = iota
	fromOne
	scattered // integers with gaps, in no order
	words
)

var anyNaming = []naming{fromZero, fromOne, scattered, words}

// drawn is a random connected graph. Its edges are sorted or shuffled.
type drawn struct {
	names []string
	edges [][2]int
	// Rand is for a form's own choices, such as the order of its rows.
	*rand.Rand
}

// form is a way of writing a graph down.
type form struct {
	about, file string
	namings     []naming
	write       func(drawn) string
	// mayRefuse is for a form that can mean something else as well.
	mayRefuse bool
	// explicit are the options with which even such a form must be read.
	explicit formats.Options
	// unlessNoted is for a form that cannot be told from a clean file of another
	// graph. It may be read as that graph, if the note has these words.
	unlessNoted string
}

// forms has every form of the property test.
var forms = slices.Concat(
	tableForms,
	readerForms,
)

// draw makes a graph of the given size. Paths, stars and rings come up often,
// because their rows resemble other things.
func draw(random *rand.Rand, nodes int, called naming) drawn {
	d := drawn{Rand: random}
	for i, k := range random.Perm(3 * nodes)[:nodes] {
		word := []string{"ash", "birch-", "Cedar_", "élm"}[k%4] + strconv.Itoa(k)
		d.names = append(d.names, []string{fromZero: strconv.Itoa(i), fromOne: strconv.Itoa(i + 1), scattered: strconv.Itoa(7*k + 2), words: word}[called])
	}
	joined := map[[2]int]bool{}
	join := func(u, v int) {
		if edge := [2]int{min(u, v), max(u, v)}; u != v && !joined[edge] {
			joined[edge], d.edges = true, append(d.edges, edge)
		}
	}
	shape := random.IntN(8)
	for v := 1; v < nodes; v++ {
		join([]int{0, v - 1, v - 1, random.IntN(v)}[min(shape, 3)], v)
	}
	if shape == 2 {
		join(0, nodes-1)
	}
	if shape > 3 || random.IntN(3) == 0 {
		for range 1 + random.IntN(2*nodes) {
			join(random.IntN(nodes), random.IntN(nodes))
		}
	}
	switch random.IntN(3) {
	case 0:
		slices.SortFunc(d.edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	case 1:
		random.Shuffle(len(d.edges), func(i, j int) { d.edges[i], d.edges[j] = d.edges[j], d.edges[i] })
	}
	return d
}

// neighbours lists each edge from both ends.
func (d drawn) neighbours() [][]int {
	lists := make([][]int, len(d.names))
	for _, e := range d.edges {
		lists[e[0]], lists[e[1]] = append(lists[e[0]], e[1]), append(lists[e[1]], e[0])
	}
	return lists
}

// is reports whether g has the same names and edges, in whatever order.
func (d drawn) is(g *graphs.Graph) bool {
	if g.Nodes() != len(d.names) || g.Edges() != len(d.edges) {
		return false
	}
	return !slices.ContainsFunc(d.edges, func(e [2]int) bool {
		u, hasU := g.Lookup(d.names[e[0]])
		v, hasV := g.Lookup(d.names[e[1]])
		return !hasU || !hasV || !slices.Contains(g.Neighbors(u, nil), int32(v))
	})
}

// full asks for every combination and the large cases, of which the tests otherwise take a sample.
var full = os.Getenv("SLOSH_FULL") != ""

// eachDraw tries graphs of a few nodes, and some with more rows than a reader
// looks at before it begins.
func eachDraw(namings []naming, try func(drawn)) {
	draws := 12
	if full {
		draws = 120
	}
	for seed := range draws {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		nodes := 5 + random.IntN(12)
		if seed%11 == 10 {
			nodes += 210
		}
		try(draw(random, nodes, namings[seed%len(namings)]))
	}
}

func TestSampledGraphsComeBackOrAreRefused(t *testing.T) {
	for _, f := range forms {
		t.Run(f.about, func(t *testing.T) {
			eachDraw(f.namings, func(d drawn) {
				text := f.write(d)
				if fault := f.try(d, text); fault != "" {
					t.Fatalf("%s\n%.700s", fault, text)
				}
			})
		})
	}
}

// try says what went wrong in reading a text, if anything.
func (f form) try(d drawn, text string) string {
	file, err := read(f.file, text)
	switch {
	case err != nil && !f.mayRefuse:
		return "refused: " + err.Error()
	case err == nil && !d.is(file.Graph) && (f.unlessNoted == "" || !strings.Contains(fmt.Sprint(file.Notes), f.unlessNoted)):
		return fmt.Sprintf("read another graph: %.300s, %q", describe(file.Graph), file.Notes)
	case f.explicit == formats.Options{}:
		return ""
	}
	if file, err = formats.Read(strings.NewReader(text), f.file, f.explicit); err != nil || !d.is(file.Graph) {
		return fmt.Sprintf("%+v does not settle it: %v", f.explicit, err)
	}
	return ""
}
