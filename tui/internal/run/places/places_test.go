package places

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Error(err)
	}
}

// keep writes a place whose round tells it from the others, and dates it back.
func keep(t *testing.T, round int, age time.Duration) *Keeper {
	k, then := NewKeeper(), time.Now().Add(-age)
	must(t, k.Save(scenes.Scene{Settings: settings.Default(), Round: round}), os.Chtimes(filepath.Join(k.folder, sceneName), then, then))
	t.Cleanup(k.Close)
	return k
}

func rounds(t *testing.T) (all []int) {
	for _, place := range NewKeeper().Store().List() {
		scene, err := scenes.Read(place.Path, nil)
		must(t, err)
		all = append(all, scene.Round)
	}
	return all
}

func TestExplorersAtOnceLoseNothing(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it has no modes")
	}
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	var explorers sync.WaitGroup
	var want []int
	for round := range mostPlaces + 5 {
		want = append(want, round)
		explorers.Go(func() { keep(t, round, 0) })
	}
	explorers.Wait()
	if got := slices.Sorted(slices.Values(rounds(t))); !slices.Equal(got, want) {
		t.Errorf("kept %v", got)
	}
	must(t, filepath.WalkDir(string(NewKeeper().Store()), func(path string, entry os.DirEntry, err error) error {
		if info, _ := entry.Info(); info.Mode().Perm()&0o077 != 0 && filepath.Ext(path) != ".lock" {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		return err
	}))
}

func TestOldPlacesArePrunedUnlessTheyAreHeld(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	keep(t, 100, 2*longestAge).Close()
	if got := rounds(t); !slices.Equal(got, []int{100}) {
		t.Errorf("the newest place is gone: %v", got)
	}
	keep(t, 99, 3*longestAge)
	for round := 12; round > 0; round-- {
		keep(t, round, time.Duration(round)*time.Hour).Close()
	}
	if got := rounds(t); !slices.Equal(got, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 99}) {
		t.Errorf("kept %v", got)
	}
	large := keep(t, 50, 90*time.Minute)
	path, err := large.SaveCheckpoint(0, func(io.Writer) error { return nil })
	must(t, err, os.Truncate(path, mostBytes))
	large.Close()
	keep(t, 0, 0)
	if got := rounds(t); slices.Contains(got, 50) || !slices.Contains(got, 2) {
		t.Errorf("kept %v", got)
	}
}

func TestAPlaceIsTakenOverOnlyOnceItIsLeft(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	first, second := keep(t, 1, 0), NewKeeper()
	defer second.Close()
	place := first.Store().List()[0]
	if second.TakeOver(place); second.Holds(place) {
		t.Error("two explorers share a place")
	}
	first.Close()
	if !place.Mention() || place.Mention() {
		t.Error("a place is to be mentioned once")
	}
	second.TakeOver(place)
	must(t, second.Save(scenes.Scene{Settings: settings.Default(), Round: 2}))
	if got := rounds(t); !slices.Equal(got, []int{2}) || !place.Mention() {
		t.Errorf("kept %v", got)
	}
}
