package formats

import (
	"bytes"
	"regexp"
	"strconv"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// targetWeight matches a line of the file that METIS takes with -tpwgts, without
// its spaces: a part or a range of parts, perhaps a constraint or a range of
// them, and the fraction of the whole that each of those parts should get.
var targetWeight = regexp.MustCompile(`^(\d{1,18})(?:-(\d{1,18}))?(?::(\d+)(?:-\d+)?)?=(.+)$`)

func withoutSpaces(line []byte) []byte { return bytes.Join(bytes.Fields(withoutComment(line)), nil) }

func isTargetWeights(head []byte) bool {
	for line := range bytes.Lines(head) {
		if line = withoutSpaces(line); len(line) > 0 {
			return targetWeight.Match(line)
		}
	}
	return false
}

// readTargetWeights returns the weights for the first constraint. As in METIS, a
// later line overrides an earlier one, and the parts without a weight share what
// the others leave of 1.
func readTargetWeights(numbers numberReader, nodes *finder) ([]float64, error) {
	weights := make([]float64, nodes.Nodes())
	for line, ok := numbers.NextLine(); ok; line, ok = numbers.NextLine() {
		if line = withoutSpaces(line); len(line) == 0 {
			continue
		}
		m := targetWeight.FindSubmatch(line)
		if m == nil {
			return nil, numbers.Errorf(`expected "PART = WEIGHT" or "FIRST-LAST = WEIGHT", but found %s`, text.Quote(line))
		}
		first, _ := number.Count(m[1])
		last, isRange := number.Count(m[2])
		if !isRange {
			last = first
		} else if last < first {
			return nil, numbers.Errorf("the range %d-%d is empty", first, last)
		}
		var weight float64
		if err := numbers.readPlain(&weight, m[4]); err != nil {
			return nil, err
		}
		if constraint, _ := number.Count(m[3]); constraint > 0 {
			continue
		}
		for part := first; part <= last; part++ {
			node, err := nodes.require(numbers.Source, strconv.FormatInt(part, 10))
			if err != nil {
				return nil, err
			}
			weights[node] = weight
		}
	}
	return weights, shareRest(numbers.Source, nodes, weights)
}

// shareRest gives the nodes whose weight is 0 equal shares of what the others leave of 1.
func shareRest(src *text.Source, nodes *finder, weights []float64) error {
	const roundingError = 1e-9
	rest, unweighted := 1.0, 0
	for _, weight := range weights {
		if rest -= weight; weight == 0 {
			unweighted++
		}
	}
	for node, weight := range weights {
		if weight == 0 && rest < roundingError {
			return src.Errorf("node %s has no weight, and the others leave none of the total of 1", text.Quote(nodes.Name(node)))
		} else if weight == 0 {
			weights[node] = rest / float64(unweighted)
		}
	}
	return nil
}
