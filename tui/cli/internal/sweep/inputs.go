package sweep

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/run/settings"
)

// fileStamp tells whether a file was written between two moments.
type fileStamp struct{ size, modified int64 }

func (s *Sweep) stampOf(name string) (fileStamp, error) {
	if name == "-" {
		return fileStamp{}, errors.New("a sweep cannot read standard input; give a file")
	}
	info, err := os.Stat(s.env.Path(name))
	switch {
	case errors.Is(err, os.ErrNotExist):
		return fileStamp{}, fmt.Errorf("%q is not a value that this key takes, and there is no file %s", name, s.env.Path(name))
	case err != nil:
		return fileStamp{}, err
	case !info.Mode().IsRegular():
		return fileStamp{}, fmt.Errorf("%s is not a plain file", s.env.Path(name))
	}
	return fileStamp{info.Size(), info.ModTime().UnixNano()}, nil
}

// hashInputs makes the content of the files part of the sweep's definition.
func (s *Sweep) hashInputs() error {
	s.Inputs = map[string]string{}
	for _, a := range s.Axes {
		model := settings.Default()
		for _, name := range a.Values {
			if model.Set(a.Key, name) != nil || !model.IsFile(a.Key) {
				continue
			}
			_, err := s.stampOf(name)
			if err == nil {
				s.Inputs[name], err = hashFile(s.env.Path(name))
			}
			if err != nil {
				return fmt.Errorf("%s: %w", a.Key, err)
			}
		}
	}
	return nil
}

func hashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}

// reader prepares runs, and makes sure that what they read is what was hashed.
type reader struct {
	*Sweep
	preparer batch.Preparer
	network  string // the readingKey of the last run
}

// prepare returns a run that is ready, or the reason why it fails. An error means
// that the sweep cannot go on.
func (r *reader) prepare(ctx context.Context, j batch.Job) (job batch.Prepared, failure, err error) {
	const attempts = 10
	for attempt := 1; ; attempt++ {
		names := r.filesToRead(j.Settings)
		before := r.stamps(names)
		job, failure = r.preparer.Prepare(ctx, j)
		r.network = readingKey(j.Settings)
		err = cmp.Or(ctx.Err(), r.checkContent(names))
		if ctx.Err() != nil || slices.Equal(before, r.stamps(names)) {
			return job, failure, err
		}
		if attempt == attempts {
			return job, failure, cmp.Or(err, fmt.Errorf("%s was written each time the sweep read it", strings.Join(names, " or ")))
		}
		// Even if the content is right again, the run may have read half of it.
		r.preparer, r.network = batch.Preparer{Env: r.preparer.Env}, ""
	}
}

// readingKey is equal for runs of which only the first reads the network's files.
// Another α or rule may have the graph's file read again, for its weights.
func readingKey(model settings.Settings) string {
	return strings.Join([]string{model.NetworkKey(), model.Alpha, model.Rule}, "\x00")
}

// filesToRead leaves out the files of a network that is in memory already.
func (r *reader) filesToRead(model settings.Settings) (names []string) {
	loaded := readingKey(model) == r.network
	for _, a := range r.Axes {
		if model.IsFile(a.Key) && (!model.InNetwork(a.Key) || !loaded) {
			names = append(names, model.Get(a.Key))
		}
	}
	return names
}

func (s *Sweep) stamps(names []string) []fileStamp {
	stamps := make([]fileStamp, len(names))
	for i, name := range names {
		stamps[i], _ = s.stampOf(name) // checkContent reports a file that has gone
	}
	return stamps
}

func (s *Sweep) checkContent(names []string) error {
	for _, name := range names {
		if hash, err := hashFile(s.env.Path(name)); err != nil {
			return fmt.Errorf("an input was lost while the sweep was running: %w", err)
		} else if hash != s.Inputs[name] {
			return fmt.Errorf("%s changed while the sweep was running", s.env.Path(name))
		}
	}
	return nil
}
