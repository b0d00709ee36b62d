package sweep

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// tally is a running mean and variance, by Welford's method.
type tally struct {
	count         int
	mean, squares float64
	censored      bool // the largest values are missing
}

func (t tally) hasMean() bool { return t.count > 0 && !t.censored }

func (t *tally) add(v float64) {
	t.count++
	step := v - t.mean
	t.mean += step / float64(t.count)
	t.squares += float64(step * (v - t.mean))
}

// margin is half the width of the mean's 95% interval by Student's t. It is
// undefined for fewer than two values.
func (t tally) margin() float64 {
	if t.count < 2 || t.censored {
		return math.NaN()
	}
	n := float64(t.count)
	quantile := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	// The quantile's last bits differ between processors, and shards may mix them.
	quantile = math.Round(quantile*1e9) / 1e9
	return float64(quantile * math.Sqrt(t.squares/(n-1)/n))
}

// Interval returns the mean of some values, and half the width of its 95% interval.
func Interval(values []float64) (mean, margin float64) {
	var t tally
	for _, v := range values {
		t.add(v)
	}
	return t.mean, t.margin()
}
