package atomicfile

import (
	"cmp"
	"fmt"
	"os"
	"slices"
)

// Use is a file that a command reads or writes.
type Use struct {
	Role   string   // such as "--graph" or "standard output"
	Path   string   // "" for a Stream
	Stream *os.File // which may have been redirected to a file
}

// Conflict returns an error if an output is an input or another output.
func Conflict(inputs, outputs []Use) error {
	for i, output := range outputs {
		for _, other := range slices.Concat(inputs, outputs[:i]) {
			if !output.same(other) {
				continue
			}
			where := cmp.Or(output.Path, other.Path, "through a redirection")
			return fmt.Errorf("%s and %s are the same file, %s", output.Role, other.Role, where)
		}
	}
	return nil
}

func (u Use) same(other Use) bool {
	if u.Stream == nil && other.Stream == nil {
		return Same(u.Path, other.Path)
	}
	a, errA := u.stat()
	b, errB := other.stat()
	return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

func (u Use) stat() (os.FileInfo, error) {
	if u.Stream != nil {
		return u.Stream.Stat()
	}
	return os.Stat(u.Path)
}
