package pool

import (
	"sync/atomic"
	"testing"
)

func TestEveryTaskRunsOnce(t *testing.T) {
	p := New(4)
	defer p.Close()
	var busy [4]atomic.Bool
	for phase := range 2000 {
		counts := make([]int, phase%23)
		p.Run(len(counts), func(worker, task int) {
			if busy[worker].Swap(true) {
				t.Errorf("worker %d runs two tasks at once", worker)
			}
			counts[task]++
			busy[worker].Store(false)
		})
		for task, count := range counts {
			if count != 1 {
				t.Fatalf("phase %d ran task %d %d times", phase, task, count)
			}
		}
	}
}

func TestTasksRunAtTheSameTime(t *testing.T) {
	p := New(2)
	defer p.Close()
	meeting, got := make(chan int), 0
	p.Run(2, func(_, task int) {
		if task == 0 {
			got = <-meeting
		} else {
			meeting <- 7
		}
	})
	if got != 7 {
		t.Errorf("got %d", got)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	p := New(3)
	defer p.Close()
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	p.Run(9, func(_, task int) {
		if task == 8 {
			panic("broken")
		}
	})
}
