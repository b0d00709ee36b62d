// Package readers parses each format of graph file. A reader is a function that
// fills a [Builder], which enforces the limits on size and memory and notes what
// was dropped or assumed. Files are named after their formats.
package readers
