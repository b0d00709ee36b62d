package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"

	"slosh/engine/internal/kernel"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
	"slosh/engine/spectrum"
	"slosh/graphs"
)

// exactBelow bounds loads and flows, so that a load plus its inflow stays below 2⁵³.
const exactBelow = 1 << 52

// Simulation is a run that can be stepped, changed and rewound. One goroutine
// at a time may use it.
type Simulation struct {
	config   Config
	speeds   []float64 // relative to the slowest; nil if equal
	fastest  float64
	lambda   float64 // for the Config's speeds; NaN until needed, with Config.LazyLambda
	network  network
	search   func(Config) (*spectrum.Ends, error) // see SetSearch
	workers  *pool.Pool
	kernel   *kernel.Kernel
	ideal    *kernel.Kernel // the idealized process, with Config.Deviation
	measurer measurer

	run     runState
	metrics Metrics
	failure error
}

// runState is everything about a run that changes, besides its loads and flows.
// Checkpoints store it under these names.
type runState struct {
	Round       int           `json:"round"`
	Scheme      Scheme        `json:"scheme"` // of the next round
	Beta        float64       `json:"beta"`   // SOS's; 0 for the optimum
	Chebyshev   float64       `json:"chebyshev_beta"`
	LastScheme  Scheme        `json:"last_scheme"`
	LastBeta    float64       `json:"last_beta"`
	SwitchRound int           `json:"switch_round"`
	Records     records       `json:"records"`
	Stall       stallDetector `json:"stall"`
	Level       levelDetector `json:"level"` // the key "plateau" of older checkpoints is ignored, as it can be wrong
	Growth      growth        `json:"growth,omitzero"`

	Moved    float64 `json:"traffic_total,omitempty"`
	Arrived  float64 `json:"arrived,omitempty"`
	Departed float64 `json:"departed,omitempty"`
}

// New prepares a run at round 0. Finding λ can take seconds on large graphs;
// ctx cancels that. Close the Simulation after use.
func New(ctx context.Context, c Config) (*Simulation, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	s := &Simulation{config: c, lambda: math.NaN()}
	if err := s.prepareLambda(ctx, c.Scheme, c.Beta); err != nil {
		return nil, err
	}
	if searched := c.Ends != s.config.Ends; searched {
		if solving, _ := spectrum.Footprint(c.Diffusion()); solving > 16<<20 {
			debug.FreeOSMemory() // else the search's garbage would add to the run's peak
		}
	}
	if err := s.assemble(ctx); err != nil {
		return nil, err
	}
	s.Restart()
	return s, nil
}

// assemble makes the workers and kernels, which are still empty afterwards.
func (s *Simulation) assemble(ctx context.Context) error {
	c := &s.config
	releaseAfterReading(c.Graph)
	process := c.process()
	if c.needsImpact() {
		var err error
		if s.measurer.analyzer, err = spectrum.NewAnalyzer(ctx, c.Diffusion(), c.spectrumOptions("finding eigenvectors")); err != nil {
			return err
		}
	}
	candidates, err := c.Kernel.candidates()
	if err != nil {
		return err
	}
	s.workers = pool.New(c.threads(&process, candidates))
	s.useSpeeds(s.network.speeds)
	s.measurer.prepare(s)
	return nil
}

// releaseAfterReading keeps the garbage of reading a large graph, or a state on it,
// from adding to the run's peak.
func releaseAfterReading(g *graphs.Graph) {
	if g.Kind() == graphs.General && g.Edges() > 1<<17 {
		debug.FreeOSMemory()
	}
}

func (c *Config) process() state.Process {
	p := state.Process{
		Graph: c.Graph, Scheme: state.Scheme(c.Scheme), Rounding: state.Rounding(c.rounding()), Cap: c.CapOutflow,
		Alpha: c.Alpha, Alphas: c.Alphas, Weights: c.Weights, Speeds: relativeSpeeds(c.Speeds), Seed: c.Seed,
		ScheduledMemory: c.Memory == ScheduledFlow, Failures: c.Change.Failures, Turnover: c.Change.turnover(),
	}
	if c.Rule != nil {
		p.Program = c.Rule.program
	}
	return p
}

func (c *Config) threads(p *state.Process, candidates *kernel.Candidates) int {
	return min(cmp.Or(c.Threads, runtime.GOMAXPROCS(0)), candidates.UsefulThreads(p))
}

func (c *Config) needsIdeal() bool { return c.Deviation && c.Rounding != Idealized }

func (c *Config) needsImpact() bool { return c.Impact || c.Switch.Trigger == AtImpact }

