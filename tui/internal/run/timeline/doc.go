// Package timeline lets a simulation go to any round, exactly.
//
// A run is a function of its configuration and of the edits made along the way. A
// [Timeline] records the edits, keeps snapshots of some rounds as keyframes within a
// memory budget, and reaches a round by replaying from the keyframe before it. An
// edit in the past starts a new future; the old one's [History] is kept as an abandoned future.
package timeline
