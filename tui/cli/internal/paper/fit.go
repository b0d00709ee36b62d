package paper

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// powerLaw is y ∝ x^exponent, fitted by least squares on logarithms.
type powerLaw struct {
	exponent float64
	margin   float64 // half the width of the exponent's 95% interval
}

// fitPowerLaw takes three or more points. The margin comes from their scatter
// about the line, so it grows with a bend as well as with noise.
func fitPowerLaw(xs, ys []float64) powerLaw {
	logX, logY := make([]float64, len(xs)), make([]float64, len(xs))
	for i := range xs {
		logX[i], logY[i] = math.Log(xs[i]), math.Log(ys[i])
	}
	offset, slope := stat.LinearRegression(logX, logY, nil, false)
	squares, n := 0.0, float64(len(xs))
	for i := range logX {
		miss := logY[i] - offset - float64(slope*logX[i])
		squares += float64(miss * miss)
	}
	standardError := math.Sqrt(squares / (n - 2) / (stat.Variance(logX, nil) * (n - 1)))
	return powerLaw{slope, standardError * distuv.StudentsT{Sigma: 1, Nu: n - 2}.Quantile(0.975)}
}
