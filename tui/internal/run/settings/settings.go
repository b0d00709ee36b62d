// Package settings holds the model flags as text, and turns them into an engine
// configuration. Flags, sweep files, experiments and the explorer all go through it.
//
// Every run begins with [Settings.LoadNetwork], [Settings.Configure] and
// [Network.Start], or else with [Resume].
package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"slosh/tui/internal/text"
)

// Settings has a value for each model flag. Start from Default and change them
// with Set, which checks and normalizes.
type Settings struct {
	Graph, GraphFormat, Coords, LargestComponent string
	EdgeColumns, NodeColumn                      string
	LoadColumn, SpeedColumn                      string
	Partition, Parts, PartColumn                 string
	Scheme, Rounding, Beta, Alpha, Switch        string
	SwitchTo, Memory                             string
	Arrivals, Departures, Failures               string
	Load, Average, Base, Speeds, Negative        string
	Seed, Threads, Kernel                        string
}

// UsageError marks a mistake in the settings themselves, as opposed to a failure to apply them.
type UsageError struct{ error }

// Unwrap returns the cause.
func (e UsageError) Unwrap() error { return e.error }

// Usage marks err as a UsageError.
func Usage(err error) error { return UsageError{err} }

// Default returns the paper's main experiment.
func Default() Settings {
	var s Settings
	for _, k := range keys {
		*k.field(&s) = k.initial
	}
	return s
}

// Keys returns the flags' names, without dashes.
func Keys() []string {
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = k.name
	}
	return names
}

func find(name string) (key, bool) {
	index := slices.IndexFunc(keys, func(k key) bool { return k.name == name })
	if index < 0 {
		return key{}, false
	}
	return keys[index], true
}

// Get returns a flag's value, or "" for an unknown name.
func (s Settings) Get(name string) string {
	if k, ok := find(name); ok {
		return *k.field(&s)
	}
	return ""
}

// Set changes a flag. Its error says what is allowed, and leaves naming the flag to the caller.
func (s *Settings) Set(name, value string) error {
	k, ok := find(name)
	if !ok {
		return fmt.Errorf("%q is not one of %s", name, strings.Join(Keys(), ", "))
	}
	normal, err := k.normalize(value)
	if err == nil {
		*k.field(s) = normal
	}
	return err
}

// IsFile reports whether a flag's value names a file; "-" is standard input.
func (s Settings) IsFile(name string) bool {
	k, ok := find(name)
	return ok && k.isFile != nil && k.isFile(*k.field(&s))
}

// Result returns the settings without those that never change a result.
func (s Settings) Result() Settings {
	initial := Default()
	s.Threads, s.Kernel = initial.Threads, initial.Kernel
	return s
}

// Args returns the flags that differ from the default.
func (s Settings) Args() []string {
	var args []string
	for _, k := range keys {
		switch value := *k.field(&s); {
		case value == k.initial:
		case k.kind == "bool":
			args = append(args, "--"+k.name)
		default:
			args = append(args, "--"+k.name, value)
		}
	}
	return args
}

// CommandLine returns a shell command with these settings, followed by more
// arguments. The command "" is the explorer.
func (s Settings) CommandLine(command string, more ...string) string {
	words := append([]string{"slosh"}, strings.Fields(command)...)
	for _, arg := range append(s.Args(), more...) {
		words = append(words, text.Terminal(text.Shell(arg)))
	}
	return strings.Join(words, " ")
}

// Provenance returns one line from which a result can be traced and repeated.
func (s Settings) Provenance(command string, more ...string) string {
	return fmt.Sprintf("%s  # seed %s, slosh %s", s.CommandLine(command, more...), s.Seed, Version())
}

// Bind adds the model flags to a flag set.
func (s *Settings) Bind(flags *pflag.FlagSet) {
	for _, k := range keys {
		flag := flags.VarPF(flagValue{s, k}, k.name, "", k.help)
		if k.kind == "bool" {
			flag.NoOptDefVal = "true"
		}
	}
}

// Choices returns the words that a flag takes or starts with, for shell completion.
func Choices(name string) (words []string, files bool) {
	k, _ := find(name)
	return k.choices, k.isFile != nil
}

type flagValue struct {
	settings *Settings
	key      key
}

func (v flagValue) String() string         { return *v.key.field(v.settings) }
func (v flagValue) Set(value string) error { return v.settings.Set(v.key.name, value) }
func (v flagValue) Type() string           { return v.key.kind }
func (v flagValue) IsBoolFlag() bool       { return v.key.kind == "bool" }
