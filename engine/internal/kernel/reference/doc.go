// Package reference defines every result. It runs each scheme and rounding edge by edge
// and node by node, without vector instructions, and tests hold the fast kernels to its bits.
//
// Beside docs/model.md, read in this order:
//
//   - round.go, the steps of a round;
//   - schemes.go, the flow that each scheme schedules on an edge;
//   - roundings.go, what a node then sends;
//   - measure.go, the metrics.
package reference
