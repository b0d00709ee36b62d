package settings

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/text"
)

// The values of --alpha besides auto and a number.
const (
	BestAlpha    = "best"    // the same on every edge, by [spectrum.BestAlpha]
	WeightsAlpha = "weights" // in proportion to the weights in the graph's file
	RawAlpha     = "raw"     // those weights as they stand
	OptimalAlpha = "optimal" // by [spectrum.OptimalAlphas]
)

var alphaWords = []string{"auto", BestAlpha, WeightsAlpha, RawAlpha, OptimalAlpha}

func normalAlpha(value string) (string, error) {
	if word := strings.ToLower(value); slices.Contains(alphaWords, word) {
		return word, nil
	}
	if number, ok := finite(value); ok && number > 0 {
		return text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not %s or a number above 0", value, strings.Join(alphaWords, ", "))
}

// AlphaDependsOnSpeeds reports whether α comes from a search, which needs the speeds.
func (s Settings) AlphaDependsOnSpeeds() bool { return s.Alpha == BestAlpha || s.Alpha == OptimalAlpha }

// WithAlpha completes a valid configuration with the α that a word of --alpha stands for.
func (s Settings) WithAlpha(ctx context.Context, n *Network, c engine.Config, env Env) (_ engine.Config, err error) {
	switch s.Alpha {
	case BestAlpha:
		return n.WithBestAlpha(ctx, c)
	case OptimalAlpha:
		var found spectrum.Optimum
		found, err = n.OptimalAlphas(ctx, c, env)
		c.Alpha, c.Alphas = found.Alpha, found.Alphas
	case WeightsAlpha, RawAlpha:
		c.Alphas, err = s.alphasOfFile(ctx, n, env)
	default:
		return c, nil
	}
	if err != nil {
		return c, err
	}
	return c, Flagged(c.Validate())
}

// choice has the α that searches have found for some speeds.
type choice struct {
	sync.Mutex
	best    float64 // 0 until found
	optimal *spectrum.Optimum
}

// lockChoice returns the entry for the speeds of c. Runs with the same speeds share one search.
func (n *Network) lockChoice(c engine.Config) (*choice, spectrum.Diffusion) {
	diffusion := c.Diffusion()
	diffusion.Alpha, diffusion.Alphas = 1, nil // any will do that is the same on all edges
	entry, _ := n.choices.LoadOrStore(fingerprint(diffusion), new(choice))
	entry.(*choice).Lock()
	return entry.(*choice), diffusion
}

// admitSearch checks the memory for a search, and returns its options.
func admitSearch(c engine.Config, task string, bytes int64) (spectrum.Options, error) {
	options := spectrum.Options{Threads: c.Threads}
	if c.Progress != nil {
		options.Progress = func(fraction float64) { c.Progress(task, fraction) }
	}
	return options, memory.Check(task+" for "+c.Graph.String(), bytes)
}

// WithBestAlpha returns a valid configuration of this network with the best α for its speeds.
func (n *Network) WithBestAlpha(ctx context.Context, c engine.Config) (engine.Config, error) {
	found, diffusion := n.lockChoice(c)
	defer found.Unlock()
	if found.best == 0 {
		bytes, _ := spectrum.Footprint(diffusion)
		options, err := admitSearch(c, "finding the best α", bytes)
		if err == nil {
			found.best, err = spectrum.BestAlpha(ctx, diffusion, options)
		}
		if err != nil {
			return c, err
		}
	}
	c.Alpha, c.Alphas = found.best, nil
	return c, Flagged(c.Validate())
}

// OptimalAlphas is [spectrum.OptimalAlphas] for the speeds of c. If it has to search, it notes how far that got.
func (n *Network) OptimalAlphas(ctx context.Context, c engine.Config, env Env) (spectrum.Optimum, error) {
	found, diffusion := n.lockChoice(c)
	defer found.Unlock()
	if found.optimal != nil {
		return *found.optimal, nil
	}
	options, err := admitSearch(c, "finding the optimal α", spectrum.OptimalFootprint(diffusion))
	if err != nil {
		return spectrum.Optimum{}, err
	}
	optimum, err := spectrum.OptimalAlphas(ctx, diffusion, options)
	if err != nil {
		return optimum, fmt.Errorf("--alpha optimal: %w", err)
	}
	if optimum.Ends.Lambda() < 1 { // else the search for λ has a refusal to make
		n.searches.LoadOrStore(fingerprint(optimum.Diffusion), &search{ends: new(optimum.Ends)})
	}
	optimum.Speeds = nil // they would outlast their run
	found.optimal = &optimum
	env.note(fmt.Sprintf("the optimal α give 1 − λ = %.4g, %s", optimum.Ends.Gap(), Reached(optimum)))
	return optimum, nil
}

// Reached says how near a search has come to the widest gap 1 − λ.
func Reached(o spectrum.Optimum) string {
	if o.Reached() == 1 {
		return "the most possible"
	}
	return fmt.Sprintf("at least %s%% of the most possible", text.Number(math.Floor(1e4*o.Reached())/100))
}
