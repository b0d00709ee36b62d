//go:build unix

package cli

import (
	"encoding/base64"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/creack/pty"

	"slosh/tui/internal/testing/clitest"
	"slosh/tui/internal/testing/screentest"
)

var kittyImage = regexp.MustCompile(`\x1b_Ga=T,[^;]*c=(\d+),r=(\d+),[^;]*;([^\x1b]+)\x1b`)

// expectImages gives the window a size in pixels, of which only its driver knows, and
// waits for an image that is made for such cells.
func (r *terminalRun) expectImages(cell image.Point) {
	r.t.Helper()
	r.Expect("max excess")
	if err := pty.Setsize(r.slave, &pty.Winsize{Cols: 80, Rows: 24, X: uint16(80 * cell.X), Y: uint16(24 * cell.Y)}); err != nil {
		r.t.Fatal(err)
	}
	if !screentest.Eventually(func() bool {
		for _, found := range kittyImage.FindAllStringSubmatch(r.Output(), -1) {
			columns, _ := strconv.Atoi(found[1])
			rows, _ := strconv.Atoi(found[2])
			size, err := png.DecodeConfig(base64.NewDecoder(base64.StdEncoding, strings.NewReader(found[3])))
			if err == nil && size.Width == columns*cell.X && size.Height == rows*cell.Y {
				return true
			}
		}
		return false
	}) {
		r.t.Errorf("no image came for cells of %v", cell)
	}
}

func (r *terminalRun) expectCellsOnly() {
	r.t.Helper()
	r.Expect("max excess")
	r.Press("n", "round 1 ")
	r.Press("q", "")
	r.ends(0)
	if found := regexp.MustCompile(`\x1b[_P]`).FindString(r.Output()); found != "" {
		r.t.Errorf("the output has %q", found)
	}
}

func TestGraphicsFollowTheFlagAndTheFile(t *testing.T) {
	t.Parallel()
	config := filepath.Join(t.TempDir(), "config.toml")
	if err := os.WriteFile(config, []byte("graphics = 'kitty'\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"--graph", "torus:30x30", "--paused", "--config", config}
	exploreInTerminal(t, args...).expectImages(image.Pt(7, 15))
	exploreInTerminal(t, append(args, "--graphics", "auto")...).expectCellsOnly()

	inTmux := inTerminal(t, exec.Command(clitest.Binary(t), args...), "TERM=tmux-256color")
	inTmux.Expect("kitty images do not pass")
	inTmux.expectCellsOnly()

	result := clitest.Finish(t, exec.Command(clitest.Binary(t), append(args, "--graphics", "iterm")...))
	if result.Status != 2 || !strings.Contains(result.Stderr, "choose auto, kitty, sixel, none") {
		t.Errorf("got %+v", result)
	}
}

func TestEachClientOfAServerHasItsOwnGraphics(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("no ssh")
	}
	dir := t.TempDir()
	_, port := startServer(t, dir)
	inTerminal(t, sshTo(port, dir, "watcher", "-o", "SetEnv SLOSH_GRAPHICS=kitty")).expectImages(image.Pt(7, 15))
	inTerminal(t, sshTo(port, dir, "controller")).expectCellsOnly()
}
