package info

import (
	"math"
	"slices"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/engine/theory"
	"slosh/graphs"
	"slosh/graphs/formats"
)

// Counts are the facts that need no λ.
type Counts struct {
	Graph      string     `json:"graph"`
	Nodes      int        `json:"nodes"`
	Edges      int        `json:"edges"`
	Components int        `json:"components"`
	MinDegree  int        `json:"min_degree"`
	MaxDegree  int        `json:"max_degree"`
	Component  *component `json:"largest_component,omitempty"`
	MaxSpeed   float64    `json:"max_speed"`
	Mesh       *meshFacts `json:"mesh,omitempty"`

	mayBeMisread bool // the reading of the graph's file rests on an assumption
}

// Facts are what slosh info reports. Scripts rely on the JSON names.
type Facts struct {
	Counts
	// Columns are those read in each table, by the flag that names it.
	Columns   map[string]formats.Columns `json:"columns,omitempty"`
	Imbalance float64                    `json:"initial_imbalance"`

	Lambda      float64 `json:"lambda"`
	LambdaError float64 `json:"lambda_error"`
	Gap         float64 `json:"gap"`
	Second      float64 `json:"second_eigenvalue"`
	SecondError float64 `json:"second_eigenvalue_error"`
	Last        float64 `json:"last_eigenvalue"`
	LastError   float64 `json:"last_eigenvalue_error"`
	Beta        float64 `json:"beta"`
	GivenBeta   float64 `json:"given_beta,omitempty"`
	GivenAlpha  float64 `json:"given_alpha,omitempty"`
	BestAlpha   float64 `json:"best_alpha,omitempty"`

	EdgeAlphas *edgeAlphas    `json:"edge_alphas,omitempty"`
	Optimal    *optimalAlphas `json:"optimal_alphas,omitempty"`
	diffusion  spectrum.Diffusion

	// What is nil below is not proven for these settings, and Withheld says why.
	Rounds     *perScheme `json:"rounds"`
	Tenfold    *perScheme `json:"rounds_per_tenfold"`
	Divergence struct {
		FOS   *divergence `json:"fos"`
		SOS   *divergence `json:"sos"`
		Limit float64     `json:"work_limit"`
	} `json:"divergence"`
	Bounds     bounds       `json:"bounds"`
	Orders     orders       `json:"orders_of_growth"`
	Hypotheses hypotheses   `json:"hypotheses"`
	Withheld   withheld     `json:"withheld,omitzero"`
	Rival      *rival       `json:"rival,omitempty"`
	Colouring  *colouring   `json:"colouring,omitempty"`
	Steady     *steadyState `json:"steady_state,omitempty"`
	Measured   *measurement `json:"measured,omitempty"`

	Provenance string `json:"provenance"`
}

type component struct {
	Nodes int `json:"nodes"`
	Edges int `json:"edges"`
}

type perScheme struct {
	FOS       float64 `json:"fos"`
	SOS       float64 `json:"sos"`
	Chebyshev float64 `json:"chebyshev"`
}

type divergence struct {
	Upsilon   float64 `json:"upsilon"`
	Deviation float64 `json:"deviation"`
}

type bounds struct {
	Deviation       *float64 `json:"deviation"`
	LowestLoad      *float64 `json:"lowest_load"`
	LowestTransient *float64 `json:"lowest_transient"`
	Base            *float64 `json:"base"`
}

type orders struct {
	DeviationFOS    *float64 `json:"deviation_fos"`
	DeviationSOS    *float64 `json:"deviation_sos"`
	DivergenceFOS   *float64 `json:"upsilon_fos"`
	DivergenceSOS   *float64 `json:"upsilon_sos"`
	LowestTransient *float64 `json:"lowest_transient"`
}

type withheld struct {
	Rounds          string `json:"rounds,omitempty"`
	Deviation       string `json:"deviation,omitempty"`
	LowestLoad      string `json:"lowest_load,omitempty"`
	LowestTransient string `json:"lowest_transient,omitempty"`
	TransientOrder  string `json:"lowest_transient_order,omitempty"`
}

type hypotheses struct {
	LowestLoad      bool    `json:"lowest_load"`
	LowestTransient bool    `json:"lowest_transient"`
	TransientOrder  bool    `json:"lowest_transient_order"`
	Mixing          float64 `json:"mixing"`
}

type measurement struct {
	Scheme          string   `json:"scheme"`
	Rounding        string   `json:"rounding"`
	Rounds          int      `json:"rounds"`
	Deviation       float64  `json:"deviation"`
	LowestLoad      float64  `json:"lowest_load"`
	LowestTransient float64  `json:"lowest_transient"`
	Base            *float64 `json:"base"`
}

// newCounts describes a graph, on whose largest component c runs.
func newCounts(whole *graphs.Graph, c engine.Config) Counts {
	counts := Counts{
		Graph: whole.String(), Nodes: whole.Nodes(), Edges: whole.Edges(), Components: whole.Components(),
		MinDegree: whole.MinDegree(), MaxDegree: whole.MaxDegree(), MaxSpeed: 1,
	}
	if counts.Components > 1 {
		counts.Component = &component{c.Graph.Nodes(), c.Graph.Edges()}
	}
	if speeds := c.Diffusion().Speeds; speeds != nil {
		counts.MaxSpeed = slices.Max(speeds)
	}
	return counts
}

func newFacts(counts Counts, c engine.Config, p theory.Prediction) *Facts {
	ends := c.Ends
	facts := &Facts{
		Counts: counts, Imbalance: p.Imbalance, Withheld: withheld(p.Withheld), Rival: newRival(c, p.Rival), Colouring: newColouring(c),
		Lambda: ends.Lambda(), LambdaError: ends.LambdaError(), Gap: ends.Gap(),
		Second: ends.Second, SecondError: ends.SecondError, Last: ends.Last, LastError: ends.LastError,
		Beta: spectrum.OptimalBeta(ends.Lambda()), GivenBeta: c.Beta, GivenAlpha: c.Alpha,
	}
	w, o := p.Withheld, p.Orders
	facts.Divergence.Limit = divergenceLimit
	facts.Hypotheses = hypotheses{w.LowestLoad == "", w.LowestTransient == "", w.TransientOrder == "", p.Hypotheses.Mixing}
	// Scripts read these values, so they are given for the paper's process even where a hypothesis fails.
	if w.Rounds == "" {
		facts.Rounds = &perScheme{p.FOS.Rounds, p.SOS.Rounds, p.Chebyshev.Rounds}
		facts.Tenfold = &perScheme{p.FOS.Tenfold, p.SOS.Tenfold, p.Chebyshev.Tenfold}
		facts.Bounds.LowestLoad = &p.LowestLoad
	}
	if w.Deviation == "" || w.LowestTransient == "" {
		facts.Bounds.LowestTransient, facts.Bounds.Base = &p.LowestTransient, new(math.Ceil(0-p.LowestTransient))
	}
	if w.Deviation == "" {
		facts.Bounds.Deviation = &p.Deviation
		facts.Orders = orders{&o.DeviationFOS, &o.DeviationSOS, &o.DivergenceFOS, &o.DivergenceSOS, &o.LowestTransient}
	}
	return facts
}
