package readers

import (
	"bytes"

	"slosh/graphs/internal/text"
)

// xmlScanner reads the tags of an XML file and checks that they nest. Unlike
// encoding/xml it allocates nothing for a tag, which makes it many times faster
// on the millions of a large graph. It never expands declared entities.
type xmlScanner struct {
	*text.Source
	// open holds the names of the open elements, and starts where each begins.
	open   []byte
	starts []int
	// values holds the names and values of the last start tag's attributes.
	values     []byte
	attributes []xmlAttribute
	selfClosed bool
	// text collects character data while keepText is set.
	text     []byte
	keepText bool
}

// xmlAttribute is three offsets in xmlScanner.values.
type xmlAttribute struct{ name, value, end int }

type xmlEvent int

const (
	xmlEnd xmlEvent = iota // of the file
	xmlOpen
	xmlClose
)

var (
	xmlName = text.Except(text.Spaces + `<>/="'`)
	xmlText = text.Except("<")
)

// next advances to the next start or end of an element.
func (x *xmlScanner) next() (xmlEvent, error) {
	if x.selfClosed {
		x.selfClosed = false
		return x.pop(), nil
	}
	for {
		c := x.SkipSpace()
		switch {
		case c == 0 && len(x.starts) > 0:
			return 0, x.Errorf("the file ends inside the element %s", text.Quote(x.current()))
		case c == 0:
			return xmlEnd, nil
		case c != '<' && len(x.starts) == 0:
			return 0, x.Errorf("expected an XML tag, but found %s", x.Upcoming())
		case c != '<':
			if content := x.While(xmlText); x.keepText {
				x.keep(text.Unescape(content))
			}
			continue
		}
		x.Skip()
		switch x.Peek() {
		case '/':
			x.Skip()
			return x.endTag()
		case '!', '?':
			if err := x.skipMarkup(); err != nil {
				return 0, err
			}
		default:
			return xmlOpen, x.startTag()
		}
	}
}

func (x *xmlScanner) keep(text []byte) {
	if x.keepText && len(x.text) <= MaxNameBytes {
		x.text = append(x.text, text...)
	}
}

func (x *xmlScanner) current() []byte { return x.open[x.starts[len(x.starts)-1]:] }

// local returns the name of the innermost open element without its namespace.
func (x *xmlScanner) local() []byte {
	name := x.current()
	return name[bytes.IndexByte(name, ':')+1:]
}

func (x *xmlScanner) pop() xmlEvent {
	last := len(x.starts) - 1
	x.open, x.starts = x.open[:x.starts[last]], x.starts[:last]
	return xmlClose
}

func (x *xmlScanner) endTag() (xmlEvent, error) {
	name := x.While(xmlName)
	if len(x.starts) == 0 {
		return 0, x.Errorf("the element %s is closed but was never opened", text.Quote(name))
	}
	if !bytes.Equal(name, x.current()) {
		return 0, x.Errorf("the element %s is closed while %s is still open", text.Quote(name), text.Quote(x.current()))
	}
	if x.SkipSpace() != '>' {
		return 0, x.Errorf(`expected ">", but found %s`, x.Upcoming())
	}
	x.Skip()
	return x.pop(), nil
}

// skipMarkup passes over a comment, an instruction, CDATA or a document type.
func (x *xmlScanner) skipMarkup() error {
	var text []byte
	var closed bool
	switch {
	case x.Accept("?"):
		_, closed = x.Until("?>")
	case x.Accept("!--"):
		_, closed = x.Until("-->")
	case x.Accept("![CDATA["):
		text, closed = x.Until("]]>")
		x.keep(text)
	default:
		if text, closed = x.Until(">"); bytes.Contains(text, []byte("<!")) {
			return x.Errorf("the document type declares entities or elements, which are not supported")
		}
	}
	if !closed {
		return x.Errorf("a comment or declaration is opened and never closed")
	}
	return nil
}
