package formats

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// finder looks up names that may have been through a spreadsheet or an editor.
type finder struct {
	*graphs.Graph
	// normalized has the nodes whose names change when normalized, or -1 where two
	// come out the same. It is built on the first name that is not found.
	normalized map[string]int
}

// Lookup allows a colon after the name, which pdsh and clush write before each host's output.
func (f *finder) Lookup(name string) (node int, ok bool) {
	if node, ok = f.Graph.Lookup(name); ok || !strings.HasSuffix(name, ":") {
		return node, ok
	}
	return f.Graph.Lookup(name[:len(name)-1])
}

// Find is Lookup for a name that may be spelled a little differently.
func (f *finder) Find(name string) (node int, ok bool) {
	if node, ok = f.Lookup(name); ok {
		return node, true
	}
	// An apostrophe keeps a spreadsheet from running a name as a formula.
	if node, ok = f.Lookup(strings.TrimPrefix(name, "'")); ok {
		return node, true
	}
	name = normalizeName(name)
	if f.normalized == nil {
		f.indexNormalized()
	}
	if node, ok = f.normalized[name]; ok {
		return node, node >= 0
	}
	return f.Lookup(name)
}

func (f *finder) indexNormalized() {
	f.normalized = map[string]int{}
	if f.Kind() != graphs.General {
		return
	}
	for node := range f.Nodes() {
		name := f.Name(node)
		if key := normalizeName(name); key != name {
			if _, taken := f.normalized[key]; taken {
				f.normalized[key] = -1
			} else {
				f.normalized[key] = node
			}
		}
	}
}

// normalizeName removes the differences between two spellings of a name that nobody
// can see, and the ".0" or "e+00" that turns up on numbers. It spells out control
// characters as slosh does when it writes a name.
func normalizeName(name string) string {
	var plain strings.Builder
	for _, r := range norm.NFC.String(name) {
		switch {
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			plain.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		case unicode.IsSpace(r):
			plain.WriteByte(' ')
		default:
			plain.WriteRune(r)
		}
	}
	name = strings.TrimSpace(strings.TrimPrefix(plain.String(), "'"))
	if digits, ok := strings.CutSuffix(name, ".0"); ok {
		if _, ok := number.Integer([]byte(digits)); ok {
			return digits
		}
	}
	if n, ok := number.Whole([]byte(name)); ok && number.Scientific([]byte(name)) {
		return strconv.FormatInt(n, 10)
	}
	return name
}

// require is Find with an error, at the current line, for a name that no node has.
func (f *finder) require(src *text.Source, name string) (int, error) {
	node, ok := f.Find(name)
	if !ok {
		return 0, src.Errorf("unknown node %s: the graph has nodes such as %s", text.Quote(name), text.Quote(f.Name(0)))
	}
	return node, nil
}
