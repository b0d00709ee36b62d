package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"slosh/tui/internal/draw/chart"
)

// extent is the range of the finite values seen.
type extent struct {
	seen       bool
	fractional bool
	low, high  float64
	finest     float64 // smallest magnitude above zero; 0 if there is none
}

func (e *extent) add(v float64) {
	if !finite(v) {
		return
	}
	v = max(-1e300, min(v, 1e300)) // so that high − low is finite too
	if !e.seen {
		e.seen, e.low, e.high = true, v, v
	}
	e.low, e.high = min(e.low, v), max(e.high, v)
	e.fractional = e.fractional || v != math.Floor(v)
	if size := math.Abs(v); size > 0 && (e.finest == 0 || size < e.finest) {
		e.finest = size
	}
}

// scale maps values to positions on a linear axis from low to high. A page has room
// for evenly spaced ticks and typeset powers, whereas a [chart.Axis] must make do
// with the values and short labels that fall on free cells.
type scale struct {
	at        func(value float64) float64
	low, high float64
	ticks     []plot.Tick
	named     bool
	slanted   bool // the labels are too wide to stand side by side
}

// logSpan is the ratio of magnitudes from which a logarithmic axis is clearer
// than a linear one.
const logSpan = 40

func (a Axis) logarithmic(e extent) bool {
	largest := max(math.Abs(e.low), math.Abs(e.high))
	return e.finest > 0 && (a.ForceLog || a.Log && largest >= logSpan*e.finest)
}

func newScale(a Axis, e extent) scale {
	largest := max(math.Abs(e.low), math.Abs(e.high))
	switch {
	case a.Names != nil:
		return namedScale(a.Names)
	case !a.logarithmic(e) || e.high-e.low <= largest*1e-9:
		return linearScale(e)
	case e.low > 0 && e.high < logSpan*e.low:
		return shortLogScale(e)
	case e.low > 0:
		return logScale(e)
	}
	return symmetricLogScale(e, largest)
}

func namedScale(names []string) scale {
	const most = 20 // labels
	s := scale{at: func(v float64) float64 { return v }, low: -0.5, high: float64(len(names)) - 0.5, named: true}
	style := textStyle(tickSize)
	for i := 0; i < len(names); i += (len(names) + most - 1) / most {
		label := fit(style, names[i], 100)
		s.ticks = append(s.ticks, plot.Tick{Value: float64(i), Label: label})
	}
	return s
}

func linearScale(e extent) scale {
	s := scale{low: e.low, high: e.high}
	if size := math.Abs(e.high); e.high-e.low <= max(size*1e-12, 1e-300) {
		room := max(1, size/100)
		s.low, s.high = e.low-room, e.high+room
	}
	s.at = func(v float64) float64 { return max(e.low, min(v, e.high)) }
	step := chart.RoundStep((s.high - s.low) / 7.5)
	if !e.fractional {
		step = max(step, 1)
	}
	for i := math.Ceil(s.low/step - 1e-9); i <= s.high/step+1e-9; i++ {
		s.ticks = append(s.ticks, plot.Tick{Value: i * step, Label: decimal(i*step, step)})
	}
	return s
}

func logScale(e extent) scale {
	at := func(v float64) float64 { return math.Log10(max(e.low, min(v, e.high))) }
	s := scale{at: at, low: at(e.low), high: at(e.high)}
	if s.low-math.Floor(s.low) < 0.06*(s.high-s.low)+0.3 {
		s.low = math.Floor(s.low)
	}
	step := int(math.Ceil((s.high - s.low) / 9))
	for exponent := int(math.Floor(s.low)); float64(exponent) <= s.high; exponent++ {
		tick := plot.Tick{Value: float64(exponent)}
		if exponent%step == 0 {
			tick.Label = power("", exponent)
		}
		if tick.Label != "" || step <= 5 {
			s.addTick(tick)
		}
		for digit := 2.0; digit < 10 && s.high-s.low < 6; digit++ {
			s.addTick(plot.Tick{Value: float64(exponent) + math.Log10(digit)})
		}
	}
	return s
}

// shortLogScale spans too few powers of ten to label only those.
func shortLogScale(e extent) scale {
	at := func(v float64) float64 { return math.Log10(max(e.low, min(v, e.high))) }
	s := scale{at: at, low: at(e.low), high: at(e.high)}
	if e.high < 5*e.low {
		for _, tick := range linearScale(e).ticks {
			s.addTick(plot.Tick{Value: math.Log10(tick.Value), Label: tick.Label})
		}
		return s
	}
	for exponent := int(math.Floor(s.low)); float64(exponent) <= s.high; exponent++ {
		for digit, unit := 1.0, math.Pow10(exponent); digit < 10; digit++ {
			tick := plot.Tick{Value: math.Log10(digit * unit)}
			if digit <= 2 || digit == 5 {
				tick.Label = decimal(digit*unit, unit)
			}
			s.addTick(tick)
		}
	}
	return s
}

