package text

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// syntaxHint names the usual cause of a syntax error in line.
func syntaxHint(line string) string {
	line, _, _ = strings.Cut(line, "#")
	_, value, _ := strings.Cut(line, "=")
	switch {
	case strings.ContainsAny(line, "“”‘’"):
		return ` (use straight quotes: "sos")`
	case strings.Contains(line, "\u00a0"):
		return " (the line has a no-break space)"
	case strings.Contains(value, `\`):
		return ` (put a path with backslashes in single quotes)`
	case !strings.ContainsAny(value, `"'`) && strings.ContainsAny(strings.ToLower(value), "abcdefghijklmnopqrstuvwxyz"):
		return ` (text needs quotes: scheme = "sos")`
	case strings.Contains(value, ",") && !strings.Contains(value, "["):
		return " (a list needs brackets, and decimals a point: beta = [1.8, 1.9])"
	}
	return ""
}

// UnknownKey names the key that was probably meant, or else all of them.
func UnknownKey(written string, known []string) error {
	distance := func(key string) int { return levenshtein.ComputeDistance(strings.ToLower(written), key) }
	if nearest := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) }); distance(nearest) <= 2 {
		return fmt.Errorf("unknown key %q: did you mean %s?", written, nearest)
	}
	return fmt.Errorf("unknown key %q: the keys are %s", written, strings.Join(known, ", "))
}
