package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slosh/tui/cli/internal/sweep"
	"slosh/tui/internal/atomicfile"
)

const defaultShards = 16

type sweepOptions struct {
	out, shard     string
	slurm          bool
	shards, atOnce int
	manyRunsOptions
}

func newSweepCommand() *cobra.Command {
	var o sweepOptions
	cmd := &cobra.Command{
		Use:   "sweep FILE.toml --out DIR [--slurm [-- SBATCH_OPTION...]]",
		Short: "Run every combination of some settings, with several seeds",
		Long: "A sweep file has rounds, seeds (a count) and any model flag as a key, with one value or a list:\n\n" +
			"  graph = \"torus:100x100\"\n  beta = [1.90, 1.92, 1.94]\n  rounds = 1000\n  seeds = 8\n\n" +
			"DIR gets runs.csv, summary.csv, its main columns in LaTeX and Markdown, and a plot, which a [plot] table\n" +
			"at the end of the file can choose. Run again, a sweep does only what is missing, and draws the plot anew.",
		Example: `  slosh sweep testdata/sweeps/beta.toml --out beta
  slosh sweep testdata/sweeps/switch.toml --out switch --shard 0/2
  slosh sweep testdata/sweeps/switch.toml --out switch --slurm --shards 8 -- --time=10 --cpus-per-task=2`,
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt),
	}
	flags := cmd.Flags()
	flags.StringVar(&o.out, "out", "", "the `folder` for the results")
	flags.StringVar(&o.shard, "shard", "", "do part `I/N`, with I from 0; the last part to finish writes the tables")
	flags.BoolVar(&o.slurm, "slurm", false, "submit the shards as a Slurm job array; what follows -- goes to sbatch")
	flags.IntVar(&o.shards, "shards", defaultShards, "with --slurm, the most array `tasks`")
	flags.IntVar(&o.atOnce, "shards-at-once", 0, "with --slurm, the most `tasks` to run at the same time")
	o.bind(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var sbatchOptions []string
		if dash := cmd.ArgsLenAtDash(); dash >= 0 {
			args, sbatchOptions = args[:dash], args[dash:]
		}
		shard, err := o.check(cmd, args, sbatchOptions)
		if err != nil {
			return usageError(err)
		}
		plan, err := sweep.Read(args[0])
		if err != nil {
			return err
		}
		inputs, outputs := plan.Files(o.out, "summary."+o.plotFormat)
		if err := checkFolder(cmd, append(inputs, atomicfile.Use{Role: "the sweep file", Path: args[0]}), outputs); err != nil {
			return err
		}
		if o.slurm {
			return o.submit(cmd, plan, args[0], sbatchOptions)
		}
		folder, err := sweep.Open(plan, o.out)
		if err != nil {
			return err
		}
		return o.run(cmd, folder, shard)
	}
	return cmd
}

func (o *sweepOptions) check(cmd *cobra.Command, files, sbatchOptions []string) (shard sweep.Shard, err error) {
	switch flags := cmd.Flags(); {
	case len(files) != 1:
		return shard, fmt.Errorf("sweep takes one sweep file, not %d; options for sbatch go after --", len(files))
	case o.out == "":
		return shard, errors.New("say where the results go, with --out DIR")
	case !o.slurm && (len(sbatchOptions) > 0 || flags.Changed("shards") || flags.Changed("shards-at-once")):
		return shard, errors.New("--shards, --shards-at-once and options after -- need --slurm")
	case o.slurm && flags.Changed("shard"):
		return shard, errors.New("--slurm submits all shards, so it takes --shards N and not --shard")
	case o.shards < 1 || flags.Changed("shards-at-once") && o.atOnce < 1:
		return shard, errors.New("--shards and --shards-at-once take a whole number from 1")
	case flags.Changed("shard"):
		if shard, err = sweep.ParseShard(o.shard); err != nil {
			return shard, fmt.Errorf("--shard: %w", err)
		}
	default:
		shard = sweep.Whole
	}
	return shard, o.manyRunsOptions.check()
}

