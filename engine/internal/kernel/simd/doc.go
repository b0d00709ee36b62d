// Package lanes has the operations on rows of nodes from which the kernels
// are made, in plain Go and in AVX2 and AVX-512 assembly.
//
// Each assembly routine has a Go twin of the same name without the suffix, which
// is its specification. Those for stored neighbours work on a [Patch].
// The portable set is the twins, with the hottest replaced by forms that take
// four nodes to a word. The twins stop at the end of their first slice; the
// assembly goes on to the end of its vector, so a row either fills whole vectors
// of [Width] nodes or has padding.
//
// # Lane arithmetic
//
// The paper's rounding on a regular graph of small degree with equal speeds is
// defined so that 16-bit lanes and float64 give the same bits:
//
//  1. The scheduled flow is [Coefficients.Scheduled].
//  2. [Split] rounds it to 2⁻¹⁴ and parts it into whole tokens and a fraction.
//  3. A node has [Tokens] extra tokens, and each edge a [Chance] to get one.
//  4. [Keys.Draw] decides where each token goes.
package simd

//go:generate go run -C gen .
