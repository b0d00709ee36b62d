package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
)

// bindModel gives a command the model flags.
func bindModel(cmd *cobra.Command) *settings.Settings {
	s := settings.Default()
	s.Bind(cmd.Flags())
	for _, name := range settings.Keys() {
		// The flag exists and has no completion yet, so neither call can fail.
		_ = cmd.Flags().SetAnnotation(name, modelAnnotation, nil)
		_ = cmd.RegisterFlagCompletionFunc(name, completeModel(name))
	}
	return &s
}

const modelAnnotation = "model"

func completeModel(name string) cobra.CompletionFunc {
	words, files := settings.Choices(name)
	return func(_ *cobra.Command, _ []string, typed string) (matches []string, directive cobra.ShellCompDirective) {
		for _, word := range words {
			if strings.HasPrefix(word, typed) {
				matches = append(matches, word)
			}
		}
		if len(matches) == 1 && strings.HasSuffix(matches[0], ":") {
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		if k, _ := settings.Find(name); k.Explain != nil {
			for i, word := range matches {
				matches[i] = cobra.CompletionWithDesc(word, k.Explain(word))
			}
		}
		if !files {
			directive |= cobra.ShellCompDirectiveNoFileComp
		}
		return matches, directive
	}
}

// namedSettings returns the names of the model flags on the command line.
func namedSettings(cmd *cobra.Command) []string {
	return slices.DeleteFunc(settings.Keys(), func(name string) bool { return !cmd.Flags().Changed(name) })
}

// checkLoadOfParts refuses --load point beside a partition. The settings cannot
// tell it from the default.
func checkLoadOfParts(cmd *cobra.Command) error {
	if load := flagValue(cmd, "load"); cmd.Flags().Changed("load") && load == settings.Default().Load && flagValue(cmd, "partition") != "" {
		return settings.LoadOfParts(load)
	}
	return nil
}

const editsHelp = "replay a `list` of changes made by hand: 100:fos,150:beta=1.9,200:drop=5000@17,250:cut=3-4,300:mend=3-4,350:speed=0.5@17"

// bindSaving gives a command the flags that keep its run in a checkpoint.
func bindSaving(cmd *cobra.Command, path *string, every *time.Duration, continuing *bool) {
	cmd.Flags().StringVar(path, "checkpoint", "", "save the run to a `file`: periodically, at the end and when interrupted")
	cmd.Flags().DurationVar(every, "checkpoint-every", time.Minute, "the `time` between checkpoints")
	cmd.Flags().BoolVar(continuing, "continue", false, "go on from the --checkpoint file if it exists, so that the command is safe to repeat")
}

func checkSaving(path string, every time.Duration, continuing bool) error {
	switch {
	case every <= 0:
		return fmt.Errorf("--checkpoint-every: %v is not a time above 0, such as 90s or 10m", every)
	case continuing && (path == "" || atomicfile.IsStream(path)):
		return errors.New("--continue needs --checkpoint FILE, an ordinary file to go on from")
	}
	return nil
}

// manyRunsOptions are the flags of the commands that make many runs: sweep and paper.
type manyRunsOptions struct {
	threads    int
	plotFormat string
}

func (o *manyRunsOptions) bind(cmd *cobra.Command) {
	cmd.Flags().IntVar(&o.threads, "threads", 0, "the `cores` to use; never changes a result (default all)")
	cmd.Flags().StringVar(&o.plotFormat, "plot-format", "png", "the plots' `format`: png, svg or pdf")
}

func (o *manyRunsOptions) check() error {
	model := settings.Default()
	if err := model.Set("threads", fmt.Sprint(o.threads)); err != nil {
		return fmt.Errorf("--threads: %w", err)
	}
	if o.plotFormat != "png" && o.plotFormat != "svg" && o.plotFormat != "pdf" {
		return fmt.Errorf("--plot-format: %q is not one of png, svg, pdf", o.plotFormat)
	}
	return nil
}
