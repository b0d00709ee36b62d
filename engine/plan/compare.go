package plan

import (
	"context"
	"math"
	"slices"

	"slosh/engine/spectrum"
)

// Accuracy says how a number was found.
type Accuracy int

// The accuracies, best first.
const (
	Simulated Accuracy = iota // round by round, until all but 0.01% of the flow had passed
	Estimated                 // by a faster process whose loads take the same path
	AtLeast                   // the rounds simulated, plus the net flow still to come
)

// Traffic is the tokens that a process moves until it has converged, counted
// for each edge in each round.
type Traffic struct {
	Tokens   float64
	Accuracy Accuracy
}

// A Comparison holds the traffic of the idealized processes. With rounding,
// they would go on passing single tokens back and forth for ever.
type Comparison struct{ FOS, SOS Traffic }

const (
	comparisonWork = 1e9 // nodes and edges that each process may visit
	fewestRounds   = 100
	negligible     = 2e-5
)

// Compare follows idealized FOS and SOS from the plan's initial load, for a
// bounded amount of work. SOS uses the Config's β if it has one. An empty plan
// has nothing to compare.
func (p *Plan) Compare(ctx context.Context) (Comparison, error) {
	return p.compare(ctx, max(fewestRounds, int(comparisonWork)/max(1e4, p.config.Graph.Edges()+len(p.loads))))
}

func (p *Plan) compare(ctx context.Context, rounds int) (c Comparison, err error) {
	if p.MustMove == 0 {
		return c, nil
	}
	if p.flows == nil { // a plan of fewest hops did without them
		if _, err := p.balance(ctx); err != nil {
			return c, err
		}
	}
	ends, err := p.config.Spectrum(ctx)
	if err != nil {
		return c, err
	}
	beta := p.config.Beta
	if beta == 0 {
		beta = spectrum.OptimalBeta(ends.Lambda())
	}
	fos := make(chan Traffic, 1)
	if followFOS := func() { fos <- p.firstOrder(ctx, ends, rounds) }; p.config.Threads == 1 {
		followFOS()
	} else {
		go followFOS()
	}
	c.SOS = p.follow(ctx, ends, rounds, func(round int) float64 {
		if round%(1+rounds/200) == 0 {
			p.report("comparing with diffusion", float64(round)/float64(rounds))
		}
		return beta
	})
	c.FOS = <-fos
	return c, ctx.Err()
}

// firstOrder follows FOS, which on a large mesh needs millions of rounds.
// There it lets β rise as 2 − friction/round. That stays overdamped for the
// modes still alive, so the loads take FOS's path, but round k gets as far as
// FOS's round k²/friction. After a few times 1/gap only the slowest modes are
// left, and no flow turns round any more.
func (p *Plan) firstOrder(ctx context.Context, ends *spectrum.Ends, rounds int) Traffic {
	budget, gap := float64(rounds), ends.Gap()
	friction := min(64, budget*budget*gap)
	// A mode near −1 swings in FOS, which the faster process would not show.
	if 10/gap <= budget || friction < 8 || ends.Last < -0.95 {
		return p.follow(ctx, ends, rounds, func(int) float64 { return 1 })
	}
	rounds = min(rounds, int(friction+math.Sqrt(4*friction/gap)))
	traffic := p.follow(ctx, ends, rounds, func(round int) float64 { return max(1, 2-friction/float64(round)) })
	traffic.Accuracy = Estimated
	return traffic
}

// follow runs the idealized process with the given β for each round after the
// first. Its flow is α times the differences of a potential, so it keeps no
// value per edge.
func (p *Plan) follow(ctx context.Context, ends *spectrum.Ends, rounds int, betaOf func(round int) float64) Traffic {
	excess, speeds := slices.Clone(p.excess), p.config.Diffusion().Speeds
	potential, summed := make([]float64, len(excess)), make([]float64, len(excess))
	beta, moved := 1.0, 0.0
	for round := 1; ; round++ {
		for i, x := range excess {
			if speeds != nil {
				x /= speeds[i]
			}
			// Left alone, the front of a spreading load would be denormal, and slow.
			potential[i] = float64((beta-1)*potential[i]) + float64(beta*x) + 1e-100
			summed[i] += potential[i]
		}
		traffic := 0.0
		for _, e := range p.edges {
			flow := float64(e.weight * (potential[e.from] - potential[e.to]))
			excess[e.from] -= flow
			excess[e.to] += flow
			traffic += math.Abs(flow)
		}
		moved, beta = moved+traffic, betaOf(round)
		last := round >= rounds || ctx.Err() != nil
		// Flow that swings to and fro adds nothing to the net flow still ahead.
		swinging := 2 * traffic / min(2-beta, 1+ends.Last)
		if !last && (round%8 != 0 || swinging > negligible*moved) {
			continue
		}
		ahead := 0.0
		for k, e := range p.edges {
			ahead += math.Abs(p.flows[k] - float64(e.weight*(summed[e.from]-summed[e.to])))
		}
		if max(ahead, swinging) <= negligible*moved {
			return Traffic{moved + ahead, Simulated}
		}
		if last {
			return Traffic{moved + ahead, AtLeast}
		}
	}
}
