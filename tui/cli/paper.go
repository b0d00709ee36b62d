package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"slosh/tui/cli/internal/paper"
	"slosh/tui/internal/run/scenes"
)

type paperOptions struct {
	paper.Options
	study         manyRunsOptions
	list, explore bool
}

func newPaperCommand() *cobra.Command {
	var o paperOptions
	cmd := &cobra.Command{
		Use:   "paper [NAME...] --out DIR",
		Short: "Rerun the paper's experiments and compare the results with it",
		Long: "Paper reruns the named experiments, or all of them. DIR gets a table per run, plots, pictures,\n" +
			"and report.md, which sets each figure of the paper beside ours. Three experiments go beyond it:\n" +
			"variants tries other readings of its program, rivals other schemes, and scaling other sizes.",
		Example: `  slosh paper --list
  slosh paper --quick --out trial
  slosh paper switch-times geometric --out results --plot-format pdf
  slosh paper rivals --out results
  slosh paper smoothing --explore`,
		ValidArgsFunction: completeExperiments,
	}
	flags := cmd.Flags()
	flags.StringVar(&o.Out, "out", "", "the `folder` for the results")
	flags.BoolVar(&o.Quick, "quick", false, "use small graphs, to finish in seconds")
	flags.BoolVar(&o.list, "list", false, "list the experiments and their runs")
	flags.BoolVar(&o.explore, "explore", false, "open the named experiment, or one of its runs, in the explorer")
	flags.Uint64Var(&o.Seed, "seed", 1, "the `number` that decides every random choice")
	o.study.bind(cmd)
	own := pflag.NewFlagSet("paper", pflag.ContinueOnError)
	own.AddFlagSet(flags)
	explorer := addExplorerFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		if err := o.check(cmd, own, names); err != nil {
			return usageError(err)
		}
		o.Threads, o.PlotFormat = o.study.threads, o.study.plotFormat
		if o.explore {
			return o.open(cmd, names[0], explorer)
		}
		chosen, err := paper.Select(names, o.Quick)
		if err != nil {
			return usageError(err)
		}
		if o.list {
			return o.printList(cmd, chosen)
		}
		return o.perform(cmd, chosen)
	}
	return cmd
}

// check refuses wrong usage. The flags that are not paper's own are the explorer's.
func (o *paperOptions) check(cmd *cobra.Command, own *pflag.FlagSet, names []string) error {
	var forExplorer string
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if own.Lookup(flag.Name) == nil {
			forExplorer = flag.Name
		}
	})
	switch {
	case forExplorer != "" && !o.explore:
		return fmt.Errorf("--%s is a flag of the explorer and needs --explore", forExplorer)
	case o.list && o.explore || (o.list || o.explore) == (o.Out != ""):
		return errors.New("give one of --out DIR, --list and --explore")
	case o.explore && len(names) != 1:
		return errors.New("--explore opens one experiment or run; --list shows their names")
	}
	return o.study.check()
}

func (o *paperOptions) open(cmd *cobra.Command, name string, flags *explorerFlags) error {
	run, err := paper.FindRun(name, o.Quick)
	if err != nil {
		return usageError(err)
	}
	if run.Impact() {
		flags.metrics = append(flags.metrics, "impact")
	}
	flags.session.Scene = &scenes.Choice{Scene: scenes.Scene{View: scenes.View{"follow-wave": "false"}}} // the paper has the heap in the corners
	return explore(cmd, o.Settings(run), flags)
}

func completeExperiments(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
	all, _ := paper.Select(nil, false) // only a name can be wrong
	for _, e := range all {
		names = append(names, cobra.CompletionWithDesc(e.Name, e.Title))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

func (o *paperOptions) printList(cmd *cobra.Command, chosen []paper.Experiment) error {
	out := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, e := range chosen {
		fmt.Fprintf(out, "%s\t%s (%s)\n", e.Name, e.Title, e.Source)
		for _, run := range e.Runs() {
			fmt.Fprintf(out, "  %s\t  %s\n", run.Name, o.Command(run))
		}
	}
	return out.Flush()
}

func (o *paperOptions) perform(cmd *cobra.Command, chosen []paper.Experiment) error {
	if err := checkFolder(cmd, nil, o.Files(chosen)); err != nil {
		return err
	}
	con := newConsole(cmd)
	o.Progress = con.Progress
	findings, err := paper.Perform(cmd.Context(), chosen, o.Options)
	con.Clear()
	if err != nil {
		return err
	}
	note := "The report is " + filepath.Join(o.Out, paper.ReportFile)
	if len(findings) > 0 {
		note = paper.Tally(findings) + " " + note
	}
	con.Note("%s", note)
	return nil
}
