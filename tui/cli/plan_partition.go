package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"slosh/engine/plan"
	"slosh/engine/repartition"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// partitionTolerance is the default, as in METIS. Whole vertices seldom allow an exact balance.
const partitionTolerance = 0.03

// repartition is plan with --partition-out.
func (o planOptions) repartition(cmd *cobra.Command, s settings.Settings) error {
	printed := func(path string) bool { return path == "-" || path == os.Stdout.Name() }
	switch {
	case s.Partition == "":
		return usageError(errors.New("--partition-out rebalances a --partition, and there is none"))
	case cmd.Flags().Changed("minimize") && o.minimize != "hops":
		return usageError(errors.New("--minimize squares does not go with --partition-out, which moves as little as the cut allows"))
	case printed(o.partitionOut) && printed(o.out):
		return usageError(errors.New("--partition-out and --out cannot share standard output"))
	case !cmd.Flags().Changed("tolerance"):
		o.tolerance = partitionTolerance
	}
	ctx, con := cmd.Context(), newConsole(cmd)
	defer con.Clear()
	s.Rounding = settings.Default().Rounding // which needs whole weights
	network, err := s.LoadNetwork(ctx, con.Env())
	if err != nil {
		return err
	}
	c, err := s.Configure(ctx, network, con.Env())
	if err != nil {
		return err
	}
	m := network.Mesh
	if err := memory.Check("rebalancing "+m.Graph.String(), repartition.Footprint(m.Graph)); err != nil {
		return err
	}
	con.Progress("moving vertices", -1)
	result, err := repartition.Solve(ctx, repartition.Problem{
		Mesh: m.Graph, Weights: m.Weights, EdgeWeights: m.EdgeWeights,
		Parts: m.Network.Nodes(), Old: m.Parts, Speeds: c.Speeds, Tolerance: o.tolerance,
	})
	if con.Clear(); err != nil {
		return settings.Flagged(err)
	}
	if err := o.save(con, s, o.partitionOut, func(w io.Writer) error { return m.WritePartition(w, result.New) }); err != nil {
		return err
	}
	if o.out != "" || !printed(o.partitionOut) {
		// Each vertex goes straight to its new part, so one step does it all.
		moves := make([]plan.Move, len(result.Transfers))
		for k, t := range result.Transfers {
			moves[k] = plan.Move{Step: 1, From: t.From, To: t.To, Tokens: t.Weight}
		}
		if err := o.save(con, s, o.out, func(w io.Writer) error { return writeMoves(w, m.Network, moves) }); err != nil {
			return err
		}
	}
	notePartitions(con, m, result, o.tolerance)
	if o.pictures.Image == "" {
		return nil
	}
	con.Progress("drawing the mesh", -1)
	return o.drawPartitions(ctx, s, m, c.Speeds, result)
}

func (o planOptions) drawPartitions(ctx context.Context, s settings.Settings, m *mesh.Mesh, speeds []float64, r *repartition.Result) error {
	caption := func(when string, q repartition.Quality) string {
		return fmt.Sprintf("%s: imbalance %.3f, cut %s", when, q.Imbalance, cutOf(q))
	}
	drawn, err := picture.Pair(ctx, picture.Panel{Mesh: m, Caption: caption("before", r.Before)},
		picture.Panel{Mesh: m.With(r.New), Caption: caption("after", r.After) + ", weight moved " + grouped(r.Moved)}, speeds, o.pictures.Options)
	if err != nil {
		return fmt.Errorf("the new partition is written, but not its image: %w", err)
	}
	flags := append([]string{"--tolerance", text.Number(o.tolerance), "--partition-out", os.DevNull}, batch.ImageFlags(o.pictures.Options)...)
	return picture.Save(o.pictures.Image, drawn, s.Provenance("plan", flags...))
}

func grouped(number int64) string { return text.Grouped(strconv.FormatInt(number, 10)) }

func cutOf(q repartition.Quality) string {
	if whole := int64(min(q.Cut, 1e18)); float64(whole) == q.Cut {
		return grouped(whole)
	}
	return strconv.FormatFloat(q.Cut, 'g', 10, 64)
}

func notePartitions(con *batch.Console, m *mesh.Mesh, r *repartition.Result, tolerance float64) {
	row := func(title, before, after string) { con.Note("%-12s %13s %13s", title, before, after) }
	row("", "before", "after")
	row("imbalance", fmt.Sprintf("%.4f", r.Before.Imbalance), fmt.Sprintf("%.4f", r.After.Imbalance))
	row("cut", cutOf(r.Before), cutOf(r.After))
	row("weight moved", "0", grouped(r.Moved))
	if r.Balanced && r.MovedVertices == 0 {
		con.Note("nothing moved: every part is within the tolerance already")
		return
	}
	con.Note("%s of %s vertices moved; lower bound: a weight of %s must move",
		grouped(int64(r.MovedVertices)), grouped(int64(len(r.New))), grouped(r.MustMove))
	switch {
	case r.TooHeavy >= 0:
		con.Note("the tolerance %s is out of reach: vertex %q alone weighs %s, more than any part may hold; this is the best partition found",
			text.Number(tolerance), m.Graph.Name(r.TooHeavy), grouped(int64(m.Weight(r.TooHeavy))))
	case !r.Balanced:
		con.Note("the tolerance %s was not reached: no way was found to fit whole vertices into it; this is the best partition found", text.Number(tolerance))
	}
}
