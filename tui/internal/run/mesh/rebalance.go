package mesh

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/engine/repartition"
	"slosh/graphs/formats"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/text"
)

// Goal is what a new partition is to meet. Its fields are those of [repartition.Problem].
type Goal struct {
	Tolerance, MinShare float64
	MoveCost            *float64
	Connected           bool
}

// DefaultGoal is that of slosh plan without flags.
func DefaultGoal() Goal {
	return Goal{Tolerance: repartition.DefaultTolerance, MinShare: repartition.DefaultMinShare}
}

// Rebalanced is a mesh with its old partition and its new one.
type Rebalanced struct {
	*repartition.Result
	Goal     Goal
	From, To *Mesh
	// Shares has the weight that each node of the meshes' networks should have: 0 for a removed part.
	Shares []float64
}

// Rebalance finds a new partition for parts of these speeds, or of equal ones for nil.
func (m *Mesh) Rebalance(ctx context.Context, speeds []float64, goal Goal) (*Rebalanced, error) {
	if err := memory.Check("rebalancing "+m.Graph.String(), repartition.Footprint(m.Graph)); err != nil {
		return nil, err
	}
	p := m.problem(speeds)
	p.Tolerance, p.MinShare, p.MoveCost, p.Connected = goal.Tolerance, goal.MinShare, goal.MoveCost, goal.Connected
	result, err := repartition.Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	r := &Rebalanced{result, goal, m, m.With(result.New), make([]float64, len(m.Loads))}
	if speeds == nil {
		speeds = slices.Repeat([]float64{1}, p.Parts)
	}
	var weight, capacity float64
	for part, speed := range speeds {
		weight, capacity = weight+r.To.Loads[part], capacity+speed
	}
	for part, speed := range speeds {
		r.Shares[part] = speed * weight / capacity
	}
	return r, nil
}

// Moved reports whether a vertex has left a part.
func (r *Rebalanced) Moved(vertex int) bool {
	return r.From.Assigned(vertex) && r.From.Parts[vertex] != r.To.Parts[vertex]
}

// Fresh reports whether no vertex had a part.
func (r *Rebalanced) Fresh() bool { return r.From.Unassigned == len(r.New) }

// Excess returns a reader of each part's weight less its share, in From or To.
func (r *Rebalanced) Excess(m *Mesh) func(first int, dst []float64) {
	return func(first int, dst []float64) {
		for k := range dst {
			dst[k] = m.Loads[first+k] - r.Shares[first+k]
		}
	}
}

// LargestExcess is the end of a scale for both partitions, on which a balance looks pale.
func (r *Rebalanced) LargestExcess() float64 {
	largest := slices.Max(r.Shares) / 4
	for part, share := range r.Shares {
		if largest = max(largest, math.Abs(r.To.Loads[part]-share)); !r.Fresh() {
			largest = max(largest, math.Abs(r.From.Loads[part]-share))
		}
	}
	return cmp.Or(largest, 1)
}

// Figure is one measure of the two partitions, ready to print.
type Figure struct{ Name, Before, After string }

// Figures compares the two partitions.
func (r *Rebalanced) Figures() []Figure {
	of := func(name string, value func(q repartition.Quality) string) Figure {
		if r.Fresh() {
			return Figure{name, "-", value(r.After)}
		}
		return Figure{name, value(r.Before), value(r.After)}
	}
	return []Figure{
		of("imbalance", func(q repartition.Quality) string { return fmt.Sprintf("%.4f", q.Imbalance) }),
		of("cut", func(q repartition.Quality) string { return Amount(q.Cut) }),
		{"weight moved", "0", Amount(r.MovedWeight)},
		of("lightest part", func(q repartition.Quality) string { return fmt.Sprintf("%.4f", q.Lightest) }),
		of("empty parts", func(q repartition.Quality) string { return Amount(q.Empty) }),
		of("islands", func(q repartition.Quality) string { return Amount(q.Islands) }),
		of("most neighbours", func(q repartition.Quality) string { return Amount(q.MostNeighbors) }),
	}
}

