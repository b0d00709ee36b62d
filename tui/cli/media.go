package cli

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"slosh/themes"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/draw/picture"
)

const (
	largestPicture = 16384
	fastestVideo   = 50 // GIF players slow anything faster right down
)

// mediaOptions are the flags of slosh run that draw.
type mediaOptions struct {
	*batch.Pictures
	theme, shading string
	slice          float64
}

func addMediaFlags(cmd *cobra.Command, pictures *batch.Pictures) {
	o := mediaOptions{Pictures: pictures}
	flags := cmd.Flags()
	flags.StringVar(&o.Plot, "plot", "", "plot the metrics to a `file`: .png, .svg or .pdf")
	flags.StringVar(&o.Image, "image", "", "draw the final loads to a .png `file`, a pixel per node on tori")
	flags.StringVar(&o.Video, "video", "", "film the loads to a `file`: .gif, or .mp4 with ffmpeg")
	flags.IntVar(&o.Every, "video-every", 0, fmt.Sprintf("a frame every `K` rounds (default: about %d frames in all)", batch.DefaultFrames))
	flags.IntVar(&o.Rate, "video-fps", batch.DefaultRate, "`frames` per second")
	o.bindAppearance(cmd, "image and video")
}

// addImageFlags gives slosh plan those of the flags that a single image needs.
func addImageFlags(cmd *cobra.Command, pictures *batch.Pictures) {
	o := mediaOptions{Pictures: pictures}
	o.Rate = batch.DefaultRate
	cmd.Flags().StringVar(&o.Image, "image", "", "draw the old and the new partition side by side to a .png `file`")
	o.bindAppearance(cmd, "each half of the image")
}

// bindAppearance adds the flags for how something is drawn, and the check of all that draw.
func (o *mediaOptions) bindAppearance(cmd *cobra.Command, drawn string) {
	flags := cmd.Flags()
	flags.StringVar(&o.theme, "theme", batch.DefaultTheme, "the `colours` of "+drawn+": "+strings.Join(themes.Names(), ", "))
	flags.StringVar(&o.shading, "shading", "adaptive", "adaptive, or the distance in `tokens` from the fair share that gets the deepest shade")
	flags.IntVar(&o.Options.Size, "picture-size", 0, "the most `pixels` on the longer side of "+drawn)
	flags.Float64Var(&o.slice, "slice", 0, "cut a solid mesh open at this `fraction` of its depth, in "+drawn)
	// Checking before the run starts spares the wait for a large graph and its λ.
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if err := o.check(cmd); err != nil {
			return usageError(err)
		}
		return picture.CheckTools(o.Video)
	}
}

func (o *mediaOptions) check(cmd *cobra.Command) error {
	theme, err := themes.Get(o.theme)
	switch flags := cmd.Flags(); {
	case err != nil:
		return fmt.Errorf("--theme: %w", err)
	case flags.Changed("video-every") && o.Every < 1:
		return fmt.Errorf("--video-every: %d is not a whole number from 1", o.Every)
	case o.Rate < 1 || o.Rate > fastestVideo:
		return fmt.Errorf("--video-fps: %d is not from 1 to %d", o.Rate, fastestVideo)
	case flags.Changed("picture-size") && (o.Options.Size < 1 || o.Options.Size > largestPicture):
		return fmt.Errorf("--picture-size: %d is not from 1 to %d", o.Options.Size, largestPicture)
	case flags.Changed("slice") && !(o.slice >= 0 && o.slice <= 1):
		return fmt.Errorf("--slice: %v is not a fraction from 0 to 1", o.slice)
	case flags.Changed("slice"):
		o.Options.Slice = &o.slice
	}
	o.Options.Theme = theme
	if o.shading != "adaptive" {
		o.Options.Fixed, err = strconv.ParseFloat(o.shading, 64)
		if err != nil || !(o.Options.Fixed > 0) || math.IsInf(o.Options.Fixed, 0) {
			return fmt.Errorf("--shading: %q is not adaptive or a number of tokens above 0", o.shading)
		}
	}
	checkName := func(flag, path string, check func(string) error) error {
		if err := check(path); err != nil && cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s: %w", flag, err)
		}
		return nil
	}
	return cmp.Or(checkName("plot", o.Plot, figure.CheckName), checkName("image", o.Image, picture.CheckName),
		checkName("video", o.Video, picture.CheckVideoName))
}
