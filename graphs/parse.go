package graphs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// IsSpec reports whether s begins with a generator's name and a colon, and so
// is meant for [ParseSpec] and is not the name of a file.
func IsSpec(s string) bool {
	kind, _ := cutKind(s)
	return kind != General
}

func cutKind(s string) (kind Kind, arguments string) {
	name, arguments, found := strings.Cut(strings.ToLower(strings.TrimSpace(s)), ":")
	if i := slices.IndexFunc(generators[:], func(g Generator) bool { return g.Name == name }); found && i > 0 {
		return Kind(i), arguments
	}
	return General, ""
}

// ParseSpec checks a description of a graph without building it. That is the name
// of one of the [Generators], a colon and its numbers:
//
//	torus:100x100x100
//	regular:1e6,19
//	smallworld:1000,6,0.1
//
// It refuses graphs that cannot exist or be connected, and those with more
// than 2³¹−1 nodes or 2³⁰ edges.
func ParseSpec(s string) (Spec, error) {
	row, written, found := GeneratorOf(s)
	if !found {
		var forms []string
		for _, g := range Generators() {
			forms = append(forms, g.Form())
		}
		return Spec{}, fmt.Errorf("unknown graph %q: use one of %s", s, strings.Join(forms, ", "))
	}
	var spec Spec
	spec.kind, _ = cutKind(s)
	err := spec.readNumbers(row, written)
	if err == nil {
		err = row.check(&spec, spec.numbers)
	}
	if err != nil {
		return Spec{}, fmt.Errorf("graph %q: %w", s, err)
	}
	return spec, nil
}

// readNumbers also records their canonical spelling. Forms such as 1e6 are accepted.
func (s *Spec) readNumbers(row Generator, written []string) error {
	given, most := len(written), len(row.Parameters)
	wellFormed := row.anySides || given == most || given == most-1 && row.Parameters[most-1].Optional
	var spelled []string
	for i, field := range written {
		field = strings.TrimSpace(field)
		n, err := strconv.ParseFloat(field, 64)
		if row.Parameter(i).Fraction {
			if err != nil {
				n = math.NaN() // the generator's check says what it must be
			}
			s.numbers, spelled = append(s.numbers, n), append(spelled, strconv.FormatFloat(n, 'g', -1, 64))
			continue
		}
		// "1.000" may well mean a thousand, so a point needs an exponent.
		ambiguous := strings.Contains(field, ".") && !strings.Contains(field, "e")
		wellFormed = wellFormed && err == nil && !ambiguous && !strings.ContainsAny(field, "xn") && n >= 0 && n == math.Floor(n)
		s.numbers, spelled = append(s.numbers, math.Abs(n)), append(spelled, count(math.Abs(n))) // without the sign of −0
	}
	if !wellFormed {
		which := ""
		if last := row.Parameters[most-1]; last.Fraction {
			which = " before " + last.Name
		}
		return fmt.Errorf("write it as %s, with whole numbers%s", row.Form(), which)
	}
	s.text = row.Describe(spelled)
	return nil
}
