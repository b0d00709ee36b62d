package readers

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

var tntpMetadata = regexp.MustCompile(`^<([^>]*)>\s*(\S*)`)

// ReadTNTP reads a road network of the Transportation Networks collection: lines of
// metadata in angle brackets, then a line for each directed link. A ~ starts a comment.
func ReadTNTP(b *Builder) error {
	declared, nodesLine := map[string]int64{"LINKS": -1}, 0
	weightAt, err := tntpWeight(b)
	if err != nil {
		return err
	}
	for line, ok := b.NextLine(); ok; line, ok = b.NextLine() {
		line, _, _ = bytes.Cut(line, []byte{'~'})
		if line = bytes.Trim(line, text.Spaces+";"); len(line) == 0 {
			continue
		}
		switch m := tntpMetadata.FindSubmatch(line); {
		case m != nil && b.Listed == 0:
			what := strings.TrimPrefix(strings.ToUpper(strings.Join(strings.Fields(string(m[1])), " ")), "NUMBER OF ")
			if n, ok := number.Count(m[2]); ok && (what == "NODES" || what == "LINKS") {
				if declared[what] = n; what == "NODES" {
					nodesLine = b.Line
				}
			}
			err = b.CheckCounts(declared["NODES"], declared["LINKS"])
		case nodesLine == 0:
			err = b.Errorf("expected <NUMBER OF NODES> above the links: of TNTP's files, only the one that ends in _net.tntp is a graph")
		default:
			_, err = lines{b}.numberedEdge(line, declared["NODES"], weightAt)
		}
		if err != nil {
			return err
		}
	}
	if links := declared["LINKS"]; links >= 0 && links != b.Listed {
		return b.Errorf("the metadata declares %s, but the file lists %d", text.Plural(links, "link"), b.Listed)
	}
	b.Ignore(Direction)
	if !b.Weighted {
		b.Ignore("the attributes of links")
	}
	return b.AcceptDeclared(declared["NODES"], max(nodesLine, 1))
}

// tntpAttributes are the columns that follow a link's two nodes.
var tntpAttributes = []string{"capacity", "length", "free_flow_time", "b", "power", "speed", "toll"}

// tntpWeight returns which attribute the user has chosen for the weights, from 1, or else 0.
func tntpWeight(b *Builder) (int, error) {
	if b.WeightColumn == "" {
		return 0, nil
	}
	name := strings.ToLower(b.weightName())
	if column, err := strconv.Atoi(name); err == nil && column > 2 && column <= 2+len(tntpAttributes) {
		return column - 2, nil
	}
	if at := slices.Index(tntpAttributes, name); at >= 0 {
		return at + 1, nil
	}
	return 0, fmt.Errorf("%s: --weight-column %s is not one of %s", b.Name, text.Quote(b.WeightColumn), strings.Join(tntpAttributes, ", "))
}
