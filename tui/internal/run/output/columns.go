package output

import (
	"fmt"
	"slices"
	"strings"

	"slosh/engine"
)

// Groups returns the names that --metrics takes, in the order of their columns.
func Groups() (groups []string) {
	for _, m := range engine.AllMetrics() {
		if m.Group != "" && !slices.Contains(groups, m.Group) {
			groups = append(groups, m.Group)
		}
	}
	return groups
}

// CheckGroup refuses a name that is not one of Groups.
func CheckGroup(name string) error {
	if !slices.Contains(Groups(), name) {
		return fmt.Errorf("%q is not one of %s", name, strings.Join(Groups(), ", "))
	}
	return nil
}

// GroupOf returns the group that a column belongs to, unless every table has that column.
func GroupOf(column string) (group string, optional bool) {
	m, _ := engine.MetricOf(column)
	return m.Group, m.Group != ""
}

// Columns returns the columns that every table has, followed by those of the given groups.
func Columns(groups ...string) (columns []string) {
	for _, m := range engine.AllMetrics() {
		if m.Group == "" || slices.Contains(groups, m.Group) {
			columns = append(columns, m.Column)
		}
	}
	return slices.Insert(columns, 1, "scheme") // the one column that is no number
}
