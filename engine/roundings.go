package engine

import "slosh/engine/internal/kernel/state"

// Rounding turns a scheduled flow into the flow sent.
type Rounding int

// The roundings.
const (
	// Random is the paper's: a node rounds its outflows down, and sends the
	// tokens left over to neighbours drawn in proportion to the fractional parts.
	Random = Rounding(state.Random)
	// Idealized does not round: loads are real numbers.
	Idealized = Rounding(state.Idealized)
	// Down rounds each outflow down.
	Down = Rounding(state.Down)
	// Nearest rounds each outflow to the nearest token, halves up.
	Nearest = Rounding(state.Nearest)
	// Edge rounds each outflow up with the probability of its fractional part.
	Edge = Rounding(state.Edge)
	// Excess splits a node's load evenly over itself and its neighbours, and the
	// remainder at random. It needs FOS, a regular graph and equal speeds.
	Excess = Rounding(state.Excess)
	// Cumulative keeps each edge's total flow nearest to that of an idealized run.
	Cumulative = Rounding(state.Cumulative)
	// Quasirandom keeps each edge's total of scheduled − sent within a half.
	Quasirandom = Rounding(state.Quasirandom)
	// Damped is Random with the sum of the fractional parts rounded down, and so biased toward rest.
	Damped = Rounding(state.Damped)
)

// row returns the rounding's row of the table, or an empty one if it is unknown.
func (r Rounding) row() *state.RoundingRow { return rowOf(state.Roundings[:], r) }

// Meaning explains the rounding in a sentence.
func (r Rounding) Meaning() string { return r.row().Meaning }

// Unbiased reports whether the rounding's errors are random with mean 0, so that they only add noise.
func (r Rounding) Unbiased() bool { return r.row().Unbiased }

func (r Rounding) dropsSmallFlows() bool { return r.row().DropsSmallFlows }

// Undefined returns why a scheme cannot run with a rounding, or "" if it can.
func (r Rounding) Undefined(s Scheme) string {
	switch row := r.row(); {
	case row.SplitsLoad && s != FOS:
		return row.Name + " is defined for the scheme fos only"
	case row.MaxDebt != 0 && s.movesSurplus():
		return row.Name + " keeps one account for each edge, but in a " + s.String() + " both ends send, each from its own surplus"
	}
	return ""
}

func (c Config) validateRounding() error {
	if why := c.Rounding.Undefined(c.Scheme); why != "" {
		return refuse("rounding", "%s", why)
	}
	switch g := c.Graph; {
	case !c.Rounding.row().SplitsLoad:
	case g.MinDegree() != g.MaxDegree():
		return refuse("rounding", "%v needs a regular graph, and degrees here range from %d to %d", c.Rounding, g.MinDegree(), g.MaxDegree())
	case relativeSpeeds(c.Speeds) != nil:
		return refuse("rounding", "%v needs equal speeds", c.Rounding)
	case c.Alphas != nil || c.Alpha != 0 && c.Alpha != 1/float64(g.MaxDegree()+1):
		return refuse("rounding", "%v fixes α at 1/(degree+1)", c.Rounding)
	}
	return nil
}
