package atomicfile

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Lock keeps other processes from locking path until release is called or this one
// ends. The lock is on a hidden file beside it, as path itself may be replaced.
// A stream, or a file system without locks, is not locked.
func Lock(path string) (release func(), _ error) {
	if IsStream(path) {
		return func() {}, nil
	}
	folder, name := filepath.Split(Resolve(path))
	name = filepath.Join(folder, fmt.Sprintf(".slosh-%.6x.lock", sha256.Sum256([]byte(name))))
	for {
		file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return nil, Failure(path, err)
		}
		if heldByAnother(file) {
			_ = file.Close()
			return nil, Failure(path, errors.New("another slosh is writing it"))
		}
		// The last holder may have removed the file since it was opened.
		if (Use{Stream: file}).same(Use{Path: name}) {
			return func() {
				err := os.Remove(name)
				if _ = file.Close(); err != nil {
					_ = os.Remove(name) // Windows removes only closed files
				}
			}, nil
		}
		_ = file.Close()
	}
}
