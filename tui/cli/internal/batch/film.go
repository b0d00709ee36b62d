package batch

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/output"
)

// footageKey names the checkpoint's note of its footage.
const footageKey = "video"

// footage describes the frames so far: that of round From, and then each Every-th.
type footage struct {
	From  int        `json:"from"`
	Every int        `json:"every"`
	Looks []string   `json:"looks"`
	Mesh  bool       `json:"mesh,omitempty"` // they show a mesh, and not the network of its parts
	Reel  output.Sum `json:"reel"`
}

// film is a video under way.
type film struct {
	Pictures
	run     *recorder
	footage footage
	video   *picture.Video
	reel    *reel // nil without a checkpoint
	shot    int   // the round of the latest frame, or -1
}

func (f *film) open(ctx context.Context) (err error) {
	r := f.run
	f.footage, f.shot = footage{From: max(r.first, r.From), Looks: lookFlags(f.Options), Mesh: f.Options.Mesh != nil}, -1
	if r.slot != nil && !atomicfile.IsStream(r.Checkpoint) {
		path := r.Checkpoint + checkpoint.FramesSuffix
		if atomicfile.Exists(path) {
			if err := r.slot.KeepFound(); err != nil {
				return err
			}
		}
		if f.reel, err = openReel(path); err != nil {
			return err
		}
	}
	var earlier footage
	if f.reel != nil && r.renews() && r.notes.Get(footageKey, &earlier) && earlier.Every > 0 &&
		f.Every%earlier.Every == 0 && slices.Equal(earlier.Looks, f.footage.Looks) && earlier.Mesh == f.footage.Mesh && earlier.Reel.Begins(f.reel.file) {
		f.footage = earlier
	} else {
		r.noteLateStart(f.Video)
	}
	f.footage.Every = f.spacing(cmp.Or(f.footage.Every, 1))
	if f.video, err = picture.NewVideo(f.Video, f.Options, f.Rate, f.provenance()); err != nil {
		return err
	}
	if err := f.video.Prepare(ctx, r.sim.Graph()); err != nil || f.reel == nil {
		return err
	}
	return f.reel.replay(f.footage.Reel, f.video.Pixels(), func(round int) error {
		if err := ctx.Err(); err != nil || !f.due(round) {
			return err
		}
		f.shot = round
		return f.video.Repeat()
	})
}

// spacing returns the rounds between frames, a multiple of those between the frames so far.
func (f *film) spacing(unit int) int {
	every := max(f.run.Rounds-f.footage.From-1, 0)/DefaultFrames + 1
	if f.run.Until.Column() != "" {
		every = min(every, 10) // the run may end at any time
	}
	return cmp.Or(f.Every, (every+unit-1)/unit*unit)
}

func (f *film) due(round int) bool { return round == f.footage.From || round%f.footage.Every == 0 }

func (f *film) provenance() string {
	var flags []string
	if f.run.Rounds != Endless {
		flags = roundsFlag(f.run.Rounds)
	}
	if f.run.Until.Column() != "" {
		flags = append(flags, "--until", f.run.Until.String())
	}
	if flags = append(flags, "--video-every", fmt.Sprint(f.footage.Every)); f.Rate != DefaultRate {
		flags = append(flags, "--video-fps", fmt.Sprint(f.Rate))
	}
	return f.run.command(f.footage.From, f.run.Rounds, slices.Concat(flags, f.footage.Looks, fileFlag("video", f.Video))...)
}

func (f *film) observe(ctx context.Context, round int) error {
	if round <= f.shot || !f.due(round) {
		return nil
	}
	f.shot = round
	if err := f.video.Add(ctx, f.run.sim); err != nil || f.reel == nil {
		return err
	}
	return f.reel.add(round, f.video.Pixels())
}

func (f *film) store(notes checkpoint.Notes) error {
	if f.reel == nil {
		return nil
	}
	f.footage.Reel = f.reel.sum
	notes.Put(footageKey, f.footage)
	return f.reel.sync()
}

// finish adds the last round, which a longer run's video would not show.
func (f *film) finish(ctx context.Context) error {
	if f.shot != f.run.sim.Round() {
		if err := f.video.Add(ctx, f.run.sim); err != nil {
			return err
		}
	}
	return f.video.Finish()
}

func (f *film) abort() {
	if f.video != nil {
		f.video.Abort()
	}
	if f.reel != nil {
		_ = f.reel.file.Close()
	}
}
