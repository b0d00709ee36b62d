package columns

import (
	"regexp"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

var (
	// otherAmount matches what measures something but cannot be read: a price, a duration or "3/4".
	otherAmount = regexp.MustCompile(`^[$€£¥<>~] ?\d|^(\d+-)?\d+(:\d\d)+(\.\d+)?$|^\d+/\d+$|^(\d+[dhms] ?){2,}$`)
	// commonUnit matches the units of size, rate and time that may stand in a column without a title.
	commonUnit = regexp.MustCompile(`(?i)^([kmgtp]i?|([kmgtp]i?)?(b|bytes?|bits?|bps|hz|flops?)(/s)?|[nuµm]?s|sec|min|h|d|%)$`)
	unitTitle  = regexp.MustCompile(`\bunits?\b`)
)

// isAmount reports whether a field is a number, perhaps with a unit.
func isAmount(field []byte) bool {
	digits, _ := number.CutUnit(field)
	return isNumber(digits)
}

// measures reports whether most values of a column are amounts of something. Even
// those that cannot be read count, so that another column is not taken in silence.
func (t *Nodes) measures(column int) bool {
	amounts := 0
	for _, row := range t.body {
		amounts += count(isAmount(row.Field(column)) || otherAmount.Match(row.Field(column)))
	}
	return 2*amounts > t.profile(column).filled
}

// UnitColumn returns the column that has the unit of each value, or -1. It follows
// the values or, if it has the title unit, any column but another of numbers.
func (t *Nodes) UnitColumn() int {
	value := t.Values[0]
	for column := range min(t.width+t.optional, maxCompared) {
		if column == value || t.measures(column) || t.namesNodes(column) {
			continue
		}
		holdsUnits := all(t.body, func(row *text.Row) bool { return len(row.Field(column)) == 0 || commonUnit.Match(row.Field(column)) })
		title := t.title(column)
		if column == value+1 && (holdsUnits && t.profile(column).filled > 0 || unitTitle.MatchString(title)) ||
			(title == "unit" || title == "units") && (column == 0 || !t.measures(column-1)) {
			return column
		}
	}
	return -1
}
