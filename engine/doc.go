// Package engine simulates diffusion load balancing with whole tokens.
//
// In each round, every edge {i, j} of a graph is scheduled the flow
//
//	Ŷ(t) = (β−1)·y(t−1) + β·α·(xᵢ/sᵢ − xⱼ/sⱼ)
//
// from the loads x, the speeds s and the flow y that it last carried. A
// [Rounding] makes that a whole number of tokens. First-order diffusion (FOS)
// has β = 1; second-order diffusion (SOS) has β = 2/(1+√(1−λ²)), where λ is the
// diffusion matrix's second largest eigenvalue in magnitude. The source is
// Akbari, Berenbrink, Elsässer and Kaaser, "Discrete Load Balancing in
// Heterogeneous Networks with a Focus on Second-Order Diffusion".
//
// Rival schemes such as [Exchange] run with the same graphs and roundings, and a
// [Change] lets tokens come and go and edges fail.
//
// A [Config] determines a run to the last bit, on any processor and for any
// kernel and number of threads.
package engine