// symmetricLogScale is logarithmic on both sides, and linear from zero to the
// power of ten below the smallest magnitude.
func symmetricLogScale(e extent, largest float64) scale {
	top := int(math.Floor(math.Log10(largest) + 0.1))
	first := max(int(math.Floor(math.Log10(e.finest))), top-40, -300)
	if e.low < 0 && top >= 2 {
		first = max(first, 0) // a curve that crosses zero is tiny there only by chance
	}
	decades := float64(top - first + 1)
	if e.low < 0 && e.high > 0 {
		decades = max(0, math.Log10(-e.low)-float64(first)) + max(0, math.Log10(e.high)-float64(first))
	}
	step := max(1, int(math.Ceil(decades/7)))
	unit, gap := math.Pow10(first), max(1, decades/10)
	s := scale{at: func(v float64) float64 {
		size := math.Abs(max(e.low, min(v, e.high)))
		if size <= unit {
			return math.Copysign(gap*size/unit, v)
		}
		return math.Copysign(gap+math.Log10(size)-float64(first), v)
	}}
	s.low, s.high = s.at(e.low), s.at(e.high)
	if whole := math.Ceil(s.high-gap) + gap; e.high > unit && whole-s.high < 0.1 {
		s.high = whole // a load of 990 is best read against 1000
	}
	s.addTick(plot.Tick{Label: "0"})
	for exponent := first; exponent <= top; exponent += step {
		position := gap + float64(exponent-first)
		s.addTick(plot.Tick{Value: position, Label: power("", exponent)})
		s.addTick(plot.Tick{Value: -position, Label: power(minus, exponent)})
	}
	return s
}

func (s *scale) addTick(t plot.Tick) {
	if t.Value >= s.low-1e-9 && t.Value <= s.high+1e-9 {
		s.ticks = append(s.ticks, t)
	}
}

// wrapped numbers the ticks round a ring of some length, unless that is 0, and keeps only whole ones.
func (s scale) wrapped(length int) scale {
	if length == 0 {
		return s
	}
	s.ticks = slices.DeleteFunc(s.ticks, func(tick plot.Tick) bool { return tick.Value != math.Round(tick.Value) })
	for i, tick := range s.ticks {
		s.ticks[i].Label = decimal(float64((int(tick.Value)%length+length)%length), 1)
	}
	return s
}

// within keeps the labels of an x axis of that width apart. It slants names, and
// leaves out some numbers.
func (s scale) within(width vg.Length) scale {
	s.ticks = slices.Clone(s.ticks)
	slices.SortFunc(s.ticks, func(a, b plot.Tick) int { return cmp.Compare(a.Value, b.Value) })
	style, free := textStyle(tickSize), vg.Length(math.Inf(-1))
	for i, tick := range s.ticks {
		centre, half := width*vg.Length((tick.Value-s.low)/(s.high-s.low)), style.Width(tick.Label)/2+3
		switch {
		case tick.IsMinor():
		case centre-half >= free:
			free = centre + half
		case s.named:
			s.slanted = true
		default:
			s.ticks[i].Label = ""
		}
	}
	return s
}

// slantHeight returns the room that slanted labels take beyond level ones.
func (s scale) slantHeight() (height vg.Length) {
	for _, tick := range s.ticks {
		if s.slanted {
			height = max(height, textStyle(tickSize).Width(tick.Label)/2) // at 30°
		}
	}
	return height
}

// padded widens the range by a fraction at each end, to keep curves off the frame.
func (s scale) padded(fraction float64) scale {
	room := (s.high - s.low) * fraction
	s.low, s.high = s.low-room, s.high+room
	return s
}

func axisLabel(label string) string { return fit(textStyle(labelSize), label, 220) }

func (s scale) apply(a *plot.Axis, label string) {
	a.Min, a.Max, a.Padding = s.low, s.high, 0
	a.LineStyle = draw.LineStyle{Color: ink, Width: 0.6}
	a.Label.Text, a.Label.Padding = axisLabel(label), 5
	a.Label.TextStyle = restyle(a.Label.TextStyle, labelSize)
	a.Tick.Label = restyle(a.Tick.Label, tickSize)
	if s.slanted {
		a.Tick.Label.Rotation, a.Tick.Label.XAlign, a.Tick.Label.YAlign = math.Pi/6, draw.XRight, draw.YTop
	}
	a.Tick.LineStyle, a.Tick.Length, a.Tick.Marker = a.LineStyle, 4, plot.ConstantTicks(s.ticks)
}
