package graphs

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/graphs/internal/generate"
)

// forms shows how each kind is described.
var forms = [...]string{
	Torus: "torus:RxC", Grid: "grid:RxC", Ring: "ring:N", Path: "path:N", Complete: "complete:N",
	Hypercube: "hypercube:D", Regular: "regular:N,D", Geometric: "geometric:N[,RADIUS]",
}

// IsSpec reports whether s begins with a generator's name and a colon, and so
// is meant for [ParseSpec] and is not the name of a file.
func IsSpec(s string) bool {
	kind, _ := cutKind(s)
	return kind != General
}

func cutKind(s string) (kind Kind, arguments string) {
	name, arguments, found := strings.Cut(strings.ToLower(strings.TrimSpace(s)), ":")
	if i := slices.Index(kindNames[:], name); found && i > 0 {
		return Kind(i), arguments
	}
	return General, ""
}

// ParseSpec checks a description of a graph without building it:
//
//	torus:AxBx…           any number of sides, each at least 3
//	grid:RxC              R rows of C nodes, without wrap-around
//	ring:N, path:N
//	complete:N
//	hypercube:D           2^D nodes
//	regular:N,D           random, with D neighbours for each node
//	geometric:N[,RADIUS]  random points in a square of side √N, joined within
//	                      RADIUS, by default (log₂ N)^¼
//
// It refuses graphs that cannot exist or be connected, and those with more
// than 2³¹−1 nodes or 2³⁰ edges.
func ParseSpec(s string) (Spec, error) {
	kind, arguments := cutKind(s)
	if kind == General {
		return Spec{}, fmt.Errorf("unknown graph %q: use one of %s", s, strings.Join(forms[Torus:], ", "))
	}
	spec := Spec{kind: kind}
	var err error
	switch kind {
	case Torus, Grid, Ring, Path:
		err = spec.parseLattice(arguments)
	case Complete:
		err = spec.parseComplete(arguments)
	case Hypercube:
		err = spec.parseHypercube(arguments)
	case Regular:
		err = spec.parseRegular(arguments)
	default:
		err = spec.parseGeometric(arguments)
	}
	if err != nil {
		return Spec{}, fmt.Errorf("graph %q: %w", s, err)
	}
	return spec, nil
}

func (s *Spec) parseLattice(arguments string) error {
	sides, err := s.wholeNumbers(strings.ReplaceAll(arguments, "×", "x"), "x", map[Kind]int{Grid: 2, Ring: 1, Path: 1}[s.kind])
	if err != nil {
		return err
	}
	wraps := s.kind == Torus || s.kind == Ring
	switch shortest := slices.Min(sides); {
	case s.kind == Ring && shortest < 3:
		return errors.New("a ring needs at least 3 nodes")
	case wraps && shortest < 3:
		return errors.New("each side must be at least 3")
	case shortest == 0:
		return errTooFewNodes
	}
	nodes, edges := 1.0, 0.0
	for _, side := range sides {
		nodes *= side
	}
	for _, side := range sides {
		edges += nodes
		if !wraps {
			edges -= nodes / side
		}
	}
	if err := s.setSize(nodes, edges); err != nil {
		return err
	}
	stride := s.nodes
	for _, side := range sides {
		stride /= int(side)
		s.sides, s.strides = append(s.sides, int(side)), append(s.strides, int32(stride))
	}
	return nil
}

func (s *Spec) parseComplete(arguments string) error {
	n, err := s.wholeNumbers(arguments, ",", 1)
	if err != nil {
		return err
	}
	return s.setSize(n[0], n[0]*(n[0]-1)/2)
}

func (s *Spec) parseHypercube(arguments string) error {
	d, err := s.wholeNumbers(arguments, ",", 1)
	if err != nil {
		return err
	}
	s.degree = int(min(d[0], 2000))
	nodes := math.Ldexp(1, s.degree)
	return s.setSize(nodes, nodes*d[0]/2)
}

func (s *Spec) parseRegular(arguments string) error {
	numbers, err := s.wholeNumbers(arguments, ",", 2)
	if err != nil {
		return err
	}
	n, d := numbers[0], numbers[1]
	switch {
	case n < 2:
		return errTooFewNodes
	case d >= n:
		return fmt.Errorf("among %s nodes the degree is at most %s", count(n), count(n-1))
	case d < min(2, n-1):
		return fmt.Errorf("%s nodes of degree %s cannot be connected", count(n), count(d))
	case math.Mod(n, 2) == 1 && math.Mod(d, 2) == 1:
		return errors.New("the nodes and the degree cannot both be odd, as each edge has two ends")
	}
	s.degree = int(min(d, math.MaxInt32))
	return s.setSize(n, n*d/2)
}

func (s *Spec) parseGeometric(arguments string) error {
	nodes, radius, given := strings.Cut(arguments, ",")
	numbers, err := s.wholeNumbers(nodes, ",", 1)
	if err != nil {
		return err
	}
	n := numbers[0]
	if err := s.setSize(n, n-1); err != nil {
		return err
	}
	s.radius = generate.DefaultRadius(s.nodes)
	if given {
		s.radius, err = strconv.ParseFloat(strings.TrimSpace(radius), 64)
		// Beyond the square's diagonal, every radius gives the complete graph.
		diagonal := math.Sqrt(2 * n)
		if err != nil || !(s.radius > 0 && s.radius <= math.Ceil(diagonal)) {
			return fmt.Errorf("the radius must be a number above 0 and at most %s, which joins all nodes", count(math.Ceil(diagonal)))
		}
		s.text += "," + strconv.FormatFloat(s.radius, 'g', -1, 64)
	}
	return s.setSize(n, generate.GeometricEdges(s.nodes, s.radius))
}

var errTooFewNodes = errors.New("a graph needs at least 2 nodes")

func (s *Spec) setSize(nodes, edges float64) error {
	if nodes < 2 {
		return errTooFewNodes
	}
	if err := checkSize(nodes, edges); err != nil {
		return err
	}
	s.nodes, s.edges = int(nodes), int64(edges)
	return nil
}

// wholeNumbers parses a list of want numbers, or any number of them if want is
// 0, and records their canonical spelling. Forms such as 1e6 are accepted.
func (s *Spec) wholeNumbers(list, separator string, want int) ([]float64, error) {
	var numbers []float64
	var spelled []string
	fields := strings.Split(list, separator)
	for _, field := range fields {
		field = strings.TrimSpace(field)
		n, err := strconv.ParseFloat(field, 64)
		// "1.000" may well mean a thousand, so a point needs an exponent.
		ambiguous := strings.Contains(field, ".") && !strings.Contains(field, "e")
		if err != nil || ambiguous || strings.ContainsAny(field, "xn") || n < 0 || n != math.Floor(n) || want > 0 && len(fields) != want {
			return nil, fmt.Errorf("write it as %s, with whole numbers", forms[s.kind])
		}
		numbers, spelled = append(numbers, n), append(spelled, count(n))
	}
	s.text = s.kind.String() + ":" + strings.Join(spelled, separator)
	return numbers, nil
}
