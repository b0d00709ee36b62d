package engine

import (
	"fmt"
	"math"
	"slices"

	"slosh/engine/internal/kernel"
	"slosh/engine/spectrum"
	"slosh/graphs"
)

// maxSpeedRatio keeps the slowest node's share well above rounding error.
const maxSpeedRatio = 1e12

const chebyshevSetsBeta = "Chebyshev sets β itself in each round; use SOS for a fixed β"

// Config describes a run. Apart from Graph and Load, the zero values give the
// paper's process. A Simulation keeps the slices: do not change them afterwards.
type Config struct {
	Graph    *graphs.Graph // connected
	Load     Load
	Speeds   []float64 // per node, in any unit; nil for equal speeds
	Scheme   Scheme
	Rounding Rounding
	Beta     float64 // SOS's β, between 0 and 2; 0 for the optimum
	Alpha    float64 // every edge's α; 0 for 1/(max(deg i, deg j)+1)
	// Alphas, if set, has an α for each edge, in place of Alpha. Package spectrum can choose them.
	Alphas *graphs.EdgeValues
	// Weights are what a Rule reads as w, which is 1 without them. They have no other effect.
	Weights  *graphs.EdgeValues
	Switch   Switch
	SwitchTo Scheme // FOS or a rival; the zero value stands for FOS
	Memory   Memory
	Change   Change
	Rule     *Rule // the user's own, or nil
	// CapOutflow makes a node scale its outflows to what it holds, so that no
	// load is ever negative.
	CapOutflow bool
	Seed       uint64

	Impact      bool // measure the leading eigenspace in each round
	Deviation   bool // run the idealized process alongside and measure the distance
	Traffic     bool // add up the flows of each round
	Discrepancy bool // also find the node furthest below its share

	Threads int // 0 for all processors
	Kernel  Kernel
	// Ends lets New skip the search for λ. It must belong to this graph, speeds and α.
	Ends *spectrum.Ends
	// LazyLambda puts that search off until something needs λ. A run of FOS, or
	// with a given β, may never do so.
	LazyLambda bool
	// Progress, if set, is called now and then during long preparations.
	Progress func(task string, fraction float64)
}

// ConfigError says why a setting, or a combination of them, cannot be run.
type ConfigError struct {
	Setting string // the lower-case name of the setting to change, such as "beta"
	Reason  string
}

// Error returns the setting and the reason.
func (e *ConfigError) Error() string { return e.Setting + ": " + e.Reason }

func refuse(setting, format string, args ...any) error {
	return &ConfigError{Setting: setting, Reason: fmt.Sprintf(format, args...)}
}

// Validate returns a *ConfigError for everything that New would refuse, except
// an α that makes the process unstable: it takes [Config.Spectrum] to see that.
func (c Config) Validate() error {
	switch {
	case c.Graph == nil || c.Graph.Nodes() == 0:
		return refuse("graph", "there are no nodes")
	case c.Graph.Components() > 1:
		return refuse("graph", "it has %d components, and tokens cannot cross between them", c.Graph.Components())
	case !known(schemeNames, c.Scheme):
		return refuse("scheme", "%v is unknown", c.Scheme)
	case !known(roundingNames, c.Rounding):
		return refuse("rounding", "%v is unknown", c.Rounding)
	case !known(memoryNames, c.Memory):
		return refuse("memory", "%v is unknown", c.Memory)
	case c.Alpha != 0 && !(c.Alpha >= 1e-15 && c.Alpha <= maxSpeedRatio):
		return refuse("alpha", "%v cannot converge; it must be positive and below about 1/degree", c.Alpha)
	case c.Beta != 0 && c.Scheme.hasChebyshevBeta():
		return refuse("beta", chebyshevSetsBeta)
	case c.Threads < 0:
		return refuse("threads", "%d is negative", c.Threads)
	}
	_, unsupported := c.Kernel.candidates()
	for _, err := range []error{
		unsupported, checkBeta(c.Beta), c.Switch.validate(), c.validateSpeeds(), c.validateEdgeValues(), c.validateRounding(), c.validateSuccessor(), c.validateRule(),
		c.Load.validate(c.Graph, c.Rounding),
	} {
		if err != nil {
			return err
		}
	}
	return c.validateChange()
}

func checkBeta(beta float64) error {
	// A tiny β is as good as 0 once 1 is subtracted.
	if beta != 0 && !(beta-1 > -1 && beta < 2) {
		return refuse("beta", "%v cannot converge; it must lie between 0 and 2", beta)
	}
	return nil
}

func (c Config) validateSpeeds() error {
	if c.Speeds == nil {
		return nil
	}
	if len(c.Speeds) != c.Graph.Nodes() {
		return refuse("speeds", "there are %d for %d nodes", len(c.Speeds), c.Graph.Nodes())
	}
	for i, speed := range c.Speeds {
		if !(speed > 0) || math.IsInf(speed, 0) {
			return refuse("speeds", "node %q has speed %v; it must be a positive number", c.Graph.Name(i), speed)
		}
	}
	if ratio := slices.Max(c.Speeds) / slices.Min(c.Speeds); ratio > maxSpeedRatio {
		return refuse("speeds", "the fastest node is %.3g times as fast as the slowest; the limit is %g", ratio, maxSpeedRatio)
	}
	return nil
}

func (c Config) validateEdgeValues() error {
	if c.Weights != nil && !c.Weights.BelongsTo(c.Graph) {
		return refuse("graph", "the weights are those of another graph")
	}
	if err := c.withoutSpeeds().CheckAlphas(); err != nil {
		return refuse("alpha", "%v", err)
	}
	return nil
}

// Diffusion returns the process whose spectrum governs the run. Its speeds are
// relative to the slowest, and nil if all are equal.
func (c Config) Diffusion() spectrum.Diffusion {
	return spectrum.Diffusion{Graph: c.Graph, Speeds: relativeSpeeds(c.Speeds), Alpha: c.Alpha, Alphas: c.Alphas}
}

// withoutSpeeds is Diffusion for what depends on α alone. It takes no time.
func (c *Config) withoutSpeeds() spectrum.Diffusion {
	return spectrum.Diffusion{Graph: c.Graph, Alpha: c.Alpha, Alphas: c.Alphas}
}

func relativeSpeeds(speeds []float64) []float64 {
	if len(speeds) == 0 {
		return nil
	}
	slowest := slices.Min(speeds)
	if slowest == slices.Max(speeds) {
		return nil
	}
	if slowest == 1 {
		return speeds
	}
	relative := make([]float64, len(speeds))
	for i, speed := range speeds {
		relative[i] = speed / slowest
	}
	return relative
}

// candidates returns the code that the kernel may run.
func (k Kernel) candidates() (*kernel.Candidates, error) {
	if candidates := rowOf(kernelTable[:], k).candidates; candidates != nil {
		return candidates, nil
	}
	return kernel.Generic, refuse("kernel", "this processor does not support %v; auto gives the same results", k)
}
