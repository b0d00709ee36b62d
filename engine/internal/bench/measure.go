package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"text/tabwriter"
	"time"
)

type bench struct {
	folder, slosh, baseline string
	out                     *tabwriter.Writer
	peak                    int64 // the most memory that slosh has held
}

func (b *bench) fail(format string, args ...any) {
	_ = os.RemoveAll(b.folder)
	log.Fatalf(format, args...)
}

// execute runs a program with its output thrown away, and returns its standard error.
func (b *bench) execute(threads int, program string, args ...string) string {
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), fmt.Sprint("OMP_NUM_THREADS=", threads)), &stderr
	if err := cmd.Start(); err != nil {
		b.fail("%v", err)
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for ticks := time.Tick(20 * time.Millisecond); ; {
		select {
		case <-ticks:
			if program == b.slosh {
				b.peak = max(b.peak, peakMemory(cmd.Process.Pid))
			}
		case err := <-done:
			if err != nil {
				b.fail("%v: %v\n%s", cmd, err, stderr.String())
			}
			return stderr.String()
		}
	}
}

var (
	highWater = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)
	// Both programs time their own rounds, without the start-up.
	loopTime = regexp.MustCompile(`(?m)(?:^|rounds in )([0-9.]+) s\b`)
)

// peakMemory is 0 except on Linux. The figure that wait reports would not do:
// it includes the parent's memory from before the exec.
func peakMemory(pid int) int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	match := highWater.FindSubmatch(status)
	if match == nil {
		return 0
	}
	kilobytes, _ := strconv.ParseInt(string(match[1]), 10, 64)
	return kilobytes << 10
}

func (b *bench) seconds(stderr string) float64 {
	match := loopTime.FindStringSubmatch(stderr)
	if match == nil {
		b.fail("no time in %q", stderr)
	}
	seconds, _ := strconv.ParseFloat(match[1], 64)
	return seconds
}

// rate returns slosh's rounds per second.
func (b *bench) rate(w work, threads int) float64 {
	args := fmt.Sprintf("run %s --load random --rounds %d --threads %d --summary", w.flags, w.rounds, threads)
	return float64(w.rounds) / b.seconds(b.execute(threads, b.slosh, strings.Fields(args)...))
}

// baselineRate counts the extra sweep with which the baseline measures its last row as a round.
func (b *bench) baselineRate(w work, threads int) float64 {
	return float64(w.baselineRounds+1) / b.seconds(b.execute(threads, b.baseline, w.baseline, fmt.Sprint(w.baselineRounds)))
}

// passRate returns how often per second the threads can read and rewrite that much memory.
func passRate(bytes, threads int) float64 {
	memory, passes := make([]byte, bytes), 4e9/bytes
	sweep := func(passes int) {
		var group sync.WaitGroup
		for t := range threads {
			own := memory[t*bytes/threads : (t+1)*bytes/threads]
			group.Go(func() {
				for range passes {
					copy(own, own[4096:])
				}
			})
		}
		group.Wait()
	}
	sweep(1)
	began := time.Now()
	sweep(passes)
	return float64(passes) / time.Since(began).Seconds()
}
