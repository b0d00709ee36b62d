package columns

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"slosh/graphs/internal/text"
)

// This file resolves the flags that choose columns, writes the refusal that asks
// for them, and reports the columns used.

// A refusal shows at most this many rows and flags.
const shownRows, shownFlags = 3, 4

func (s *sample) use(width int, roles []string, columns []int) Use {
	u := Use{Unused: max(width-len(columns), 0)}
	for i, column := range columns {
		c := Column{Role: roles[i], Number: s.Rows.Number(column)}
		if s.header != nil {
			c.Title = string(s.header.Field(column))
		}
		u.Used = append(u.Used, c)
	}
	return u
}

// describe names a column in a message.
func (s *sample) describe(column int) string {
	content := "column " + strconv.Itoa(s.Rows.Number(column))
	if s.title(column) != "" {
		content += " " + text.Quote(s.header.Fields[column])
	}
	return content
}

func (s *sample) remark(format string, args ...any) {
	s.remarks = append(s.remarks, fmt.Sprintf(format, args...))
}

// Remarks tell the user of the choices made. They are complete at the table's end.
func (s *sample) Remarks() []string { return s.remarks }

// splitPair returns the two columns in a value of --edge-columns.
func splitPair(value string) ([]string, error) {
	both := mapSlice(strings.Split(value, ","), strings.TrimSpace)
	if len(both) != 2 || slices.Contains(both, "") {
		return nil, fmt.Errorf(`%s is not two columns: give both in one value, as in "from,to" or "2,3"`, text.Quote(value))
	}
	if both[0] == both[1] {
		return nil, errors.New("the two ends of an edge need different columns")
	}
	return both, nil
}

// isColumnNumber reports whether a flag's value is the number of a column, not its title.
func isColumnNumber(value string, width int) bool {
	n, err := strconv.Atoi(value)
	return err == nil && n >= 1 && n <= width
}

// titled returns the columns with this title or, failing that, with it in another case.
func titled(titles [][]byte, name string) (found []int) {
	for _, same := range []func(a, b []byte) bool{bytes.Equal, bytes.EqualFold} {
		for column, title := range titles {
			if same(title, []byte(name)) {
				found = append(found, column)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// chosen returns the column that a flag gives by its number or title.
func (s *sample) chosen(flag, value string, width int) (int, error) {
	if !isColumnNumber(value, s.Rows.Number(width-1)) {
		return s.called(flag, value)
	}
	number, _ := strconv.Atoi(value)
	for column := range width {
		if s.Rows.Number(column) == number {
			return column, nil
		}
	}
	return 0, s.refuse(fmt.Sprintf("%s: column %d is empty", flag, number))
}

func (s *sample) called(flag, name string) (int, error) {
	var found []int
	if s.header != nil {
		found = titled(s.header.Fields, name)
	}
	switch len(found) {
	case 0:
		return 0, s.refuse(fmt.Sprintf("%s: there is no column %s (give a title, or a number from 1)", flag, text.Quote(name)))
	case 1:
		return found[0], nil
	}
	return 0, s.refuse(fmt.Sprintf("%s: columns %d and %d are both called %s, so give the number", flag, s.Rows.Number(found[0]), s.Rows.Number(found[1]), text.Quote(name)))
}

// shellSafe matches a title that needs no quotes in a shell.
var shellSafe = regexp.MustCompile(`^[\pL_:][\pL\d_:.-]*$`)

// flagValue spells columns for a flag: by their titles if all will do, else by number.
func (s *sample) flagValue(columns ...int) string {
	byTitle := func(column int) string { return string(s.header.Field(column)) }
	if s.header != nil && all(mapSlice(columns, byTitle), func(title string) bool {
		return len(title) <= 40 && shellSafe.MatchString(title) && title != ByOrder && len(titled(s.header.Fields, title)) == 1
	}) {
		return strings.Join(mapSlice(columns, byTitle), ",")
	}
	return strings.Join(mapSlice(mapSlice(columns, s.Rows.Number), strconv.Itoa), ",")
}

// refuse gives a reason, shows the first rows and lists the flags that resolve it.
func (s *sample) refuse(reason string, flags ...string) error {
	rows := s.body[:min(len(s.body), shownRows)]
	if s.header != nil {
		rows = slices.Insert(slices.Clone(rows[:min(len(rows), shownRows-1)]), 0, s.header)
	}
	line, shown := s.src.Line, make([]string, len(rows))
	for i, row := range rows {
		line, shown[i] = min(line, row.Line), text.Quote(bytes.Join(row.Fields, []byte{s.Rows.Separator}))
	}
	reason += "; the table begins " + strings.Join(shown, " / ")
	if len(flags) > 0 {
		reason += "; choose " + strings.Join(flags[:min(len(flags), shownFlags)], " or ")
	}
	return s.src.ErrorAt(line, "%s", reason)
}
