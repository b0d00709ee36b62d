package figure

import (
	"math"
	"strconv"
	"strings"
)

const minus = "−"

func power(sign string, exponent int) string {
	switch exponent {
	case 0:
		return sign + "1"
	case 1:
		return sign + "10"
	}
	return sign + "10" + exponentMark + strings.Replace(strconv.Itoa(exponent), "-", minus, 1)
}

// decimal prints a multiple of step with just the digits that step needs.
func decimal(v, step float64) string {
	if v == 0 {
		return "0"
	}
	last := int(math.Floor(math.Log10(step) + 1e-9))
	label := strconv.FormatFloat(v, 'f', max(0, -last), 64)
	if last >= 6 || math.Abs(v) < 1e-4 {
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', 13, 64), "e")
		n, _ := strconv.Atoi(exponent) // strconv wrote it
		label = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".") + "×" + power("", n)
	}
	return strings.Replace(label, "-", minus, 1)
}
