// Package settings holds the model flags as text, and turns them into an engine
// configuration. Flags, sweep files, experiments and the explorer all go through it.
//
// Every run begins with [Settings.LoadNetwork], [Settings.Configure] and
// [Network.Start], or else with [Resume].
package settings

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"slosh/tui/internal/text"
)

// UsageError marks a mistake in the settings themselves, as opposed to a failure to apply them.
type UsageError struct{ error }

// Unwrap returns the cause.
func (e UsageError) Unwrap() error { return e.error }

// Usage marks err as a UsageError.
func Usage(err error) error { return UsageError{err} }

// Default returns the paper's main experiment.
func Default() Settings {
	var s Settings
	for _, k := range table {
		*k.field(&s) = k.Default
	}
	return s
}

// Get returns a flag's value, or "" for an unknown name.
func (s Settings) Get(name string) string {
	if k, ok := Find(name); ok {
		return *k.field(&s)
	}
	if param, is := strings.CutPrefix(name, ParamPrefix); is {
		return s.getParam(param)
	}
	return ""
}

// Set changes a flag. Its error says what is allowed, and leaves naming the flag to the caller.
func (s *Settings) Set(name, value string) error {
	if param, is := strings.CutPrefix(name, ParamPrefix); is {
		return s.setParam(param, value)
	}
	k, ok := Find(name)
	if !ok {
		return fmt.Errorf("%q is not one of %s", name, strings.Join(Keys(), ", "))
	}
	normal, err := k.normalize(value)
	if err == nil {
		*k.field(s) = normal
	}
	if s.pinned.name != s.Rule {
		s.pinned = pinnedRule{}
	}
	return err
}

// IsFile reports whether a flag's value names a file; "-" is standard input.
func (s Settings) IsFile(name string) bool {
	k, ok := Find(name)
	return ok && k.isFile != nil && k.isFile(*k.field(&s))
}

// Result returns the settings without those that never change a result.
func (s Settings) Result() Settings { return s.ExecutedAs(Default()) }

// ExecutedAs returns the settings with the other's threads and kernel.
func (s Settings) ExecutedAs(other Settings) Settings {
	for _, k := range table {
		if k.is(execution) {
			*k.field(&s) = *k.field(&other)
		}
	}
	return s
}

// Args returns the flags that differ from the default.
func (s Settings) Args() []string {
	var args []string
	for _, k := range table {
		switch value := *k.field(&s); {
		case value == k.Default:
		case k.placeholder == "bool":
			args = append(args, "--"+k.Name)
		default:
			args = append(args, "--"+k.Name, value)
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
	for _, k := range table {
		flag := flags.VarPF(flagValue{s, k}, k.Name, "", k.Help)
		if k.placeholder == "bool" {
			flag.NoOptDefVal = "true"
		}
	}
}

// Choices returns the words that a flag takes or starts with, for shell completion.
func Choices(name string) (words []string, files bool) {
	k, _ := Find(name)
	return k.Choices, k.TakesFiles()
}

type flagValue struct {
	settings *Settings
	key      Setting
}

func (v flagValue) String() string         { return *v.key.field(v.settings) }
func (v flagValue) Set(value string) error { return v.settings.Add(v.key.Name, value) }
func (v flagValue) Type() string           { return v.key.placeholder }
func (v flagValue) IsBoolFlag() bool       { return v.key.placeholder == "bool" }
