package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
)

func (u *unpacker) openXZ(in io.Reader) (io.Reader, error) {
	r, err := xz.ReaderConfig{DictCap: u.window()}.NewReader(&xzInput{r: in})
	return r, damaged(err)
}

// xzInput insists that the data end with a stream's footer. The decoder takes a
// file that is cut between two blocks for a whole one.
type xzInput struct {
	r    io.Reader
	tail []byte // the last bytes before any padding, and the start of that
}

const xzFooterSize = 12

func (x *xzInput) Read(p []byte) (int, error) {
	n, err := x.r.Read(p)
	x.tail = append(x.tail, p[:n]...)
	end := len(bytes.TrimRight(x.tail, "\x00"))
	if errors.Is(err, io.EOF) && !isXZFooter(x.tail[max(end-xzFooterSize, 0):end]) {
		return n, io.ErrUnexpectedEOF
	}
	if len(x.tail) > 4<<10 {
		x.tail = append(x.tail[:0], x.tail[max(end-xzFooterSize, 0):min(end+xzFooterSize, len(x.tail))]...)
	}
	return n, err
}

func isXZFooter(b []byte) bool {
	return len(b) == xzFooterSize && string(b[10:]) == "YZ" && binary.LittleEndian.Uint32(b) == crc32.ChecksumIEEE(b[4:10])
}
