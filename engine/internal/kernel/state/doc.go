// Package plain defines every result: it runs each scheme and rounding edge by
// edge and node by node, and the fast kernels are held to its bits.
//
// Beside docs/model.md, read in this order:
//
//   - tables.go, the schemes and roundings;
//   - round.go, the steps of a round;
//   - send.go, what one node sends;
//   - debts.go, the roundings that remember;
//   - rivals.go, the schemes that are not diffusion;
//   - turnover.go, the tokens that come and go after the flows.
//
// rule.go, dice.go, measure.go and traffic.go have the details that docs/arithmetic.md fixes.
package state
