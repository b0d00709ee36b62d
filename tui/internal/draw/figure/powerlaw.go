package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// PowerLaw is y = c·x^Exponent, fitted by least squares on logarithms.
type PowerLaw struct {
	Exponent float64
	// Margin is half the width of the exponent's 95% interval. It comes from the
	// scatter about the line, so it grows with a bend as well as with noise.
	Margin float64
	Points int // how many it was fitted to

	from, to         float64 // the range of x
	centreX, centreY float64 // the means of the logarithms
	spreadX          float64 // the root mean square of log x about its mean
}

// FitPowerLaw leaves out the points without a value. It fails unless the others
// are above zero, and at three or more different x.
func FitPowerLaw(points []Point) (_ PowerLaw, ok bool) {
	var logX, logY []float64
	for _, p := range points {
		if finite(p.X) && finite(p.Y) {
			if p.X <= 0 || p.Y <= 0 {
				return PowerLaw{}, false
			}
			logX, logY = append(logX, math.Log(p.X)), append(logY, math.Log(p.Y))
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(logX)))) < 3 {
		return PowerLaw{}, false
	}
	offset, slope := stat.LinearRegression(logX, logY, nil, false)
	squares, n := 0.0, float64(len(logX))
	for i := range logX {
		miss := logY[i] - offset - float64(slope*logX[i])
		squares += float64(miss * miss)
	}
	centre, variance := stat.PopMeanVariance(logX, nil)
	standardError := math.Sqrt(squares / (n - 2) / (variance * n))
	return PowerLaw{
		Exponent: slope, Margin: standardError * distuv.StudentsT{Sigma: 1, Nu: n - 2}.Quantile(0.975), Points: len(logX),
		from: math.Exp(slices.Min(logX)), to: math.Exp(slices.Max(logX)),
		centreX: centre, centreY: stat.Mean(logY, nil), spreadX: math.Sqrt(variance),
	}, true
}

// String returns the exponent with its margin, which is rounded up.
func (l PowerLaw) String() string {
	exponent := math.Round(100*l.Exponent)/100 + 0 // adding 0 turns −0 into 0
	return strings.Replace(fmt.Sprintf("%.2f ± %.2f", exponent, math.Ceil(100*l.Margin-1e-9)/100+0), "-", minus, 1)
}

// Fitted returns the series as markers along a power law, whose exponent joins its name.
func (s Series) Fitted(law PowerLaw) Series {
	s.Style, s.Fit = Intervals, &law
	s.Name = strings.TrimPrefix(s.Name+": exponent "+law.String(), ": ")
	return s
}

func (l PowerLaw) at(x float64) float64 {
	return math.Exp(l.centreY + float64(l.Exponent*(math.Log(x)-l.centreX)))
}

// interval returns the 95% interval of the law's value at x.
func (l PowerLaw) interval(x float64) (low, high float64) {
	factor := math.Exp(l.Margin * math.Hypot(l.spreadX, math.Log(x)-l.centreX))
	return l.at(x) / factor, l.at(x) * factor
}

// samples returns enough values of x to draw the law on any axes.
func (l PowerLaw) samples() []float64 {
	xs := make([]float64, 49)
	for i := range xs {
		xs[i] = l.from * math.Pow(l.to/l.from, float64(i)/float64(len(xs)-1))
	}
	return xs
}
