package readers

import (
	"bytes"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// lines parses the formats that declare how many nodes there are, and then refer
// to them by number, line by line.
type lines struct{ *Builder }

// linesOf is for a trial reading of the start of a file.
func linesOf(head []byte) lines { return lines{&Builder{Source: text.FromText(head, "")}} }

// holdsData reports whether a line is neither blank nor a % comment.
func holdsData(line []byte) bool {
	first, _ := text.Word(line)
	return len(first) > 0 && first[0] != '%'
}

func (b lines) nextData() (line []byte, ok bool) {
	for {
		if line, ok = b.NextLine(); !ok || holdsData(line) {
			return line, ok
		}
	}
}

// areFlags reports whether a number has up to three digits, each 0 or 1.
func areFlags(code int64) bool { return code <= 111 && code%10 <= 1 && code/10%10 <= 1 }

// counts parses the numbers of a header, which form describes.
func (b lines) counts(line []byte, fewest, most int, form string) ([]int64, error) {
	var counts []int64
	for word, rest := text.Word(line); len(word) > 0 && word[0] != '%'; word, rest = text.Word(rest) {
		n, ok := number.Count(word)
		if !ok && len(bytes.Trim(word, "0123456789")) == 0 {
			return nil, b.Errorf("%s is far beyond the limits on nodes and edges", text.Quote(word))
		}
		if !ok || len(counts) == most {
			counts = nil
			break
		}
		counts = append(counts, n)
	}
	if len(counts) < fewest {
		return nil, b.Errorf("expected %s, but found %s", form, text.Quote(bytes.TrimSpace(line)))
	}
	return counts, nil
}

// index parses the number of one of the nodes 1 to n, and counts it from 0.
func (b lines) index(word []byte, n int64) (int32, error) {
	i, ok := number.Integer(word)
	switch {
	case ok && i >= 1 && i <= n:
		return int32(i - 1), nil
	case ok:
		return 0, b.Errorf("there is no node %d: the header declares the nodes 1 to %d", i, n)
	case len(word) == 0:
		return 0, b.Errorf("the line ends where a node number should be")
	}
	return 0, b.Errorf("%s is not a node number", text.Quote(word))
}

// edgeEnds parses the two nodes that line starts with.
func (b lines) edgeEnds(line []byte, n int64) (u, v int32, rest []byte, err error) {
	first, line := text.Word(line)
	second, line := text.Word(line)
	if u, err = b.index(first, n); err == nil {
		v, err = b.index(second, n)
	}
	return u, v, line, err
}

// numberedEdge adds the edge that line starts with, and returns the rest. Its weight is the
// given word of that rest, counted from 1, or none for 0.
func (b lines) numberedEdge(line []byte, n int64, weightAt int) ([]byte, error) {
	u, v, rest, err := b.edgeEnds(line, n)
	if err != nil {
		return nil, err
	}
	var weight []byte
	for left := rest; weightAt > 0 && b.StrictWeights; weightAt-- {
		weight, left = text.Word(left)
	}
	if len(weight) > 0 && (weight[0] == '%' || weight[0] == '#') {
		weight = nil
	}
	return rest, b.valuedEdge(u, v, weight)
}

// skipValues checks that the rest of a line is numbers, up to a comment, and
// counts them. Their values do not matter, but other text means damage.
func (b lines) skipValues(line []byte) (count int, err error) {
	for word, rest := text.Word(line); len(word) > 0 && word[0] != '%' && word[0] != '#'; word, rest = text.Word(rest) {
		if !number.Valid(word) && !number.Read(word).Any() && !isNonFinite(word) {
			return 0, b.Errorf("%s is not a number", text.Quote(word))
		}
		count++
	}
	return count, nil
}

func isNonFinite(word []byte) bool {
	name := string(bytes.ToLower(bytes.TrimLeft(word, "+-")))
	return name == "nan" || name == "inf" || name == "infinity"
}
