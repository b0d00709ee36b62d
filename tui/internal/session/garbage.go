package session

import (
	"runtime"
	"runtime/metrics"
)

// mostGarbage is how much frames may allocate between collections.
const mostGarbage = 24 << 20

// sweeper collects garbage sooner than Go would. Go waits until the heap has
// doubled, which would make the keyframes cost twice their budget. They hold no
// pointers, so a collection is cheap.
type sweeper struct {
	allocated [1]metrics.Sample
	swept     uint64
}

func (s *sweeper) sweep() {
	s.allocated[0].Name = "/gc/heap/allocs:bytes"
	metrics.Read(s.allocated[:])
	if total := s.allocated[0].Value.Uint64(); total-s.swept > mostGarbage {
		s.swept = total
		go runtime.GC()
	}
}
