package session

import (
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/output"
)

// Trackable are the groups of metrics that are measured only on request.
var Trackable = func() []string {
	var all engine.Config
	all.Measure(output.Groups()...)
	return all.Measured()
}()

// Tracked is a set of them, with a bit for each, so that setups can be compared.
type Tracked uint

// Track returns the set of some groups. Names that are not Trackable add nothing.
func Track(groups ...string) (t Tracked) {
	for i, group := range Trackable {
		if slices.Contains(groups, group) {
			t |= 1 << i
		}
	}
	return t
}

// Has reports whether a group is in the set.
func (t Tracked) Has(group string) bool { return t&Track(group) != 0 }

// Groups returns the set as --metrics takes it.
func (t Tracked) Groups() (groups []string) {
	for _, group := range Trackable {
		if t.Has(group) {
			groups = append(groups, group)
		}
	}
	return groups
}
