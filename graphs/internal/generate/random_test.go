package generate

import (
	"math"
	"testing"
)

func TestLogOfComplementAgreesWithTheLibrary(t *testing.T) {
	for small := 0.999; small > 1e-16; small *= 0.93 {
		for _, p := range []float64{small, 1 - small} {
			if got, want := logOfComplement(p), math.Log1p(-p); math.Abs(got-want) > -1e-15*want {
				t.Errorf("at %v: got %v, want %v", p, got, want)
			}
		}
	}
}
