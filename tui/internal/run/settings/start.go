package settings

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/graphs"
	"slosh/tui/internal/run/memory"
)

// Start begins a run on the network, unless it would not fit in memory. Runs
// with the same α and speeds share one search for λ, even if they start at the
// same time. That search takes searchThreads, or for 0 the run's own threads.
func (n *Network) Start(ctx context.Context, c engine.Config, searchThreads int) (*engine.Simulation, error) {
	if err := CheckMemory(c); err != nil {
		return nil, err
	}
	if c.Ends == nil && (!c.LazyLambda || c.NeedsLambda()) {
		searching := c
		searching.Threads = cmp.Or(searchThreads, c.Threads)
		var err error
		if c.Ends, err = n.Spectrum(ctx, searching); err != nil {
			return nil, err
		}
	}
	if len(c.Speeds) > 1<<18 {
		runtime.GC() // each check above has left a copy of the speeds, which would add to the run's peak
	}
	sim, err := engine.New(ctx, c)
	if err == nil {
		n.ShareSearches(ctx, sim)
	}
	return sim, err
}

// ShareSearches makes a run take the λ of changed speeds from Spectrum, so that no search is repeated.
func (n *Network) ShareSearches(ctx context.Context, sim *engine.Simulation) {
	sim.SetSearch(func(c engine.Config) (*spectrum.Ends, error) {
		if c.NeedsLambda() {
			return n.Spectrum(ctx, c)
		}
		if s := n.searchFor(c); s.done.Load() {
			return s.ends, nil
		}
		return nil, nil
	})
}

// Searched reports whether Spectrum would answer at once.
func (n *Network) Searched(c engine.Config) bool { return n.searchFor(c).done.Load() }

// SlowLambda reports whether finding λ may take more than about a second.
func SlowLambda(c engine.Config) bool {
	const quickEdges = 200_000
	searching, _ := spectrum.Footprint(c.Diffusion())
	if c.Graph.Kind() == graphs.Complete && c.Alphas == nil { // a sweep of it visits no edges
		return searching > 0 && c.Graph.Nodes() > quickEdges
	}
	return searching > 0 && c.Graph.Edges() > quickEdges
}

// SearchAhead finds λ for Start, if c has to wait for it. Random speeds would be
// held twice meanwhile, as drawn and relative to the slowest, so it takes them
// out of c and draws them again.
func (s Settings) SearchAhead(ctx context.Context, n *Network, c *engine.Config) error {
	if !strings.HasPrefix(s.Speeds, "random:") || !c.NeedsLambda() || !SlowLambda(*c) {
		return nil
	}
	c.Speeds = c.Diffusion().Speeds
	_, err := n.Spectrum(ctx, *c)
	if err == nil {
		c.Speeds, err = s.speeds(n, Env{})
	}
	return err
}

// Preview returns a simulation that has round 0 of c, without impacts, at a time
// when λ is not known. It must not be stepped or saved, and its λ and β mean nothing.
func (n *Network) Preview(ctx context.Context, c engine.Config) (*engine.Simulation, error) {
	if _, err := n.CheckAlpha(ctx, c); err != nil {
		return nil, err
	}
	c.Ends, c.Impact, c.Switch = &spectrum.Ends{}, false, engine.Switch{}
	return n.Start(ctx, c, 0)
}

// CheckAlpha refuses an α that cannot converge. It searches for λ only if the
// degrees leave that in doubt, and returns what it finds, if anything.
func (n *Network) CheckAlpha(ctx context.Context, c engine.Config) (*spectrum.Ends, error) {
	if c.Scheme = engine.FOS; !c.NeedsLambda() {
		return nil, nil
	}
	ends, err := n.Spectrum(ctx, c)
	if refusal, ok := errors.AsType[*engine.ConfigError](err); ok && refusal.Setting == "alpha" {
		return nil, err
	}
	return ends, ctx.Err()
}

// CheckMemory refuses a run that would not fit.
func CheckMemory(c engine.Config) error {
	return memory.Check("a run on "+c.Graph.String(), engine.Footprint(c))
}

// search is the outcome of looking for one spectrum, once it is done.
type search struct {
	sync.Mutex
	done atomic.Bool
	ends *spectrum.Ends
	err  error
}

// Spectrum is [engine.Config.Spectrum] for a configuration of this network,
// with its memory checked and its outcome remembered.
func (n *Network) Spectrum(ctx context.Context, c engine.Config) (*spectrum.Ends, error) {
	s := n.searchFor(c)
	s.Lock()
	defer s.Unlock()
	if s.done.Load() {
		return s.ends, s.err
	}
	// Want of memory and cancellation pass, so neither is remembered.
	bytes, _ := spectrum.Footprint(c.Diffusion())
	if err := memory.Check("finding λ for "+c.Graph.String(), bytes); err != nil {
		return nil, err
	}
	ends, err := c.Spectrum(ctx)
	if ctx.Err() == nil {
		s.ends, s.err = ends, err
		s.done.Store(true)
	}
	if bytes > 16<<20 {
		debug.FreeOSMemory() // else the search's garbage would add to the peak of what follows
	}
	return ends, err
}

func (n *Network) searchFor(c engine.Config) *search {
	entry, _ := n.searches.LoadOrStore(fingerprint(c.Diffusion()), new(search))
	return entry.(*search)
}

// fingerprint tells the processes on one graph apart without keeping their speeds.
func fingerprint(d spectrum.Diffusion) [sha256.Size]byte {
	hash := sha256.New()
	_ = binary.Write(hash, binary.LittleEndian, d.Alpha) // a hash never fails
	for speeds := range slices.Chunk(d.Speeds, 4096) {
		_ = binary.Write(hash, binary.LittleEndian, speeds)
	}
	if d.Alphas != nil {
		fmt.Fprint(hash, "α", len(d.Speeds))
		for alphas := range slices.Chunk(d.Alphas.All(), 4096) {
			_ = binary.Write(hash, binary.LittleEndian, alphas)
		}
	}
	return [sha256.Size]byte(hash.Sum(nil))
}
