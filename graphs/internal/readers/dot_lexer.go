package readers

import (
	"bytes"

	"slosh/graphs/internal/text"
)

// dotToken is a punctuation mark itself, or one of the constants.
type dotToken byte

const (
	dotEnd dotToken = iota // of the file
	dotID
	dotEdge     // -- or ->
	dotSubgraph // the keywords
	dotGraph
	dotDigraph
	dotStrict
	dotDefaults // node or edge
)

var dotKeywords = map[string]dotToken{
	"subgraph": dotSubgraph, "graph": dotGraph, "digraph": dotDigraph,
	"strict": dotStrict, "node": dotDefaults, "edge": dotDefaults,
}

var (
	dotWord   = text.Except(text.Spaces + "!\"#$%&'()*+,-/:;<=>?@[\\]^`{|}~")
	dotMarks  = text.Only("{}[]=;,:")
	dotQuoted = text.Except(`"\`)
	dotHTML   = text.Except("<>")
)

// dotLexer holds one token of a DOT file. The first error ends the tokens.
type dotLexer struct {
	src   *text.Source
	token dotToken
	text  []byte // of an id, without quotes
	err   error
}

func (l *dotLexer) fail(err error) {
	if l.err == nil {
		l.err = err
	}
	l.token = dotEnd
}

// unexpected fails because the token is not what the grammar calls for.
func (l *dotLexer) unexpected(expected string) {
	found := text.Quote(l.text)
	if l.token == dotEnd {
		found = "the end of the file"
	}
	l.fail(l.src.Errorf("expected %s, but found %s", expected, found))
}

// accept advances if the token is t.
func (l *dotLexer) accept(t dotToken) bool {
	if l.token != t {
		return false
	}
	l.advance()
	return true
}

func (l *dotLexer) expect(t dotToken, description string) {
	if !l.accept(t) {
		l.unexpected(description)
	}
}

func (l *dotLexer) advance() {
	c := l.skipComments()
	l.token, l.text = dotID, l.text[:0]
	switch {
	case c == 0 || l.err != nil:
		l.token = dotEnd
	case dotMarks[c]:
		l.src.Skip()
		l.token, l.text = dotToken(c), append(l.text, c)
	case c == '"':
		l.readStrings()
	case c == '<':
		l.readHTML()
	case c == '-' && (l.src.Accept("--") || l.src.Accept("->")):
		l.token, l.text = dotEdge, append(l.text, "--"...)
	default:
		l.readWord()
	}
}

func (l *dotLexer) skipComments() byte {
	for {
		switch c := l.src.SkipSpace(); {
		case c == '#' || c == '/' && l.src.Accept("//"):
			l.src.Until("\n")
		case c == '/' && l.src.Accept("/*"):
			if _, closed := l.src.Until("*/"); !closed {
				l.fail(l.src.Errorf("a comment is opened and never closed"))
			}
		default:
			return c
		}
	}
}

func (l *dotLexer) readWord() {
	if l.src.Accept("-") {
		l.text = append(l.text, '-')
	}
	word := l.src.While(dotWord)
	l.text = append(l.text, word...)
	if len(word) == 0 || len(word) < len(l.text) && word[0] != '.' && word[0]-'0' > 9 {
		l.fail(l.src.Errorf("unexpected %s: put a name with such characters in double quotes", l.upcoming()))
		return
	}
	// Graphviz would read host-1 as the two nodes host and -1, which is surely a mistake.
	if c := l.src.Peek(); c == '#' || c == '-' && !bytes.HasPrefix(l.src.Ahead(2), []byte("--")) && !bytes.HasPrefix(l.src.Ahead(2), []byte("->")) {
		l.fail(l.src.Errorf("%s has a %c in it: put such a name in double quotes", l.upcoming(), c))
		return
	}
	var lower [len("subgraph")]byte
	if len(l.text) >= len("node") && len(l.text) <= len(lower) && l.text[len(l.text)-1] > '9' {
		for i, c := range l.text {
			lower[i] = c | 0x20
		}
		if keyword, ok := dotKeywords[string(lower[:len(l.text)])]; ok {
			l.token = keyword
		}
	}
}

func (l *dotLexer) upcoming() string {
	rest, _ := text.Word(l.src.Ahead(30))
	return text.Quote(string(l.text) + string(rest))
}
