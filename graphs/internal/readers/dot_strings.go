package readers

// longestDOTString leaves room for the drawing commands that Graphviz puts in
// attributes.
const longestDOTString = 64 << 20

// readStrings reads a quoted string and any that are joined to it by +.
func (l *dotLexer) readStrings() {
	for l.readString(); l.err == nil; l.readString() {
		line := l.src.Line
		if l.skipComments() != '+' {
			l.src.Line = line
			return
		}
		if l.src.Skip(); l.skipComments() != '"' {
			l.fail(l.src.Errorf("expected a quoted string after +, but found %s", l.src.Upcoming()))
			return
		}
	}
}

func (l *dotLexer) readString() {
	l.src.Skip()
	for len(l.text) <= longestDOTString {
		l.text = append(l.text, l.src.While(dotQuoted)...)
		switch {
		case l.src.Accept(`"`):
			return
		case l.src.Accept(`\"`):
			l.text = append(l.text, '"')
		case l.src.Accept(`\\`):
			l.text = append(l.text, `\\`...)
		case l.src.Accept("\\\n"): // a continued line
		case l.src.Accept(`\`):
			l.text = append(l.text, '\\')
		default:
			l.fail(l.src.Errorf("a quote is opened and never closed"))
			return
		}
	}
	l.fail(l.src.Errorf("a string is longer than the limit of %d MiB", longestDOTString>>20))
}

// readHTML reads a string in angle brackets, which nest.
func (l *dotLexer) readHTML() {
	l.src.Skip()
	for depth := 1; len(l.text) <= longestDOTString; {
		l.text = append(l.text, l.src.While(dotHTML)...)
		c := l.src.Peek()
		if c == 0 {
			break
		}
		if l.src.Skip(); c == '<' {
			depth++
		} else if depth--; depth == 0 {
			return
		}
		l.text = append(l.text, c)
	}
	l.fail(l.src.Errorf(`a "<" is opened and never closed`))
}
