package columns

import (
	"strconv"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// inFloats reports whether a column holds integers that a program has saved as
// floating-point numbers.
func (s *sample) inFloats(column int) bool {
	return s.allWhole(column) && all(s.body, func(row *text.Row) bool { return number.Scientific(row.Field(column)) })
}

// Name returns the name of the node in a field. It may be appended to room.
func (g *Graph) Name(field, room []byte) []byte {
	if g.floats {
		if n, ok := whole(field); ok {
			return strconv.AppendInt(room, n, 10)
		}
	}
	return field
}

// IsMissing reports whether a name is what R, pandas or a database write for a missing value.
func IsMissing(name []byte) bool {
	switch string(name) {
	case "NA", "NaN", "nan", "<NA>", "None", "NULL", `\N`, "..", "...":
		return true
	}
	return false
}

// CheckMissing judges an end of an edge for which [IsMissing] holds. It is missing if
// it is written unlike the names, which are all numbers or all in quotes.
// Otherwise it may be a name, as NA is that of Namibia.
func (g *Graph) CheckMissing(row *text.Row, end int) error {
	column := g.ends[end]
	apart := all(g.body, func(other *text.Row) bool {
		return IsMissing(other.Field(column)) || other.Quoted(column) || isNumber(other.Field(column))
	})
	switch name := text.Quote(row.Field(column)); {
	case row.Quoted(column):
	case apart || row.Field(column)[0] == '.':
		return g.src.ErrorAt(row.Line, "an edge needs two nodes, but %s marks one as missing: remove the row, or put the name in double quotes", name)
	default:
		g.remark("took %s in line %d for a node, not for a missing value", name, row.Line)
	}
	return nil
}
