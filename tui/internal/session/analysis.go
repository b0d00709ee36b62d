package session

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/engine/theory"
	"slosh/tui/internal/run/memory"
)

// Spectrum is the imbalance of one round, split into eigenspaces.
type Spectrum struct {
	Round int
	// Spaces are by descending eigenvalue. Of those too close to tell apart on a
	// screen, only the strongest is there.
	Spaces    []spectrum.Space
	Strongest []spectrum.Space // by descending impact
	Count     int
	Norm      float64 // of the known spaces together
	Partial   bool
	Method    string
	Failure   string
}

// analysis is the slow work that only some pages need. It runs in the background,
// on a copy of the loads, while somebody looks.
type analysis struct {
	analyzer  *spectrum.Analyzer
	excess    []float64
	spectrum  *Spectrum
	busy      bool
	loads     int       // the session's count when the loads were copied
	notBefore time.Time // when the next analysis may start
	waiting   bool      // for that time

	divergence    float64
	steady        map[engine.Scheme]theory.Steady
	boundsStarted bool
}

const (
	strongestKept = 40
	// slowestDivergence is the most steps spent on Υ: a few seconds.
	slowestDivergence = 2e9
)

func (a *analysis) wait() time.Duration {
	if !a.waiting {
		return forever
	}
	a.waiting = false
	return time.Until(a.notBefore)
}

// analyze starts what a view needs and does not have.
func (s *Session) analyze(view View) {
	w := s.runSet
	if w == nil || s.building != nil {
		return
	}
	a, sim := &w.analysis, w.primary().line.Simulation()
	if view.Bounds && !a.boundsStarted && !math.IsNaN(sim.InitialLambda()) {
		a.boundsStarted = true
		config := configWithEnds(sim)
		s.background(func() func() {
			value, steady := divergence(w.ctx, config), steadyStates(w.ctx, config)
			return func() { a.divergence, a.steady = value, steady }
		})
	}
	if !view.Spectrum || a.busy || a.loads == s.loads || s.seek != nil {
		return
	}
	if a.waiting = s.running && time.Now().Before(a.notBefore); a.waiting {
		return
	}
	const bytesPerNode = 256
	nodes := sim.Graph().Nodes()
	if a.loads = s.loads; a.analyzer == nil {
		if err := memory.Check("the spectrum", bytesPerNode*int64(nodes)); err != nil {
			a.spectrum, a.busy = &Spectrum{Failure: err.Error()}, true
			s.version++
			return
		}
		a.excess = make([]float64, nodes)
	}
	sim.Read(engine.ExcessField, 0, a.excess)
	a.busy = true
	work, config, round := *a, sim.Config(), sim.Round()
	s.background(func() func() {
		work.split(w.ctx, config, round)
		return func() {
			a.analyzer, a.spectrum, a.notBefore, a.busy = work.analyzer, work.spectrum, work.notBefore, work.analyzer == nil
		}
	})
}

func divergence(ctx context.Context, c engine.Config) float64 {
	if cost, err := theory.DivergenceCost(c); err == nil && cost <= slowestDivergence && c.Change.Calm() {
		if value, err := theory.Divergence(ctx, c); err == nil && value > 0 {
			return value
		}
	}
	return math.NaN()
}

func (a *analysis) split(ctx context.Context, c engine.Config, round int) {
	if a.analyzer == nil {
		analyzer, err := spectrum.NewAnalyzer(ctx, c.Diffusion(), spectrum.Options{Threads: c.Threads})
		if err != nil {
			a.spectrum = &Spectrum{Failure: err.Error()}
			return
		}
		a.analyzer = analyzer
	}
	began := time.Now()
	spaces := a.analyzer.Spaces(a.excess)
	result := &Spectrum{Round: round, Count: len(spaces), Partial: a.analyzer.Partial(), Method: a.analyzer.Method()}
	byImpact := func(a, b spectrum.Space) int { return cmp.Or(cmp.Compare(b.Impact, a.Impact), a.Rank-b.Rank) }
	groupEnd := 0.0
	for _, space := range spaces {
		result.Norm += float64(space.Impact * space.Impact)
		if rate := 1 - space.Eigenvalue; rate > groupEnd || len(result.Spaces) == 0 {
			result.Spaces, groupEnd = append(result.Spaces, space), 1.005*rate
		} else if last := &result.Spaces[len(result.Spaces)-1]; space.Impact > last.Impact {
			*last = space
		}
		if n := len(result.Strongest); n < strongestKept || byImpact(space, result.Strongest[n-1]) < 0 {
			place, _ := slices.BinarySearchFunc(result.Strongest, space, byImpact)
			result.Strongest = slices.Insert(result.Strongest, place, space)[:min(n+1, strongestKept)]
		}
	}
	result.Norm = math.Sqrt(result.Norm)
	a.spectrum, a.notBefore = result, time.Now().Add(max(3*time.Since(began), taskTime))
}
