package spectrum

import (
	"runtime"
	"testing"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestFootprintCoversTheSearch(t *testing.T) {
	if testing.Short() {
		t.Skip("needs graphs whose vectors outweigh all else")
	}
	for _, s := range []sample{{spec: "grid:200x201"}, {spec: "torus:8000x3", fastest: 4}, {spec: "geometric:5000"}} {
		d := s.diffusion(t)
		before, most := liveBytes(), int64(0)
		watch := &progressMeter{report: func(float64) { most = max(most, liveBytes()-before) }}
		if _, _, err := iterate(t.Context(), newOperator(d, 1), hasty, watch); err != nil {
			t.Fatal(err)
		}
		if estimate, _ := Footprint(d); most > estimate || most < estimate/4 {
			t.Errorf("%+v holds %d bytes, and its footprint is %d", s, most, estimate)
		}
	}
}
