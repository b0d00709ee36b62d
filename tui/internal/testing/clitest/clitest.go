// Package clitest builds and runs the real binary for tests.
package clitest

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
)

var (
	folder   string
	usersEnv = os.Environ() // in which Go finds its own configuration
	build    = sync.OnceValues(func() (path string, err error) {
		if folder, err = os.MkdirTemp("", "slosh-test"); err != nil {
			return "", err
		}
		path = filepath.Join(folder, "slosh.exe") // Windows needs the suffix, and no other system minds
		cmd := exec.Command("go", "build", "-o", path, "slosh")
		cmd.Env = usersEnv
		if output, err := cmd.CombinedOutput(); err != nil {
			return "", errors.New(err.Error() + "\n" + string(output))
		}
		return path, nil
	})
)

// Main runs a package's tests, away from the user's configuration and kept places, and
// removes the binary. Call it from TestMain.
func Main(m *testing.M) {
	// Under nohup or in the background these are ignored, and the binary would inherit that.
	// A signal with a handler is reset on starting it.
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGHUP} {
		if signal.Ignored(s) {
			signal.Notify(make(chan os.Signal, 1), s)
		}
	}
	home, err := os.MkdirTemp("", "slosh-home")
	if err = errors.Join(err, os.Setenv("XDG_STATE_HOME", home), os.Setenv("XDG_CONFIG_HOME", home)); err != nil {
		panic(err)
	}
	status := m.Run()
	_ = os.RemoveAll(home)
	if folder != "" {
		_ = os.RemoveAll(folder)
	}
	os.Exit(status)
}

// Binary returns the path of slosh, built on the first call. That call must
// come while the working directory is inside the module.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// Result is what a finished command left.
type Result struct {
	Stdout, Stderr string
	Status         int
}

// Run runs slosh with the given arguments.
func Run(t testing.TB, args ...string) Result {
	t.Helper()
	return Finish(t, exec.Command(Binary(t), args...))
}

// Finish runs a prepared command and collects its output.
func Finish(t testing.TB, cmd *exec.Cmd) Result {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	var exit *exec.ExitError
	if err := cmd.Run(); err != nil && !errors.As(err, &exit) {
		t.Fatal(err)
	}
	return Result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// Output runs slosh, requires success, and returns its standard output.
func Output(t testing.TB, args ...string) string {
	t.Helper()
	result := Run(t, args...)
	if result.Status != 0 {
		t.Fatalf("slosh %q exited with %d: %s", args, result.Status, result.Stderr)
	}
	return result.Stdout
}
