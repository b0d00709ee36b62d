package atomicfile

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// mostLinks ends a loop of links.
const mostLinks = 255

// Resolve returns the absolute path of the file that writing to path makes. It
// follows links, also to a file that does not exist yet.
func Resolve(path string) string {
	// Nothing is cleaned before its links are followed, as that would misread "link/..".
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) && filepath.Separator == '/' {
		path = here + "/" + path
	} else if absolute, err := filepath.Abs(path); err == nil && !filepath.IsAbs(path) {
		path = absolute
	}
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder)
		if err != nil {
			break
		}
		link, err := os.Readlink(filepath.Join(folder, name))
		if err != nil {
			return filepath.Join(folder, name)
		}
		if path = link; !filepath.IsAbs(link) {
			path = folder + string(filepath.Separator) + link
		}
	}
	return path
}

// IsStream reports whether path is a device, a pipe, or a name for a file that is
// open already. Replacing that file would cut off whoever opened it.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && (!info.Mode().IsRegular() || path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/"))
}

// Exists reports whether path leads to an ordinary file.
func Exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !IsStream(path)
}

// checkTarget refuses what is at path, if it must not be written.
func checkTarget(path string) error {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return errors.New("cannot write a file without a name")
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
	case info.IsDir():
		err = errors.New("it is a folder")
	case IsStream(path): // opening a pipe would end its reader
		err = mayWrite(path)
	case info.Mode().Perm()&0o222 == 0: // which binds root too
		err = errors.New("it is read-only")
	default: // a rename would not ask
		err = mayWrite(path)
	}
	return Failure(path, err)
}

// Probe reports at once whether each path could be written later.
func Probe(paths ...string) error {
	for _, path := range paths {
		if err := checkTarget(path); err != nil {
			return err
		} else if IsStream(path) {
			continue
		}
		f, err := Create(path)
		if err != nil {
			return err
		}
		f.Abort()
	}
	return nil
}

// Same reports whether writing one path would change the file at the other.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return cmp.Or(errA, errB) == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	folderA, nameA := filepath.Split(Resolve(a))
	folderB, nameB := filepath.Split(Resolve(b))
	infoA, errA = os.Stat(folderA)
	infoB, errB = os.Stat(folderB)
	return nameA == nameB && cmp.Or(errA, errB) == nil && os.SameFile(infoA, infoB)
}
