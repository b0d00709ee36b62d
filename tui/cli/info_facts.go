package cli

import (
	"math"
	"slices"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/engine/theory"
	"slosh/graphs"
)

// info is what slosh info reports. Scripts rely on the JSON names.
type info struct {
	Graph      string         `json:"graph"`
	Nodes      int            `json:"nodes"`
	Edges      int            `json:"edges"`
	Components int            `json:"components"`
	MinDegree  int            `json:"min_degree"`
	MaxDegree  int            `json:"max_degree"`
	Component  *infoComponent `json:"largest_component,omitempty"`
	MaxSpeed   float64        `json:"max_speed"`
	Imbalance  float64        `json:"initial_imbalance"`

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

	Rounds     infoSchemes `json:"rounds"`
	Tenfold    infoSchemes `json:"rounds_per_tenfold"`
	Divergence struct {
		FOS   *infoDivergence `json:"fos"`
		SOS   *infoDivergence `json:"sos"`
		Limit float64         `json:"work_limit"`
	} `json:"divergence"`
	Bounds   infoBounds    `json:"bounds"`
	Orders   infoOrders    `json:"orders_of_growth"`
	Measured *infoMeasured `json:"measured,omitempty"`

	Provenance string `json:"provenance"`
}

type infoComponent struct {
	Nodes int `json:"nodes"`
	Edges int `json:"edges"`
}

type infoSchemes struct {
	FOS       float64 `json:"fos"`
	SOS       float64 `json:"sos"`
	Chebyshev float64 `json:"chebyshev"`
}

type infoDivergence struct {
	Upsilon   float64 `json:"upsilon"`
	Deviation float64 `json:"deviation"`
}

type infoBounds struct {
	Deviation       float64 `json:"deviation"`
	LowestLoad      float64 `json:"lowest_load"`
	LowestTransient float64 `json:"lowest_transient"`
	Base            float64 `json:"base"`
}

type infoOrders struct {
	DeviationFOS    float64 `json:"deviation_fos"`
	DeviationSOS    float64 `json:"deviation_sos"`
	DivergenceFOS   float64 `json:"upsilon_fos"`
	DivergenceSOS   float64 `json:"upsilon_sos"`
	LowestTransient float64 `json:"lowest_transient"`
}

type infoMeasured struct {
	Scheme          string   `json:"scheme"`
	Rounding        string   `json:"rounding"`
	Rounds          int      `json:"rounds"`
	Deviation       float64  `json:"deviation"`
	LowestLoad      float64  `json:"lowest_load"`
	LowestTransient float64  `json:"lowest_transient"`
	Base            *float64 `json:"base"`
}

// newInfo takes the counts from one graph and the rest from c, which runs on
// that graph's largest component.
func newInfo(whole *graphs.Graph, c engine.Config, p theory.Prediction) *info {
	ends := c.Ends
	facts := &info{
		Graph: whole.String(), Nodes: whole.Nodes(), Edges: whole.Edges(), Components: whole.Components(),
		MinDegree: whole.MinDegree(), MaxDegree: whole.MaxDegree(), MaxSpeed: 1, Imbalance: p.Imbalance,
		Lambda: ends.Lambda(), LambdaError: ends.LambdaError(), Gap: ends.Gap(),
		Second: ends.Second, SecondError: ends.SecondError, Last: ends.Last, LastError: ends.LastError,
		Beta: spectrum.OptimalBeta(ends.Lambda()), GivenBeta: c.Beta, GivenAlpha: c.Alpha,
		Rounds:  infoSchemes{p.FOS.Rounds, p.SOS.Rounds, p.Chebyshev.Rounds},
		Tenfold: infoSchemes{p.FOS.Tenfold, p.SOS.Tenfold, p.Chebyshev.Tenfold},
		Bounds:  infoBounds{p.Deviation, p.LowestLoad, p.LowestTransient, math.Ceil(0 - p.LowestTransient)},
		Orders:  infoOrders(p.Orders),
	}
	facts.Divergence.Limit = divergenceLimit
	if facts.Components > 1 {
		facts.Component = &infoComponent{c.Graph.Nodes(), c.Graph.Edges()}
	}
	if speeds := c.Diffusion().Speeds; speeds != nil {
		facts.MaxSpeed = slices.Max(speeds)
	}
	return facts
}
