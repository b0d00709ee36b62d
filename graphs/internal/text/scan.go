package text

import "bytes"

// Class is a set of bytes.
type Class [256]bool

// Only returns the class of these bytes.
func Only(members string) *Class {
	var c Class
	for _, b := range []byte(members) {
		c[b] = true
	}
	return &c
}

// Except returns the class of all other bytes.
func Except(members string) *Class {
	c := Only(members)
	for i := range c {
		c[i] = !c[i]
	}
	return c
}

// Spaces are the bytes that separate words.
const Spaces = " \t\n\v\f"

var space = Only(Spaces)

// Ahead returns the next n bytes, or fewer at the end, without consuming them.
func (s *Source) Ahead(n int) []byte {
	for len(s.buf)-s.pos < n && s.fill() {
	}
	return s.buf[s.pos:min(s.pos+n, len(s.buf))]
}

// Take is Ahead, but consumes the bytes.
func (s *Source) Take(n int) []byte {
	taken := s.Ahead(n)
	s.pos += len(taken)
	return taken
}

// Head returns up to n bytes ahead, cut to whole lines if there are any, and
// whether that is all of the text.
func (s *Source) Head(n int) (head []byte, complete bool) {
	head = s.Ahead(n)
	if len(head) < n {
		return head, true
	}
	if end := bytes.LastIndexByte(head, '\n'); end >= 0 {
		head = head[:end+1]
	}
	return head, false
}

// Peek returns the next byte, or 0 at the end. The text holds no other 0.
func (s *Source) Peek() byte {
	if s.pos < len(s.buf) || s.fill() {
		return s.buf[s.pos]
	}
	return 0
}

// Skip consumes the byte that Peek returned.
func (s *Source) Skip() { s.pos++ }

// Accept consumes prefix if the text goes on with it.
func (s *Source) Accept(prefix string) bool {
	if s.Peek() != prefix[0] || len(prefix) > 1 && string(s.Ahead(len(prefix))) != prefix {
		return false
	}
	s.pos += len(prefix)
	return true
}

// SkipSpace consumes white space, marks the line and returns as Peek does. At
// the end of the text, Line stays where the last thing was.
func (s *Source) SkipSpace() byte {
	for {
		if s.counted != s.pos {
			for _, b := range s.buf[s.counted:s.pos] {
				if b == '\n' {
					s.feeds++
				}
			}
		}
		for ; s.pos < len(s.buf); s.pos++ {
			b := s.buf[s.pos]
			if !space[b] {
				s.counted, s.Line = s.pos, s.feeds+1
				return b
			}
			if b == '\n' {
				s.feeds++
			}
		}
		if s.counted = s.pos; !s.fill() {
			return 0
		}
	}
}

// While consumes and returns the longest run of bytes in the class.
func (s *Source) While(class *Class) []byte {
	n := 0
	for {
		rest := s.buf[s.pos:]
		for n < len(rest) && class[rest[n]] {
			n++
		}
		if n < len(rest) || !s.fill() {
			s.pos += n
			return s.buf[s.pos-n : s.pos]
		}
	}
}

// Until consumes the text up to and including end, and returns it without end.
// If end never comes, it returns all the rest.
func (s *Source) Until(end string) (text []byte, found bool) {
	for searched := 0; ; {
		if i := bytes.Index(s.buf[s.pos+searched:], []byte(end)); i >= 0 {
			text = s.buf[s.pos:][:searched+i]
			s.pos += len(text) + len(end)
			return text, true
		}
		searched = max(len(s.buf)-s.pos-len(end)+1, 0)
		if !s.fill() {
			text, s.pos = s.buf[s.pos:], len(s.buf)
			return text, false
		}
	}
}

// NextLine consumes a line and sets Line to its number.
func (s *Source) NextLine() (line []byte, ok bool) {
	if rest := s.buf[s.pos:]; s.counted == s.pos {
		if i := bytes.IndexByte(rest, '\n'); i >= 0 {
			s.feeds++
			s.pos += i + 1
			s.Line, s.counted = s.feeds, s.pos
			return rest[:i], true
		}
	}
	if s.Peek() == 0 {
		return nil, false
	}
	s.Mark()
	line, _ = s.Until("\n")
	s.count()
	return line, true
}

// Word cuts the first word off a line. It is empty if the line is blank.
func Word(line []byte) (word, rest []byte) {
	start := 0
	for start < len(line) && space[line[start]] {
		start++
	}
	end := start
	for end < len(line) && !space[line[end]] {
		end++
	}
	return line[start:end], line[end:]
}

// Upcoming describes the text at which a parser is stuck.
func (s *Source) Upcoming() string {
	if s.Peek() == 0 {
		return "the end of the file"
	}
	line, _, _ := bytes.Cut(s.Ahead(30), []byte{'\n'})
	return Quote(bytes.ToValidUTF8(line, nil))
}
