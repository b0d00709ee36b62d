package source

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/gzip"
)

// Real graphs shrink by less than 100 to 1, and bombs by about 1000 to 1.
const (
	freeExpansion = 64 << 20
	mostRatio     = 200
	mostLayers    = 2
	headSize      = 512
)

var unreadable = []struct {
	offset      int
	magic, what string
}{
	{0, "PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save it as CSV"},
	{0, "\xd0\xcf\x11\xe0", "a spreadsheet or office document: save it as CSV"},
	{0, "\xfd7zXZ\x00", "compressed with xz: pipe it in through xzcat"},
	{0, "\x28\xb5\x2f\xfd", "compressed with zstd: pipe it in through zstdcat"},
	{257, "ustar\x00", "a tar archive: unpack it and name the file inside"},
	{257, "ustar  \x00", "a tar archive: unpack it and name the file inside"},
}

// unpack removes gzip or bzip2 compression, whatever the file is called.
func unpack(r io.Reader, expected int64) (*bufio.Reader, error) {
	packed := &counter{r: r}
	in := bufio.NewReaderSize(packed, 32<<10)
	for layers := 0; ; layers++ {
		head, err := in.Peek(headSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		var inner io.Reader
		switch {
		case bytes.HasPrefix(head, []byte("\x1f\x8b")):
			if inner, err = gzip.NewReader(in); err != nil {
				return nil, damaged(err)
			}
		case len(head) > 10 && string(head[:3]) == "BZh" && string(head[4:10]) == "1AY&SY":
			inner = bzip2.NewReader(in)
		default:
			return in, refuseArchive(head)
		}
		if layers == mostLayers {
			return nil, fmt.Errorf("it is compressed more than %d times over", mostLayers)
		}
		in = bufio.NewReader(&expansion{r: inner, packed: packed, allowed: freeExpansion + expected})
	}
}

func refuseArchive(head []byte) error {
	for _, u := range unreadable {
		if len(head) > u.offset && bytes.HasPrefix(head[u.offset:], []byte(u.magic)) {
			return errors.New("this is " + u.what)
		}
	}
	return nil
}

func damaged(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the compressed data is cut short")
	}
	return fmt.Errorf("the compressed data is damaged (%w)", err)
}

type counter struct {
	r     io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.bytes += int64(n)
	if named := new(fs.PathError); errors.As(err, &named) {
		err = named.Err // our messages name the file already
	}
	return n, err
}

// expansion stops a decompressor that puts out far more than it took in.
type expansion struct {
	r                 io.Reader
	packed            *counter
	allowed, unpacked int64
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	if e.unpacked += int64(n); e.unpacked > e.allowed+mostRatio*e.packed.bytes {
		return n, fmt.Errorf("it unpacks to more than the limit of %d times its size; if that is intended, unpack it first", mostRatio)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}
