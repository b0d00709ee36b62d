// Package places keeps the moments at which explorers were left. Each explorer has a
// folder of its own, which it holds locked, with a scene and perhaps checkpoints in it.
package places

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/scenes"
)

// The newest place always stays. Others stay while they are within all of these limits.
const (
	mostPlaces = 10
	longestAge = 90 * 24 * time.Hour
	mostBytes  = 2e9
)

const (
	folderPrefix = "place-"
	sceneName    = "place" + scenes.Extension
	// mentionedName is an empty file that says that the user has been told of the place.
	mentionedName = "mentioned"
)

// Store is the folder that holds the places.
type Store string

// UsersStore returns the store under XDG_STATE_HOME. It need not exist yet.
func UsersStore() (Store, error) {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) { // the specification says to ignore a relative path
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		state = filepath.Join(home, ".local", "state")
	}
	return Store(filepath.Join(state, "slosh", "places")), nil
}

// Place is a moment that an explorer has kept.
type Place struct {
	Path string // of its scene
	At   time.Time
}

func (p Place) folder() string { return filepath.Dir(p.Path) }

// List returns the places, the newest first.
func (s Store) List() []Place {
	return slices.DeleteFunc(s.folders(), func(p Place) bool { return !atomicfile.Exists(p.Path) })
}

// folders is List with those whose explorer has not written its scene, or never did.
func (s Store) folders() (all []Place) {
	entries, _ := os.ReadDir(string(s)) // a store that cannot be read has no places
	for _, entry := range entries {
		place := Place{Path: filepath.Join(string(s), entry.Name(), sceneName)}
		info, err := os.Stat(place.Path)
		if err != nil {
			info, err = entry.Info()
		}
		if err == nil && entry.IsDir() && strings.HasPrefix(entry.Name(), folderPrefix) {
			place.At = info.ModTime()
			all = append(all, place)
		}
	}
	slices.SortStableFunc(all, func(a, b Place) int { return b.At.Compare(a.At) })
	return all
}

// Mention reports whether the user has yet to be told of the place, and notes that they now are.
func (p Place) Mention() bool {
	file, err := os.OpenFile(filepath.Join(p.folder(), mentionedName), os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err == nil {
		_ = file.Close() // it is empty
	}
	return !errors.Is(err, os.ErrExist)
}

// prune removes old places, but none that an explorer holds.
func (s Store) prune() {
	var bytes int64
	for i, place := range s.folders() {
		entries, _ := os.ReadDir(place.folder())
		var own int64
		for _, entry := range entries {
			if info, err := entry.Info(); err == nil {
				own += info.Size()
			}
		}
		if i == 0 || i < mostPlaces && time.Since(place.At) < longestAge && bytes+own <= mostBytes {
			bytes += own
		} else if release, err := atomicfile.Lock(place.folder()); err == nil {
			_ = os.RemoveAll(place.folder()) // the next explorer tries again
			release()
		}
	}
}

// Keeper writes one explorer's place. One goroutine at a time may write with it.
type Keeper struct {
	store   Store
	folder  string
	release func() // nil until the folder is held
	missing error  // why there is no store
}

// NewKeeper returns a keeper for a new place. It touches nothing before it is asked to write.
// If the user has no store, that is what writing reports.
func NewKeeper() *Keeper {
	store, err := UsersStore()
	name := folderPrefix + time.Now().Format("20060102-150405-") + strings.ToLower(rand.Text()[:8])
	return &Keeper{store: store, folder: filepath.Join(string(store), name), missing: err}
}

// Store returns where the keeper's place is, among others.
func (k *Keeper) Store() Store { return k.store }

// TakeOver goes on with an earlier place, unless its explorer is still there. It must come before any other use.
func (k *Keeper) TakeOver(p Place) {
	if release, err := atomicfile.Lock(p.folder()); err == nil {
		k.folder, k.release = p.folder(), release
	}
}

// Holds reports whether a place is the keeper's own.
func (k *Keeper) Holds(p Place) bool { return p.folder() == k.folder }

// hold makes and locks the folder. It makes it again if somebody has removed it.
func (k *Keeper) hold() error {
	if k.missing != nil {
		return k.missing
	}
	if k.release == nil {
		if err := os.MkdirAll(string(k.store), 0o700); err != nil {
			return atomicfile.Failure(string(k.store), err)
		}
		var err error
		if k.release, err = atomicfile.Lock(k.folder); err != nil {
			return err
		}
	}
	return atomicfile.Failure(k.folder, os.MkdirAll(k.folder, 0o700))
}

// SaveCheckpoint writes the checkpoint of one of the runs, and returns its path.
func (k *Keeper) SaveCheckpoint(run int, fill func(io.Writer) error) (path string, _ error) {
	if err := k.hold(); err != nil {
		return "", err
	}
	path = k.checkpointPath(run)
	return path, atomicfile.WritePrivate(path, fill)
}

func (k *Keeper) checkpointPath(run int) string {
	return filepath.Join(k.folder, fmt.Sprintf("run-%d.ckpt", run+1))
}

// Save writes the scene, and removes what that no longer needs.
func (k *Keeper) Save(scene scenes.Scene) error {
	if err := k.hold(); err != nil {
		return err
	}
	path := filepath.Join(k.folder, sceneName)
	first := !atomicfile.Exists(path)
	content, err := scene.Encode(path)
	if err != nil {
		return err
	}
	err = atomicfile.WritePrivate(path, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
	if err != nil {
		return err
	}
	_ = os.Remove(filepath.Join(k.folder, mentionedName)) // these are seldom there
	for run := range 2 {
		if !slices.Contains(scene.Checkpoints, k.checkpointPath(run)) {
			_ = os.Remove(k.checkpointPath(run))
		}
	}
	if first {
		k.store.prune()
	}
	return nil
}

// Close gives the place up, for another explorer to take over or to prune.
func (k *Keeper) Close() {
	if k.release != nil {
		k.store.prune()
		k.release()
		k.release = nil
	}
}
