package sweep

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/settings"
)

// Options say which runs to make and with what. The callbacks may be nil; they
// are never called at the same time.
type Options struct {
	Shard    Shard
	Cores    int   // 0 for all
	Memory   int64 // bytes for all runs together; 0 for most of what is available
	Progress func(finished int, fraction float64)
	Note     func(line string)
}

// Outcome counts the runs of a shard.
type Outcome struct{ Earlier, Made, Failed int }

// executor makes runs side by side, as far as cores and memory allow.
type executor struct {
	*Folder
	Options
	cores, memory *semaphore.Weighted
	endsEarly     bool // a run may end once its rounds to balance are known

	mutex   sync.Mutex
	outcome Outcome
	total   int
	work    float64 // in runs, with the finished parts of those under way
	noted   map[string]bool
}

// Execute makes the shard's runs that are missing or failed before. A run that
// fails is recorded as such; an error means that the sweep could not go on.
func (f *Folder) Execute(ctx context.Context, o Options) (Outcome, error) {
	pending, done, err := f.pending(ctx, o.Shard)
	if err != nil {
		return Outcome{}, err
	}
	e := newExecutor(f, o)
	e.outcome, e.total, e.work = Outcome{Earlier: done}, done+len(pending), float64(done)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return e.dispatch(ctx, group, pending) })
	err = group.Wait()
	return e.outcome, err
}

func newExecutor(f *Folder, o Options) *executor {
	o.Cores = cmp.Or(o.Cores, runtime.GOMAXPROCS(0))
	o.Memory = cmp.Or(o.Memory, max(1, memory.Available()/3*2)) // the rest is for the collector and the next graph
	return &executor{
		Folder: f, Options: o, cores: semaphore.NewWeighted(int64(o.Cores)), memory: semaphore.NewWeighted(o.Memory), noted: map[string]bool{},
	}
}

func (e *executor) dispatch(ctx context.Context, group *errgroup.Group, pending []int) error {
	inputs := reader{Sweep: e.Sweep, preparer: batch.Preparer{Env: e.env}}
	inputs.preparer.Env.Note = e.noteOnce
	for _, run := range pending {
		job, failure, err := inputs.prepare(ctx, e.job(run))
		if err != nil {
			return err
		}
		bytes, threads := int64(1), 1 // to record the failure
		if failure == nil {
			bytes, threads = e.allocate(&job, len(pending))
		}
		if err := e.start(ctx, group, bytes, threads, func() error { return e.perform(ctx, run, job, failure) }); err != nil {
			return err
		}
	}
	return nil
}

// start waits until so much memory and so many cores are free, and then begins a run on them.
func (e *executor) start(ctx context.Context, group *errgroup.Group, bytes int64, threads int, run func() error) error {
	if err := e.memory.Acquire(ctx, bytes); err != nil {
		return err
	}
	if err := e.cores.Acquire(ctx, int64(threads)); err != nil {
		return err
	}
	group.Go(func() error {
		defer e.memory.Release(bytes)
		defer e.cores.Release(int64(threads))
		return run()
	})
	return nil
}

// allocate gives a job its threads, as one of so many runs, and returns them with
// its part of the memory. A run beyond the budget takes it all, and so goes alone.
func (e *executor) allocate(job *batch.Prepared, runs int) (bytes int64, threads int) {
	c := &job.Config
	spec, _ := graphs.ParseSpec(job.Settings.Graph) // a file has none
	bytes = engine.Footprint(*c) + 8*int64(len(c.Speeds)+len(c.Load.Values))
	if spec.Bytes() > 0 || c.Graph.Kind() == graphs.General { // a stored graph is charged as if it were not shared
		bytes += 8*int64(c.Graph.Edges()) + 32*int64(c.Graph.Nodes())
	}
	bytes = max(1, min(bytes, e.Memory))
	together := int(min(int64(e.Cores), int64(runs), e.Memory/bytes))
	c.Threads = min(cmp.Or(c.Threads, e.Cores/together), e.Cores)

	// Runs that share a λ all wait for it. Where every seed has its own, the
	// cores are busy with the other seeds'.
	job.SearchThreads = e.Cores
	if spec.Random() || strings.HasPrefix(job.Settings.Speeds, "random:") {
		job.SearchThreads = max(1, e.Cores/e.repeats())
	}
	return bytes, c.Threads
}

// perform makes a run, unless preparing it has failed, and stores its record.
func (e *executor) perform(ctx context.Context, run int, job batch.Prepared, failure error) error {
	r := record{Sweep: e.id, Run: run, Version: settings.Version(), LevelChecked: true, HasStay: true}
	credited, count := 0.0, &e.outcome.Made
	if failure == nil {
		r.Values, failure = e.simulate(ctx, job, func(fraction float64) {
			e.advance(fraction-credited, nil)
			credited = fraction
		})
	}
	if failure != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		r.Error, count = strings.TrimPrefix(failure.Error(), "--"), &e.outcome.Failed // a sweep's keys have no dashes
		e.note(r.Error, fmt.Sprintf("run %s failed: %s", e.describe(run), r.Error))
	}
	if err := e.store(r); err != nil {
		return err
	}
	e.advance(1-credited, count)
	return nil
}

// advance reports work done. If that finished a run, count is its kind of outcome.
func (e *executor) advance(work float64, count *int) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.work += work
	if count != nil {
		*count++
	}
	if e.Progress != nil {
		e.Progress(e.outcome.Earlier+e.outcome.Made+e.outcome.Failed, e.work/float64(e.total))
	}
}

func (e *executor) noteOnce(line string) { e.note(line, line) }

// note passes on the first line about each of the first few topics.
func (e *executor) note(topic, line string) {
	const topics = 20
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.Note != nil && !e.noted[topic] && len(e.noted) < topics {
		e.noted[topic] = true
		e.Note(line)
	}
}
