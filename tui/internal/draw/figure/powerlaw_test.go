package figure

import (
	"math"
	"testing"
)

func TestPowerLawAndItsIntervals(t *testing.T) {
	// The logarithms to base 2, (0,0), (1,2), (2,1), (3,3), have the slope 0.8, the
	// centre (1.5, 1.5) and squared residuals of 1.8.
	law, ok := FitPowerLaw([]Point{{X: 1, Y: 1}, {X: 2, Y: 4}, {X: 3, Y: math.NaN()}, {X: 4, Y: 2}, {X: 8, Y: 8}})
	const student = 4.302653 // 97.5% quantile with 2 degrees of freedom
	if want := student * math.Sqrt(1.8/2/5); !ok || math.Abs(law.Exponent-0.8) > 1e-12 || math.Abs(law.Margin-want) > 1e-6 || law.Points != 4 {
		t.Errorf("got %#v, want 0.8 ± %v", law, want)
	}
	low, high := law.interval(8)
	centre, margin := 1.5+0.8*1.5, student*math.Sqrt(1.8/2*(1.0/4+1.5*1.5/5))
	if math.Abs(math.Log2(low)-(centre-margin)) > 1e-5 || math.Abs(math.Log2(high)-(centre+margin)) > 1e-5 {
		t.Errorf("at 8 the interval is %v to %v", low, high)
	}
	if got := law.String(); got != "0.80 ± 1.83" {
		t.Errorf("it prints as %s", got)
	}
}

func TestPowerLawNeedsThreePositivePoints(t *testing.T) {
	for _, points := range [][]Point{
		nil, {{X: 1, Y: 1}, {X: 2, Y: 2}, {X: 2, Y: 3}}, {{X: 1, Y: 0}, {X: 2, Y: 2}, {X: 3, Y: 3}, {X: 4, Y: 4}},
	} {
		if law, ok := FitPowerLaw(points); ok {
			t.Errorf("%v has the law %v", points, law)
		}
	}
}
