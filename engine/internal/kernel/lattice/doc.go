// Package lattice has the fast kernels for graphs whose neighbours are computed and
// not stored: tori, rings, grids, paths and hypercubes.
//
// Nodes lie in the graph's order, and a round takes them block by block through the
// routines of package simd. An edge's flow is stored once, at the node from which the
// edge steps forward along its axis. A slot is a position in a node's list of
// neighbours, and a height is a load per speed. Read in this order:
//
//   - variants.go, which processes run here;
//   - lattice.go, the stages of a round in lane arithmetic, at either width;
//   - int16.go, the round in 16 bits, and int16_rows.go, its special case in two dimensions;
//   - float64.go, the stages for every other process;
//   - schedule.go, what an edge should carry, and pairs.go, which edges join pairs;
//   - rounding.go, what a node then sends;
//   - pipeline.go, how the stages are scheduled over the cache and the threads;
//   - plane.go and shape.go, how a row of nodes finds its neighbours' values.
//
// A hypercube cannot be swept in one direction, so it visits its blocks in an order
// of its own, with the same routines.
package lattice
