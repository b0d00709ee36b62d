package scenes

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Encode returns the text of the scene's file, if that is at path. It names the files in and
// below its own folder relative to that, so that the folder can be moved or sent.
func (s Scene) Encode(path string) (string, error) {
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return "", err
	}
	s.mapPaths(func(_, name string) string {
		absolute, err := filepath.Abs(name)
		if name == "-" || err != nil {
			return name
		}
		if relative, err := filepath.Rel(folder, absolute); err == nil && filepath.IsLocal(relative) && relative != "-" {
			return filepath.ToSlash(relative)
		}
		return absolute
	})
	var file strings.Builder
	fmt.Fprintf(&file, "format = %d\n", format)
	for _, k := range keys {
		values := slices.Clone(k.get(s))
		if slices.ContainsFunc(values, func(value string) bool { return !utf8.ValidString(value) }) {
			return "", fmt.Errorf("%s: %q is not UTF-8, which a scene's file must be", k.name, values)
		}
		for i, value := range values {
			values[i] = literal(value, k.text || k.list)
		}
		switch joined := strings.Join(values, ", "); {
		case len(values) == 0:
		case !k.list:
			fmt.Fprintf(&file, "%s = %s\n", k.name, joined)
		case len(joined) <= 80:
			fmt.Fprintf(&file, "%s = [%s]\n", k.name, joined)
		default:
			fmt.Fprintf(&file, "%s = [\n  %s,\n]\n", k.name, strings.Join(values, ",\n  "))
		}
	}
	if len(s.View) > 0 {
		fmt.Fprintf(&file, "\n[%s]\n", viewTable)
	}
	for _, name := range slices.Sorted(maps.Keys(s.View)) {
		fmt.Fprintf(&file, "%s = %s\n", name, literal(s.View[name], false))
	}
	return file.String(), nil
}

// bare matches the values that read back as the same text without quotes.
var bare = regexp.MustCompile(`^(true|false|0|-?[1-9]\d{0,14}|-?(0|[1-9]\d{0,5})\.\d{0,3}[1-9])$`)

// literal writes a value in TOML, with escapes for whatever a terminal would act on.
func literal(value string, quoted bool) string {
	if !quoted && bare.MatchString(value) {
		return value
	}
	var text strings.Builder
	for _, r := range value {
		switch {
		case r == '"' || r == '\\':
			text.WriteString(`\` + string(r))
		case unicode.IsGraphic(r):
			text.WriteRune(r)
		default:
			fmt.Fprintf(&text, `\U%08X`, r)
		}
	}
	return `"` + text.String() + `"`
}
