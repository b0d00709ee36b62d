package settings

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/text"
)

// BestAlpha is the value of --alpha that asks for [spectrum.BestAlpha].
const BestAlpha = "best"

func normalAlpha(value string) (string, error) {
	if word := strings.ToLower(value); word == "auto" || word == BestAlpha {
		return word, nil
	}
	if number, ok := finite(value); ok && number > 0 {
		return text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not auto, best or a number above 0", value)
}

// choice is the best α for some speeds, once it is not 0.
type choice struct {
	sync.Mutex
	alpha float64
}

// WithBestAlpha returns a valid configuration of this network with the best α
// for its speeds. Runs with the same speeds share one search.
func (n *Network) WithBestAlpha(ctx context.Context, c engine.Config) (engine.Config, error) {
	diffusion := c.Diffusion()
	diffusion.Alpha = 1 // any will do that is the same on all edges
	entry, _ := n.choices.LoadOrStore(fingerprint(diffusion), new(choice))
	best := entry.(*choice)
	best.Lock()
	defer best.Unlock()
	if best.alpha == 0 {
		const task = "finding the best α"
		bytes, _ := spectrum.Footprint(diffusion)
		err := memory.Check(task+" for "+c.Graph.String(), bytes)
		options := spectrum.Options{Threads: c.Threads}
		if c.Progress != nil {
			options.Progress = func(fraction float64) { c.Progress(task, fraction) }
		}
		if err == nil {
			best.alpha, err = spectrum.BestAlpha(ctx, diffusion, options)
		}
		if err != nil {
			return c, err
		}
	}
	c.Alpha = best.alpha
	return c, Flagged(c.Validate())
}
