package settings

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"slosh/graphs/formats"
)

// nodeTables returns the flags whose files --node-column is for.
func nodeTables() []string { return namesWhere(func(k Setting) bool { return k.is(hasNodeColumn) }) }

// ForgetFile resets the settings that describe the file which a flag named.
func (s *Settings) ForgetFile(name string) {
	for _, k := range table {
		if k.belongsTo == name {
			*k.field(s) = k.Default
			s.ForgetFile(k.Name)
		}
	}
}

func normalColumn(value string) (string, error) { return strings.TrimSpace(value), nil }

func normalSeparator(value string) (string, error) {
	name, err := formats.ParseSeparator(value)
	return strings.TrimPrefix(name, "auto"), err
}

func normalColumnPair(value string) (string, error) {
	if value == "" {
		return "", nil
	}
	from, to, _ := strings.Cut(value, ",")
	switch from, to = strings.TrimSpace(from), strings.TrimSpace(to); {
	case from == "" || to == "" || strings.Contains(to, ","):
		return "", fmt.Errorf(`%q is not two columns: give both in one value, as in "from,to" or "2,3"`, value)
	case from == to:
		return "", errors.New("the two ends of an edge need different columns")
	}
	return from + "," + to, nil
}

// nodeTable returns the choice of columns for a flag's file.
func (s Settings) nodeTable(flag string) formats.NodeTable {
	t := formats.NodeTable{NodeColumn: s.NodeColumn, Separator: s.Separator}
	t.Shared = slices.ContainsFunc(nodeTables(), func(name string) bool { return name != flag && s.IsFile(name) })
	for _, k := range table {
		if k.is(choosesColumn) && k.belongsTo == flag {
			t.ValueColumn = s.Get(k.Name)
		}
	}
	return t
}

// noteIdleColumns tells of columns that were chosen without a file, which may have been forgotten.
func (s Settings) noteIdleColumns(env Env) {
	for _, k := range table {
		if k.is(choosesColumn) && k.belongsTo != "" && s.Get(k.Name) != "" && !s.IsFile(k.belongsTo) {
			env.note(fmt.Sprintf("--%s has no effect, as --%s is not a file", k.Name, k.belongsTo))
		}
	}
	if s.Separator != "" && !s.IsFile("graph") && !slices.ContainsFunc(nodeTables(), s.IsFile) {
		env.note("--separator has no effect without a file")
	}
	if s.NodeColumn != "" && !slices.ContainsFunc(nodeTables(), s.IsFile) {
		env.note("--node-column has no effect without a file of loads, speeds, coordinates or parts")
	}
}

// report passes on how a flag's table was read.
func (env Env) report(flag string, reading formats.Reading) {
	for _, note := range reading.Notes {
		env.note(note)
	}
	if env.Columns != nil && reading.Columns.Used != nil {
		env.Columns(flag, reading.Columns)
	}
}
