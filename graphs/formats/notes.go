package formats

import (
	"fmt"
	"slices"
	"strings"
)

// Things that files carry and a simple undirected graph does not.
const (
	direction   = "direction"
	edgeWeights = "edge weights"
)

func (b *builder) ignore(what string) {
	if !slices.Contains(b.ignored, what) {
		b.ignored = append(b.ignored, what)
	}
}

// remark tells the user of a choice that the reader made.
func (b *builder) remark(format string, args ...any) {
	b.remarks = append(b.remarks, fmt.Sprintf(format, args...))
}

// notes sums up in one line how the graph differs from the file.
func (b *builder) notes() []string {
	var dropped, parts []string
	if b.loops > 0 {
		dropped = append(dropped, plural(b.loops, "loop"))
	}
	if repeats := b.listed - b.loops - int64(b.stored.Edges()); repeats > 0 {
		dropped = append(dropped, plural(repeats, "repeated edge"))
	}
	if dropped != nil {
		parts = append(parts, "dropped "+strings.Join(dropped, " and "))
	}
	if b.ignored != nil {
		parts = append(parts, "ignored "+strings.Join(b.ignored, " and "))
	}
	parts = append(parts, b.remarks...)
	if b.Legacy() && b.details.Names != nil {
		parts = append(parts, "read text that is not UTF-8 as Windows-1252")
	}
	if parts == nil {
		return nil
	}
	return []string{b.Name + ": " + strings.Join(parts, "; ")}
}

func plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
