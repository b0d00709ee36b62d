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

// chooseSeparator takes the candidate that splits the most lines, provided
// that it splits half of them, and otherwise white space.
func (r *Table) chooseSeparator(ragged bool) {
	if m := declaration.FindSubmatch(r.src.Ahead(64)); m != nil {
		r.Separator = m[1][0]
		r.src.NextLine()
		return
	}
	lines := sampleLines(r.src)
	if ragged {
		lines = slices.DeleteFunc(lines, func(line string) bool { return !strings.ContainsAny(strings.TrimSpace(line), " \t;,|") })
	}
	r.Separator = ' '
	best := (len(lines) - 1) / 2
	for _, candidate := range []byte("\t;,|") {
		split := 0
		for _, line := range lines {
			if splits(line, candidate) {
				split++
			}
		}
		if split > best {
			r.Separator, best = candidate, split
		}
	}
	r.aligned = r.Separator == '\t' && evenlyFilled(lines)
}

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
			text = quotedText.ReplaceAllString(text, "q")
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
