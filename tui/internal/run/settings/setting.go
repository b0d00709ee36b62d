package settings

import (
	"fmt"
	"slices"
	"strings"

	"slosh/engine"
)

// Setting is a row of the table of settings. Flags, help, completion, sweeps,
// checkpoints, the explorer and the tests all read it.
type Setting struct {
	Name, Default string
	Help          string // for the command line
	// Meaning explains it in the explorer, which offers the settings that have one.
	Meaning  string
	Choices  []string // the words that a value is or starts with
	Examples []string // values other than the default that need no file, for suggestions and tests
	Numbers  NumberKind
	// Explain, if set, says how a value goes on that begins with one of the Choices, and what it means.
	Explain func(value string) string

	placeholder string // for the value in the help
	traits      trait
	// belongsTo is the setting whose file this one describes. It is reset when that file changes.
	belongsTo string
	field     func(*Settings) *string
	normalize func(string) (string, error)
	isFile    func(string) bool // nil if no value is
	// apply hands a checked value to the engine. It is nil if that takes the graph or a file.
	apply func(c *engine.Config, value string)
	// idle says why the value would do nothing in a run without edits. It may be nil.
	idle func(s Settings, impact bool) error
}

// NumberKind says what the numbers in a value stand for, and so how a person may type them.
type NumberKind int

// The kinds of number.
const (
	NoNumbers NumberKind = iota
	Amount               // of rounds, tokens or nodes
	Measure              // of anything else
	Chance               // a measure that may be a percentage
	Sizes                // of a generated graph
)

type trait uint

const (
	execution     trait = 1 << iota // it never changes a result
	inNetwork                       // LoadNetwork always reads it
	inPartition                     // LoadNetwork reads it if there is a partition
	hasNodeColumn                   // its file is a table with a row for each node
	choosesColumn                   // it names columns of a table
	// sweepColumn marks the columns that every sweep's tables begin with. No new setting
	// may have it, as that would move the columns behind them.
	sweepColumn
)

func (k Setting) is(t trait) bool { return k.traits&t != 0 }

// All returns the table of settings.
func All() []Setting { return slices.Clone(table) }

// Find returns a setting's row.
func Find(name string) (Setting, bool) {
	index := slices.IndexFunc(table, func(k Setting) bool { return k.Name == name })
	if index < 0 {
		return Setting{}, false
	}
	return table[index], true
}

// namesWhere returns the names of the settings that pass a test.
func namesWhere(test func(Setting) bool) (names []string) {
	for _, k := range table {
		if test(k) {
			names = append(names, k.Name)
		}
	}
	return names
}

// Keys returns the flags' names, without dashes.
func Keys() []string { return namesWhere(func(Setting) bool { return true }) }

// TakesFiles reports whether a value can name a file.
func (k Setting) TakesFiles() bool { return k.isFile != nil }

// UsesMachine reports whether a value chooses files, how they are read, or the processors.
func (k Setting) UsesMachine(value string) bool {
	return k.is(execution|choosesColumn) || k.belongsTo != "" || k.TakesFiles() && k.isFile(value)
}

// SweepColumns returns the settings that a sweep's tables have before the results, and
// those after them. Given reports whether the sweep sets one.
func SweepColumns(given func(name string) bool) (first, last []string) {
	first = namesWhere(func(k Setting) bool { return k.is(sweepColumn) && (!k.is(execution) || given(k.Name)) })
	return first, namesWhere(func(k Setting) bool { return !k.is(sweepColumn) && given(k.Name) })
}

// oneOf completes the row of a setting that takes one of a few words, the default first.
func oneOf(choices []string, k Setting) Setting {
	list := strings.Join(choices, ", ")
	k.placeholder, k.Default, k.Help, k.Choices, k.Examples = "NAME", choices[0], k.Help+": "+list, choices, choices[1:]
	k.normalize = func(value string) (string, error) {
		if lower := strings.ToLower(value); slices.Contains(choices, lower) {
			return lower, nil
		}
		return "", fmt.Errorf("%q is not one of %s", value, list)
	}
	return k
}

// successorNames lists the schemes that a switch can change to, the default first.
func successorNames() (names []string) {
	for _, scheme := range engine.AllSchemes() {
		if !scheme.SecondOrder() {
			names = append(names, scheme.String())
		}
	}
	return names
}

// namesOf lists the names that one of the engine's parsers reads, the default first.
func namesOf[T ~int](parse func(string) (T, error)) (names []string) {
	for value := T(0); ; value++ {
		name := fmt.Sprint(value)
		if _, err := parse(name); err != nil {
			return names
		}
		names = append(names, name)
	}
}
