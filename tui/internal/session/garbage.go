package session

import (
	"runtime"
	"runtime/metrics"
)

// maxGarbage is how much frames may allocate between collections.
const maxGarbage = 24 << 20

// collector collects garbage sooner than Go would. Go waits until the heap has
// doubled, which would make the keyframes cost twice their budget. They hold no
// pointers, so a collection is cheap.
type collector struct {
	allocated   [1]metrics.Sample
	collectedAt uint64
}

func (s *collector) collect() {
	s.allocated[0].Name = "/gc/heap/allocs:bytes"
	metrics.Read(s.allocated[:])
	if total := s.allocated[0].Value.Uint64(); total-s.collectedAt > maxGarbage {
		s.collectedAt = total
		go runtime.GC()
	}
}