// Close ends the Simulation's threads.
func (s *Simulation) Close() { s.workers.Close() }

// Restart returns to round 0 with the Config's scheme, β, load and network.
func (s *Simulation) Restart() {
	c := &s.config
	loads := c.InitialLoads()
	s.useNetwork(network{})
	s.kernel.Reset(loads)
	if s.ideal != nil {
		s.ideal.Reset(loads)
	}
	s.run = runState{Scheme: c.Scheme, Beta: c.Beta, Chebyshev: 1, LastScheme: c.Scheme, LastBeta: 1, SwitchRound: -1}
	s.measure()
	s.restartGrowth()
	s.observe()
	s.failure = ruleError(s.kernel.Start(state.Scheme(s.run.Scheme), s.nextBeta()))
}

// Step runs one round. It fails if loads outgrow exact arithmetic, and then until Restart or
// Restore. It also fails, with a *RuleError and without any effect, if a rule computes what it must not.
func (s *Simulation) Step() error {
	if s.failure != nil {
		return s.failure
	}
	beta, err := s.plan()
	if err != nil {
		return err
	}
	c := &s.run
	s.kernel.Step(c.Round, state.Scheme(c.Scheme), beta)
	if s.ideal != nil {
		s.ideal.Step(c.Round, state.Scheme(c.Scheme), beta)
	}
	if stats := s.kernel.Stats(); !(max(stats.MaxExcess+MaxTokens, -stats.MinTransient, stats.Traffic) < exactBelow) {
		advice := "; use fewer tokens or a smaller β"
		if c.Growth.Since > 0 {
			advice = ", because the run is diverging"
		} else if s.config.Rule.ChangesRounds() {
			advice = ", under the rule " + s.config.Rule.Name()
		}
		s.failure = fmt.Errorf("loads outgrew exact arithmetic in round %d%s", c.Round+1, advice)
		return s.failure
	}
	if s.kernel.Tokens() > MaxTokens {
		s.failure = fmt.Errorf("arrivals took the total beyond %g tokens in round %d; use fewer, or more departures", MaxTokens, c.Round+1)
		return s.failure
	}
	if c.Scheme != c.LastScheme {
		c.resetDetectors()
		s.restartGrowth()
	}
	c.Round++
	c.LastScheme, c.LastBeta = c.Scheme, beta
	if c.Scheme.hasChebyshevBeta() {
		c.Chebyshev = nextChebyshev(c.Chebyshev, s.Lambda())
	}
	s.measure()
	arrived, departed := s.kernel.Turnover()
	c.Moved, c.Arrived, c.Departed = c.Moved+s.metrics.Traffic, c.Arrived+arrived, c.Departed+departed
	s.metrics.TrafficTotal = c.Moved
	s.checkGrowth(arrived + departed)
	s.observe()
	return nil
}

// Run steps the given number of rounds, or until ctx is done.
func (s *Simulation) Run(ctx context.Context, rounds int) error {
	for range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.Step(); err != nil {
			return err
		}
	}
	return nil
}

// observe takes note of a new row, and switches when that is due.
func (s *Simulation) observe() {
	c, m, rule := &s.run, &s.metrics, s.config.Switch
	c.Records.add(m)
	s.detectLevel()
	if c.SwitchRound >= 0 || c.Scheme == s.config.Successor() {
		return
	}
	if rule.due(m, rule.Trigger == AtPlateau && s.stoppedImproving()) {
		c.SwitchRound, c.Scheme = c.Round, s.config.Successor()
	}
}

// stoppedImproving reports whether the automatic switch is due. Only second-order schemes
// converge at a known rate, which shows their end sooner than the detector of levels does. With cuts, that rate is not known.
func (s *Simulation) stoppedImproving() bool {
	if s.run.Scheme.SecondOrder() && !s.hasCuts() {
		return s.stalled()
	}
	return s.run.Level.level().Rounds > 0
}

func (c *runState) resetDetectors() { c.Stall, c.Level = stallDetector{}, levelDetector{} }

// Round returns the number of rounds run.
func (s *Simulation) Round() int { return s.run.Round }

// Metrics describes the present loads.
func (s *Simulation) Metrics() Metrics { return s.metrics }

// Config returns what the run started from.
func (s *Simulation) Config() Config { return s.config }

// Graph returns the Config's graph.
func (s *Simulation) Graph() *graphs.Graph { return s.config.Graph }

// KernelName returns the name of the kernel that ran the last round.
func (s *Simulation) KernelName() string { return s.kernel.Name() }