// Amount prints a count or a weight: in full if it is whole, and otherwise to ten digits.
func Amount[N int | float64](n N) string {
	if whole := int64(min(float64(n), 1e18)); N(whole) == n {
		return text.Grouped(strconv.FormatInt(whole, 10))
	}
	digits := strconv.FormatFloat(float64(n), 'g', 10, 64)
	whole := len(digits) - len(strings.TrimLeft(digits, "0123456789"))
	return text.Grouped(digits[:whole]) + digits[whole:]
}

// Outcome says in a few lines what was done, and what could not be.
func (r *Rebalanced) Outcome() (lines []string) {
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	if r.From.Unassigned > 0 {
		say("placed %s of %s vertices, which had no part", Amount(r.From.Unassigned), Amount(len(r.New)))
	}
	if r.From.partition.Removed > 0 || r.MovedWeight > 0 && slices.Contains(r.Shares, 0) {
		say(`parts were removed, and "before" rates the others against their new shares`)
	}
	switch {
	case r.MovedVertices > 0:
		method := "moved the old borders"
		if r.Afresh {
			method = "partitioned afresh"
		}
		say("%s of %s vertices moved; lower bound: a weight of %s must move", Amount(r.MovedVertices), Amount(len(r.New)), Amount(r.MustMoveWeight))
		say("%s, at a --move-cost of %.3g", method, r.MoveCost)
	case r.Balanced && r.From.Unassigned == 0:
		say("nothing moved: every part is within the tolerance already")
	}
	tolerance, how := text.Number(r.Goal.Tolerance), ""
	if r.Goal.Connected {
		how = " in connected parts"
	}
	switch {
	case r.TooHeavy >= 0:
		say("the tolerance %s is out of reach: vertex %q alone weighs %s, more than any part may hold; this is the best partition found",
			tolerance, r.From.Graph.Name(r.TooHeavy), Amount(r.From.Weight(r.TooHeavy)))
	case r.Optimal:
		say("this balance is optimal: with whole vertices no partition comes nearer to the tolerance %s", tolerance)
	case !r.Balanced:
		say("the tolerance %s was not reached: no way was found to fit whole vertices into it%s; this is the best partition found", tolerance, how)
	}
	switch {
	case r.After.Empty > 0:
		say("%s left empty: no vertex that fits could be spared", text.Counted(r.After.Empty, "part"))
	case r.After.Lightest < r.Goal.MinShare*(1-1e-12):
		say("the lightest part is below the --min-share %s: no way was found to fill it with whole vertices%s", text.Number(r.Goal.MinShare), how)
	}
	if r.Goal.Connected && r.After.Islands > 0 {
		say("the islands lie in separate pieces of the mesh, which has %s", Amount(r.From.Graph.Components()))
	}
	return lines
}

// WriteVTK writes the cells with their weights and their old and new parts. Parts
// keep their numbers, and named ones count from 0 in the order of their names.
func (r *Rebalanced) WriteVTK(w io.Writer, file *formats.VTK) error {
	first := r.From.partition.FirstNumber()
	part := func(m *Mesh) func(int) float64 {
		return func(vertex int) float64 {
			if !m.Assigned(vertex) {
				return repartition.Unassigned
			}
			return float64(int(m.Parts[vertex]) + first)
		}
	}
	moved := func(vertex int) float64 {
		if r.Moved(vertex) {
			return 1
		}
		return 0
	}
	return file.Write(w,
		formats.Field{Name: "old_part", Value: part(r.From), Whole: true}, formats.Field{Name: "new_part", Value: part(r.To), Whole: true},
		formats.Field{Name: "moved", Value: moved, Whole: true}, formats.Field{Name: "weight", Value: r.From.Weight})
}
