package sweep

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"slosh/tui/internal/atomicfile"
)

// CopyProgram copies a program into a folder and returns the path that tasks should run.
// They start long after the submission, when go run has deleted the original or a
// new build has replaced it. Each build has its own name, so none replaces another.
func CopyProgram(program, folder string) (string, error) {
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	kept := filepath.Join(folder, fmt.Sprintf("slosh-%.6x", sha256.Sum256(content)))
	if earlier, _ := os.ReadFile(kept); !bytes.Equal(earlier, content) {
		if err := atomicfile.Write(kept, func(w io.Writer) error { _, err := w.Write(content); return err }); err != nil {
			return "", err
		}
	}
	_ = os.Chmod(kept, 0o755) // it may be a colleague's copy; what counts is whether it runs
	if _, err := exec.LookPath(kept); err == nil {
		return kept, nil
	}
	_ = os.Remove(kept)
	if strings.Contains(filepath.ToSlash(program), "/go-build") {
		return "", fmt.Errorf("go run deletes its binary, and a copy cannot run from %s: use go install, or another --out", folder)
	}
	return program, nil
}
