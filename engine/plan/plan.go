package plan

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"slosh/engine"
	"slosh/engine/internal/linalg"
	"slosh/engine/internal/transport"
	"slosh/graphs"
)

// A Move sends tokens from a node to its neighbour.
type Move struct {
	Step     int // from 1
	From, To int
	Tokens   int64 // positive
}

// A Plan leaves every node with its fair share rounded down or up, or
// within the tolerance of its [Goal].
//
// The moves of one step can run in any order or all at once: together they take
// no more from a node than it held when the step began. No edge is used in both
// directions, and no token travels in a circle.
type Plan struct {
	Moves  []Move // by step, then sender, then receiver
	Steps  int
	Tokens *big.Int // moved in all; a token counts once for each edge that it crosses
	// MustMove is a lower bound on Tokens for any plan with this tolerance: what the
	// nodes hold beyond their limits or, if that is more, what they lack.
	MustMove int64

	config engine.Config // with the nodes renumbered for speed, as in the fields below
	loads  []int64
	shares []amount
	edges  []edge
	flows  []float64 // before rounding, per edge
	excess []float64
}

// An edge's flow is positive from its lower node to its higher.
type edge struct {
	from, to int32
	weight   float64
}

// A Goal says what a plan is to reach. The zero Goal is that of [New].
type Goal struct {
	// FewestHops minimizes the tokens moved in place of the sum of squares.
	FewestHops bool
	// Tolerance, from 0 to 1, is the fraction by which a node may end over its
	// share. Its share rounded up is always allowed. With a tolerance above 0,
	// a node may end any amount under its share.
	Tolerance float64
}

// New plans for the Graph, Load, Speeds, α and Seed of c. Loads must be whole.
// Threads and Progress are used too. A plan is the same on every machine.
func New(ctx context.Context, c engine.Config) (*Plan, error) { return Goal{}.Plan(ctx, c) }

// Plan is [New] for this goal.
func (goal Goal) Plan(ctx context.Context, c engine.Config) (*Plan, error) {
	if err := transport.CheckTolerance(goal.Tolerance); err != nil {
		return nil, &engine.ConfigError{Setting: "tolerance", Reason: err.Error()}
	}
	if err := c.Validate(); err != nil {
		return nil, err
	}
	g, order := linalg.Renumber(c.Graph)
	initial := linalg.Reorder(c.InitialLoads(), order)
	if c.Weights = nil; order != nil && c.Alphas != nil {
		c.Alphas = c.Alphas.Renumbered(g, order)
	}
	c.Graph, c.Speeds = g, linalg.Reorder(c.Speeds, order)
	loads := make([]int64, len(initial))
	var total int64
	for i, load := range initial {
		if loads[i] = int64(load); load != math.Floor(load) {
			return nil, &engine.ConfigError{Setting: "load", Reason: "a plan moves whole tokens, so loads must be whole"}
		}
		total += loads[i]
	}
	speeds := transport.NewShares(len(loads), c.Speeds)
	least, most := make([]int64, len(loads)), speeds.Limits(total, goal.Tolerance)
	if goal.Tolerance == 0 {
		least = speeds.Floors(total, 0)
	}
	p := &Plan{Tokens: new(big.Int), MustMove: mustMove(loads, least, most), config: c, loads: loads}
	if p.MustMove == 0 {
		return p, nil
	}
	p.shares = fairShares(total, len(loads), speeds)
	p.report("finding the flow", 0)
	var transfers []transfer
	var err error
	if goal.FewestHops {
		transfers, err = p.fewestHops(ctx, least, most)
	} else if transfers, err = p.leastSquares(ctx); err == nil && goal.Tolerance > 0 {
		transfers = stopEarly(transfers, loads, most)
	}
	if err != nil {
		return nil, err
	}
	if p.Moves, err = schedule(ctx, transfers, loads); err != nil {
		return nil, err
	}
	if order != nil {
		for k, move := range p.Moves {
			p.Moves[k].From, p.Moves[k].To = int(order[move.From]), int(order[move.To])
		}
	}
	slices.SortFunc(p.Moves, func(a, b Move) int { return cmp.Or(a.Step-b.Step, a.From-b.From, a.To-b.To) })
	var tokens big.Int
	for _, move := range p.Moves {
		p.Steps = move.Step
		p.Tokens.Add(p.Tokens, tokens.SetInt64(move.Tokens))
	}
	return p, nil
}

// Footprint estimates the bytes that New and Compare need beside the graph.
func Footprint(g *graphs.Graph) int64 { return 250*int64(g.Nodes()) + 250*int64(g.Edges()) }

func mustMove(loads, least, most []int64) int64 {
	var over, under int64
	for i, load := range loads {
		over, under = over+max(0, load-most[i]), under+max(0, least[i]-load)
	}
	return max(over, under)
}

func (p *Plan) report(task string, fraction float64) {
	if p.config.Progress != nil {
		p.config.Progress(task, fraction)
	}
}
