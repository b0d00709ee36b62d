package engine

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"
)

// A checkpoint is cut into checksummed frames, so that a reader can check a file of any
// size as it goes and never parses a damaged byte.
//
// A frame is a little-endian uint32 length of at most 1 MiB, that many bytes,
// and the CRC-32C of all lengths and bytes so far. An empty frame ends the stream.

const maxFrameLength = 1 << 20

// The ways in which a stream can be damaged.
var (
	errChecksum  = errors.New("its checksum does not match")
	errTruncated = errors.New("it is cut short")
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// frameWriter frames what is written to it. Each Write makes at least one frame, so buffer it.
type frameWriter struct {
	to  io.Writer
	sum uint32
}

// newFrameWriter returns a writer that must be closed to end the stream.
func newFrameWriter(to io.Writer) *frameWriter { return &frameWriter{to: to} }

func (w *frameWriter) Write(data []byte) (int, error) {
	for done := 0; done < len(data); done += maxFrameLength {
		if err := w.frame(data[done:min(done+maxFrameLength, len(data))]); err != nil {
			return done, err
		}
	}
	return len(data), nil
}

// Close writes the empty frame.
func (w *frameWriter) Close() error { return w.frame(nil) }

func (w *frameWriter) frame(data []byte) error {
	length := binary.LittleEndian.AppendUint32(nil, uint32(len(data)))
	w.sum = crc32.Update(crc32.Update(w.sum, castagnoli, length), castagnoli, data)
	for _, piece := range [][]byte{length, data, binary.LittleEndian.AppendUint32(nil, w.sum)} {
		if _, err := w.to.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

// frameReader yields the bytes of frames that passed their check, and io.EOF after the empty frame.
type frameReader struct {
	from           io.Reader
	sum            uint32
	buffer, unread []byte
	err            error
}

func newFrameReader(from io.Reader) *frameReader {
	return &frameReader{from: from, buffer: make([]byte, 4)}
}

func (r *frameReader) Read(data []byte) (int, error) {
	if len(r.unread) == 0 && r.err == nil {
		r.err = r.next()
	}
	if len(r.unread) == 0 {
		return 0, r.err
	}
	n := copy(data, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *frameReader) next() error {
	if err := r.fill(r.buffer[:4]); err != nil {
		return err
	}
	length := binary.LittleEndian.Uint32(r.buffer)
	if length > maxFrameLength {
		return errChecksum
	}
	end := 4 + length
	r.buffer = slices.Grow(r.buffer[:4], int(end))[:end+4]
	if err := r.fill(r.buffer[4 : end+4]); err != nil {
		return err
	}
	if r.sum = crc32.Update(r.sum, castagnoli, r.buffer[:end]); r.sum != binary.LittleEndian.Uint32(r.buffer[end:]) {
		return errChecksum
	}
	if length == 0 {
		return io.EOF
	}
	r.unread = r.buffer[4:end]
	return nil
}

func (r *frameReader) fill(data []byte) error {
	_, err := io.ReadFull(r.from, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errTruncated
	}
	return err
}
