package graphs

import (
	"errors"
	"math"
)

func (s Spec) buildRandom(uint64) (*Graph, error) {
	return nil, errors.New(s.text + ": random graphs are not available yet")
}

// defaultRadius is (log₂ n)^¼. The logarithm is taken bit by bit, by repeated
// squaring, because math.Log2 differs between processors.
func defaultRadius(n int) float64 {
	fraction, exponent := math.Frexp(float64(n))
	x, log := 2*fraction, float64(exponent-1)
	for bit := 1; bit <= 48; bit++ {
		if x *= x; x >= 2 {
			x /= 2
			log += math.Ldexp(1, -bit)
		}
	}
	return math.Sqrt(math.Sqrt(log))
}

// chanceWithin is the probability that two random points of the unit square
// are at most r apart. Above r = 1, where it exceeds 0.97, it is taken as 1.
func chanceWithin(r float64) float64 {
	if r > 1 {
		return 1
	}
	return r * r * (math.Pi - float64(8*r/3) + float64(r*r/2))
}
