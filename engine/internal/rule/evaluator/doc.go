// Package evaluator runs users' rules. It knows no rule in particular: each operation of a
// formula is one vector routine, applied to a block of nodes that fits the first-level cache.
//
//   - lower.go writes a whole round as formulas: the rule's own, those of the scheme that
//     it builds on (scheme.go), and what then is sent.
//   - compile.go cuts those into stages, with a new one wherever a node needs a neighbour's
//     result, and turns each into instructions on a few registers.
//   - layout.go groups nodes of one degree into blocks, and execute.go runs instructions on one.
//   - state.go is the kernel. It plans a round without changing anything, so a rule that
//     fails leaves the run as it was. Only then does it move the tokens.
//   - beta.go evaluates the lines that belong to the run, which needs no such kernel.
package evaluator
