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

// videoKey names the checkpoint's note of its videoState.
const videoKey = "video"

// videoState describes the frames so far: that of round From, and then each Every-th.
type videoState struct {
	From  int        `json:"from"`
	Every int        `json:"every"`
	Looks []string   `json:"looks"`
	Mesh  bool       `json:"mesh,omitempty"` // they show a mesh, and not the network of its parts
	Reel  output.Sum `json:"reel"`
}

// videoWriter encodes the video of a run.
type videoWriter struct {
	Pictures
	run        *recorder
	videoState videoState
	video      *picture.Video
	frameFile  *frameFile // nil without a checkpoint
	shot       int        // the round of the latest frame, or -1
}

func (f *videoWriter) open(ctx context.Context) (err error) {
	r := f.run
	f.videoState, f.shot = videoState{From: max(r.first, r.From), Looks: appearanceFlags(f.Options), Mesh: f.Options.Mesh != nil}, -1
	if r.slot != nil && !atomicfile.IsStream(r.Checkpoint) {
		path := r.Checkpoint + checkpoint.FramesSuffix
		if atomicfile.Exists(path) {
			if err := r.slot.BackUp(); err != nil {
				return err
			}
		}
		if f.frameFile, err = openFrameFile(path); err != nil {
			return err
		}
	}
	var earlier videoState
	if f.frameFile != nil && r.savesWhereItResumed() && r.notes.Get(videoKey, &earlier) && earlier.Every > 0 &&
		f.Every%earlier.Every == 0 && slices.Equal(earlier.Looks, f.videoState.Looks) && earlier.Mesh == f.videoState.Mesh && earlier.Reel.Begins(f.frameFile.file) {
		f.videoState = earlier
	} else {
		r.noteLateStart(f.Video)
	}
	f.videoState.Every = f.spacing(cmp.Or(f.videoState.Every, 1))
	if f.video, err = picture.NewVideo(f.Video, f.Options, f.Rate, f.provenance()); err != nil {
		return err
	}
	if err := f.video.Prepare(ctx, cmp.Or(r.placed, r.sim.Graph())); err != nil || f.frameFile == nil {
		return err
	}
	return f.frameFile.replay(f.videoState.Reel, f.video.Pixels(), func(round int) error {
		if err := ctx.Err(); err != nil || !f.due(round) {
			return err
		}
		f.shot = round
		return f.video.Repeat()
	})
}

// spacing returns the rounds between frames, a multiple of those between the frames so far.
func (f *videoWriter) spacing(unit int) int {
	every := max(f.run.Rounds-f.videoState.From-1, 0)/DefaultFrames + 1
	if f.run.Until.Column() != "" {
		every = min(every, 10) // the run may end at any time
	}
	return cmp.Or(f.Every, (every+unit-1)/unit*unit)
}

func (f *videoWriter) due(round int) bool {
	return round == f.videoState.From || round%f.videoState.Every == 0
}

func (f *videoWriter) provenance() string {
	var flags []string
	if f.run.Rounds != Endless {
		flags = roundsFlag(f.run.Rounds)
	}
	if f.run.Until.Column() != "" {
		flags = append(flags, "--until", f.run.Until.String())
	}
	if flags = append(flags, "--video-every", fmt.Sprint(f.videoState.Every)); f.Rate != DefaultRate {
		flags = append(flags, "--video-fps", fmt.Sprint(f.Rate))
	}
	return f.run.command(f.videoState.From, f.run.Rounds, slices.Concat(flags, f.videoState.Looks, fileFlag("video", f.Video))...)
}

func (f *videoWriter) observe(ctx context.Context, round int) error {
	if round <= f.shot || !f.due(round) {
		return nil
	}
	f.shot = round
	if err := f.video.Add(ctx, f.run.sim); err != nil || f.frameFile == nil {
		return err
	}
	return f.frameFile.add(round, f.video.Pixels())
}

func (f *videoWriter) store(notes checkpoint.Notes) error {
	if f.frameFile == nil {
		return nil
	}
	f.videoState.Reel = f.frameFile.sum
	notes.Put(videoKey, f.videoState)
	return f.frameFile.sync()
}

// finish adds the last round, which a longer run's video would not show.
func (f *videoWriter) finish(ctx context.Context) error {
	if f.shot != f.run.sim.Round() {
		if err := f.video.Add(ctx, f.run.sim); err != nil {
			return err
		}
	}
	return f.video.Finish()
}

func (f *videoWriter) abort() {
	if f.video != nil {
		f.video.Abort()
	}
	if f.frameFile != nil {
		_ = f.frameFile.file.Close()
	}
}
