// Package stored has the fast kernels for graphs whose neighbours are stored: one for
// every graph and setting, and one for a regular graph whose loads fit 16 bits (regular.go).
//
// The general kernel keeps the nodes in an order of its own, cut into the slices of a
// [simd.Patch] (layout.go). Each end of an edge has an arc, which holds that end's outflow.
// A height is a load per speed. A round is two sweeps over the patches (state.go):
//
//   - plan: each node reads its neighbours' heights, and stores what it sends (send.go);
//   - move: it reads what they send, and takes the difference as the flow.
//
// Arithmetic is in float64, but memory bandwidth limits the sweeps, so flows are stored
// in 16 or 32 bits while they fit.
//
// Planning changes no load or flow, and finds the local difference on the way. So a round
// ends by planning the next one, and that plan is used unless the rule or the loads change.
//
// history.go has the processes that store more than loads and flows. Failures, and the
// schemes that are not diffusion, change what is scheduled before it is rounded (pairing.go).
package stored
