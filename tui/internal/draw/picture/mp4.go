package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"slosh/tui/internal/text"
)

const ffmpegProgram = "ffmpeg"

// mp4 pipes frames to ffmpeg. An MP4 that every player opens cannot be written
// to a pipe, so ffmpeg fills a temporary file, which finish copies out.
type mp4 struct {
	out     io.Writer
	rate    int
	comment string

	scratch string
	ffmpeg  *exec.Cmd
	frames  io.WriteCloser
	stderr  bytes.Buffer
}

func (m *mp4) start(size image.Point) error {
	scratch, err := os.CreateTemp("", "slosh-*.mp4")
	if err != nil {
		return err
	}
	m.scratch = scratch.Name()
	if err := scratch.Close(); err != nil {
		return err
	}
	ffmpeg := exec.Command(ffmpegProgram, "-loglevel", "error", "-y",
		"-f", "rawvideo", "-pixel_format", "pal8", "-video_size", fmt.Sprintf("%dx%d", size.X, size.Y),
		"-framerate", strconv.Itoa(m.rate), "-i", "pipe:0",
		"-pix_fmt", "yuv420p", "-movflags", "+faststart", "-metadata", "comment="+text.Terminal(m.comment),
		"-f", "mp4", "file:"+m.scratch)
	ffmpeg.Stderr = &m.stderr
	if m.frames, err = ffmpeg.StdinPipe(); err != nil {
		return err
	}
	if err := ffmpeg.Start(); err != nil {
		return err
	}
	m.ffmpeg = ffmpeg
	return nil
}

func (m *mp4) add(frame *image.Paletted) error {
	if m.ffmpeg == nil {
		if err := m.start(frame.Rect.Size()); err != nil {
			return fmt.Errorf("starting ffmpeg: %w", err)
		}
	}
	// A raw pal8 frame is its indices, then 256 colours in BGRA order.
	table := make([]byte, 0, 1024)
	for _, c := range frame.Palette {
		red, green, blue, _ := c.RGBA()
		table = append(table, byte(blue>>8), byte(green>>8), byte(red>>8), 0xff)
	}
	if _, err := io.Copy(m.frames, io.MultiReader(bytes.NewReader(frame.Pix), bytes.NewReader(table))); err != nil {
		if cause := m.wait(); cause != nil {
			return cause
		}
		return errors.New("ffmpeg stopped before the video's end")
	}
	return nil
}

// wait ends ffmpeg's input and reports whether it failed.
func (m *mp4) wait() error {
	ffmpeg := m.ffmpeg
	m.ffmpeg = nil
	_ = m.frames.Close() // a broken pipe shows in the exit status
	if err := ffmpeg.Wait(); err != nil {
		cause, _, _ := strings.Cut(strings.TrimSpace(m.stderr.String()), "\n")
		return fmt.Errorf("ffmpeg failed (%w): %s", err, text.Terminal(cause))
	}
	return nil
}

func (m *mp4) finish() error {
	defer m.abort()
	if m.ffmpeg == nil {
		return errors.New("ffmpeg is not running")
	}
	if err := m.wait(); err != nil {
		return err
	}
	video, err := os.Open(m.scratch)
	if err != nil {
		return err
	}
	defer video.Close()
	_, err = io.Copy(m.out, video)
	return err
}

func (m *mp4) abort() {
	if m.ffmpeg != nil {
		_ = m.ffmpeg.Process.Kill()
		_ = m.wait()
	}
	if m.scratch != "" {
		_ = os.Remove(m.scratch)
		m.scratch = ""
	}
}
