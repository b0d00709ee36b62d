package formats

import (
	"bytes"
	"regexp"
	"unicode"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// unsupportedShape recognizes the unsupported formats that have no signature, by all their lines.
func unsupportedShape(head []byte, complete bool) (what string) {
	text := head[len(leadingComments.Find(head)):]
	switch {
	case lglGroups.Match(head):
		return lgl
	case resemblesMesh(text, complete):
		return mesh
	case resemblesTGF(text):
		return tgf
	case resemblesGraph6(text):
		return graph6
	}
	return ""
}

// lglGroups matches "# node" above its neighbours, twice. Those have no weights or fractional ones.
var lglGroups = opening(`(# \S+\n(\S+( \d*\.\d*[1-9]\d*)?\n)+){2}`)

// resemblesMesh looks for a count, perhaps with a number of weights or a type
// of element, above that many rows of three or more nodes.
func resemblesMesh(head []byte, complete bool) bool {
	declared, rows := int64(-1), int64(0)
	for line := range bytes.Lines(head) {
		words := bytes.Fields(line)
		if len(words) == 0 || words[0][0] == '%' {
			continue
		}
		var last int64
		for _, word := range words {
			var ok bool
			if last, ok = number.Count(word); !ok {
				return false
			}
		}
		switch {
		case declared < 0 && (len(words) == 1 || len(words) == 2 && last <= 4):
			declared, _ = number.Count(words[0])
		case declared < 0 || len(words) < 3:
			return false
		default:
			rows++
		}
	}
	return rows > 0 && (rows == declared || rows < declared && !complete)
}

// resemblesTGF looks for distinct nodes, a line that is just #, and then edges
// among those nodes.
func resemblesTGF(head []byte) bool {
	var nodes network.Names
	parted, edges := false, 0
	for line := range bytes.Lines(head) {
		first, rest := text.Word(line)
		second, _ := text.Word(rest)
		switch {
		case len(first) == 0:
		case string(first) == "#" && len(second) == 0 && !parted:
			parted = true
		case !parted:
			if _, fresh := nodes.Add(first); !fresh {
				return false
			}
		default:
			_, hasFirst := nodes.Find(first)
			if _, hasSecond := nodes.Find(second); !hasFirst || !hasSecond {
				return false
			}
			edges++
		}
	}
	return edges > 0
}

// resemblesTagged looks for rows "v ID …" of distinct vertices, followed by rows
// "e ID ID …" among them, as gSpan and many subgraph matchers write.
func resemblesTagged(head []byte, complete bool) bool {
	var vertices network.Names
	for line := range bytes.Lines(head) {
		words := bytes.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
		switch {
		case len(words) == 0 || vertices.Len() == 0 && bytes.EqualFold(words[0], []byte("t")):
		case len(words) > 1 && bytes.EqualFold(words[0], []byte("v")):
			if _, fresh := vertices.Add(words[1]); !fresh {
				return false
			}
		case len(words) > 2 && bytes.EqualFold(words[0], []byte("e")):
			_, hasFirst := vertices.Find(words[1])
			_, hasSecond := vertices.Find(words[2])
			return hasFirst && hasSecond
		default:
			return false
		}
	}
	return !complete && vertices.Len() > 0
}

var graph6Line = regexp.MustCompile(`^:?[?-~]{2,}$`)

// resemblesGraph6 checks that each line is as long as its first letter, the
// number of nodes, demands. Larger graphs and sparse6 have a mark instead.
func resemblesGraph6(head []byte) bool {
	for line := range bytes.Lines(bytes.TrimSpace(head)) {
		if line = bytes.TrimSpace(line); !graph6Line.Match(line) {
			return false
		}
		if n := int(line[0] - '?'); line[0] != ':' && line[0] != '~' && len(line) != 1+(n*(n-1)/2+5)/6 {
			return false
		}
	}
	return len(head) > 0
}
