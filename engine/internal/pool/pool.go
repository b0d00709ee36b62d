// Package pool is the engine's parallel loop. It runs the phases of a round, or of
// a solver, on persistent workers.
//
// A phase can last microseconds, so workers spin briefly between phases before
// they sleep. The caller works too and waits only for tasks already begun: a
// worker that the system has not scheduled holds nobody up.
package pool

import (
	"runtime"
	"sync/atomic"
	"time"
)

// spinTime is how long a waiting thread polls before it gives up its processor.
// Waking it again can take a tenth of a millisecond, most of all in a virtual machine.
const spinTime = 300 * time.Microsecond

// poll reports whether done came true within spinTime.
func poll(done func() bool) bool {
	for began := time.Now(); time.Since(began) < spinTime; {
		for range 64 {
			if done() {
				return true
			}
			relax()
		}
	}
	return false
}

// Pool is a fixed set of workers. One goroutine at a time may call Run.
type Pool struct {
	workers []worker
	job     func(worker, task int)
	phase   atomic.Uint32
	closed  atomic.Bool
	failure atomic.Pointer[any]
	_       [64]byte
	pending atomic.Int64
}

// worker owns the same tasks in every phase, so their data stays in its cache.
type worker struct {
	left   atomic.Int64 // own tasks that nobody has taken
	end    int
	asleep atomic.Bool
	wake   chan struct{}
	_      [96]byte // keeps the workers' counters on separate cache lines
}

// New returns a pool of size workers, the caller of Run included.
func New(size int) *Pool {
	p := &Pool{workers: make([]worker, max(size, 1))}
	for w := 1; w < size; w++ {
		p.workers[w].wake = make(chan struct{}, 1)
		go p.serve(w)
	}
	return p
}

// Size returns the number of workers.
func (p *Pool) Size() int { return len(p.workers) }

// Run calls job once for each task from 0 to tasks-1 and returns when all are
// done. A panic in a job resurfaces in the caller. Run does not allocate.
func (p *Pool) Run(tasks int, job func(worker, task int)) {
	size := len(p.workers)
	if size == 1 || tasks == 1 {
		for task := range tasks {
			job(0, task)
		}
		return
	}
	p.job = job
	p.pending.Store(int64(tasks))
	for w := range p.workers {
		first, end := w*tasks/size, (w+1)*tasks/size
		p.workers[w].end = end
		p.workers[w].left.Store(int64(end - first))
	}
	p.announce()
	p.work(0)
	for !poll(func() bool { return p.pending.Load() == 0 }) {
		runtime.Gosched()
	}
	p.job = nil // else a worker that is slow to end keeps the job's memory alive
	if failure := p.failure.Load(); failure != nil {
		p.failure.Store(nil)
		panic(*failure)
	}
}

// Close ends the workers. Run still works afterwards, on the caller alone.
func (p *Pool) Close() {
	p.closed.Store(true)
	p.announce()
}

func (p *Pool) announce() {
	p.phase.Add(1)
	for w := 1; w < len(p.workers); w++ {
		if p.workers[w].asleep.Load() {
			select {
			case p.workers[w].wake <- struct{}{}:
			default:
			}
		}
	}
}

func (p *Pool) serve(w int) {
	self := &p.workers[w]
	for {
		seen := p.phase.Load()
		if p.closed.Load() {
			return
		}
		p.work(w)
		if poll(func() bool { return p.phase.Load() != seen }) {
			continue
		}
		self.asleep.Store(true)
		if p.phase.Load() == seen {
			<-self.wake
		}
		self.asleep.Store(false)
	}
}

// work does the worker's own tasks, then those the others have not reached.
func (p *Pool) work(w int) {
	for k := range p.workers {
		owner := &p.workers[(w+k)%len(p.workers)]
		for owner.left.Load() > 0 {
			if left := owner.left.Add(-1); left >= 0 {
				p.do(w, owner.end-1-int(left))
			}
		}
	}
}

func (p *Pool) do(w, task int) {
	defer func() {
		if cause := recover(); cause != nil {
			failure := cause
			p.failure.Store(&failure)
		}
		p.pending.Add(-1)
	}()
	p.job(w, task)
}
