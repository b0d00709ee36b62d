package theory

import (
	"cmp"
	"math"
	"slices"

	"slosh/engine"
	"slosh/graphs"
)

// Rival is what is known of exchange or matching, idealized, with equal speeds.
type Rival struct {
	// For matching, Pace.Rounds brings the mean of Σ(x − share)² down to 1, and
	// Pace.Tenfold is a bound too. Exchange on a hypercube is exact after its Rounds.
	Pace
	// Exchange shrinks the imbalance by Factor in every Period rounds, in the long run.
	Period int
	Factor float64
	// FirstPotential is the mean potential after one round of matching.
	FirstPotential float64
	// Withheld says why there is no prediction, as the fields of [Withheld] do.
	Withheld string
}

// predictRival takes the norm of x − share.
func predictRival(c engine.Config, speeds []float64, norm float64) Rival {
	predict := rivalPredictions[c.Scheme]
	switch {
	case c.Scheme.Diffuses():
		return Rival{Withheld: "the scheme is diffusion"}
	case predict == nil:
		return Rival{Withheld: "nothing exact is known for " + c.Scheme.String()}
	case changing(c) != "":
		return Rival{Withheld: changing(c)}
	case speeds != nil:
		return Rival{Withheld: "known for equal speeds only"}
	case c.Graph.Nodes() == 1:
		return Rival{}
	}
	return predict(c, norm)
}

func predictExchange(c engine.Config, norm float64) Rival {
	g := c.Graph
	if g.Kind() == graphs.Hypercube {
		return Rival{Pace: Pace{Rounds: float64(g.MaxDegree())}, Period: g.MaxDegree()}
	}
	odd := func(side int) bool { return side%2 == 1 }
	if g.Kind() != graphs.Ring && g.Kind() != graphs.Torus || slices.ContainsFunc(g.Sides(), odd) {
		return Rival{Withheld: "known on hypercubes, even rings and even tori"}
	}
	// The dimensions do not interact. Along each, the two colours are projections
	// at the angle 2π/side, and k pairs of those leave at most cos^(2k−1) of it.
	r := Rival{Period: 2 * len(g.Sides())}
	sine := math.Sin(2 * math.Pi / float64(slices.Max(g.Sides())))
	decay := -math.Log1p(-sine * sine)
	r.Factor, r.Tenfold = 1-float64(sine*sine), float64(r.Period)*math.Ln10/decay
	if norm > 1 {
		r.Rounds = float64(r.Period) * math.Ceil(math.Log(norm)/decay+0.5)
	}
	return r
}

func predictMatching(c engine.Config, norm float64) Rival {
	// An edge takes its squared difference, over 2·(deg i + deg j − 1), off Σ(x − share)².
	// That weight is at least this share of its α.
	g, d := c.Graph, float64(c.Graph.MaxDegree())
	share := 1 / (2 * (2*d - 1)) / cmp.Or(c.Alpha, 1/(d+1))
	if c.Alphas != nil {
		share = 1 / (2 * (2*d - 1)) / c.Alphas.Max()
	}
	rate := max(1-c.Ends.Second-c.Ends.SecondError, c.Ends.Gap()-c.Ends.SecondError)
	return Rival{
		Pace:           envelope{amplitude: 1, decay: -math.Log1p(-min(share*rate, 1)) / 2}.pace(norm),
		FirstPotential: max(float64(norm*norm)-firstDrop(c, norm), 0) / float64(g.Nodes()),
	}
}

// firstDrop returns what the first matching takes off Σ(x − share)², on average.
func firstDrop(c engine.Config, norm float64) (drop float64) {
	g := c.Graph
	if n := float64(g.Nodes()); g.MinDegree() == g.Nodes()-1 { // too many edges to visit
		return n * norm * norm / (2 * (2*n - 3))
	}
	weight := func(i int, j int32) float64 { return 1 / float64(2*(g.Degree(i)+g.Degree(int(j))-1)) }
	buf := make([]int32, g.MaxDegree())
	if c.Load.Kind == engine.PointLoad { // needs no memory, at any size
		heap := c.Load.Average * float64(g.Nodes())
		for _, j := range g.Neighbors(c.Load.Node, buf) {
			drop += float64(heap * heap * weight(c.Load.Node, j))
		}
		return drop
	}
	loads := c.InitialLoads()
	for i, load := range loads {
		for _, j := range g.Neighbors(i, buf) {
			if step := load - loads[j]; step > 0 {
				drop += float64(step * step * weight(i, j))
			}
		}
	}
	return drop
}
