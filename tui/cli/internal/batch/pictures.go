package batch

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/text"
)

// The defaults of the flags for pictures.
const (
	DefaultTheme  = "light"
	DefaultRate   = 20
	DefaultFrames = 200
)

// Pictures are the outputs of slosh run that draw.
type Pictures struct {
	Plot, Image, Video string
	Options            picture.Options
	Every              int // rounds between frames; 0 for about DefaultFrames in all
	Rate               int // frames a second
}

// Wanted reports whether there is anything to draw.
func (p Pictures) Wanted() bool { return p.Plot != "" || p.Image != "" || p.Video != "" }

// appearanceFlags returns the flags that give these options.
func appearanceFlags(o picture.Options) (flags []string) {
	if o.Theme.Name != DefaultTheme {
		flags = append(flags, "--theme", o.Theme.Name)
	}
	if o.Fixed > 0 {
		flags = append(flags, "--shading", text.Number(o.Fixed))
	}
	if o.Size > 0 {
		flags = append(flags, "--picture-size", fmt.Sprint(o.Size))
	}
	if o.Slice != nil {
		flags = append(flags, "--slice", text.Number(*o.Slice))
	}
	return flags
}

// ImageFlags returns the flags of slosh run that draw an image with these options.
func ImageFlags(o picture.Options) []string {
	return append(appearanceFlags(o), fileFlag("image", ".png")...)
}

// fileFlag names a picture by its kind. A picture holds its command, and so would
// differ from itself under another name.
func fileFlag(kind, path string) []string {
	return []string{"--" + kind, kind + strings.ToLower(filepath.Ext(path))}
}

// plotKey names the checkpoint's note of its curves.
const plotKey = "plot"

// curves are a plot so far.
type curves struct {
	From    int             `json:"from"`
	To      int             `json:"to"` // -1 while there is no round
	Metrics []string        `json:"metrics"`
	History *figure.History `json:"history"`
}

// pictureWriter draws the Pictures of a run.
type pictureWriter struct {
	Pictures
	run *recorder
	ctx context.Context

	curves      curves
	still       picture.Still
	videoWriter *videoWriter // nil without a video
}

// open does all that can fail before the first round.
func (s *pictureWriter) open() (err error) {
	if s.Plot != "" {
		s.openCurves()
	}
	s.Options.Alphas = s.run.sim.Config().Alphas
	if s.Options.Mesh = s.run.mesh; s.run.Resume != "" && (s.Image != "" || s.Video != "") {
		s.Options.Mesh = checkpoint.Network(s.ctx, s.run.sim, s.run.notes, s.run.console.Env()).Mesh
	}
	if s.Image != "" {
		if s.still, err = picture.NewStill(s.ctx, cmp.Or(s.run.placed, s.run.sim.Graph()), s.Options); err != nil {
			return err
		}
	}
	if s.Video != "" {
		s.videoWriter = &videoWriter{Pictures: s.Pictures, run: s.run}
		return s.videoWriter.open(s.ctx)
	}
	return nil
}

func (s *pictureWriter) openCurves() {
	metrics := s.run.sim.Config().Measured()
	if s.run.savesWhereItResumed() && s.run.notes.Get(plotKey, &s.curves) && s.curves.History != nil &&
		s.curves.To == s.run.first && slices.Equal(s.curves.Metrics, metrics) {
		return
	}
	s.curves = curves{To: -1, Metrics: metrics, History: new(figure.History)}
	s.run.noteLateStart(s.Plot)
}

// noteLateStart tells that a picture lacks the rounds before the checkpoint.
func (r *recorder) noteLateStart(path string) {
	if r.savesWhereItResumed() && r.first > r.From {
		r.console.Note("%s starts at round %d, as %s was not drawing the same", path, r.first, r.Checkpoint)
	}
}

func (s *pictureWriter) observe(m engine.Metrics, last bool) error {
	if m.Round < s.run.From && !last {
		return nil
	}
	if s.Plot != "" && m.Round > s.curves.To {
		if s.curves.To < 0 {
			s.curves.From = m.Round
		}
		s.curves.To = m.Round
		s.curves.History.Add(m)
	}
	if s.videoWriter != nil {
		return s.videoWriter.observe(s.ctx, m.Round)
	}
	return nil
}

// store notes in a checkpoint what the pictures need to go on.
func (s *pictureWriter) store(notes checkpoint.Notes) error {
	if s.Plot != "" {
		notes.Put(plotKey, s.curves)
	}
	if s.videoWriter != nil {
		return s.videoWriter.store(notes)
	}
	return nil
}

// describe returns all that tells these files from others of the same run.
func (s *pictureWriter) describe() []string {
	words := slices.Concat([]string{s.Plot, s.Image, s.Video}, appearanceFlags(s.Options), s.curves.Metrics)
	if s.videoWriter != nil {
		words = append(words, s.videoWriter.provenance())
	}
	return words
}

// finish writes each file, even if another fails.
func (s *pictureWriter) finish() error {
	var plotErr, imageErr, videoErr error
	run, round := s.run, s.run.sim.Round()
	if s.Plot != "" {
		flags := slices.Concat(roundsFlag(round), metricsFlags(s.curves.Metrics), fileFlag("plot", s.Plot))
		plotErr = s.curves.History.Save(s.Plot, run.command(s.curves.From, round, flags...))
	}
	if s.Image != "" {
		imageErr = picture.Save(s.Image, s.still.Draw(run.sim), run.provenance(ImageFlags(s.Options)...))
	}
	if s.videoWriter != nil {
		videoErr = s.videoWriter.finish(s.ctx)
	}
	return cmp.Or(plotErr, imageErr, videoErr)
}

func (s *pictureWriter) abort() {
	if s.videoWriter != nil {
		s.videoWriter.abort()
	}
}
