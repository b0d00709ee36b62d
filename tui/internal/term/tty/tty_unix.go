//go:build !windows

package tty

import (
	"errors"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/unix"

	"slosh/tui/internal/term/screen"
)

const controllingTerminal = "/dev/tty"

func enableEscapes(*os.File) (undo func()) { return func() {} }

// job is the program as a shell's job control sees it.
type job struct {
	signals   chan os.Signal
	continued atomic.Int64 // counts SIGCONT
	stopping  atomic.Bool  // the next SIGCONT ends a stop of the program's own
	resumed   chan struct{}
}

// watchSignals follows resizing and job control until the terminal is closed.
func (t *Terminal) watchSignals() {
	j := &t.job
	j.signals, j.resumed = make(chan os.Signal, 16), make(chan struct{}, 1)
	signal.Notify(j.signals, syscall.SIGWINCH, syscall.SIGTSTP, syscall.SIGCONT)
	signal.Ignore(syscall.SIGTTIN) // typing to the shell must not stop a run in the background
	go func() {
		defer signal.Stop(j.signals)
		for {
			select {
			case received := <-j.signals:
				t.handle(received)
			case <-t.closed:
				return
			}
		}
	}()
}

func (t *Terminal) handle(received os.Signal) {
	t.mu.Lock()
	raw := t.undoEscapes != nil
	t.mu.Unlock()
	switch j := &t.job; received {
	case syscall.SIGWINCH:
		screen.SendLatest(t.sizes, t.size())
	case syscall.SIGTSTP:
		if !raw {
			_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
			return
		}
		continued := j.continued.Load()
		t.requestSuspend(func() {
			if j.continued.Load() == continued { // or the stop is over already
				t.stop()
			}
		})
	case syscall.SIGCONT:
		if j.continued.Add(1); j.stopping.Swap(false) {
			j.resumed <- struct{}{}
		} else if raw {
			t.requestSuspend(func() {}) // a shell may have changed the modes and the screen
		}
	}
}

// stop stops the process until it is continued. Go cannot give SIGTSTP its default
// action back once it has been caught, hence SIGSTOP.
func (t *Terminal) stop() {
	t.job.stopping.Store(true)
	_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
	select {
	case <-t.job.resumed:
	case <-t.closed:
	}
}

// stopJob does what ctrl+z does to other programs: it stops the whole pipeline or script.
func (t *Terminal) stopJob() {
	if session, err := unix.Getsid(0); err != nil || session == syscall.Getpgrp() {
		return // no shell has made this a job, so none would continue it
	}
	signal.Ignore(syscall.SIGTSTP)
	_ = syscall.Kill(0, syscall.SIGTSTP)
	signal.Notify(t.job.signals, syscall.SIGTSTP)
	t.stop()
}

// foregroundOf fails for a terminal that has hung up or does not control the program.
func foregroundOf(terminal *os.File) (group int, err error) {
	return unix.IoctlGetInt(int(terminal.Fd()), unix.TIOCGPGRP)
}

func (t *Terminal) inBackground() bool {
	group, err := foregroundOf(t.in)
	return err == nil && group != syscall.Getpgrp()
}

// failedInBackground reports whether a read failed only because it was made in the background.
func failedInBackground(terminal *os.File, readErr error) bool {
	if !errors.Is(readErr, syscall.EIO) {
		return false
	}
	_, err := foregroundOf(terminal)
	return err == nil
}
