package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`)

// decode converts to UTF-8 what the start of the file shows to be something else.
func decode(in *bufio.Reader) (io.Reader, error) {
	head, _ := in.Peek(headSize) // unpack has reported any failure
	var from encoding.Encoding
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case has("\xff\xfe\x00\x00"):
		from = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case has("\x00\x00\xfe\xff"):
		from = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case has("\xff\xfe") || zerosAt(head, 1):
		from = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case has("\xfe\xff") || zerosAt(head, 0):
		from = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		// A declaration that can be read as ASCII cannot truly be UTF-16.
		declared := xmlEncoding.FindSubmatch(head)
		if declared == nil || strings.HasPrefix(strings.ToLower(string(declared[1])), "utf") {
			return in, nil
		}
		var err error
		if from, err = htmlindex.Get(string(declared[1])); err != nil {
			return nil, fmt.Errorf("unknown encoding %s: save the file as UTF-8", Quote(declared[1]))
		}
	}
	return from.NewDecoder().Reader(in), nil
}

// zerosAt reports whether zero bytes are frequent at every other position from
// first and rare between, as in UTF-16 without a byte-order mark.
func zerosAt(head []byte, first int) bool {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros[first] > len(head)/8 && zeros[1-first] <= zeros[first]/16
}

// normalizer makes text uniform: line ends become line feeds and no-break spaces
// plain ones, byte-order marks and the DOS end-of-file mark go, and stray bytes
// are read as Windows-1252.
type normalizer struct {
	r               io.Reader
	raw             []byte // read but not yet cleaned: the start of a character
	returns         int    // carriage returns that await the next character
	usedWindows1252 bool
	verbatim        bool
}

const (
	byteOrderMark = '\ufeff'
	noBreakSpace  = '\u00a0'
	dosEndOfFile  = 0x1a
	maxReturns    = 1 << 20 // bounds what one read can put out
)

var errBinary = errors.New("this is not a text file: it holds a zero byte")

// appendTo reads once, and appends the cleaned text to out.
func (c *normalizer) appendTo(out []byte) ([]byte, error) {
	start := len(out)
	out = append(out, c.raw...)
	n, err := c.r.Read(out[len(out):min(cap(out), len(out)+usualBuffer)])
	out = out[:len(out)+n]
	fresh := out[start:]
	if c.verbatim || len(fresh) > 0 && c.returns == 0 && isClean(fresh) {
		c.raw = c.raw[:0]
		return out, err
	}
	c.raw = append(c.raw[:0], fresh...)
	out, rest := out[:start], c.raw
	for len(rest) > 0 {
		r, size := rune(rest[0]), 1
		if r >= utf8.RuneSelf {
			if !utf8.FullRune(rest) && err == nil {
				break
			}
			if r, size = utf8.DecodeRune(rest); size == 1 {
				r, c.usedWindows1252 = fromWindows1252(rest[0]), true
			}
		}
		rest = rest[size:]
		if r == '\r' {
			c.returns = min(c.returns+1, maxReturns)
			continue
		}
		if c.returns > 0 {
			out = c.endLines(out, r == '\n')
		}
		if r == 0 {
			return out, errBinary
		}
		if r == noBreakSpace {
			r = ' '
		}
		if r != byteOrderMark && r != dosEndOfFile {
			out = utf8.AppendRune(out, r)
		}
	}
	if err != nil {
		out = c.endLines(out, false)
	}
	c.raw = append(c.raw[:0], rest...)
	return out, err
}

// endLines turns carriage returns into line feeds, unless one follows them: CR
// LF is one line end, and so is the CR CR LF of a file converted twice.
func (c *normalizer) endLines(out []byte, feedFollows bool) []byte {
	for ; c.returns > 0; c.returns-- {
		if !feedFollows {
			out = append(out, '\n')
		}
	}
	return out
}

func isClean(text []byte) bool {
	for _, b := range []byte{0, '\r', dosEndOfFile, string(byteOrderMark)[0], string(noBreakSpace)[0]} {
		if bytes.IndexByte(text, b) >= 0 {
			return false
		}
	}
	return utf8.Valid(text)
}

// fromWindows1252 falls back on Latin-1 for the five unassigned bytes, so that
// different names stay different.
func fromWindows1252(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}
