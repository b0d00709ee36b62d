package session

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// FigureWriter writes a figure to a path. It runs while the session stands still, and
// capture gives it the present round in any view.
type FigureWriter func(capture func(View) *Frame, path string) error

// SaveFigure writes a figure under a name or, if that is only an extension, under a new one for the round.
func (v *Viewer) SaveFigure(name string, write FigureWriter) error {
	return v.sendSave(func(s *Session) (path string, err error) {
		if path = name; filepath.Ext(name) == name {
			if path, err = unusedName(s.stem(), name); err != nil {
				return "", err
			}
		}
		return path, s.writeFigure(path, write)
	})
}

// SaveFigureAs is SaveFigure for a caller that reports the outcome itself.
func (v *Viewer) SaveFigureAs(path string, write FigureWriter) error {
	if v.role != Owner {
		return errNotOwner
	}
	return v.send(command{kind: saving, do: func(s *Session) error { return s.writeFigure(path, write) }})
}

func (s *Session) writeFigure(path string, write FigureWriter) error {
	unattached := &Viewer{session: s}
	return write(func(view View) *Frame { return s.capture(unattached, view) }, path)
}

// SaveMetrics writes each run's rows up to the present round as CSV.
func (v *Viewer) SaveMetrics() error {
	return v.sendSave(func(s *Session) (string, error) {
		w := s.runSet
		paths, err := w.saveEach(s.stem(), ".csv", func(r *run, path string) error {
			model, more := w.commandSpecOf(r).headless(r.line.Round())
			if every := r.line.RowSpacing(); every > 1 {
				more = append(more, "--every", fmt.Sprint(every))
			}
			return output.SaveRows(path, model.Provenance("run", more...), output.Columns(w.setup.Tracked.Groups()...), r.line.Rows())
		})
		return w.nameFiles(paths), err
	})
}

// SaveCheckpoint writes a checkpoint of the present round. A comparison gets one for
// each run, and a scene that opens both.
func (v *Viewer) SaveCheckpoint() error {
	return v.sendSave(func(s *Session) (string, error) {
		w, scene := s.runSet, s.moment()
		var err error
		if scene.Checkpoints, err = s.saveCheckpoints(s.stem()); err != nil || len(w.runs) == 1 {
			return w.nameFiles(scene.Checkpoints), err
		}
		if scene.Paused = true; s.shownLead != nil {
			scene.View = *s.shownLead
		}
		path, err := unusedName(s.stem(), scenes.Extension)
		if err == nil {
			err = writeScene(path, scene)
		}
		return w.nameFiles(scene.Checkpoints) + "; slosh --scene " + text.Shell(path) + " opens both", err
	})
}

// ScenePath returns the file for a new scene. A name with a slash or with the extension
// is a path, and any other belongs in the user's folder of scenes.
func (v *Viewer) ScenePath(name string) (string, error) {
	folder := v.Library().Folder
	if v.role != Owner {
		return "", errNotOwner
	}
	stem, hasExtension := strings.CutSuffix(name, scenes.Extension)
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(stem, "~/") {
		stem = home + stem[1:]
	}
	path := stem + scenes.Extension
	switch _, notBuiltIn := scenes.Find(name); {
	case stem == "" || os.IsPathSeparator(stem[len(stem)-1]):
		return "", errors.New("give the scene a name, after its folder")
	case hasExtension || filepath.Base(stem) != stem:
		path = settings.Env{Dir: v.session.options.SaveDir}.Path(path)
	case folder == "":
		return "", errors.New("there is no config folder for your scenes; give a path, such as ./" + path)
	case notBuiltIn == nil:
		return "", errors.New(name + " is a built-in scene; choose another name")
	default:
		path = filepath.Join(folder, path)
	}
	if _, err := os.Lstat(path); err == nil {
		return "", errors.New(path + " exists; choose another name")
	}
	return path, nil
}

// SaveScene writes the present moment to a new file, with checkpoints beside it if it needs them.
func (v *Viewer) SaveScene(name, watch string, view scenes.View) error {
	if _, err := v.ScenePath(name); err != nil {
		return err
	}
	return v.sendSave(func(s *Session) (string, error) {
		path, err := v.ScenePath(name)
		if err != nil {
			return "", err
		} else if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return "", atomicfile.Failure(path, err)
		}
		scene, stem := s.moment(), strings.TrimSuffix(path, scenes.Extension)
		scene.Title, scene.Watch, scene.View = "", watch, view // the file's name is its title
		if use := s.checkpointUse(); use != unneeded {
			if scene.Checkpoints, err = s.saveCheckpoints(stem); err != nil {
				return "", err
			}
			scene.Replay = use == forInputs
		}
		return strings.Join(append([]string{path}, scene.Checkpoints...), " and "), writeScene(path, scene)
	})
}

func writeScene(path string, scene scenes.Scene) error {
	content, err := scene.Encode(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
}

func (s *Session) saveCheckpoints(stem string) ([]string, error) {
	return s.runSet.saveEach(stem, ".ckpt", func(r *run, path string) error {
		return checkpoint.Write(path, r.line.Simulation(), s.runSet.describe(r))
	})
}

var errNotOwner = errors.New("nothing can be saved over SSH: the server's files are its owner's")

// sendSave queues the writing of files, and tells what write says that it has saved.
func (v *Viewer) sendSave(write func(*Session) (saved string, _ error)) error {
	if v.role != Owner {
		return errNotOwner
	}
	return v.send(command{kind: saving, do: func(s *Session) error {
		saved, err := write(s)
		if err != nil {
			err = fmt.Errorf("not saved: %w", err)
			s.options.Env.Note(err.Error()) // the viewer may be gone
			return err
		}
		s.options.Env.Note("saved " + saved)
		v.notify("saved "+saved, false)
		return nil
	}})
}

// stem returns how the names of the present round's files begin.
func (s *Session) stem() string {
	return filepath.Join(s.options.SaveDir, fmt.Sprint("slosh-", s.runSet.round()))
}

var notInFileNames = regexp.MustCompile(`[^a-z0-9.]+`)

// saveEach writes a file for each run. In a comparison, its name says which.
func (w *runSet) saveEach(stem, extension string, write func(r *run, path string) error) (paths []string, _ error) {
	for _, r := range w.runs {
		label := strings.Trim(notInFileNames.ReplaceAllString(strings.ToLower(w.label(r)), "-"), "-.")
		if label != "" {
			label = fmt.Sprintf("-%.40s", label)
		}
		path, err := unusedName(stem+label, extension)
		if err == nil {
			err = write(r, path)
		}
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// nameFiles says which run is in which of the files that saveEach wrote.
func (w *runSet) nameFiles(paths []string) string {
	var parts []string
	for i, path := range paths {
		if label := w.label(w.runs[i]); label != "" {
			path = label + " in " + path
		}
		parts = append(parts, path)
	}
	return strings.Join(parts, " and ")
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
