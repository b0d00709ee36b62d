package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
)

// record is a finished run. Values holds its cells of runs.csv as they are
// printed, so that no later release can print them differently.
type record struct {
	Sweep   string            `json:"sweep"`
	Run     int               `json:"run"`
	Version string            `json:"slosh"`
	Error   string            `json:"error,omitempty"`
	Values  map[string]string `json:"values,omitempty"`
	// LevelChecked is missing from records whose remaining imbalance may be false.
	LevelChecked bool `json:"level_checked,omitempty"`
	// HasStay is missing from records that were made before rounds_to_stay was measured.
	HasStay bool `json:"has_rounds_to_stay,omitempty"`
}

const recordsPerDir = 1000

func (f *Folder) recordPath(run int) string {
	return filepath.Join(f.path, recordsDir, strconv.Itoa(run/recordsPerDir), fmt.Sprintf("%d.json", run))
}

func (f *Folder) store(r record) error {
	path := f.recordPath(r.Run)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return writeJSON(path, r)
}

// errMissing says that a run has yet to be made.
var errMissing = errors.New("a run is missing")

// load returns a run's record. A damaged one counts as missing.
func (f *Folder) load(run int) (record, error) {
	var r record
	content, err := os.ReadFile(f.recordPath(run))
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return r, err
	}
	if json.Unmarshal(content, &r) != nil || r.Sweep != f.id || r.Run != run || r.Error == "" && r.Values["round"] == "" {
		return r, errMissing
	}
	if !r.HasStay && f.Balanced == "" && r.Error == "" {
		r.Values[roundsToStay] = r.Values[roundsToBalance] // both are the round in which it levelled off
	}
	return r, nil
}

// absent counts the runs without a file. It lists the folders, which is quick and
// makes an NFS client notice what other machines have added.
func (f *Folder) absent() (int, error) {
	if _, err := os.ReadDir(filepath.Join(f.path, recordsDir)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return 0, err
	}
	absent, present := 0, map[string]bool{}
	for run := range f.Runs() {
		path := f.recordPath(run)
		if run%recordsPerDir == 0 {
			entries, err := os.ReadDir(filepath.Dir(path))
			if err != nil && !errors.Is(err, os.ErrNotExist) {
				return 0, err
			}
			clear(present)
			for _, entry := range entries {
				present[entry.Name()] = true
			}
		}
		if !present[filepath.Base(path)] {
			absent++
		}
	}
	return absent, nil
}
