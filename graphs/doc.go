// Package graphs builds the networks that load diffuses over, and lays them
// out in the plane.
//
// A [Graph] is simple, undirected and immutable. [Generate] makes one from a
// description such as "torus:1000x1000" or "regular:1000000,19" (see [Generators]),
// [FromEdges]
// from a list of edges, and package slosh/graphs/formats from a file.
//
// Tori, grids, rings, paths, complete graphs and hypercubes compute their
// neighbours on demand and take no memory. Random graphs depend on their
// description and seed alone: they are the same on every machine and in every
// release.
package graphs
