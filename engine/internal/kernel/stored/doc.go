// Package sliced has the fast kernels for stored neighbours: [Any] for every graph
// and setting, and [Regular] for a regular graph once its loads fit 16 bits.
//
// Any keeps the nodes in an order of its own, cut into the slices of a
// [lanes.Patch] (layout.go). Each end of an edge has an arc, with that end's
// outflow. A round is two sweeps over the patches (state.go):
//
//   - plan: each node reads its neighbours' heights, and posts what it sends (send.go);
//   - move: it reads what they posted, and takes the difference as the flow.
//
// Arithmetic is in float64, but the sweeps are bound by memory, so flows are stored
// in 16 or 32 bits while they fit.
//
// Planning changes no load or flow, and finds the local difference on the way. So
// a round ends by planning the next, in the hope that its rule stays the same.
//
// To add a rounding, give it a row in send.go and a routine in [lanes.Stored]. What a
// process remembers per edge is in past.go. Failures, and the schemes that are not
// diffusion, change what is scheduled before it is rounded (rivals.go).
package stored
