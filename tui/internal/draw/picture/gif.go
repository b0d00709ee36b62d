package picture

import (
	"bufio"
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"slosh/tui/internal/text"
)

// gifStream writes a GIF89a frame by frame; image/gif wants them all at once.
// Write errors stay in the bufio.Writer until Flush reports them.
type gifStream struct {
	out     *bufio.Writer
	delay   uint16 // hundredths of a second
	comment string
	started bool
	packed  bytes.Buffer
}

func newGIF(w io.Writer, framesPerSecond int, comment string) *gifStream {
	return &gifStream{out: bufio.NewWriter(w), delay: uint16(math.Round(100 / float64(framesPerSecond))), comment: comment}
}

func (g *gifStream) add(frame *image.Paletted) error {
	width, height := frame.Rect.Dx(), frame.Rect.Dy()
	if max(width, height) > math.MaxUint16 {
		return fmt.Errorf("%d×%d pixels is too large for a GIF", width, height)
	}
	size := binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(nil, uint16(width)), uint16(height))
	if !g.started {
		g.started = true
		g.write([]byte("GIF89a"), size, []byte{0xf7, 0, 0}) // one table of 256 colours
		for _, c := range frame.Palette {
			red, green, blue, _ := c.RGBA()
			g.write([]byte{byte(red >> 8), byte(green >> 8), byte(blue >> 8)})
		}
		g.write([]byte("\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00")) // loop for ever
		g.writeBlocks([]byte{0x21, 0xfe}, []byte(text.Terminal(g.comment)))
	}

	g.packed.Reset()
	packer := lzw.NewWriter(&g.packed, lzw.LSB, 8)
	if _, err := packer.Write(frame.Pix); err != nil {
		return err
	}
	if err := packer.Close(); err != nil {
		return err
	}
	g.write([]byte{0x21, 0xf9, 4, 0, byte(g.delay), byte(g.delay >> 8), 0, 0})
	g.write([]byte{0x2c, 0, 0, 0, 0}, size, []byte{0}) // a frame that fills the screen
	g.writeBlocks([]byte{8}, g.packed.Bytes())
	return g.out.Flush()
}

func (g *gifStream) write(parts ...[]byte) {
	for _, part := range parts {
		_, _ = g.out.Write(part)
	}
}

// writeBlocks writes data in the length-prefixed pieces that GIF wants.
func (g *gifStream) writeBlocks(introducer, data []byte) {
	g.write(introducer)
	for block := range slices.Chunk(data, 255) {
		g.write([]byte{byte(len(block))}, block)
	}
	g.write([]byte{0})
}

func (g *gifStream) finish() error {
	g.write([]byte{0x3b})
	return g.out.Flush()
}

func (g *gifStream) abort() {}
