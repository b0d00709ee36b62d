package session

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"slosh/themes"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/output"
)

// SavePicture writes a view's map as a PNG: the same part of the graph on the same
// scale, at a picture's resolution.
func (v *Viewer) SavePicture(view View, theme themes.Theme) error {
	if view.Columns == 0 || view.Rows == 0 { // asked for before there was a map
		view.Columns, view.Rows = 80, 40
	}
	return v.save(".png", func(r *run, path, provenance string) error {
		w := v.session.runSet
		maps, legend := w.maps(v, view.of(w.geometry))
		drawn, err := picture.Enlarge(maps[0].Tiling, view.source(r.line.Simulation()), legend.Scale, theme)
		if err != nil {
			return err
		}
		drawn.Description += " around " + layers[view.Layer].neutral
		if view.Layer != LoadLayer {
			provenance += "; layer: " + view.Layer.String()
		}
		return picture.Save(path, drawn, provenance)
	})
}

// SaveMetrics writes the rows up to the present round as CSV.
func (v *Viewer) SaveMetrics() error {
	return v.save(".csv", func(r *run, path, provenance string) error {
		return output.SaveRows(path, provenance, output.Columns(v.session.runSet.setup.Tracked.Groups()...), r.line.Rows())
	})
}

// SaveCheckpoint writes a checkpoint of the present round.
func (v *Viewer) SaveCheckpoint() error {
	return v.save(".ckpt", func(r *run, path, _ string) error {
		return checkpoint.Write(path, r.line.Simulation(), v.session.runSet.describe(r))
	})
}

// save writes a new file for each run.
func (v *Viewer) save(extension string, write func(r *run, path, provenance string) error) error {
	if v.role != Owner {
		return errors.New("nothing can be saved over SSH: the server's files are its owner's")
	}
	return v.send(command{kind: saving, do: func(s *Session) error {
		var paths []string
		for _, r := range s.runSet.shown() {
			path, err := unusedName(filepath.Join(s.options.SaveDir, fmt.Sprint("slosh-", r.line.Round())), extension)
			if err == nil {
				model, more := s.runSet.commandSpecOf(r).headless(r.line.Round())
				if every := r.line.RowSpacing(); every > 1 && extension == ".csv" {
					more = append(more, "--every", fmt.Sprint(every))
				}
				err = write(r, path, model.Provenance("run", more...))
			}
			if err != nil {
				err = fmt.Errorf("not saved: %w", err)
				s.options.Env.Note(err.Error()) // the viewer may be gone
				return err
			}
			s.options.Env.Note("saved " + path)
			paths = append(paths, path)
		}
		v.notify("saved "+strings.Join(paths, " and "), false)
		return nil
	}})
}

// unusedName numbers a file name until nothing has it.
func unusedName(stem, extension string) (string, error) {
	for copies, path := 1, stem+extension; ; path = fmt.Sprint(stem, "-", copies, extension) {
		_, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			_, err = os.Lstat(path + output.AboutSuffix)
		}
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil
		} else if err != nil {
			return "", err
		}
		copies++
	}
}
