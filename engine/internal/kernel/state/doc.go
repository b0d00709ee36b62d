// Package state has what all kernels share.
//
//   - schemes.go and roundings.go are the tables of schemes and roundings.
//   - process.go describes a run, and rule.go one round of it.
//   - variant.go has the interface that a kernel implements.
//   - layers.go has the loads and flows that a kernel stores, and so all that is saved of it.
//   - schedule.go, tokens.go, sampler.go, totals.go, meter.go and turnover.go have
//     the arithmetic that docs/arithmetic.md fixes to the bit.
package state
