package formats

import (
	"bytes"
	"slices"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// unitCheck requires all values of a column to have the same unit. A nil one allows none.
type unitCheck struct {
	column int // where the units stand apart from the values, or -1

	unit, example string // of the first value that is not zero
	line          int
}

// strip returns the value in a column of a row without its unit.
func (u *unitCheck) strip(numbers *numberReader, row *text.Row, column int) ([]byte, error) {
	field := row.Field(column)
	if u == nil {
		return field, nil
	}
	digits, unit := number.CutUnit(field)
	if unit == nil && u.column >= 0 {
		unit = row.Field(u.column)
	}
	if u.line > 0 && string(unit) == u.unit {
		return digits, nil
	}
	value := number.Read(digits)
	if !value.Any() {
		return field, nil // which numbers will refuse
	}
	example := string(bytes.TrimSpace(slices.Concat(digits, []byte(" "), unit)))
	switch {
	case value.Value == [2]float64{}: // the same in every unit
	case u.line == 0:
		u.unit, u.example, u.line = string(unit), example, row.Line
	default:
		return nil, numbers.ErrorAt(row.Line, "the %s %s has another unit than %s in line %d: convert all to one unit", numbers.noun, text.Quote(example), text.Quote(u.example), u.line)
	}
	return digits, nil
}

func (u *unitCheck) remarks() []string {
	if u == nil || u.unit == "" {
		return nil
	}
	return []string{"read the values in " + text.Quote(u.unit) + " as plain numbers"}
}
