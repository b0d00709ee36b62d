package sweep

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
)

// folderFormat is the version of the folder's layout that this release writes.
const folderFormat = 1

// The names in a sweep's folder.
const (
	RunsFile     = "runs.csv"
	SummaryFile  = "summary.csv"
	LaTeXFile    = "summary.tex"
	MarkdownFile = "summary.md"
	manifestFile = "sweep.json"
	recordsDir   = "records"
)

// Folder is where a sweep keeps its results.
type Folder struct {
	*Sweep
	path    string
	id      string  // ties records to the manifest
	caveats caveats // of the tables last written
	ranking ranking // likewise
	drawn   drawing // likewise
}

type manifest struct {
	Format  int    `json:"format"`
	Version string `json:"slosh"`
	ID      string `json:"id"`
	definition
}

// Open makes the sweep's folder, or checks that an existing one belongs to it.
func Open(s *Sweep, path string) (*Folder, error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, err
	}
	// Results are looked for first: another shard writes them only after the manifest.
	used := slices.ContainsFunc([]string{RunsFile, SummaryFile, recordsDir}, func(name string) bool {
		_, err := os.Lstat(filepath.Join(path, name))
		return err == nil
	})
	name := filepath.Join(path, manifestFile)
	content, err := os.ReadFile(name)
	if errors.Is(err, os.ErrNotExist) {
		if used {
			return nil, fmt.Errorf("%s has results but no %s, so they may be another sweep's; choose another --out", path, manifestFile)
		}
		if err = claim(name, s.definition); err == nil {
			content, err = os.ReadFile(name)
		}
	}
	if err != nil {
		return nil, err
	}

	var stored manifest
	err = json.Unmarshal(content, &stored)
	switch {
	case stored.Format > folderFormat:
		return nil, fmt.Errorf("%s has format %d, from a newer slosh; this one reads up to %d", path, stored.Format, folderFormat)
	case err != nil || stored.Format < 1 || stored.ID == "":
		return nil, fmt.Errorf("%s is damaged, or not from slosh; choose another --out", name)
	}
	if difference := s.differs(stored.definition); difference != "" {
		return nil, fmt.Errorf("%s belongs to another sweep (%s); choose another --out", path, difference)
	}
	return &Folder{Sweep: s, path: path, id: stored.ID}, nil
}

// claim writes the manifest unless someone else does first. A hard link appears
// whole and fails if the name is taken, on NFS too.
func claim(name string, d definition) error {
	content, err := json.Marshal(d)
	if err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(name), ".slosh-"+rand.Text()+".tmp")
	defer os.Remove(temporary)
	id := fmt.Sprintf("%.8x", sha256.Sum256(content))
	if err := writeJSON(temporary, manifest{folderFormat, settings.Version(), id, d}); err != nil {
		return err
	}
	if os.Link(temporary, name) == nil {
		return nil
	}
	if _, err := os.Lstat(name); err == nil {
		return nil
	}
	return os.Rename(temporary, name) // the file system has no hard links
}

func writeJSON(path string, value any) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		out := json.NewEncoder(w)
		out.SetIndent("", " ")
		out.SetEscapeHTML(false)
		return out.Encode(value)
	})
}

// differs names a difference from a stored definition, or returns "".
func (d definition) differs(stored definition) string {
	entries := func(d definition) map[string]string {
		all := map[string]string{
			"rounds": fmt.Sprint(d.Rounds), "seeds": fmt.Sprint(d.Seeds),
			"until": d.Until, "balanced": d.Balanced, "metrics": fmt.Sprint(d.Metrics),
		}
		for _, a := range d.Axes {
			all[a.Key] = fmt.Sprintf("%q", a.Values)
		}
		return all
	}
	ours, theirs := entries(d), entries(stored)
	for _, key := range slices.Concat(slices.Sorted(maps.Keys(ours)), slices.Sorted(maps.Keys(theirs))) {
		if theirs[key] == "" && ours[key] != "" {
			return "it does not set " + key
		} else if ours[key] != theirs[key] {
			return fmt.Sprintf("it has %s = %.200s", key, theirs[key])
		}
	}
	for _, name := range slices.Sorted(maps.Keys(d.Inputs)) {
		if d.Inputs[name] != stored.Inputs[name] {
			return "the content of " + name + " has changed"
		}
	}
	return ""
}
