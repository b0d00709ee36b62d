package batch

import (
	"bufio"
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/output"
)

// frameFile holds a video's frames beside a checkpoint, since a video cannot be extended.
// A frame is its round as a varint, and then its pixels, deflated. The file is
// never shortened: a checkpoint that is further on may still need the rest.
type frameFile struct {
	file   *os.File
	sum    output.Sum // of the frames so far
	packer *flate.Writer
}

func openFrameFile(path string) (*frameFile, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, atomicfile.Failure(path, err)
	}
	packer, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	return &frameFile{file: file, packer: packer}, nil
}

// replay reads each frame of the file's beginning into pixels, and shows it. Further
// frames follow those.
func (r *frameFile) replay(beginning output.Sum, pixels []byte, show func(round int) error) error {
	r.sum = beginning
	frames := bufio.NewReader(io.NewSectionReader(r.file, 0, beginning.Bytes))
	for {
		round, err := binary.ReadUvarint(frames)
		if errors.Is(err, io.EOF) {
			return nil
		}
		frame := bytes.NewBuffer(pixels[:0])
		if err == nil {
			_, err = io.Copy(frame, io.LimitReader(flate.NewReader(frames), int64(len(pixels))+1))
		}
		if err != nil || frame.Len() != len(pixels) {
			return fmt.Errorf("%s holds frames of another size; remove it to film from the checkpoint on", r.file.Name())
		}
		copy(pixels, frame.Bytes())
		if err := show(int(round)); err != nil {
			return err
		}
	}
}

func (r *frameFile) add(round int, pixels []byte) error {
	frame := bytes.NewBuffer(binary.AppendUvarint(nil, uint64(round)))
	r.packer.Reset(frame)
	_, _ = r.packer.Write(pixels) // a buffer never fails
	_ = r.packer.Close()
	if _, err := r.file.WriteAt(frame.Bytes(), r.sum.Bytes); err != nil {
		return atomicfile.Failure(r.file.Name(), err)
	}
	_, _ = r.sum.Write(frame.Bytes())
	return nil
}

func (r *frameFile) sync() error { return atomicfile.Failure(r.file.Name(), r.file.Sync()) }
