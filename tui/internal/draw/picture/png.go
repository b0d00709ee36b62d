package picture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/text"
)

// CheckName reports whether path's extension names a format for pictures.
func CheckName(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".png") {
		return fmt.Errorf("%q: a picture's name must end in .png", path)
	}
	return nil
}

// Save writes a picture atomically, as a PNG that carries its provenance and description.
func Save(path string, p *Picture, provenance string) error {
	return atomicfile.Write(path, func(w io.Writer) error { return EncodePNG(w, p.Paletted, provenance, p.Description) })
}

// EncodePNG writes img with the provenance as its Comment, and the description if there is one.
func EncodePNG(w io.Writer, img image.Image, provenance, description string) error {
	chunks := textChunk("Comment", provenance)
	if description != "" {
		chunks = append(chunks, textChunk("Description", description)...)
	}
	var plain bytes.Buffer
	if err := png.Encode(&plain, img); err != nil {
		return err
	}
	const header = 8 + 25 // the signature and IHDR, which must come first
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(plain.Next(header)), bytes.NewReader(chunks), &plain))
	return err
}

// textChunk is an uncompressed iTXt chunk, the kind that holds UTF-8.
func textChunk(keyword, value string) []byte {
	body := []byte("iTXt" + keyword + "\x00\x00\x00\x00\x00" + text.Terminal(value))
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-4)), body...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(body))
}
