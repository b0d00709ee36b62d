package output

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"slosh/tui/internal/atomicfile"
)

// IsArray reports whether a file's name asks for NumPy's format.
func IsArray(path string) bool { return strings.EqualFold(filepath.Ext(path), ".npy") }

const (
	// headerSize has room for any shape, so a header can be renewed in place. The format asks for a multiple of 64.
	headerSize = 128
	// headerStart is version 1.0's magic string and the length of the rest, which is a Python dictionary.
	headerStart = "\x93NUMPY\x01\x00\x76\x00{'descr': '<f8', 'fortran_order': False, 'shape': ("
)

// ArrayHeader begins a .npy file. The values follow row by row, as little-endian float64.
func ArrayHeader(rows, columns int) []byte {
	header := fmt.Appendf(nil, "%s%d, %d), }", headerStart, rows, columns)
	return append(append(header, bytes.Repeat([]byte{' '}, headerSize-1-len(header))...), '\n')
}

// ArrayFile is a .npy file that grows in place. Like a [Log], it may hold rows
// already, which are compared with those written: as long as they agree, it stays as it is.
type ArrayFile struct {
	// BackUp is called before rows are lost that were not written here.
	BackUp func() error

	path     string
	file     *os.File // nil until there is one
	unlock   func()
	columns  int
	foreign  bool  // the file is no array of these columns
	at, size int64 // of the values: where the next go, and where they end
}

// OpenArray opens the file, if there is one, and locks it. Begin must follow before any writing.
func OpenArray(path string) (*ArrayFile, error) {
	unlock, err := atomicfile.Lock(path)
	if err != nil {
		return nil, err
	}
	a := &ArrayFile{path: path, unlock: unlock}
	if a.file, err = os.OpenFile(path, os.O_RDWR, 0); err == nil {
		a.size, err = a.file.Seek(0, io.SeekEnd)
	} else if os.IsNotExist(err) {
		err = nil // it is made with the first row
	}
	if err != nil {
		a.Close()
		return nil, atomicfile.Failure(path, err)
	}
	a.foreign, a.size = a.size > 0, max(a.size-headerSize, 0)
	return a, nil
}

func (a *ArrayFile) header() []byte {
	header := make([]byte, headerSize)
	n, _ := a.file.ReadAt(header, 0) // what cannot be read counts as different
	return header[:n]
}

func (a *ArrayFile) hasColumns(columns int) bool {
	header := a.header()
	return bytes.HasPrefix(header, []byte(headerStart)) && bytes.Contains(header, fmt.Appendf(nil, ", %d), }", columns))
}

// Holds reports whether the file is an array of so many columns whose values begin with what was summed.
func (a *ArrayFile) Holds(columns int, beginning Sum) bool {
	return a.hasColumns(columns) && beginning.Begins(io.NewSectionReader(a.file, headerSize, a.size))
}

// Begin accepts a beginning that the file Holds, or an empty one, as written.
func (a *ArrayFile) Begin(columns int, beginning Sum) {
	a.columns, a.at, a.foreign = columns, beginning.Bytes, a.foreign && !a.hasColumns(columns)
}

func (a *ArrayFile) rowSize() int64 { return 8 * int64(a.columns) }

// HasMore reports whether the file holds more than has been written.
func (a *ArrayFile) HasMore() bool { return a.at < a.size || a.foreign }

// Write takes values, in pieces of any size.
func (a *ArrayFile) Write(values []byte) (_ int, err error) {
	old := make([]byte, min(int64(len(values)), a.size-a.at))
	n, _ := a.file.ReadAt(old, headerSize+a.at)
	switch same := !a.foreign && bytes.Equal(old[:n], values[:len(old)]); {
	case same && n == len(values):
		a.at += int64(n)
		return n, nil
	case !same:
		err = a.Truncate()
	}
	if err == nil && a.file == nil {
		a.file, err = os.OpenFile(a.path, os.O_RDWR|os.O_CREATE, 0o666)
		err = atomicfile.Failure(a.path, err)
	}
	if err == nil && a.size == 0 {
		err = a.renewHeader()
	}
	if err != nil {
		return 0, err
	}
	if _, err := a.file.WriteAt(values, headerSize+a.at); err != nil {
		return 0, atomicfile.Failure(a.path, err)
	}
	a.at += int64(len(values))
	a.size = a.at
	return len(values), nil
}

// RemoveLast removes the rest of the file if it is just the row that fill writes:
// the last of a shorter run, which is no part of a longer one's array.
func (a *ArrayFile) RemoveLast(fill func(io.Writer) error) error {
	if a.foreign || a.size-a.at != a.rowSize() {
		return nil
	}
	var row Sum
	if err := fill(&row); err != nil || !row.Begins(io.NewSectionReader(a.file, headerSize+a.at, a.rowSize())) {
		return err
	}
	return a.truncate()
}

// Truncate ends the file after what has been written.
func (a *ArrayFile) Truncate() error {
	if !a.HasMore() {
		return nil
	}
	if losesRow := a.size/a.rowSize() > a.at/a.rowSize(); losesRow || a.foreign {
		if err := a.BackUp(); err != nil {
			return err
		}
	}
	return a.truncate()
}

func (a *ArrayFile) truncate() error {
	for _, about := range AboutFiles(a.path) {
		_ = os.Remove(atomicfile.Resolve(about)) // no provenance is better than the old one
	}
	a.size, a.foreign = a.at, false
	// The header goes first, so that it never promises rows that are not there.
	return cmp.Or(a.renewHeader(), atomicfile.Failure(a.path, a.file.Truncate(headerSize+a.at)))
}

func (a *ArrayFile) renewHeader() (err error) {
	if header := ArrayHeader(int(a.size/a.rowSize()), a.columns); !bytes.Equal(header, a.header()) {
		_, err = a.file.WriteAt(header, 0)
	}
	return atomicfile.Failure(a.path, err)
}

// Sync puts the rows on the disk, and then counts them in the header.
func (a *ArrayFile) Sync() error {
	if a.file == nil || a.foreign {
		return nil
	}
	if err := a.file.Sync(); err != nil {
		return atomicfile.Failure(a.path, err)
	}
	return cmp.Or(a.renewHeader(), atomicfile.Failure(a.path, a.file.Sync()))
}

// Close releases the file.
func (a *ArrayFile) Close() {
	_ = a.file.Close()
	a.unlock()
}
