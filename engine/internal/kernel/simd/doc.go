// Package simd has the vector routines from which the fast kernels are made, in plain
// Go and in AVX2 and AVX-512 assembly. The program in gen writes the assembly.
//
// Each assembly routine has a scalar Go version of the same name without the suffix,
// which is its specification. The set [Portable] is the scalar versions, with the most
// used ones replaced by versions that pack four nodes into a 64-bit word.
//
// Most routines work on rows: slices with one entry for each of some consecutive nodes.
// The scalar versions stop at the end of their first row. The assembly goes on to the end
// of its vector, so a row either fills whole vectors of [Width] nodes or has padding.
// The routines for stored neighbours work on a [Patch].
package simd

//go:generate go run -C gen .
