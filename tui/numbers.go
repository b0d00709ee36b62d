package tui

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"slosh/graphs"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// The prompts take numbers as people type them. Flags and files do not: there a
// comma parts values.

var (
	typedNumber = regexp.MustCompile(`^([-+]?)([\d,_' ]*)(\.\d*)?(?:[eE]([-+]?\d{1,3}))? ?([kKmMgG]?)$`)
	// inThrees matches digits in groups with one kind of separator.
	inThrees = regexp.MustCompile(`^[1-9]\d{0,2}(?:(?:,\d{3})+|(?:_\d{3})+|(?:'\d{3})+|(?: \d{3})+)$`)
	// dottedThousand is 5 in some countries and 5000 in others.
	dottedThousand = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}\.000$`)
	lookalikes     = strings.NewReplacer("−", "-", "’", "'", "\u00a0", " ", "\u2009", " ", "\u202f", " ")
	separators     = strings.NewReplacer(",", "", "_", "", "'", "", " ", "")
	suffixes       = map[string]int{"k": 3, "m": 6, "g": 9}
)

// quantity says what a number stands for, which decides what is ambiguous.
type quantity int

const (
	amount  quantity = iota // of rounds, tokens or nodes: 1m is a million, and nobody writes 5 as 5.000
	measure                 // of anything else
)

// plain rewrites a number such as 1,250 or 2.5k as a flag would take it. It refuses
// one that can be read in two ways, and passes on what is no number at all.
func (q quantity) plain(typed string) (string, error) {
	typed = lookalikes.Replace(strings.TrimSpace(typed))
	parts := typedNumber.FindStringSubmatch(typed)
	if parts == nil {
		return typed, nil
	}
	sign, whole, fraction, suffix := parts[1], strings.TrimSpace(parts[2]), parts[3], parts[5]
	digits := separators.Replace(whole)
	switch {
	case digits == "" && len(fraction) < 2:
		return typed, nil
	case digits != whole && !inThrees.MatchString(whole):
		return "", fmt.Errorf("%q is ambiguous: thousands go in threes, as in 1,250, and a fraction takes a point, as in 1.25", typed)
	case q == amount && dottedThousand.MatchString(typed):
		return "", fmt.Errorf("%q is ambiguous: write %s or %[2]s000", typed, sign+digits)
	case q == measure && suffix == "m":
		return "", fmt.Errorf("%q is ambiguous: write M for millions, or e-3 for thousandths", typed)
	}
	exponent, _ := strconv.Atoi(parts[4]) // 0 if there is none
	scientific := fmt.Sprintf("%s0%s%se%d", sign, digits, strings.TrimSuffix(fraction, "."), exponent+suffixes[strings.ToLower(suffix)])
	exact, _ := new(big.Rat).SetString(scientific) // a seed has more digits than a float
	if exact.IsInt() && exact.Num().BitLen() <= 64 {
		return exact.RatString(), nil
	}
	value, err := strconv.ParseFloat(scientific, 64)
	if err != nil {
		return "", fmt.Errorf("%q is too large", typed)
	}
	return text.Number(value), nil
}

// plainSetting rewrites the numbers in a setting's value. Names of files and nodes stay as they are.
func plainSetting(key, value string) (string, error) {
	k, _ := settings.Find(key)
	form, number, hasForm := strings.Cut(value, ":")
	switch {
	case k.Numbers == settings.Sizes:
		return plainGraph(value)
	case k.Numbers == settings.NoNumbers:
		return value, nil
	case hasForm && slices.Contains(k.Choices, form+":"):
		plain, err := measure.plain(number)
		return form + ":" + plain, err
	case k.TakesFiles():
		return value, nil
	case k.Numbers == settings.Amount:
		return amount.plain(value)
	}
	if percent, found := strings.CutSuffix(value, "%"); found && k.Numbers == settings.Chance {
		value = strings.TrimSpace(percent) + "e-2"
	}
	rate, _, _ := strings.Cut(value, "@")
	plain, err := measure.plain(rate)
	return plain + value[len(rate):], err
}

func plainGraph(value string) (_ string, err error) {
	g, numbers, found := graphs.GeneratorOf(value)
	if !found {
		return value, nil
	}
	_, typed, _ := strings.Cut(value, ":")
	if len(g.Parameters) == 1 { // so a comma can only part thousands
		numbers = []string{typed}
	} else if last := g.Parameter(1); last.Optional && len(numbers) > 1 && inThrees.MatchString(typed) {
		return "", fmt.Errorf("%q is ambiguous, as %s follows the comma: write %s as one number, or put a space after the comma", value, last.Name, separators.Replace(typed))
	}
	for i := 0; i < len(numbers) && err == nil; i++ {
		q := amount
		if g.Parameter(i).Fraction {
			q = measure
		}
		numbers[i], err = q.plain(numbers[i])
	}
	return g.Describe(numbers), err
}
