// Package kernel holds the loads and flows of a run and advances them by a round.
//
// send.go states the round for one node, in the order of the model. The states
// compute the same bits faster:
//
//   - anyGraph, for every graph, speed and rounding;
//   - torus, for two-dimensional tori, in float64 or in 16 bits;
//   - hypercube and regular, in 16 bits.
//
// Loads and flows are whole numbers in float64, which is exact below 2⁵³. A
// [Kernel] moves them to a 16-bit state whenever the next round is sure to fit
// there, and back before it might not.
package kernel
