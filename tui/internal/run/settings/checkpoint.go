package settings

import (
	"context"
	"fmt"
	"os"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/memory"
)

// Notes returns the settings as a checkpoint holds them.
func (s Settings) Notes() map[string]string {
	notes := map[string]string{"version": Version()}
	for _, name := range Keys() {
		notes[name] = s.Result().Get(name)
	}
	return notes
}

// FromNotes is the inverse of Notes.
func FromNotes(notes map[string]string) Settings {
	s := Default()
	for _, name := range Keys() {
		if value, ok := notes[name]; ok {
			_ = s.Set(name, value) // notes only describe the run, so an odd one does no harm
		}
	}
	return s
}

// Resume opens a checkpoint and returns its run and notes. Of the settings
// given, threads and kernel apply; any other must agree with the checkpoint if it
// is named or not at its default. Options are completed from the settings.
func Resume(ctx context.Context, path string, given Settings, named []string, options engine.ResumeOptions) (*engine.Simulation, map[string]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, fmt.Errorf("--resume: %w", err)
	}
	defer file.Close()
	c := given.plainConfig()
	options.Threads, options.Kernel = c.Threads, c.Kernel
	options.Admit = func(bytes int64) error { return memory.Check("its run", bytes) }
	sim, notes, err := engine.ReadCheckpoint(ctx, file, options)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	stored := FromNotes(notes).ExecutedAs(given)
	for _, k := range table {
		want, have := given.Get(k.Name), stored.Get(k.Name)
		if want != have && (want != k.Default || slices.Contains(named, k.Name)) {
			sim.Close()
			return nil, nil, Usage(fmt.Errorf("--%s %s contradicts the checkpoint, which has %q; a resumed run keeps its model", k.Name, want, have))
		}
	}
	return sim, notes, nil
}

// FileKeys returns the flags whose values name files.
func (s Settings) FileKeys() []string {
	return slices.DeleteFunc(Keys(), func(name string) bool { return !s.IsFile(name) })
}
