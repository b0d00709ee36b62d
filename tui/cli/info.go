package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"slosh/tui/cli/internal/batch"
	"slosh/tui/cli/internal/info"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
)

func newInfoCommand() *cobra.Command {
	var o info.Options
	cmd := &cobra.Command{
		Use:   "info",
		Short: "Describe a graph: λ, the best β, rounds to balance and proven bounds",
		Long: "Info says which β to use, how many rounds FOS and SOS need, how far rounding takes\n" +
			"the loads from the ideal, and how much base load keeps them from going negative.\n" +
			"Under arrivals and departures it predicts the steady state. A bound whose hypotheses\n" +
			"fail is left out, with the reason.\n" +
			"Of a disconnected graph it counts the whole and analyses the largest component.",
		Example: `  slosh info
  slosh info --graph geometric:10000 --speeds random:4 --json
  slosh info --graph ring:16 --scheme fos --arrivals 2 --departures 1
  slosh info --graph barbell:32 --alpha optimal --alpha-out alphas.csv
  slosh info --graph torus:100x100 --measure`,
		Args: noArguments,
	}
	model, flags := bindModel(cmd), cmd.Flags()
	asJSON := flags.Bool("json", false, "print one JSON object")
	flags.BoolVar(&o.Measure, "measure", false, "also run the process, for the base load it really needs and its deviation")
	flags.IntVar(&o.Rounds, "rounds", 0, "how many `rounds` --measure runs (default: those predicted)")
	flags.BoolVar(&o.Divergence, "divergence", false, "compute the refined local divergence Υ however long it takes")
	alphaOut := flags.String("alpha-out", "", "write each edge's α to a `FILE` that --alpha raw reads; - prints it in place of the report")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if flags.Changed("rounds") && (o.Rounds < 1 || !o.Measure) {
			return usageError(errors.New("--rounds: info takes a whole number from 1 here, together with --measure"))
		}
		if *alphaOut == "-" && *asJSON {
			return usageError(errors.New("--alpha-out - and --json cannot share standard output"))
		}
		if *alphaOut != "" {
			if err := checkOutputs(cmd, *model); err != nil {
				return err
			}
		}
		con := newConsole(cmd)
		defer con.Clear()
		printFacts := printInfo
		switch {
		case *asJSON:
			printFacts = printInfoJSON
		case *alphaOut == "-":
			printFacts = printAlphas
		}
		facts, err := printFacts(cmd.Context(), con, o, *model)
		if err != nil || *alphaOut == "" || *alphaOut == "-" {
			return err
		}
		return output.Save(*alphaOut, model.Provenance("info", "--alpha-out", *alphaOut), facts.WriteAlphas)
	}
	return cmd
}

func printInfo(ctx context.Context, con *batch.Console, o info.Options, model settings.Settings) (*info.Facts, error) {
	facts, err := o.Gather(ctx, model, con.Env(), func(counts info.Counts) error {
		_, err := io.WriteString(con, counts.Report())
		return err
	})
	if con.Clear(); err == nil {
		_, err = io.WriteString(con, facts.Findings())
	}
	return facts, err
}

func printAlphas(ctx context.Context, con *batch.Console, o info.Options, model settings.Settings) (*info.Facts, error) {
	facts, err := o.Gather(ctx, model, con.Env(), func(info.Counts) error { return nil })
	if con.Clear(); err == nil {
		err = facts.WriteAlphas(con)
	}
	return facts, err
}

// printInfoJSON prints the counts alone if the rest fails.
func printInfoJSON(ctx context.Context, con *batch.Console, o info.Options, model settings.Settings) (*info.Facts, error) {
	var known any
	facts, err := o.Gather(ctx, model, con.Env(), func(counts info.Counts) error {
		known = counts
		return nil
	})
	if con.Clear(); err == nil {
		known = facts
	}
	if known == nil {
		return nil, err
	}
	out := json.NewEncoder(con)
	out.SetIndent("", "  ")
	out.SetEscapeHTML(false)
	return facts, cmp.Or(err, out.Encode(known))
}