func (o *sweepOptions) run(cmd *cobra.Command, folder *sweep.Folder, shard sweep.Shard) error {
	con, ctx := newConsole(cmd), cmd.Context()
	share := (folder.Runs() - shard.Index + shard.Count - 1) / shard.Count
	outcome, err := folder.Execute(ctx, sweep.Options{
		Shard: shard, Cores: o.threads,
		Progress: func(finished int, fraction float64) {
			con.Progress(fmt.Sprintf("%d of %d runs", finished, share), fraction)
		},
		Note: con.Env().Note,
	})
	con.Clear()
	if ctx.Err() != nil {
		return fmt.Errorf("interrupted with %d of %d runs done; the same command does the rest", outcome.Earlier+outcome.Made, share)
	} else if err != nil {
		return err
	}
	part := "sweep"
	if o.shard != "" {
		part = "shard " + shard.String()
	}
	con.Note("%s: %d runs made, %d done earlier, %d failed", part, outcome.Made, outcome.Earlier, outcome.Failed)

	plot := "summary." + o.plotFormat
	state, err := folder.Collect(ctx, plot)
	switch {
	case err != nil:
		return err
	case state.Missing > 0 && shard == sweep.Whole:
		return fmt.Errorf("records have vanished from %s; the same command makes them again", o.out)
	case state.Missing > 0:
		con.Note("%d runs are left to other shards; the last to finish writes %s", state.Missing, sweep.RunsFile)
	default:
		written := []string{filepath.Join(o.out, sweep.RunsFile), sweep.SummaryFile, sweep.LaTeXFile, sweep.MarkdownFile}
		if folder.HasPlot() {
			written = append(written, plot)
		}
		con.Note("wrote %s and %s", strings.Join(written[:len(written)-1], ", "), written[len(written)-1])
		for _, line := range slices.Concat([]string{folder.Headline()}, folder.Fits(), folder.Caveats()) {
			if line != "" {
				con.Note("%s", line)
			}
		}
	}
	if failed := max(outcome.Failed, state.Failed); failed > 0 {
		return fmt.Errorf("%d of %d runs failed; the column error of %s says why", failed, folder.Runs(), sweep.RunsFile)
	}
	return nil
}

func (o *sweepOptions) submit(cmd *cobra.Command, plan *sweep.Sweep, file string, options []string) error {
	if err := sweep.CheckSbatchOptions(options); err != nil {
		return usageError(err)
	}
	sbatch, errSbatch := sweep.FindSbatch()
	program, errProgram := os.Executable()
	file, errFile := filepath.Abs(file)
	out, errOut := filepath.Abs(o.out)
	if err := cmp.Or(errSbatch, errProgram, errFile, errOut); err != nil {
		return err
	}
	// Claiming the folder now makes the tasks refuse a sweep file that is edited
	// while they wait in the queue.
	folder, err := sweep.Open(plan, o.out)
	if err != nil {
		return err
	}
	array := sweep.JobArray{
		SweepFile: file, Out: out, Logs: filepath.Join(out, "slurm"), PlotFormat: o.plotFormat,
		Shards: min(o.shards, plan.Runs()), AtOnce: o.atOnce, Threads: o.threads, Options: options,
	}
	if err := os.MkdirAll(array.Logs, 0o777); err != nil {
		return err
	}
	if array.Program, err = sweep.CopyProgram(program, array.Logs); err != nil {
		return err
	}
	runsFile := filepath.Join(o.out, sweep.RunsFile)
	note := "the last to finish writes " + runsFile
	var errCollect error
	err = array.Submit(cmd.Context(), sbatch, cmd.OutOrStdout(), cmd.ErrOrStderr(), func() bool {
		// This also writes the tables if the last task was stopped while doing so.
		state, err := folder.Collect(cmd.Context(), "summary."+o.plotFormat)
		note, errCollect = "wrote "+runsFile, err
		return err == nil && state == sweep.State{}
	})
	if err := cmp.Or(errCollect, err); err != nil {
		return err
	}
	newConsole(cmd).Note("%d runs in %d shards; %s", plan.Runs(), array.Shards, note)
	return nil
}
