// Package rules has the rules that --rule knows by name. A seed keeps its results under each
// of them in every release, so only their comments may change.
package rules

import (
	"embed"
	"strings"
)

//go:embed *.rule
var files embed.FS

// Template is the commented text that a new rule begins with.
//
//go:embed template.txt
var Template string

// Names returns the names in alphabetical order.
func Names() (names []string) {
	entries, _ := files.ReadDir(".") // they are embedded
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".rule"))
	}
	return names
}

// Text returns the rule that has a name, if there is one.
func Text(name string) (text string, known bool) {
	content, err := files.ReadFile(name + ".rule")
	return string(content), err == nil
}
