package formats

import (
	"fmt"
	"strings"
)

var separators = []struct {
	name      string
	character byte
}{{"auto", 0}, {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"colon", ':'}, {"space", ' '}}

// ParseSeparator returns the name of a separator of columns that is given by its
// name or as the character itself. The names are comma, semicolon, tab, bar, colon,
// space, which is any run of white space, and auto, which is also what "" means.
func ParseSeparator(value string) (name string, err error) {
	name, _, err = findSeparator(value)
	return name, err
}

func findSeparator(value string) (name string, character byte, err error) {
	for _, s := range separators {
		if value == "" || strings.EqualFold(value, s.name) || strings.Replace(value, `\t`, "\t", 1) == string(s.character) {
			return s.name, s.character, nil
		}
	}
	return "", 0, fmt.Errorf("%q is not a separator: use auto, comma, semicolon, tab, bar, colon or space", value)
}
