// Package text turns a file, however it was compressed, encoded and saved,
// into UTF-8 text with plain line feeds, and scans it without allocating, by
// token, by line or as the rows of a [Table].
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	// maxTokenBytes bounds what is held at once: a line, a string or a comment.
	maxTokenBytes = 256 << 20
	firstBuffer   = 4 << 10
	usualBuffer   = 256 << 10
)

// Source is a text being read. The slices it returns last until its next call.
// A failure to read looks like the end of the text; see [Source.Err].
type Source struct {
	// Name is what messages call the file.
	Name string
	// PlainName tells the format: it is the base name of the file, or of the one
	// inside a zip archive, in lower case and without an extension such as .gz.
	PlainName string
	// Line is the line that messages refer to: see Mark and NextLine.
	Line int
	// BinaryGmsh says that the file mixes text with binary numbers: see [Source.KeepBytes].
	BinaryGmsh bool

	text    *normalizer
	buf     []byte
	pos     int
	counted int // the line feeds before buf[counted] are in feeds
	feeds   int
	longest int
	err     error
}

// Limits bound the memory that reading a file can take.
type Limits struct {
	// Memory is the most that may be held, or 0 for no limit.
	Memory int64
	// Expected is a size that the text may reach however well it compresses.
	Expected int64
}

// Open starts reading a file.
func Open(r io.Reader, name string, limits Limits) (*Source, error) {
	u := unpacker{limits: limits, name: name}
	plain, err := u.unpack(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	head, _ := plain.Peek(headSize) // unpack has reported any failure
	s := &Source{Name: name, PlainName: u.plainName(), Line: 1, BinaryGmsh: binaryGmsh.Match(head), text: &normalizer{r: plain}, longest: maxTokenBytes}
	if !s.BinaryGmsh {
		if s.text.r, err = decode(plain); err != nil {
			return nil, fmt.Errorf("%s:1: %w", name, err)
		}
	}
	if limits.Memory > 0 {
		s.longest = int(min(maxTokenBytes, max(limits.Memory/4, 2<<20)))
	}
	return s, nil
}

// KeepBytes turns off all cleaning of the text. It must come before any reading.
func (s *Source) KeepBytes() { s.text.verbatim = true }

// FromText scans text that another Source has already cleaned.
func FromText(text []byte, name string) *Source {
	return &Source{Name: name, Line: 1, text: new(normalizer), buf: text, err: io.EOF}
}

// Err returns the failure that ended the text early, if any. It takes
// precedence over whatever a parser concluded.
func (s *Source) Err() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// UsedWindows1252 reports whether bytes that are not UTF-8 were read as Windows-1252.
func (s *Source) UsedWindows1252() bool { return s.text.usedWindows1252 }

// Errorf returns an error at the current Line.
func (s *Source) Errorf(format string, args ...any) error {
	return s.ErrorAt(s.Line, format, args...)
}

// ErrorAt returns an error at the given line.
func (s *Source) ErrorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.Name, line, fmt.Errorf(format, args...))
}

// Quote shows text from a file in a message: short, and with no control characters.
func Quote[T string | []byte](text T) string {
	const longest = 60
	if len(text) > longest {
		return fmt.Sprintf("%q...", bytes.ToValidUTF8([]byte(text[:longest]), nil))
	}
	return fmt.Sprintf("%q", text)
}

// Plural writes a count with its noun.
func Plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// Mark sets Line to the line of the next byte.
func (s *Source) Mark() {
	s.count()
	s.Line = s.feeds + 1
}

func (s *Source) count() {
	s.feeds += bytes.Count(s.buf[s.counted:s.pos], []byte{'\n'})
	s.counted = s.pos
}

// fill buffers more text and reports whether there was any.
func (s *Source) fill() bool {
	if s.err != nil {
		return false
	}
	s.count()
	rest := s.buf[s.pos:]
	if len(rest) >= s.longest {
		s.err = s.ErrorAt(s.feeds+1, "a line or token is longer than the limit of %d MiB", s.longest>>20)
		return false
	}
	size := cap(s.buf)
	grown := min(max(2*size, firstBuffer), s.longest+usualBuffer)
	if grown > size && (size < usualBuffer || len(rest) > size/2) {
		s.buf = append(make([]byte, 0, grown), rest...)
	} else if s.pos > 0 {
		s.buf = append(s.buf[:0], rest...)
	}
	s.pos, s.counted = 0, 0
	for len(s.buf) == len(rest) && s.err == nil {
		s.buf, s.err = s.text.appendTo(s.buf)
	}
	if err := s.Err(); err != nil {
		s.err = s.ErrorAt(s.feeds+1+bytes.Count(s.buf, []byte{'\n'}), "%w", err)
	}
	return len(s.buf) > len(rest)
}
