package session

import (
	"os"
	"path/filepath"

	"slosh/themes"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/text"
)

// Slice is where a solid mesh is cut open.
type Slice int

// WholeMesh is no slice.
const WholeMesh Slice = 0

// SliceAt returns the slice nearest to a percentage of the depth.
func SliceAt(percent int) Slice { return Slice(1 + min(max(percent, 0), 100)) }

// Percent is −1 for the whole mesh.
func (s Slice) Percent() int { return int(s) - 1 }

// Fraction returns the fraction of a geometry's depth, or nil if that is to be shown whole.
func (s Slice) Fraction(geometry *heatmap.Geometry) *float64 {
	if s == WholeMesh || !geometry.HasDepth() {
		return nil
	}
	return new(float64(s.Percent()) / 100)
}

// sliced returns the geometry at a slice. It keeps the latest few, for viewers who look at different ones.
func (w *runSet) sliced(s Slice) *heatmap.Geometry {
	const kept = 4
	at := s.Fraction(w.geometry)
	if at == nil {
		return w.geometry
	}
	if w.slices[s] == nil {
		if w.slices == nil || len(w.slices) >= kept {
			w.slices = map[Slice]*heatmap.Geometry{}
		}
		w.slices[s] = w.geometry.Slice(*at)
	}
	return w.slices[s]
}

// SavePartition writes a new partition in the format of the old one.
func (v *Viewer) SavePartition(r *mesh.Rebalanced) error {
	return v.saveRebalanced(".part", func(s *Session, path string) error {
		return output.Save(path, s.runSet.setup.Settings.Provenance("plan", "--partition-out", path), r.To.WritePartition)
	})
}

// SaveRebalancedPicture writes the picture of slosh plan --image.
func (v *Viewer) SaveRebalancedPicture(r *mesh.Rebalanced, slice *float64, theme themes.Theme) error {
	return v.saveRebalanced(".png", func(s *Session, path string) error {
		flags := []string{"--partition-out", os.DevNull, "--theme", theme.Name, "--image", "image.png"}
		if slice != nil {
			flags = append(flags, "--slice", text.Number(*slice))
		}
		drawn, err := picture.Pair(s.ctx, r, picture.Options{Theme: theme, Slice: slice})
		if err != nil {
			return err
		}
		return picture.Save(path, drawn, s.runSet.setup.Settings.Provenance("plan", flags...))
	})
}

func (v *Viewer) saveRebalanced(extension string, write func(s *Session, path string) error) error {
	return v.sendSave(func(s *Session) (string, error) {
		path, err := unusedName(filepath.Join(s.options.SaveDir, "slosh-rebalanced"), extension)
		if err == nil {
			err = write(s, path)
		}
		return path, err
	})
}
