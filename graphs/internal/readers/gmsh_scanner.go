package readers

import (
	"bytes"
	"encoding/binary"
	"math"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

var notSpace = text.Except(text.Spaces + "\r")

// gmshScanner reads the numbers of a Gmsh file, as text or in binary. After its
// first failure it returns zeros.
type gmshScanner struct {
	*Builder
	order    binary.ByteOrder // nil for text
	sizeSize int              // the bytes of a count or a tag
	section  string
	err      error
}

func (s *gmshScanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = s.Errorf(format, args...)
	}
}

func (s *gmshScanner) word() []byte {
	for s.SkipSpace() == '\r' {
		s.Skip()
	}
	return s.While(notSpace)
}

func (s *gmshScanner) expected(what string, word []byte) {
	if len(word) == 0 {
		s.fail("the file ends inside $%s", s.section)
	}
	s.fail("expected %s in $%s, but found %s", what, s.section, text.Quote(word))
}

func (s *gmshScanner) bytes(n int) []byte {
	if data := s.Take(n); len(data) == n {
		return data
	}
	s.expected("", nil)
	return make([]byte, n)
}

// textInteger reads a number that is text even in a binary file.
func (s *gmshScanner) textInteger() int64 {
	word := s.word()
	n, ok := number.Integer(word)
	if !ok {
		s.expected("a whole number", word)
		return 0
	}
	return n
}

func (s *gmshScanner) integer() int64 {
	if s.order == nil {
		return s.textInteger()
	}
	return int64(int32(s.order.Uint32(s.bytes(4))))
}

// size reads a count or a tag.
func (s *gmshScanner) size() (n int64) {
	if s.order == nil || s.sizeSize == 4 {
		n = s.integer()
	} else {
		n = int64(s.order.Uint64(s.bytes(8)))
	}
	if n < 0 {
		s.fail("a count or tag in $%s is %d, which is below 0", s.section, n)
		return 0
	}
	return n
}

func (s *gmshScanner) float() float64 {
	if s.order != nil {
		return math.Float64frombits(s.order.Uint64(s.bytes(8)))
	}
	word := s.word()
	x, ok := number.Float(word)
	if !ok {
		s.expected("a coordinate", word)
	}
	return x
}

// endLine consumes the line feed after which binary data begins.
func (s *gmshScanner) endLine() {
	if s.order != nil {
		s.Until("\n")
	}
}

// skipSection consumes a section up to its closing word, without holding it in memory.
func (s *gmshScanner) skipSection() {
	const window = 64 << 10
	for closing := []byte("$End" + s.section); ; {
		ahead := s.Ahead(window)
		if at := bytes.Index(ahead, closing); at >= 0 {
			s.Take(at)
			return
		}
		if len(ahead) < window {
			s.expected("", nil)
			return
		}
		s.Take(window - len(closing))
	}
}

// times yields n times, or until a failure.
func (s *gmshScanner) times(n int64) func(yield func() bool) {
	return func(yield func() bool) {
		for k := int64(0); k < n && s.err == nil && yield(); k++ {
		}
	}
}
