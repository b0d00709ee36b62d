package text

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

var (
	// declaration is the first line by which Excel is told the separator.
	declaration = regexp.MustCompile(`^"?sep=([,;|\t ])"?[,;]*\n`)
	quotedText  = regexp.MustCompile(`"[^"]*"`)

	// These lines hold a candidate, but are not split by it.
	commaInThirdWord = regexp.MustCompile(`^\s*[^\s,;]+\s+[^\s,;]+\s+(\{.*|-?\d+,\d+\s*)$`)
	tabAsPadding     = regexp.MustCompile(`^[^\t]*[,;] *\t|^\s*\d+ +\d+\s`)
)

// chooseSeparator sets the separator from the file's declaration, the user's
// choice or the first lines, in that order.
func (r *Table) chooseSeparator(o TableOptions) {
	if m := declaration.FindSubmatch(r.src.Ahead(64)); m != nil {
		r.Separator = m[1][0]
		r.src.NextLine()
		return
	}
	lines := sampleLines(r.src)
	// One choice serves all the files of a run, so it holds only for those that have the character.
	has := func(line string) bool { return strings.IndexByte(strings.TrimSpace(line), o.Separator) >= 0 }
	if o.Separator != 0 && (2*countFunc(lines, has) >= len(lines) || o.Ragged && slices.ContainsFunc(lines, has)) {
		r.Separator = o.Separator
	} else {
		r.Separator = detectSeparator(lines, o)
	}
	r.aligned = r.Separator == '\t' && evenlyFilled(lines)
}

// detectSeparator takes the candidate that splits the most lines, provided
// that it splits half of them, and otherwise white space.
func detectSeparator(lines []string, o TableOptions) byte {
	if o.Ragged {
		lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !strings.ContainsAny(strings.TrimSpace(line), " \t;,|") })
	}
	separator, best := byte(' '), (len(lines)-1)/2
	for _, candidate := range []byte("\t;,|") {
		if split := countFunc(lines, func(line string) bool { return splits(line, candidate) }); split > best {
			separator, best = candidate, split
		}
	}
	// In "Ulm,DE Bonn,DE" the commas belong to the names.
	bySeparator := func(line string) []string { return strings.Split(line, string(separator)) }
	masked := slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, quotedMask) })
	if separator == ' ' || separator == '\t' || masked || yieldsNodes(lines, bySeparator, o.IsName, "") {
		return separator
	}
	if yieldsNodes(lines, strings.Fields, o.IsName, string(separator)) {
		return ' '
	}
	return separator
}

// yieldsNodes reports whether splitting the lines gives a node whose name
// contains holding. If the nodes are not known yet, a node is a field that occurs
// in both of the first two columns.
func yieldsNodes(lines []string, split func(string) []string, isName func([]byte) bool, holding string) bool {
	columnOf := map[string]int{}
	for _, line := range lines {
		fields := split(line)
		for column, field := range fields[:min(len(fields), 2)] {
			if field = strings.TrimSpace(field); !strings.Contains(field, holding) {
				continue
			}
			earlier, seen := columnOf[field]
			if isName != nil && len(fields) > 1 && column == 0 && isName([]byte(field)) || isName == nil && seen && earlier != column {
				return true
			}
			columnOf[field] = column
		}
	}
	return false
}

func countFunc(lines []string, holds func(string) bool) (n int) {
	for _, line := range lines {
		if holds(line) {
			n++
		}
	}
	return n
}

// quotedMask replaces quoted text in the sampled lines.
const quotedMask = "\x00"

// sampleLines returns the first lines that hold data, with quoted text masked.
func sampleLines(src *Source) (lines []string) {
	for size := 64 << 10; ; size *= 4 {
		head, complete := src.Head(size)
		lines = lines[:0]
		open := false // inside a quoted field of several lines
		for line := range bytes.Lines(head) {
			first, _ := Word(line)
			if len(bytes.Trim(line, Spaces+`,;|"`)) == 0 || !open && (isComment(first) || rule.Match(line) || footer.Match(line)) {
				continue
			}
			text := strings.TrimSuffix(string(line), "\n")
			if open {
				text, lines = lines[len(lines)-1]+text, lines[:len(lines)-1]
			}
			text = quotedText.ReplaceAllString(text, quotedMask)
			open = len(text) < 4096 && openQuote.MatchString(text)
			if lines = append(lines, text); len(lines) == sampleRows {
				return lines
			}
		}
		if complete || len(lines) > 10 || size > 1<<20 {
			return lines
		}
	}
}

var openQuote = regexp.MustCompile(`(^|[,;|\s])"`)

func splits(line string, candidate byte) bool {
	if candidate == '\t' && tabAsPadding.MatchString(line) || candidate != '\t' && commaInThirdWord.MatchString(line) {
		return false
	}
	// Spreadsheets pad short rows with commas or semicolons, but a tab at
	// either end is only white space.
	return strings.IndexByte(strings.TrimSpace(line), candidate) >= 0
}

// evenlyFilled reports whether all lines with tabs have the same number of
// fields that are not empty, in which case no value can be missing.
func evenlyFilled(lines []string) bool {
	var widths []int
	for _, line := range lines {
		if n := len(strings.FieldsFunc(strings.TrimSpace(line), func(r rune) bool { return r == '\t' })); n > 1 {
			widths = append(widths, n)
		}
	}
	return len(slices.Compact(widths)) == 1
}
