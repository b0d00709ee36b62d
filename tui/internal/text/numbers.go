package text

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Number formats a whole number as such, and any other with just enough digits
// to read back exactly.
func Number(v float64) string { return string(AppendNumber(nil, v)) }

// AppendNumber appends what Number returns.
func AppendNumber(to []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case v == math.Trunc(v) && size < 1<<63:
		return strconv.AppendInt(to, int64(v), 10)
	case size < 1e-4:
		return strconv.AppendFloat(to, v, 'e', -1, 64)
	default:
		return strconv.AppendFloat(to, v, 'f', -1, 64)
	}
}

// Bytes formats an amount of memory, in powers of 1000.
func Bytes(n int64) string {
	size, units := float64(n), []string{"B", "kB", "MB", "GB", "TB", "PB", "EB"}
	for size >= 999.5 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}

// Rounded formats a number for the eye: in groups of three digits, or to four
// significant ones if it is small or huge.
func Rounded(value float64) string {
	size := math.Abs(value)
	if size < 1000 || size >= 1e10 {
		return strconv.FormatFloat(value, 'g', 4, 64)
	}
	return Grouped(strconv.FormatFloat(value, 'f', 0, 64))
}

// Counted returns a number with its noun in the singular or plural, as in "1,200 nodes".
func Counted[N int | int64 | *big.Int](n N, noun string) string {
	digits := fmt.Sprint(n)
	if digits != "1" {
		noun += "s"
	}
	return Grouped(digits) + " " + noun
}

// Grouped puts commas into the digits of a whole number.
func Grouped(digits string) string {
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Alternatives joins words as "a, b or c".
func Alternatives(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}
