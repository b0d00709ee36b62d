package cli

import (
	"fmt"
	"io"
	"strings"

	"slosh/tui/internal/session"
	"slosh/tui/internal/text"
)

// printBookmark prints the command that reopens a session at its present round.
func printBookmark(data, notes io.Writer, b session.Bookmark, heading, lineEnd string) {
	if b.Command == "" {
		return
	}
	if b.Needs != nil {
		heading += ", with the same input for " + text.Terminal(strings.Join(b.Needs, " and "))
	}
	fmt.Fprint(notes, heading, ":", lineEnd)
	fmt.Fprint(data, b.Command, lineEnd)
}
