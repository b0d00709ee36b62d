// Package atomicfile writes files that appear whole or not at all, and keeps them
// from replacing what should stay.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const bufferSize = 1 << 16

// File collects what is written beside its destination, and takes the
// destination's place on Commit. Devices and pipes are written directly.
type File struct {
	path      string // as the user gave it
	target    string // with links followed
	temporary string // "" when writing directly
	file      *os.File
	buffer    *bufio.Writer
}

// Write makes the file at path from what fill writes, or leaves it as it was.
func Write(path string, fill func(io.Writer) error) error { return write(path, 0o666, fill) }

// WritePrivate is Write for a file that only its owner may read.
func WritePrivate(path string, fill func(io.Writer) error) error { return write(path, 0o600, fill) }

func write(path string, mode fs.FileMode, fill func(io.Writer) error) error {
	f, err := create(path, mode)
	if err != nil {
		return err
	}
	defer f.Abort()
	if err := fill(f); err != nil {
		return err
	}
	return f.Commit()
}

// Create starts a file. Commit or Abort must follow.
func Create(path string) (*File, error) { return create(path, 0o666) }

func create(path string, mode fs.FileMode) (*File, error) {
	f := &File{path: path}
	err := checkTarget(path)
	if err != nil {
		return nil, err
	}
	if IsStream(path) {
		f.file, err = Interruptible(func() (*os.File, error) { return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0) })
		f.buffer = bufio.NewWriterSize(InterruptibleWriter{To: f.file}, bufferSize)
	} else {
		f.target = Resolve(path)
		f.temporary = filepath.Join(filepath.Dir(f.target), ".slosh-"+rand.Text()[:12]+".tmp")
		f.file, err = os.OpenFile(f.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		f.buffer = bufio.NewWriterSize(f.file, bufferSize)
		if old, statErr := os.Stat(path); err == nil && statErr == nil {
			_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no modes
		}
	}
	if err != nil {
		return nil, f.failure(err)
	}
	return f, nil
}

func (f *File) Write(data []byte) (int, error) {
	n, err := f.buffer.Write(data)
	return n, f.failure(err)
}

// WriteAt changes what has been written, in a file that Replaces another.
func (f *File) WriteAt(data []byte, offset int64) (int, error) {
	if err := f.buffer.Flush(); err != nil {
		return 0, f.failure(err)
	}
	n, err := f.file.WriteAt(data, offset)
	return n, f.failure(err)
}

// Replaces reports whether Commit will put an ordinary file in place.
func (f *File) Replaces() bool { return f.temporary != "" }

// Sync puts what was written on the disk, after which Commit needs no more room.
func (f *File) Sync() error {
	if err := f.buffer.Flush(); err != nil || f.temporary == "" {
		return f.failure(err)
	}
	return f.failure(f.file.Sync())
}

// Commit puts the file in place, once its contents are on the disk.
func (f *File) Commit() error {
	defer f.Abort()
	if f.temporary == "" {
		return f.failure(cmp.Or(f.buffer.Flush(), f.file.Close()))
	}
	if err := cmp.Or(f.buffer.Flush(), f.file.Sync(), f.file.Close()); err != nil {
		return f.failure(err)
	}
	if err := os.Rename(f.temporary, f.target); err != nil {
		return f.failure(err)
	}
	f.temporary = ""
	if folder, err := os.Open(filepath.Dir(f.target)); err == nil {
		_ = folder.Sync() // not every system can sync a folder
		_ = folder.Close()
	}
	return nil
}

// Abort discards the file. After Commit it does nothing.
func (f *File) Abort() {
	_ = f.file.Close()
	if f.temporary != "" {
		_ = os.Remove(f.temporary)
		f.temporary = ""
	}
}

func (f *File) failure(err error) error { return Failure(f.path, err) }

// Failure words an error in writing path. It names that rather than a temporary file.
func Failure(path string, err error) error {
	if err == nil {
		return nil
	}
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	} else if errors.As(err, &linkErr) {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
