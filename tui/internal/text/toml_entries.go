package text

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// TOMLEntry is a key with its value and its place in a file.
type TOMLEntry struct {
	Table string // "" at the top level
	Key   string
	Value any
	Line  int
}

// DecodeTOML returns the keys and values of what ReadTOML read. A syntax error comes
// with path, line and its likely cause.
func DecodeTOML(path, content string) (keys map[string]any, _ error) {
	err := toml.Unmarshal([]byte(content), &keys)
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		row, _ := syntax.Position()
		cause, lines := strings.TrimPrefix(syntax.Error(), "toml: "), strings.Split(content, "\n")
		return nil, fmt.Errorf("%s:%d: %s%s", path, row, cause, syntaxHint(lines[max(0, min(row, len(lines))-1)]))
	} else if err != nil {
		return nil, fmt.Errorf("%s: %s", path, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return keys, nil
}

// ParseTOML is DecodeTOML for callers that report lines. It returns the entries of the top
// level and of its tables, in the order of the file.
func ParseTOML(path, content string) (entries []TOMLEntry, _ error) {
	keys, err := DecodeTOML(path, content)
	if err != nil {
		return nil, err
	}
	lines := keyLines(content)
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		table, isTable := keys[key].(map[string]any)
		if !isTable {
			entries = append(entries, TOMLEntry{"", key, keys[key], lines[[2]string{key}]})
		}
		for _, inner := range slices.Sorted(maps.Keys(table)) {
			entries = append(entries, TOMLEntry{key, inner, table[inner], cmp.Or(lines[[2]string{key, inner}], lines[[2]string{key}])})
		}
	}
	slices.SortStableFunc(entries, func(a, b TOMLEntry) int { return a.Line - b.Line })
	return entries, nil
}

// keyLines returns the first line on which each key of the top level, and each of the second, appears.
func keyLines(content string) map[[2]string]int {
	var parser unstable.Parser
	var table []string
	lines, line, counted := map[[2]string]int{}, 1, 0
	for parser.Reset([]byte(content)); parser.NextExpression(); {
		expression, names := parser.Expression(), []string(nil)
		for parts := expression.Key(); parts.Next(); {
			offset := max(int(parts.Node().Raw.Offset), counted)
			line, counted = line+strings.Count(content[counted:offset], "\n"), offset
			names = append(names, string(parts.Node().Data))
		}
		if expression.Kind == unstable.KeyValue {
			names = slices.Concat(table, names)
		} else {
			table = names[:min(len(names), 2)]
		}
		var place [2]string
		for i, name := range names[:min(len(names), 2)] {
			place[i] = name
			lines[place] = cmp.Or(lines[place], line)
		}
	}
	return lines
}

// ErrTOMLTable is what TOMLTexts makes of a table.
var ErrTOMLTable = errors.New("a value cannot be a table")

// TOMLTexts returns a value, or each value of a list, as a flag would take it.
func TOMLTexts(value any) ([]string, error) {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	words := make([]string, len(list))
	for i, item := range list {
		switch item := item.(type) {
		case string, int64, bool:
			words[i] = fmt.Sprint(item)
		case float64:
			if math.IsNaN(item) || math.IsInf(item, 0) {
				return nil, fmt.Errorf("%v is not a finite number", item)
			}
			words[i] = Number(item)
		case map[string]any:
			return nil, ErrTOMLTable
		default:
			return nil, errors.New("a value must be text, a number, true or false, or a flat list of those")
		}
	}
	return words, nil
}
