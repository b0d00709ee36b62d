// Package session runs a simulation for any number of viewers.
//
// One goroutine owns the simulation. A [Viewer] queues commands for it and
// receives immutable frames, pooled to its own screen, when it is ready for them;
// so a slow terminal never slows the run, and a slow round never blocks a viewer.
// Work that can take seconds, such as reading a graph or finding λ, runs beside
// that goroutine and hands it the result.
package session
