package output

import (
	"fmt"
	"io"
	"os"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
)

// AboutSuffix names the file beside a table that says where it came from. A
// comment in the table itself would trip up its readers.
const AboutSuffix = ".about"

// Save writes any table to a file, whole or not at all, with its provenance beside it.
func Save(path, provenance string, fill func(io.Writer) error) error {
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Abort()
	if err := fill(file); err != nil {
		return err
	}
	return Commit(file, path, provenance)
}

// SaveRows is Save for rows of metrics, as CSV.
func SaveRows(path, provenance string, columns []string, rows []engine.Metrics) error {
	return Save(path, provenance, func(w io.Writer) error {
		out := NewWriter(w, CSV, columns)
		for _, row := range rows {
			if err := out.Write(row); err != nil {
				return err
			}
		}
		return out.Flush()
	})
}

// Commit ends what Save does, for a table that was written bit by bit. A device
// or a pipe gets no provenance.
func Commit(file *atomicfile.File, path, provenance string) error {
	describe := file.Replaces()
	if err := file.Commit(); err != nil || !describe {
		return err
	}
	return Describe(path, provenance)
}

// AboutFiles returns where a table's provenance goes: beside it and, if it is
// reached through a link, also where the linked file has had one.
func AboutFiles(path string) []string {
	if atomicfile.IsStream(path) {
		return nil
	}
	own, linked := path+AboutSuffix, atomicfile.Resolve(path)+AboutSuffix
	if atomicfile.Exists(linked) && !atomicfile.Same(own, linked) {
		return []string{own, linked}
	}
	return []string{own}
}

// Describe writes a table's provenance, unless it is there already.
func Describe(path, provenance string) error {
	for _, about := range AboutFiles(path) {
		if atomicfile.Exists(about) {
			if old, _ := os.ReadFile(about); string(old) == provenance+"\n" {
				continue
			}
		}
		err := atomicfile.Write(about, func(w io.Writer) error {
			_, err := fmt.Fprintln(w, provenance)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
