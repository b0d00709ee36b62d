package atomicfile

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// heldByAnother tries to lock the file.
func heldByAnother(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return errors.Is(windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, new(windows.Overlapped)), windows.ERROR_LOCK_VIOLATION)
}

// mayWrite has nothing to add to a file's mode here.
func mayWrite(string) error { return nil }
