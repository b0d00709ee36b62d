package atomicfile

import (
	"errors"
	"io"
	"sync"
	"time"
)

// This file keeps a pipe that nobody reads from holding up a process that was told
// to end. The system cannot break off such a call, so it is left behind.

// grace is how long a call may still take once the process is ending.
const grace = time.Second

// ErrAbandoned is the result of a call that was left behind.
var ErrAbandoned = errors.New("interrupted while waiting for a reader")

var ending = make(chan struct{})

// AbandonBlocked says that the process is ending, so that calls which block are not waited for.
var AbandonBlocked = sync.OnceFunc(func() { close(ending) })

// Interruptible returns what call does, unless that still blocks a moment after AbandonBlocked.
func Interruptible[T any](call func() (T, error)) (none T, _ error) {
	var (
		result T
		done   = make(chan error, 1)
	)
	go func() {
		var err error
		result, err = call()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ending:
	}
	select {
	case err := <-done:
		return result, err
	case <-time.After(grace):
		return none, ErrAbandoned
	}
}

// InterruptibleWriter makes each write through Interruptible.
type InterruptibleWriter struct{ To io.Writer }

func (w InterruptibleWriter) Write(data []byte) (int, error) {
	return Interruptible(func() (int, error) { return w.To.Write(data) })
}
