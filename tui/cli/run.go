package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slosh/engine"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/timeline"
)

func newRunCommand() *cobra.Command {
	var r batch.Recording
	cmd := &cobra.Command{
		Use:   "run --rounds N",
		Short: "Run without a screen and print the metrics of each round",
		Long:  "Run prints a header, row 0, every K-th row and the last row, as CSV or JSON Lines.",
		Example: `  slosh run --graph torus:100x100 --switch 1000 --rounds 1500 --every 100
  slosh run --graph hypercube:12 --metrics impact,deviation --rounds 40 --format jsonl
  slosh run --graph geometric:2000 --switch auto --until 'max_excess<=5' --plot run.png
  slosh run --graph ring:500 --rounds 1000 --checkpoint ring.ckpt --out ring.csv
  slosh run --resume ring.ckpt --rounds 2000 --out ring.csv
  slosh run --graph ring:500 --rounds 3000 --checkpoint ring.ckpt --out ring.csv --continue`,
		Args: noArguments,
	}
	model, flags := bindModel(cmd), cmd.Flags()
	flags.IntVar(&r.Rounds, "rounds", 0, "the last `round`; with --until it may be left out")
	flags.IntVar(&r.Every, "every", 1, "print every `K`-th row")
	flags.IntVar(&r.From, "from", 0, "leave the rounds before this `round` out of rows, loads, plot and video")
	edits := flags.String("edits", "", editsHelp)
	until := flags.String("until", "", "stop at the first row that meets a `condition` such as 'max_excess<=5'")
	flags.StringSliceVar(&r.Metrics, "metrics", nil, "more `columns`: "+strings.Join(output.Groups(), ", "))
	flags.StringVar((*string)(&r.Format), "format", "csv", "the rows' `format`: csv or jsonl")
	flags.StringVar(&r.Out, "out", "", "write the rows to a `file`")
	flags.StringVar(&r.LoadsOut, "loads-out", "", "write the final loads to a `file`, as node,load rows; FILE.npy is a NumPy array of rounds × nodes")
	flags.IntVar(&r.LoadsEvery, "loads-every", 0, "with --loads-out FILE.npy, write the loads of every `K`-th round too")
	bindSaving(cmd, &r.Checkpoint, &r.CheckpointEvery, &r.Continue)
	flags.StringVar(&r.Resume, "resume", "", "go on from a checkpoint `file`")
	flags.BoolVar(&r.Summary, "summary", false, "report remaining imbalance, negative load and drift on standard error (the default on a terminal)")
	addMediaFlags(cmd, &r.Pictures)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		r.Settings, r.Named = *model, namedSettings(cmd)
		if err := completeRecording(cmd, &r, *until, *edits); err != nil {
			return usageError(err)
		}
		if err := checkOutputs(cmd, *model); err != nil {
			return err
		}
		return r.Perform(cmd.Context(), newConsole(cmd))
	}
	return cmd
}

// completeRecording refuses wrong usage, and fills in what follows from the flags.
func completeRecording(cmd *cobra.Command, r *batch.Recording, until, edits string) (err error) {
	flags, s := cmd.Flags(), r.Settings
	switch {
	case !flags.Changed("rounds") && until == "":
		return errors.New("say how long to run, with --rounds N or --until CONDITION")
	case r.Rounds < 0:
		return fmt.Errorf("--rounds: %d is not a whole number from 0", r.Rounds)
	case r.Every < 1:
		return fmt.Errorf("--every: %d is not a whole number from 1", r.Every)
	case r.From < 0 || flags.Changed("rounds") && r.From > r.Rounds:
		return fmt.Errorf("--from: %d is not a round from 0 to the last", r.From)
	case r.Format != output.CSV && r.Format != output.JSONL:
		return fmt.Errorf("--format: %q is not one of csv, jsonl", r.Format)
	}
	if err := checkSaving(r.Checkpoint, r.CheckpointEvery, r.Continue); err != nil {
		return err
	}
	if err := checkLoadsEvery(r, flags.Changed("loads-every"), until); err != nil {
		return err
	}
	if r.Edits, err = timeline.ParseEdits(edits); err != nil {
		return fmt.Errorf("--edits: %w", err)
	}
	for _, metric := range r.Metrics {
		if err := output.CheckGroup(metric); err != nil {
			return fmt.Errorf("--metrics: %w", err)
		}
	}
	if until != "" {
		if r.Until, err = engine.ParseCondition(until); err != nil {
			return fmt.Errorf("--until: %w", err)
		}
		if group, optional := output.GroupOf(r.Until.Column()); optional {
			r.Metrics = append(r.Metrics, group)
		}
	}
	// A resumed run may repeat any of its flags, and leave out the others.
	if key, idle := s.Idle(slices.Contains(r.Metrics, "impact")); idle != nil && edits == "" && (r.Resume == "" || key == "beta") {
		return idle
	}
	if !flags.Changed("rounds") {
		r.Rounds = batch.Endless
	}
	if !flags.Changed("summary") {
		r.Summary = batch.IsTerminal(cmd.ErrOrStderr())
	}
	if r.Out == "-" {
		r.Out = ""
	}
	return nil
}

func checkLoadsEvery(r *batch.Recording, given bool, until string) error {
	switch {
	case !given:
		return nil
	case r.LoadsEvery < 1:
		return fmt.Errorf("--loads-every: %d is not a whole number from 1", r.LoadsEvery)
	case r.LoadsOut != "-" && !output.IsArray(r.LoadsOut):
		return errors.New("--loads-every writes a NumPy array, so it needs --loads-out FILE.npy")
	case r.LoadsOut == "-" && (r.Out == "" || r.Out == "-"):
		return errors.New("the rows and the array of loads cannot share standard output; name a file with --out")
	case until != "" && (r.LoadsOut == "-" || atomicfile.IsStream(r.LoadsOut)):
		return errors.New("an array begins with its number of rounds, which --until leaves open; name a file with --loads-out, not a stream")
	}
	return nil
}
