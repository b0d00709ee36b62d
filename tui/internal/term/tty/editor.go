package tty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// EditorError is the failure of an editor, after which the terminal is still good.
type EditorError struct{ error }

// Edit lends the terminal to the user's editor, until that has finished with a file.
func (t *Terminal) Edit(path string) error {
	editor, failure := editorFor(path)
	err := t.suspend(func() {
		if failure != nil {
			return
		}
		t.lent.Lock()
		defer t.lent.Unlock()
		editor.Stdin, editor.Stdout, editor.Stderr = t.in, t.out, t.out
		if err := editor.Run(); err != nil {
			failure = fmt.Errorf("the editor failed (%w); VISUAL or EDITOR chooses it, and you can also edit %s in another window", err, path)
		}
	})
	if err == nil && failure != nil {
		return EditorError{failure}
	}
	return err
}

// editorFor takes VISUAL or EDITOR as a shell command, as Git does. The path stays one argument, and never an option.
func editorFor(path string) (*exec.Cmd, error) {
	if !filepath.IsAbs(path) {
		path = "." + string(filepath.Separator) + path
	}
	command := strings.TrimSpace(cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR")))
	switch {
	case command != "" && runtime.GOOS == "windows":
		words := strings.Fields(command)
		return exec.Command(words[0], append(words[1:], path)...), nil
	case command != "":
		return exec.Command("/bin/sh", "-c", command+` "$1"`, "sh", path), nil
	}
	for _, name := range []string{"editor", "nano", "vi", "notepad"} {
		if program, err := exec.LookPath(name); err == nil {
			return exec.Command(program, path), nil
		}
	}
	return nil, errors.New("no editor was found; set VISUAL or EDITOR, or edit " + path + " in another window")
}
