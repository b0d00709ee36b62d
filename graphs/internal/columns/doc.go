// Package columns decides what the columns of a table are: the ends of edges,
// an adjacency matrix or adjacency lists in a graph file, and the node and its
// values in a file of loads, speeds, coordinates or parts.
//
// A wrong column gives a plausible, wrong result, so a table that can be read in
// several ways is refused with its first rows and the flag for each reading. The
// user's flags decide first, then the titles of the columns, and last their position.
//
// A table is read once, and its first rows can mislead: a sorted edge list may
// begin like a row index, or like a star. A reading that rests on position alone
// is therefore checked again at the end of the table.
package columns
