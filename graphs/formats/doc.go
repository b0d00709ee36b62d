// Package formats reads graphs from METIS, Chaco, Matrix Market, DIMACS, Scotch,
// Pajek, GML, GraphML, GEXF, DOT, SIF, TNTP and node-link JSON files, from Slurm's
// topology.conf and from edge lists, and reads loads, speeds, coordinates and
// partitions for their nodes.
//
// Files may be compressed with gzip, bzip2, xz, zstd or zip, and encoded in
// UTF-8, UTF-16 or Windows-1252 with any line ends. They are read once from
// start to end, so a pipe will do, in time and memory linear in their size.
//
// The result is always simple and undirected: direction is ignored, as are edge
// weights unless they are asked for, and loops and repeated edges are dropped. A
// file that is broken or could mean two things is refused with an error of the form
// "name:line: cause".
package formats
