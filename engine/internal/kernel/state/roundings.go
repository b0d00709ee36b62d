package state

import "math"

// Rounding is the rule that turns a scheduled flow into the flow sent.
type Rounding int

// The roundings. Checkpoints store them by number, so a new one goes last.
const (
	Random Rounding = iota
	Idealized
	Down
	Nearest
	Edge
	Excess
	Cumulative
	Quasirandom
	Damped
)

// RoundingRow describes a Rounding. Package reference has the rule itself.
type RoundingRow struct {
	Name    string // in flags and tables
	Meaning string // for the explorer's help, in whole sentences

	// UpFrom is the smallest fraction that is rounded up, if the fraction alone decides. Otherwise it is 0.
	UpFrom float64
	// Jointly is set if a node draws the extra tokens for all its edges together.
	Jointly bool
	// SplitsLoad is set if a node divides its load evenly and ignores the scheduled flows.
	// That equals FOS only on a regular graph with equal speeds and the default α.
	SplitsLoad bool
	// Snaps is set if a flow that is whole or half in exact arithmetic must be rounded as such.
	Snaps bool

	// MaxDebt is the most that an edge may still owe after a round. If it is not 0, each edge stores its debt.
	MaxDebt float64
	// FollowsIdeal is set if the flows are scheduled by an idealized run, which is stored too.
	FollowsIdeal bool

	// Unbiased is set if the errors are random with mean 0, whatever came before.
	Unbiased bool
	// DropsSmallFlows is set if small flows are never sent, so that a slope can stay for ever.
	DropsSmallFlows bool
}

// quasirandomDebt is a half, plus the error that float64 may have added over many rounds.
const quasirandomDebt = 0.5 + 0x1p-16

// Roundings is the table of roundings. Those with debts do not send an exact half,
// because it would then be owed in the other direction, for ever.
var Roundings = [...]RoundingRow{
	Random: {
		Name: "random", Jointly: true, Unbiased: true,
		Meaning: "Flows are rounded down to whole tokens, and the tokens left over go to neighbours at random.",
	},
	Idealized: {
		Name:    "none",
		Meaning: "Nothing is rounded: this is the idealized process, which splits tokens freely.",
	},
	Down: {
		Name: "down", UpFrom: 1, Snaps: true, DropsSmallFlows: true,
		Meaning: "Flows are rounded down to whole tokens, so small differences never move.",
	},
	Nearest: {
		Name: "nearest", UpFrom: 0.5, Snaps: true, DropsSmallFlows: true,
		Meaning: "Flows are rounded to the nearest whole token.",
	},
	Edge: {
		Name: "edge", Snaps: true, Unbiased: true,
		Meaning: "Each flow is rounded up or down at random, on its own.",
	},
	Excess: {
		Name: "excess", SplitsLoad: true, Snaps: true, Unbiased: true,
		Meaning: "A node splits its load evenly over itself and its neighbours, and the remainder at random.",
	},
	Cumulative: {
		Name: "cumulative", UpFrom: math.Nextafter(0.5, 1), MaxDebt: math.Inf(1), FollowsIdeal: true,
		Meaning: "Each edge sends the whole number that keeps its total nearest to that of the idealized process.",
	},
	Quasirandom: {
		Name: "quasirandom", UpFrom: math.Nextafter(quasirandomDebt, 1), MaxDebt: quasirandomDebt,
		Meaning: "Each edge sends the whole number that keeps the sum of its own rounding errors within half a token.",
	},
	Damped: {
		Name: "damped", Jointly: true, DropsSmallFlows: true,
		Meaning: "As with random rounding, but a node sends only the whole tokens left over, so the noise tends to die down.",
	},
}
