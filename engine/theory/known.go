package theory

import "slosh/engine"

// This file lists the schemes and roundings that the theory covers. Any other gets no prediction.

// diffusionPaces has the kinds of diffusion that the paper's results are about.
var diffusionPaces = map[engine.Scheme]func(*Prediction) Pace{
	engine.FOS:       func(p *Prediction) Pace { return p.FOS },
	engine.SOS:       func(p *Prediction) Pace { return p.SOS },
	engine.Chebyshev: func(p *Prediction) Pace { return p.Chebyshev },
}

// rivalPredictions has the other schemes of which something exact is known. Each takes the norm of x − share.
var rivalPredictions = map[engine.Scheme]func(c engine.Config, norm float64) Rival{
	engine.Exchange: predictExchange,
	engine.Matching: predictMatching,
}

// provenRoundings are those for which the bounds on deviation are shown.
var provenRoundings = []engine.Rounding{
	engine.Random, engine.Idealized, engine.Down, engine.Nearest, engine.Edge, engine.Excess, engine.Cumulative,
}
