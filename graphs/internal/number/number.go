// Package number reads numbers as programs and people write them.
package number

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Count parses a run of up to 18 digits.
func Count(word []byte) (n int64, ok bool) {
	for _, b := range word {
		if b -= '0'; b > 9 {
			return 0, false
		}
		n = 10*n + int64(b)
	}
	return n, len(word) > 0 && len(word) <= 18
}

// Integer is Count with an optional sign.
func Integer(word []byte) (n int64, ok bool) {
	if len(word) > 0 && word[0] == '-' {
		n, ok = Count(word[1:])
		return -n, ok
	}
	return Count(unsigned(word))
}

// Valid reports whether word is a decimal number, such as 3, -.27, 1e6 or
// Fortran's 1.5D+03.
func Valid(word []byte) bool {
	whole, rest := digits(unsigned(word))
	fraction := 0
	if len(rest) > 0 && rest[0] == '.' {
		fraction, rest = digits(rest[1:])
	}
	if len(rest) > 0 && (rest[0]|0x20 == 'e' || rest[0]|0x20 == 'd') {
		var exponent int
		if exponent, rest = digits(unsigned(rest[1:])); exponent == 0 {
			return false
		}
	}
	return whole+fraction > 0 && len(rest) == 0
}

func unsigned(word []byte) []byte {
	if len(word) > 0 && (word[0] == '-' || word[0] == '+') {
		return word[1:]
	}
	return word
}

func digits(word []byte) (n int, rest []byte) {
	for n < len(word) && word[n]-'0' <= 9 {
		n++
	}
	return n, word[n:]
}

// Float parses a Valid word. It fails if the value is not finite.
func Float(word []byte) (float64, bool) {
	if !Valid(word) {
		return 0, false
	}
	value, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		value, err = strconv.ParseFloat(fortran.Replace(string(word)), 64)
	}
	return value, err == nil
}

var fortran = strings.NewReplacer("d", "e", "D", "e")

// Mark is a decimal mark.
type Mark int

// The two decimal marks. Each convention may group thousands with the other.
const (
	Point Mark = iota
	Comma
)

// Readings are the values of a text under each decimal mark.
type Readings struct {
	Value [2]float64
	Valid [2]bool
}

// Any reports whether the text is a number at all.
func (r Readings) Any() bool { return r.Valid[Point] || r.Valid[Comma] }

// Ambiguous reports whether the value depends on the mark, as that of 1,234 does.
func (r Readings) Ambiguous() bool {
	return r.Valid[Point] && r.Valid[Comma] && r.Value[Point] != r.Value[Comma]
}

var (
	grouped    = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$`)
	typography = strings.NewReplacer("\u2212", "-", "\u202f", " ", "\u2009", " ", "'", " ", "\u2019", " ", "_", " ")
	swapMarks  = strings.NewReplacer(".", ",", ",", ".")
	ungroup    = strings.NewReplacer(",", "", " ", "")
)

// Read parses a number that a person or a spreadsheet wrote.
func Read(word []byte) (r Readings) {
	if value, ok := Float(word); ok {
		point := strings.IndexByte(string(word), '.')
		if point < 0 || len(word)-point != len(".000") || point > len("-100") {
			return Readings{[2]float64{value, value}, [2]bool{true, point < 0}}
		}
	}
	text := typography.Replace(string(word))
	for mark, spelling := range [2]string{Point: text, Comma: swapMarks.Replace(text)} {
		if grouped.MatchString(spelling) {
			spelling = ungroup.Replace(spelling)
		}
		r.Value[mark], r.Valid[mark] = Float([]byte(spelling))
	}
	return r
}

var withUnit = regexp.MustCompile(`^(.*\d\.?) ?([\pL%°‰€$£][\pL%°/]*)$`)

// CutUnit splits a word such as 95% or 2.4 GHz into its number and its unit, which may be empty.
func CutUnit(word []byte) (number, unit []byte) {
	if len(word) == 0 || word[len(word)-1]-'0' <= 9 {
		return word, nil
	}
	if m := withUnit.FindSubmatch(word); m != nil {
		return m[1], m[2]
	}
	return word, nil
}

// Whole parses a Valid word whose value is exactly an integer, such as 7.0 or 7e+00.
func Whole(word []byte) (int64, bool) {
	value, ok := Float(word)
	if !ok || value != math.Trunc(value) || math.Abs(value) >= 1<<53 {
		return 0, false
	}
	return int64(value), true
}

// Scientific reports whether word is spelled as NumPy saves every number, ids
// too: 7.000000000000000000e+00.
func Scientific(word []byte) bool {
	n := len(word)
	return n > len("7.e+00") && word[1] == '.' && word[n-4]|0x20 == 'e' && word[n-3] == '+' && Valid(word)
}
