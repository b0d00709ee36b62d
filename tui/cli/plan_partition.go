package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"slosh/graphs/formats"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// meshOptions are the flags of slosh plan that rebalance a mesh.
type meshOptions struct {
	partitionOut, meshOut string
	goal                  mesh.Goal
	moveCost              float64
}

func (o *meshOptions) bind(cmd *cobra.Command) {
	o.goal = mesh.DefaultGoal()
	flags := cmd.Flags()
	flags.StringVar(&o.partitionOut, "partition-out", "", "rebalance the --partition, or divide the mesh into --parts, and write the new partition to a `file`")
	flags.StringVar(&o.meshOut, "mesh-out", "", "write the cells with their old and new parts to a .vtk `file`")
	flags.Float64Var(&o.goal.MinShare, "min-share", o.goal.MinShare, "the `fraction` of its share that each part is to hold at least")
	flags.Float64Var(&o.moveCost, "move-cost", 0, "the `number` of cut edges that moving an average vertex is worth (default: chosen for the mesh)")
	flags.BoolVar(&o.goal.Connected, "connected", false, "keep each part in one piece, even beyond the tolerance")
}

func (o meshOptions) wanted() bool { return o.partitionOut != "" || o.meshOut != "" }

// refuseMeshFlags refuses, in a plan of tokens, the flags that would have no effect.
func refuseMeshFlags(cmd *cobra.Command) error {
	if flagValue(cmd, "image") != "" {
		return usageError(errors.New("--image shows a partition before and after, and so needs --partition-out"))
	}
	for _, name := range []string{"min-share", "move-cost", "connected"} {
		if cmd.Flags().Changed(name) {
			return usageError(fmt.Errorf("--%s is for rebalancing a mesh, and so needs --partition-out", name))
		}
	}
	return nil
}

// flags returns those that give the goal, but for its tolerance.
func (o meshOptions) flags() (flags []string) {
	if o.goal.MinShare != mesh.DefaultGoal().MinShare {
		flags = append(flags, "--min-share", text.Number(o.goal.MinShare))
	}
	if o.goal.MoveCost != nil {
		flags = append(flags, "--move-cost", text.Number(o.moveCost))
	}
	if o.goal.Connected {
		flags = append(flags, "--connected")
	}
	return flags
}

func isPrinted(path string) bool { return path == "-" || path == os.Stdout.Name() }

func (o *planOptions) checkRebalancing(cmd *cobra.Command, s settings.Settings) error {
	switch {
	case s.Partition == "" && s.Parts == "":
		return usageError(errors.New("there is no --partition to rebalance: give one, or --parts to divide the mesh afresh"))
	case cmd.Flags().Changed("minimize") && o.minimize != "hops":
		return usageError(errors.New("--minimize squares does not go with --partition-out, which moves as little as the cut allows"))
	case isPrinted(o.partitionOut) && isPrinted(o.out):
		return usageError(errors.New("--partition-out and --out cannot share standard output"))
	case o.meshOut != "" && !strings.EqualFold(filepath.Ext(o.meshOut), ".vtk"):
		return badFlag("mesh-out", fmt.Errorf("%q does not end in .vtk", o.meshOut))
	}
	if cmd.Flags().Changed("tolerance") {
		o.goal.Tolerance = o.tolerance
	}
	if o.tolerance = o.goal.Tolerance; cmd.Flags().Changed("move-cost") {
		o.goal.MoveCost = new(o.moveCost)
	}
	return nil
}

// rebalance is plan with --partition-out or --mesh-out.
func (o planOptions) rebalance(cmd *cobra.Command, s settings.Settings) error {
	if err := o.checkRebalancing(cmd, s); err != nil {
		return err
	}
	ctx, con := cmd.Context(), newConsole(cmd)
	defer con.Clear()
	if cmd.Flags().Changed("minimize") {
		con.Note("--minimize has no effect on a mesh: --move-cost weighs the moving against the cut")
	}
	m, speeds, err := s.LoadToRebalance(ctx, con.Env())
	if err != nil {
		return err
	}
	var cells *formats.VTK
	if o.meshOut != "" {
		if cells, err = formats.NewVTK(m.Graph); err != nil {
			return badFlag("mesh-out", err)
		}
	}
	con.Progress("moving vertices", -1)
	r, err := m.Rebalance(ctx, speeds, o.goal)
	if con.Clear(); err != nil {
		return settings.Flagged(err)
	}
	if err := o.saveRebalanced(con, s, r, cells); err != nil {
		return err
	}
	for _, f := range append([]mesh.Figure{{Before: "before", After: "after"}}, r.Figures()...) {
		con.Note("%-15s %10s %13s", f.Name, f.Before, f.After)
	}
	for _, line := range r.Outcome() {
		con.Note("%s", line)
	}
	if o.pictures.Image == "" {
		return nil
	}
	con.Progress("drawing the mesh", -1)
	return o.drawPartitions(ctx, s, r)
}

func (o planOptions) saveRebalanced(stdout io.Writer, s settings.Settings, r *mesh.Rebalanced, cells *formats.VTK) error {
	for _, file := range []struct {
		wanted bool
		path   string
		write  func(io.Writer) error
	}{
		{o.partitionOut != "", o.partitionOut, r.To.WritePartition},
		{o.meshOut != "", o.meshOut, func(w io.Writer) error { return r.WriteVTK(w, cells) }},
		{o.out != "" || !isPrinted(o.partitionOut), o.out, func(w io.Writer) error {
			// Each vertex goes straight to its new part, so one step does it all.
			return writeMoves(w, r.From.Network, len(r.Transfers), func(k int) moveRow {
				return moveRow{1, r.Transfers[k].From, r.Transfers[k].To, text.Number(r.Transfers[k].Amount)}
			})
		}},
	} {
		if file.wanted {
			if err := o.save(stdout, s, file.path, file.write); err != nil {
				return err
			}
		}
	}
	return nil
}

func (o planOptions) drawPartitions(ctx context.Context, s settings.Settings, r *mesh.Rebalanced) error {
	drawn, err := picture.Pair(ctx, r, o.pictures.Options)
	if err != nil {
		return fmt.Errorf("the new partition is written, but not its image: %w", err)
	}
	flags := append(o.flags(), "--tolerance", text.Number(o.tolerance), "--partition-out", os.DevNull)
	return picture.Save(o.pictures.Image, drawn, s.Provenance("plan", append(flags, batch.ImageFlags(o.pictures.Options)...)...))
}
