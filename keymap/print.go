package keymap

import (
	"fmt"
	"strconv"
	"strings"
)

// TOML returns the bindings as commented-out lines of a TOML table.
func (m Map) TOML() string {
	var b strings.Builder
	for _, group := range m.groups {
		fmt.Fprintf(&b, "\n## %s\n", group.Title)
		for _, binding := range group.Bindings {
			quoted := make([]string, len(binding.Keys))
			for i, key := range binding.Keys {
				quoted[i] = strconv.Quote(key)
			}
			entry := fmt.Sprintf("%s = [%s]", binding.Action, strings.Join(quoted, ", "))
			fmt.Fprintf(&b, "# %-34s # %s\n", entry, binding.Help)
		}
	}
	return b.String()
}
