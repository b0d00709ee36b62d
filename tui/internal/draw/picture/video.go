package picture

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"strings"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/draw/heatmap"
)

// encoder turns frames of one size and palette into a video.
type encoder interface {
	add(frame *image.Paletted) error
	finish() error
	abort()
}

// Video streams captioned frames to a file, holding only one in memory.
type Video struct {
	options    Options
	file       *atomicfile.File
	encoder    encoder
	painter    *loadPainter
	captionBar *captionBar
	frames     int
}

// CheckVideoName reports whether path's extension names a format for videos.
func CheckVideoName(path string) error {
	if !isMP4(path) && !strings.EqualFold(filepath.Ext(path), ".gif") {
		return fmt.Errorf("%q: a video's name must end in .gif or .mp4", path)
	}
	return nil
}

// CheckTools reports whether the programs needed to write path are installed.
func CheckTools(path string) error {
	if _, err := exec.LookPath(ffmpegProgram); isMP4(path) && err != nil {
		return errors.New("an MP4 video needs ffmpeg, which is not on the PATH: install it, or use a name ending in .gif")
	}
	return nil
}

func isMP4(path string) bool { return strings.EqualFold(filepath.Ext(path), ".mp4") }

// NewVideo starts a video in the format that path's extension gives: GIF, or MP4
// through ffmpeg. It must be ended by Finish or Abort.
func NewVideo(path string, o Options, framesPerSecond int, provenance string) (*Video, error) {
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	if isMP4(path) {
		return &Video{options: o, file: file, encoder: &mp4{out: file, rate: framesPerSecond, comment: provenance}}, nil
	}
	return &Video{options: o, file: file, encoder: newGIF(file, framesPerSecond, provenance)}, nil
}

// Prepare lays the frames out, unless that is done.
func (v *Video) Prepare(ctx context.Context, g *graphs.Graph) (err error) {
	if v.captionBar != nil {
		return nil
	}
	if v.painter, err = newLoadPainter(ctx, g, v.options, videoSize); err == nil {
		v.captionBar, err = newCaptionBar(v.painter.canvas, 1)
	}
	return err
}

// Pixels returns those of the latest frame of a prepared video. Repeat adds them
// as a frame, so a frame that was stored can be put back here.
func (v *Video) Pixels() []byte { return v.captionBar.canvas.Pix }

// Repeat appends Pixels as a frame.
func (v *Video) Repeat() error {
	v.frames++
	return v.encoder.add(v.captionBar.canvas)
}

// Add appends the simulation's present loads as a frame.
func (v *Video) Add(ctx context.Context, sim *engine.Simulation) error {
	if err := v.Prepare(ctx, sim.Graph()); err != nil {
		return err
	}
	v.frames++
	label := fmt.Sprintf("round %d  %s", sim.Round(), strings.ToUpper(sim.Metrics().Scheme.String()))
	return v.encoder.add(v.captionBar.frame(v.painter.paint(heatmap.Read(sim, engine.ExcessField)), label))
}

// Finish completes the video, which must have a frame.
func (v *Video) Finish() error {
	if v.frames == 0 {
		return errors.New("the video has no frames")
	}
	if err := v.encoder.finish(); err != nil {
		return err
	}
	return v.file.Commit()
}

// Abort gives up the video. It does nothing after Finish.
func (v *Video) Abort() {
	v.encoder.abort()
	v.file.Abort()
}
