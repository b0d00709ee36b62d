package formats

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs"
)

// finder looks up names that may have been through a spreadsheet or an editor.
type finder struct {
	graph *graphs.Graph
	// loose has the nodes whose names change when loosened, or -1 where two
	// come out the same. It is built on the first name that is not found.
	loose map[string]int
}

func (f *finder) find(name string) (node int, ok bool) {
	if node, ok = f.graph.Lookup(name); ok {
		return node, true
	}
	// An apostrophe keeps a spreadsheet from running a name as a formula.
	if node, ok = f.graph.Lookup(strings.TrimPrefix(name, "'")); ok {
		return node, true
	}
	name = loosen(name)
	if f.loose == nil {
		f.indexLoosely()
	}
	if node, ok = f.loose[name]; ok {
		return node, node >= 0
	}
	return f.graph.Lookup(name)
}

func (f *finder) indexLoosely() {
	f.loose = map[string]int{}
	if f.graph.Kind() != graphs.General {
		return
	}
	for node := range f.graph.Nodes() {
		name := f.graph.Name(node)
		if key := loosen(name); key != name {
			if _, taken := f.loose[key]; taken {
				f.loose[key] = -1
			} else {
				f.loose[key] = node
			}
		}
	}
}

// loosen removes the differences between two spellings of a name that nobody
// can see, and the ".0" that turns up on numbers. It spells out control
// characters as slosh does when it writes a name.
func loosen(name string) string {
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
	if whole, ok := strings.CutSuffix(name, ".0"); ok && isInteger([]byte(whole)) {
		return whole
	}
	return name
}
