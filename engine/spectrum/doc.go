// Package spectrum finds the eigenvalues that govern diffusion on a graph and
// splits a load into eigenspaces.
//
// One first-order round multiplies the loads by
//
//	M = I − L·S⁻¹,
//
// where L is the Laplacian weighted by α and S holds the speeds. M has the
// eigenvalues of the symmetric S^(−1/2)·M·S^(1/2). The largest is 1 and belongs
// to the fair shares. The next largest in magnitude, λ, sets the pace of
// balancing and the best second-order parameter, β = 2/(1+√(1−λ²)). See Akbari,
// Berenbrink, Elsässer and Kaaser, "Discrete Load Balancing in Heterogeneous
// Networks with a Focus on Second-Order Diffusion".
//
// An α for each edge can come from weights, by [AlphasOfWeights], or from [OptimalAlphas].
//
// Internally the package works with the rates μ = 1 − eigenvalue, which keep
// their digits when λ is close to 1. All results have the same bits on every
// architecture and for any number of threads.
package spectrum
