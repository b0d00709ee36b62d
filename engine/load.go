package engine

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
	"slosh/graphs"
)

// MaxTokens is the largest total load. It leaves room for overshoot below 2⁵³,
// up to which every token is counted exactly.
const MaxTokens = 1e15

// LoadKind is the way that tokens are placed at the start.
type LoadKind int

// The kinds of initial load.
const (
	PointLoad  LoadKind = iota // Average·n tokens on Node
	RandomLoad                 // uniform from 0 to 2·Average, then evened out to Average·n in all
	GivenLoad                  // Values
)

// Load describes the tokens at the start of a run.
type Load struct {
	Kind    LoadKind
	Node    int
	Average float64
	Values  []float64
	Base    float64 // added to every node
}

func (l Load) validate(g *graphs.Graph, rounding Rounding) error {
	n := float64(g.Nodes())
	bad := func(tokens float64) bool {
		return !(tokens >= 0) || rounding != Idealized && tokens != math.Floor(tokens)
	}
	const rule = "tokens must be 0 or more, and whole unless the rounding is none"
	total := l.placed(g.Nodes())
	switch noNode := checkNode(g, "load", l.Node); {
	case bad(l.Base):
		return refuse("base", "%v: %s", l.Base, rule)
	case l.Kind < PointLoad || l.Kind > GivenLoad:
		return refuse("load", "kind %d is unknown", l.Kind)
	case l.Kind == PointLoad && noNode != nil:
		return noNode
	case l.Kind != GivenLoad && bad(total):
		return refuse("average", "%v on %d nodes makes %v: %s", l.Average, g.Nodes(), total, rule)
	case l.Kind == GivenLoad && len(l.Values) != g.Nodes():
		return refuse("load", "there are %d values for %d nodes", len(l.Values), g.Nodes())
	case l.Kind == GivenLoad:
		total = 0
		for i, tokens := range l.Values {
			if bad(tokens) {
				return refuse("load", "node %q has %v: %s", g.Name(i), tokens, rule)
			}
			total += tokens
		}
	}
	if total += float64(l.Base * n); total > MaxTokens {
		return refuse("load", "%.4g tokens in all would overflow; the limit is %g", total, MaxTokens)
	}
	return nil
}

// placed returns Average·nodes, without the rounding error in an average such as 0.1.
func (l Load) placed(nodes int) float64 {
	total := float64(l.Average * float64(nodes))
	if whole := math.Round(total); math.Abs(total-whole) <= total*0x1p-52 {
		return whole
	}
	return total
}

// peak returns about the most that a node starts with.
func (l Load) peak(nodes int) float64 {
	switch {
	case l.Kind == RandomLoad:
		return l.Base + float64(2*l.Average)
	case l.Kind == GivenLoad && len(l.Values) > 0:
		return l.Base + slices.Max(l.Values)
	default:
		return l.Base + l.placed(nodes)
	}
}

// InitialLoads returns each node's load in round 0. The Config must be valid.
func (c Config) InitialLoads() []float64 {
	l, loads := c.Load, make([]float64, c.Graph.Nodes())
	switch l.Kind {
	case PointLoad:
		loads[l.Node] = l.placed(len(loads))
	case RandomLoad:
		scatterLoad(loads, l.placed(len(loads)), c.Seed)
	case GivenLoad:
		copy(loads, l.Values)
	}
	for i := range loads {
		loads[i] += l.Base
	}
	return loads
}

// scatterLoad draws whole loads independently, then spreads what their sum
// misses or exceeds evenly over the nodes.
func scatterLoad(loads []float64, total float64, seed uint64) {
	stream, n := random.New(seed, random.Loads), int64(len(loads))
	most := 2 * total / float64(n)
	for i := range loads {
		if top := math.Floor(most); top == most {
			loads[i] = math.Floor(stream.Unit(uint64(i)) * (top + 1))
		} else {
			loads[i] = math.Floor(float64(stream.Unit(uint64(i))*most) + stream.Unit(uint64(n)+uint64(i)))
		}
	}
	for missing := int64(math.Floor(total) - state.Sum(loads)); missing != 0; {
		// Empty nodes have nothing to give, so taking away may need several passes.
		able := n
		if missing < 0 {
			for _, load := range loads {
				if load == 0 {
					able--
				}
			}
		}
		spread, carried := missing, int64(0)
		for i, load := range loads {
			if spread > 0 || load > 0 {
				carried += spread
				change := max(carried/able, -int64(load))
				carried %= able
				loads[i] += float64(change)
				missing -= change
			}
		}
	}
	loads[0] += total - math.Floor(total)
}

// RandomSpeeds returns speeds drawn uniformly from 1 to fastest.
func RandomSpeeds(nodes int, fastest float64, seed uint64) []float64 {
	stream, speeds := random.New(seed, random.Speeds), make([]float64, nodes)
	for i := range speeds {
		speeds[i] = 1 + float64(stream.Unit(uint64(i))*(fastest-1))
	}
	return speeds
}
