// Package noquery stops bubbletea from querying the terminal at start-up.
//
// While it is initialized, bubbletea asks the terminal for its background colour.
// It waits five seconds for a terminal that does not answer and swallows what is
// typed meanwhile, in every command. It does not ask a dumb terminal, so this
// package sets TERM=dumb until [Restore] is called.
//
// That must happen first. Go initializes, among the packages whose imports are
// ready, the one whose path sorts first. Package os does not need unicode, which
// sorts after this package, and bubbletea does. So import nothing here but os.
package noquery

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// Restore puts TERM back. Call it from the init function of a package that imports bubbletea.
func Restore() {
	if hadTerm {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
