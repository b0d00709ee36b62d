package readers

import (
	"bytes"

	"slosh/graphs/internal/text"
)

const longestTag = 16 << 20

func (x *xmlScanner) startTag() error {
	const longestTagName, mostAttributes = 1000, 1000
	if len(x.starts) == MaxDepth {
		return x.Errorf("elements are nested deeper than the limit of %d", MaxDepth)
	}
	name := x.While(xmlName)
	if len(name) == 0 || len(name) > longestTagName {
		return x.Errorf("expected the name of an element, but found %s", x.Upcoming())
	}
	x.starts, x.open = append(x.starts, len(x.open)), append(x.open, name...)
	x.values, x.attributes = x.values[:0], x.attributes[:0]
	for {
		if c := x.SkipSpace(); c == '>' {
			x.Skip()
			return nil
		} else if x.selfClosed = c == '/' && x.Accept("/>"); x.selfClosed {
			return nil
		}
		if len(x.attributes) == mostAttributes {
			return x.Errorf("an element has more than the limit of %d attributes", mostAttributes)
		}
		if err := x.readAttribute(); err != nil {
			return err
		}
	}
}

func (x *xmlScanner) readAttribute() error {
	a := xmlAttribute{name: len(x.values)}
	x.values = append(x.values, x.While(xmlName)...)
	a.value = len(x.values)
	if a.value == a.name || x.SkipSpace() != '=' {
		return x.Errorf(`expected an attribute such as id="a", but found %s`, x.Upcoming())
	}
	if _, repeated := x.attribute(string(x.values[a.name:])); repeated {
		return x.Errorf("the attribute %s is given twice", text.Quote(x.values[a.name:]))
	}
	x.Skip()
	quote := `"`
	if x.SkipSpace() == '\'' {
		quote = `'`
	}
	if !x.Accept(quote) {
		return x.Errorf("expected a value in quotes, but found %s", x.Upcoming())
	}
	value, closed := x.Until(quote)
	if !closed || bytes.IndexByte(value, '<') >= 0 {
		return x.Errorf("a quote is not closed before the next tag")
	}
	if len(x.values)+len(value) > longestTag {
		return x.Errorf("a tag is longer than the limit of %d MiB", longestTag>>20)
	}
	x.values = append(x.values, text.Unescape(value)...)
	a.end = len(x.values)
	x.attributes = append(x.attributes, a)
	return nil
}

// value returns an attribute of the last start tag, or nothing.
func (x *xmlScanner) value(name string) []byte {
	value, _ := x.attribute(name)
	return value
}

func (x *xmlScanner) attribute(name string) (value []byte, found bool) {
	for _, a := range x.attributes {
		if string(x.values[a.name:a.value]) == name {
			return x.values[a.value:a.end], true
		}
	}
	return nil, false
}
