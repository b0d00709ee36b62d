package atomicfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// BackUp copies files that are about to change, as NAME.kept-N.EXT with one N for
// all, and returns the copies' names. A file that is named as one of them with a
// companion's suffix is copied too.
func BackUp(paths []string, companions ...string) (copies []string, err error) {
	suffixes := append([]string{""}, companions...)
	taken := func(path string) bool {
		return slices.ContainsFunc(suffixes, func(suffix string) bool {
			_, err := os.Lstat(path + suffix)
			return err == nil
		})
	}
	for n := 1; copies == nil || slices.ContainsFunc(copies, taken); n++ {
		copies = make([]string, len(paths))
		for i, path := range paths {
			extension := filepath.Ext(path)
			copies[i] = fmt.Sprint(strings.TrimSuffix(path, extension), ".kept-", n, extension)
		}
	}
	var drafts []*File
	defer func() {
		for _, draft := range drafts {
			draft.Abort()
		}
	}()
	for i, path := range paths {
		for _, suffix := range suffixes {
			if !Exists(path + suffix) {
				continue
			}
			draft, err := Create(copies[i] + suffix)
			if err != nil {
				return nil, err
			}
			drafts = append(drafts, draft)
			if err := draft.copyFrom(path + suffix); err != nil {
				return nil, err
			}
		}
	}
	for _, draft := range drafts {
		if err := draft.Commit(); err != nil {
			return nil, err
		}
	}
	return copies, nil
}

func (f *File) copyFrom(path string) error {
	source, err := os.Open(path)
	if err != nil {
		return err
	}
	defer source.Close()
	if info, err := source.Stat(); err == nil {
		_ = f.file.Chmod(info.Mode().Perm()) // some file systems have no modes
	}
	if _, err := io.Copy(f, source); err != nil {
		return err
	}
	return f.Sync()
}
