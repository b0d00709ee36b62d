package readers

import (
	"encoding/json"
	"fmt"
	"slices"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// jsonScanner walks through JSON as it streams by. The tokens of encoding/json
// have no lines and no bound on their size, and it refuses the NaN that Python
// writes for a missing attribute.
type jsonScanner struct {
	*text.Source
	depth int
	key   []byte
	text  []byte // of the last string or word, without quotes and escapes
}

const longestJSONString = 64 << 20

var (
	jsonWord   = text.Except(text.Spaces + `{}[],:"`)
	jsonQuoted = text.Except("\"\\\n")
	jsonNames  = []string{"true", "false", "null", "NaN", "Infinity", "-Infinity"}
)

func (j *jsonScanner) unexpected(expected string) error {
	return j.Errorf("expected %s, but found %s", expected, j.Upcoming())
}

// elements visits each element of the array that comes next. The visitor must
// read or skip it.
func (j *jsonScanner) elements(visit func() error) error { return j.sequence('[', ']', visit) }

// members does the same for an object. The key lasts until the visitor reads on.
func (j *jsonScanner) members(visit func(key []byte) error) error {
	return j.sequence('{', '}', func() error {
		if j.SkipSpace() != '"' {
			return j.unexpected("a key in double quotes")
		}
		if err := j.readString(); err != nil {
			return err
		}
		if j.SkipSpace() != ':' {
			return j.unexpected(`":"`)
		}
		j.Skip()
		j.key, j.text = j.text, j.key
		return visit(j.key)
	})
}

func (j *jsonScanner) sequence(opener, closer byte, visit func() error) error {
	if j.SkipSpace() != opener {
		return j.unexpected(fmt.Sprintf(`"%c"`, opener))
	}
	if j.depth++; j.depth > MaxDepth {
		return j.Errorf("lists are nested deeper than the limit of %d", MaxDepth)
	}
	j.Skip()
	for first := true; j.SkipSpace() != closer; first = false {
		if !first && !j.Accept(",") {
			return j.unexpected(fmt.Sprintf(`"," or "%c"`, closer))
		}
		if err := visit(); err != nil {
			return err
		}
	}
	j.Skip()
	j.depth--
	return nil
}

// skip passes over a value. If that is a string or a word, it is left in text.
func (j *jsonScanner) skip() error {
	switch j.SkipSpace() {
	case '{':
		return j.members(func([]byte) error { return j.skip() })
	case '[':
		return j.elements(j.skip)
	case '"':
		return j.readString()
	}
	if j.text = append(j.text[:0], j.While(jsonWord)...); len(j.text) == 0 {
		return j.unexpected("a value")
	}
	if !number.Valid(j.text) && !slices.Contains(jsonNames, string(j.text)) {
		return j.Errorf("%s is not a value: put text in double quotes", text.Quote(j.text))
	}
	return nil
}

func (j *jsonScanner) readString() error {
	j.Skip()
	escaped := false
	for j.text = j.text[:0]; ; escaped = true {
		j.text = append(j.text, j.While(jsonQuoted)...)
		if j.Accept(`"`) {
			break
		}
		if !j.Accept(`\`) || j.Peek() == 0 {
			return j.Errorf("a quote is opened and never closed")
		}
		if len(j.text) > longestJSONString {
			return j.Errorf("a string is longer than the limit of %d MiB", longestJSONString>>20)
		}
		j.text = append(j.text, '\\', j.Peek())
		j.Skip()
	}
	if !escaped {
		return nil
	}
	var plain string
	if json.Unmarshal(fmt.Appendf(nil, `"%s"`, j.text), &plain) != nil {
		return j.Errorf("the string %s has a bad escape", text.Quote(j.text))
	}
	j.text = append(j.text[:0], plain...)
	return nil
}
