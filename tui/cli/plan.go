package cli

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"slosh/engine"
	"slosh/engine/plan"
	"slosh/graphs"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// planOptions are the flags of slosh plan beyond the model.
type planOptions struct {
	meshOptions
	out       string
	minimize  string
	tolerance float64
	noCompare bool
	pictures  batch.Pictures
}

var planObjectives = []string{"squares", "hops"}

func newPlanCommand() *cobra.Command {
	var o planOptions
	cmd := &cobra.Command{
		Use:   "plan",
		Short: "Print the moves that balance a load, as CSV",
		Long: "Plan prints step,from,to,tokens: whole tokens to move along edges, after which every\n" +
			"node holds its fair share rounded down or up. The moves of a step can run at once;\n" +
			"none takes more than its node holds. A summary goes to standard error.\n\n" +
			"With --partition and --partition-out it moves the vertices of a mesh instead, and\n" +
			"writes a balanced partition that is close to the old one and has a small cut.",
		Example: `  slosh plan --graph path:4 --average 5
  slosh plan --graph grid:50x50 --load random --speeds halves:2 --out plan.csv
  slosh plan --graph torus:50x50 --load random --minimize hops --tolerance 0.03
  slosh plan --graph mesh.graph --partition old.part --partition-out new.part
  slosh plan --graph wing.msh --parts 16 --partition-out wing.part --mesh-out wing.vtk`,
		Args: noArguments,
	}
	model := bindModel(cmd)
	cmd.Flags().StringVar(&o.out, "out", "", "write the moves to a `file`")
	cmd.Flags().StringVar(&o.minimize, "minimize", "squares", "`what` to keep small: squares (of the flows, as diffusion does) or hops (the tokens moved)")
	_ = cmd.RegisterFlagCompletionFunc("minimize", cobra.FixedCompletions(planObjectives, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	cmd.Flags().Float64Var(&o.tolerance, "tolerance", 0, "the `fraction` by which a node may end over its share (default 0, or 0.03 with --partition-out)")
	o.bind(cmd)
	cmd.Flags().BoolVar(&o.noCompare, "no-compare", false, "skip working out what FOS and SOS would have moved")
	addImageFlags(cmd, &o.pictures)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return o.run(cmd, *model) }
	return cmd
}

func (o planOptions) run(cmd *cobra.Command, s settings.Settings) error {
	if o.minimize = strings.ToLower(o.minimize); !slices.Contains(planObjectives, o.minimize) {
		return badFlag("minimize", fmt.Errorf("%q is not squares or hops", o.minimize))
	}
	if s.Rule != settings.NoRule {
		return badFlag("rule", errors.New("a plan is worked out in one piece, so it has no rounds for a rule to change"))
	}
	if err := checkOutputs(cmd, s); err != nil {
		return err
	}
	if o.wanted() {
		return o.rebalance(cmd, s)
	}
	if err := refuseMeshFlags(cmd); err != nil {
		return err
	}
	ctx, con := cmd.Context(), newConsole(cmd)
	defer con.Clear()
	c, err := o.configure(ctx, s, con.Env())
	if err != nil {
		return err
	}
	p, err := plan.Goal{FewestHops: o.minimize == "hops", Tolerance: o.tolerance}.Plan(ctx, c)
	if con.Clear(); err != nil {
		return settings.Flagged(err)
	}
	row := func(k int) moveRow {
		return moveRow{p.Moves[k].Step, p.Moves[k].From, p.Moves[k].To, strconv.FormatInt(p.Moves[k].Tokens, 10)}
	}
	if err := o.save(con, s, o.out, func(w io.Writer) error { return writeMoves(w, c.Graph, len(p.Moves), row) }); err != nil {
		return err
	}
	if len(p.Moves) == 0 {
		state := "every node is within one token of its share already"
		if o.tolerance > 0 {
			state = "every node is within the tolerance already"
		}
		con.Note("0 tokens moved in 0 steps: %s", state)
		return nil
	}
	con.Note("%s moved in %s (%s)", text.Counted(p.Tokens, "token"),
		text.Counted(p.Steps, "step"), text.Counted(len(p.Moves), "move"))
	con.Note("lower bound: %s must move", text.Counted(p.MustMove, "token"))
	if o.noCompare {
		return nil
	}
	diffusion, err := p.Compare(ctx)
	if ctx.Err() != nil {
		return fmt.Errorf("the plan is complete, but not its comparison with diffusion: %w", ctx.Err())
	}
	if err != nil {
		con.Note("the plan is complete, but has no comparison with diffusion: %v", err)
		return nil
	}
	con.Note("idealized FOS would move %s", againstPlan(diffusion.FOS, p.Tokens))
	con.Note("idealized SOS would move %s", againstPlan(diffusion.SOS, p.Tokens))
	return nil
}

// save writes a result to a file with its provenance, or else to standard output.
func (o planOptions) save(stdout io.Writer, s settings.Settings, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(stdout)
	}
	flags := o.flags()
	if o.minimize != planObjectives[0] {
		flags = append(flags, "--minimize", o.minimize)
	}
	if o.tolerance != 0 || o.wanted() {
		flags = append(flags, "--tolerance", text.Number(o.tolerance))
	}
	if o.partitionOut != "" {
		flags = append(flags, "--partition-out", o.partitionOut)
	}
	if o.meshOut != "" {
		flags = append(flags, "--mesh-out", o.meshOut)
	}
	return output.Save(path, s.Provenance("plan", flags...), write)
}

func (o planOptions) configure(ctx context.Context, s settings.Settings, env settings.Env) (c engine.Config, err error) {
	s.Rounding = settings.Default().Rounding // a plan rounds in its own way, and needs whole loads
	env.Admit = func(c engine.Config) error {
		return memory.Check("a plan for "+c.Graph.String(), plan.Footprint(c.Graph))
	}
	if c, err = s.Build(ctx, env); err != nil {
		return c, err
	}
	// A given α that cannot converge is refused before anything is written.
	if !o.noCompare {
		c.Ends, err = settings.NetworkOf(c.Graph).CheckAlpha(ctx, c)
	}
	return c, err
}

type moveRow struct {
	step, from, to int
	tokens         string
}

func writeMoves(w io.Writer, g *graphs.Graph, moves int, move func(int) moveRow) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"step", "from", "to", "tokens"}) // Error reports a failure, after Flush
	for k := range moves {
		m := move(k)
		row := []string{strconv.Itoa(m.step), text.Cell(g.Name(m.from)), text.Cell(g.Name(m.to)), m.tokens}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// againstPlan says how much a process moves, and how much more that is than planned.
func againstPlan(traffic plan.Traffic, tokens *big.Int) string {
	planned, _ := tokens.Float64()
	hedge := map[plan.Accuracy]string{plan.Estimated: "an estimated ", plan.AtLeast: "at least "}[traffic.Accuracy]
	more := fmt.Sprintf("%.1f%% more", 100*max(0, traffic.Tokens/planned-1))
	if traffic.Tokens >= 2*planned {
		more = text.Rounded(float64(int64(10*traffic.Tokens/planned+0.5))/10) + " times as many"
	}
	return fmt.Sprintf("%s%s: %s", hedge, text.Rounded(traffic.Tokens), more)
}
