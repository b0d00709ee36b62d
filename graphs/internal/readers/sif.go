package readers

import (
	"bytes"
	"regexp"
	"slices"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

const (
	sifWindow    = 1 << 20 // how much of a file is searched for a tab
	maxSIFFields = 1 << 16
)

var (
	// tableHeader matches the titles of a table that was saved under the name of SIF.
	tableHeader = regexp.MustCompile(`(?i)^\s*"?(source|from|(node|gene|protein|participant)[ _]?[1a])"?\s+"?(interaction|relation|(edge[ _]?|interaction[ _]?)?type)"?\s`)
	// sifRelations are those of Cytoscape's manual.
	sifRelations = []string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}
)

// ReadSIF reads a SIF file.
func ReadSIF(b *Builder) error {
	head, _ := b.Head(sifWindow)
	tabs := hasTab(head)
	var fields [][]byte
	for line, ok := b.NextLine(); ok; line, ok = b.NextLine() {
		if fields = splitSIF(fields[:0], line, tabs); len(fields) == 0 {
			continue
		}
		var err error
		switch {
		case len(fields) > maxSIFFields:
			err = b.Errorf("a line has more than the limit of %d fields: spread its nodes over several", maxSIFFields)
		case len(fields) == 2:
			err = b.Errorf("expected a node, a relation and further nodes, but found only %s: for pairs of nodes, use --graph-format edgelist", text.Quote(bytes.TrimSpace(line)))
		case !tabs && hasTab(line), tabs && len(fields) == 1 && isInteraction(splitSIF(nil, line, false)):
			err = b.Errorf("tabs separate the fields of some lines, and spaces those of others: use one of the two")
		case b.Nodes == 0 && tableHeader.Match(line):
			err = b.Errorf("this is the header of a table, and SIF has none: use --graph-format csv, or remove the line")
		default:
			err = addSIFLine(b, fields)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func addSIFLine(b *Builder, fields [][]byte) error {
	u, err := b.Node(fields[0])
	for i := 2; i < len(fields) && err == nil; i++ {
		var v int32
		if v, err = b.Node(fields[i]); err == nil {
			err = b.Edge(u, v)
		}
	}
	return err
}

// hasTab reports whether a tab stands between two fields. Then spaces belong to
// the names.
func hasTab(text []byte) bool {
	for line := range bytes.Lines(text) {
		if !isSIFComment(line) && bytes.IndexByte(bytes.TrimSpace(line), '\t') >= 0 {
			return true
		}
	}
	return false
}

// isSIFComment leaves out a name such as #1.
func isSIFComment(line []byte) bool {
	first, _ := text.Word(line)
	return len(bytes.Trim(first, "#")) == 0
}

// splitSIF appends the fields of a line, and stops once there are too many.
func splitSIF(fields [][]byte, line []byte, tabs bool) [][]byte {
	if isSIFComment(line) {
		return fields
	}
	for len(line) > 0 && len(fields) <= maxSIFFields {
		var field []byte
		if tabs {
			field, line, _ = bytes.Cut(line, []byte{'\t'})
		} else {
			field, line = text.Word(line)
		}
		if field = bytes.TrimSpace(field); len(field) > 2 && field[0] == '"' && field[len(field)-1] == '"' {
			field = field[1 : len(field)-1] // as R and spreadsheets write it
		}
		if len(field) > 0 {
			fields = append(fields, field)
		}
	}
	return fields
}

func isInteraction(fields [][]byte) bool {
	return len(fields) > 2 && slices.Contains(sifRelations, string(fields[1]))
}

// ResemblesSIF reports whether each line at the start of a file is a lone node or
// has a common relation. A star around a node called pp, with weights, does not count.
func ResemblesSIF(head []byte) bool {
	tabs, named := hasTab(head), false
	var fields [][]byte
	for line := range bytes.Lines(head) {
		if fields = splitSIF(fields[:0], line, tabs); len(fields) < 2 {
			continue
		}
		if !isInteraction(fields) {
			return false
		}
		named = named || number.Valid(fields[0]) || !number.Valid(fields[2])
	}
	return named
}
