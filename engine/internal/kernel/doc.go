// Package kernel holds the loads and flows of a run and advances them by a round.
//
// Package reference defines the round. Packages lattice and stored compute the same bits
// faster, each for the processes that its [state.Variant] accepts. This package chooses
// a kernel (choice.go) and its width (width.go), and converts the state when that changes.
//
// Loads and flows are whole numbers in float64, which is exact below 2⁵³. A [Kernel]
// stores them in 32 or 16 bits whenever the next round is sure to fit.
package kernel
