// Package linalg has the linear algebra of spectra and plans. Every result has the same
// bits on every architecture and for any number of threads.
//
//   - laplacian.go has a graph's α-weighted Laplacian, (L·z)_i = Σ_j α_ij·(z_i − z_j),
//     weighted.go that with an α for each edge, and product.go their product with a vector.
//   - solve.go solves systems in it by conjugate gradients, preconditioned by multigrid.go or elimination.go.
//   - transform.go and hadamard.go have the orthonormal transforms that diagonalize it on
//     tori, grids and hypercubes.
//   - arithmetic.go has loops over vectors, simd.go their assembly, and chunks.go their threads.
package linalg
