package state

// Scheme is the rule that schedules the flow on each edge.
type Scheme int

// The schemes. Checkpoints store them by number, so a new one goes last.
const (
	SOS Scheme = iota
	FOS
	Chebyshev
	Exchange
	Matching
	Walk
)

// SchemeRow describes a Scheme. Package reference has the rule itself.
type SchemeRow struct {
	Name    string // in flags and tables
	Title   string // in sentences, if that differs from the name
	Meaning string // for the explorer's help, in whole sentences

	Family Family
	Beta   BetaRule
	// UsesColouring is set if the scheme needs the graph's [Colouring], which takes memory.
	UsesColouring bool

	// EdgePeriod bounds the mean number of rounds from one use of an edge to the
	// next, from above. It is nil if every edge is used in every round.
	EdgePeriod func(p *Process) float64
	// Slowdown bounds how many times longer the slowest mode lasts than under diffusion
	// with the same β. If it is nil, no run is ever said to be in a steady state.
	Slowdown func(p *Process) float64
}

// Family groups the schemes that schedule flows in the same way.
type Family int

// The families.
const (
	OtherFamily Family = iota // each edge's flow has a formula of its own
	Diffusion                 // Ŷ = (β−1)·y + β·α·(the difference in load per speed)
	Pairing                   // pairs of neighbours even out, and all other edges are idle
	Surplus                   // each node sends from what it holds above its share, whatever its neighbours hold
)

// BetaRule says how the engine finds the β of a round.
type BetaRule int

// The rules for β.
const (
	FirstOrder    BetaRule = iota // always 1
	FixedBeta                     // the given β, or the optimal one
	ChebyshevBeta                 // a sequence that tends to the optimal β
)

// Schemes is the table of schemes.
var Schemes = [...]SchemeRow{
	SOS: {
		Name: "sos", Title: "SOS", Family: Diffusion, Beta: FixedBeta, Slowdown: times(1),
		Meaning: "Second-order diffusion: each edge carries a part of the difference between its ends, and keeps some of its last flow. " +
			"This momentum is fast, but it overshoots, and keeps any noise alive.",
	},
	FOS: {
		Name: "fos", Title: "FOS", Family: Diffusion, Slowdown: times(1),
		Meaning: "First-order diffusion: each edge carries a part of the difference between its ends. It is smooth, but slow.",
	},
	Chebyshev: {
		Name: "chebyshev", Title: "Chebyshev", Family: Diffusion, Beta: ChebyshevBeta, Slowdown: times(1),
		Meaning: "Second-order diffusion: each edge keeps some of its last flow. Here β changes in each round, and falls towards that of SOS.",
	},
	Exchange: {
		Name: "exchange", Family: Pairing, UsesColouring: true, EdgePeriod: colourCount,
		Slowdown: func(p *Process) float64 { return pairingSlowdown(p, colourCount(p)) },
		Meaning:  "Dimension exchange: the edges are sorted into sets that share no node. In each round, the two ends of every edge in the next set even out.",
	},
	Matching: {
		Name: "matching", Family: Pairing, EdgePeriod: matchingPeriod, Slowdown: matchingSlowdown,
		Meaning: "Random matchings: in each round, some neighbours pair up at random and even out.",
	},
	Walk: {
		Name: "walk", Family: Surplus, Slowdown: times(2), // about half of the nodes have a surplus
		Meaning: "Random walks: only the tokens that a node holds above its share move, and they wander until they find a node that is short.",
	},
}

func times(factor float64) func(*Process) float64 { return func(*Process) float64 { return factor } }

func colourCount(p *Process) float64 { return float64(p.Colours.Count()) }

func matchingPeriod(p *Process) float64 { return float64(max(2*p.Graph.MaxDegree()-1, 1)) }

func matchingSlowdown(p *Process) float64 {
	if p.Alpha == 0 && p.Alphas == nil {
		return 4 // each edge is used in at least half as many rounds as its default α says
	}
	return pairingSlowdown(p, matchingPeriod(p))
}

// pairingSlowdown holds because a pair's edge acts like one with α = ½ or more, once in each period.
func pairingSlowdown(p *Process, period float64) float64 {
	largestAlpha := p.Alpha
	if largestAlpha == 0 {
		largestAlpha = 1 / p.EdgeDivisor(p.Graph.MinDegree())
	}
	return max(2*largestAlpha*period, 1)
}
