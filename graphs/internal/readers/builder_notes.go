package readers

import (
	"fmt"
	"slices"
	"strings"

	"slosh/graphs/internal/text"
)

// Things that files carry and a simple undirected graph does not.
const (
	Direction   = "direction"
	EdgeWeights = "edge weights"
)

// Windows1252Remark is the remark on names that came in no known encoding.
const Windows1252Remark = "read text that is not UTF-8 as Windows-1252"

// Ignore tells the user, once, of something that the file has and the graph lacks.
func (b *Builder) Ignore(what string) {
	if !slices.Contains(b.ignored, what) {
		b.ignored = append(b.ignored, what)
	}
}

// Remark tells the user of a choice that the reader made.
func (b *Builder) Remark(format string, args ...any) {
	b.remarks = append(b.remarks, fmt.Sprintf(format, args...))
}

// Notes sums up in one line how the graph differs from the file.
func (b *Builder) Notes() []string {
	var dropped, parts []string
	if b.Loops > 0 {
		dropped = append(dropped, text.Plural(b.Loops, "loop"))
	}
	if repeats := b.Listed - b.Loops - int64(b.Stored.Edges()); repeats > 0 {
		dropped = append(dropped, text.Plural(repeats, "repeated edge"))
	}
	if dropped != nil {
		parts = append(parts, "dropped "+strings.Join(dropped, " and "))
	}
	if b.ignored != nil {
		parts = append(parts, "ignored "+strings.Join(b.ignored, " and "))
	}
	parts = append(parts, b.remarks...)
	if b.UsedWindows1252() && (b.Details.Names != nil || b.Details.Labels != nil) {
		parts = append(parts, Windows1252Remark)
	}
	if parts == nil {
		return nil
	}
	return []string{b.Name + ": " + strings.Join(parts, "; ")}
}
