//go:build unix

package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheCommandInAFigureRemakesIt(t *testing.T) {
	t.Parallel()
	r := exploreInTerminal(t, "--graph", "torus:40x40", "--paused")
	r.Expect(`max excess`) // a node cannot be found before the graph is there
	r.Press("g9\rsg30\rb/41\rzzLt", `(?s)round 29 .*node 41 `)
	r.Press("P", `saved slosh-29.png`)
	r.Press("c2\x10pdf\r", `saved slosh-29.pdf`)
	r.Press("3\x10svg\r", `saved slosh-29.svg`)
	r.Press("5Pq", `saved slosh-29-2.svg`)
	r.ends(0)
	w := newWorkplace(t)
	for _, name := range []string{"slosh-29.png", "slosh-29.pdf", "slosh-29.svg", "slosh-29-2.svg"} {
		saved, err := os.ReadFile(filepath.Join(r.cmd.Dir, name))
		plain := strings.NewReplacer("&#39;", "'", "\x00", "").Replace(string(saved)) // a PDF has UTF-16
		command := regexp.MustCompile(`slosh --graph .*?  #`).FindString(plain)
		if got := w.try(command); err != nil || command == "" || got.Status != 0 {
			t.Fatalf("%s has %q: %v, %+v", name, command, err, got)
		}
		if again, err := os.ReadFile(filepath.Join(w.dir, name)); !bytes.Equal(again, saved) {
			t.Errorf("%s makes another figure: %v", command, err)
		}
	}
}

func TestAWrongFigureIsRefused(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	for command, cause := range map[string]string{
		"--figure f.jpg": "must end in .png, .svg or .pdf", "--figure-terminal 80x24": "it needs --figure", "--figure f.svg --figure-terminal 80": "is not COLUMNSxROWS",
		"--figure f.svg --view node=9": `has no node "9"`, "--figure f.svg --view pgae=map": "did you mean page", "--figure gone/f.svg": "cannot write gone/f.svg",
		"--figure f.svg --load point:x": `has no node "x"`,
	} {
		if got := w.try("slosh --graph ring:5 " + command); got.Status == 0 || !strings.Contains(got.Stderr, cause) {
			t.Errorf("%s: %+v", command, got)
		}
	}
}
