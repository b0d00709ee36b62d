package formats

import (
	"bytes"
	"regexp"
	"slices"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// This file reads the host files of MPI: "host slots=4" in Open MPI, "host:4" in
// MPICH, and the host's name once for each slot, as batch systems write it.

var (
	slotsSetting = regexp.MustCompile(`\sslots\s*=\s*(\S*)`)
	// hostAndCount may go on with settings, such as ifhn=.
	hostAndCount = regexp.MustCompile(`^([^\s,;|:]+)(?::(\d+))?(\s+[\w-]+\s*=.*)?$`)
)

func withoutComment(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte{'#'})
	return bytes.TrimSpace(line)
}

// isHostFile reports whether each line at the start of a file is a host, and
// some line gives slots or repeats a host.
func isHostFile(head []byte, nodes *finder) bool {
	seen, hasSlots := map[string]bool{}, false
	for line := range bytes.Lines(head) {
		if line = withoutComment(line); len(line) == 0 {
			continue
		}
		m := hostAndCount.FindSubmatch(line)
		if m == nil {
			return false
		}
		_, known := nodes.Lookup(string(m[1]))
		givesSlots := m[2] != nil || slotsSetting.Match(line)
		if digits, _ := number.CutUnit(m[1]); !givesSlots && number.Read(digits).Any() {
			return false // a column of values
		}
		hasSlots = hasSlots || givesSlots || known && seen[string(m[1])]
		seen[string(m[1])] = true
	}
	return hasSlots
}

// readHostFile returns the slots of each node. As in MPICH, a name alone is one
// slot and repeats add up. Open MPI would count the cores of a host without slots=.
func readHostFile(numbers numberReader, nodes *finder) ([]float64, error) {
	head, _ := numbers.Head(signatureWindow)
	isOpenMPI := false
	for line := range bytes.Lines(head) {
		isOpenMPI = isOpenMPI || slotsSetting.Match(withoutComment(line))
	}
	slots, given := make([]float64, nodes.Nodes()), make([]bool, nodes.Nodes())
	for line, ok := numbers.NextLine(); ok; line, ok = numbers.NextLine() {
		if line = withoutComment(line); len(line) == 0 {
			continue
		}
		m := hostAndCount.FindSubmatch(line)
		if m == nil {
			return nil, numbers.Errorf(`expected "HOST slots=N" or "HOST:N", but found %s`, text.Quote(line))
		}
		node, err := nodes.require(numbers.Source, string(m[1]))
		if err != nil {
			return nil, err
		}
		count := m[2]
		if setting := slotsSetting.FindSubmatch(line); setting != nil {
			count = setting[1]
		}
		value := 1.0
		switch {
		case isOpenMPI && count == nil:
			err = numbers.Errorf("the host %s has no slots=", text.Quote(m[1]))
		case isOpenMPI && given[node]:
			err = numbers.Errorf("node %s is repeated", text.Quote(m[1]))
		case count != nil:
			err = numbers.readPlain(&value, count)
		}
		if err != nil {
			return nil, err
		}
		slots[node], given[node] = slots[node]+value, true
	}
	if node := slices.Index(given, false); node >= 0 {
		return nil, numbers.Errorf("node %s is missing from the host file", text.Quote(nodes.Name(node)))
	}
	return slots, nil
}
