package text

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz/lzma"
)

// Real graphs shrink by less than 100 to 1, and decompression bombs by about 1000 to 1.
const (
	baseUnpackLimit = 64 << 20
	maxRatio        = 200
	maxLayers       = 2
	headSize        = 512
)

// These are the windows of xz by default, and of zstd at its highest level.
const (
	usualWindow   = 8 << 20
	largestWindow = 128 << 20
)

// unpacker takes the layers of compression off a file, whatever it is called.
type unpacker struct {
	limits Limits
	name   string // of the file inside
}

// compressions are known by their first bytes, where a ? stands for any.
var compressions = []struct {
	magic, extension string
	open             func(*unpacker, io.Reader) (io.Reader, error)
}{
	{"\x1f\x8b", ".gz", (*unpacker).openGzip},
	{"BZh?1AY&SY", ".bz2", (*unpacker).openBzip2},
	{"\xfd7zXZ\x00", ".xz", (*unpacker).openXZ},
	{"\x28\xb5\x2f\xfd", ".zst", (*unpacker).openZstd},
	{"?\x2a\x4d\x18", ".zstd", (*unpacker).openZstd}, // a skippable frame, as pzstd writes first
	{"PK\x03\x04", ".zip", (*unpacker).openZip},
	{"PK\x05\x06", ".zip", (*unpacker).openZip}, // without files
}

func (u *unpacker) unpack(r io.Reader) (*bufio.Reader, error) {
	packed := &counter{r: r}
	in := bufio.NewReaderSize(packed, 32<<10)
	for layers := 0; ; layers++ {
		head, err := in.Peek(headSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		open := openerOf(head)
		if open == nil {
			return in, refuseBinary(head)
		}
		if layers == maxLayers {
			return nil, fmt.Errorf("it is compressed more than %d times over", maxLayers)
		}
		inner, err := open(u, in)
		if err != nil {
			return nil, err
		}
		in = bufio.NewReader(&expansion{r: inner, packed: packed, allowed: baseUnpackLimit + u.limits.Expected})
	}
}

func openerOf(head []byte) func(*unpacker, io.Reader) (io.Reader, error) {
	for _, p := range compressions {
		matches := len(head) >= len(p.magic)
		for i := 0; matches && i < len(p.magic); i++ {
			matches = p.magic[i] == head[i] || p.magic[i] == '?'
		}
		if matches {
			return p.open
		}
	}
	return nil
}

// plainName returns the file's base name in lower case, without the extensions
// of compression.
func (u *unpacker) plainName() string {
	name := strings.ToLower(filepath.Base(u.name))
	for range maxLayers {
		for _, p := range compressions {
			name = strings.TrimSuffix(name, p.extension)
		}
	}
	return name
}

func (*unpacker) openGzip(in io.Reader) (io.Reader, error) {
	r, err := gzip.NewReader(in)
	return r, damaged(err)
}

func (*unpacker) openBzip2(in io.Reader) (io.Reader, error) { return bzip2.NewReader(in), nil }

// openZstd decodes in the caller's goroutine, so that there is nothing to close.
func (u *unpacker) openZstd(in io.Reader) (io.Reader, error) {
	r, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(uint64(u.window())))
	return r, damaged(err)
}

// window bounds the history that a header may ask a decoder to keep.
func (u *unpacker) window() int {
	if u.limits.Memory == 0 {
		return largestWindow
	}
	return int(min(max(u.limits.Memory/4, usualWindow), largestWindow))
}

// damaged explains what a decoder reports. It passes on nil and the plain end of the data.
func damaged(err error) error {
	var dictionary *lzma.ErrDictSize
	switch {
	case err == nil || errors.Is(err, io.EOF):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the compressed data is cut short")
	case errors.As(err, &dictionary) || errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return errors.New("it was compressed with a window beyond the limit on memory: unpack it first")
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
	if e.unpacked += int64(n); e.unpacked > e.allowed+maxRatio*e.packed.bytes {
		return n, fmt.Errorf("it unpacks to more than the limit of %d times its size; if that is intended, unpack it first", maxRatio)
	}
	return n, damaged(err)
}
