package cli

import (
	"bytes"
	"image/gif"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

func TestRunDrawsTraceableFiles(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	files := map[string][]byte{"plot.svg": nil, "image.png": nil, "video.gif": nil}
	args := []string{"run", "--graph", "torus:12x20", "--seed", "42", "--switch", "10", "--rounds", "25", "--video-every", "10", "--picture-size", "20"}
	for name := range files {
		args = append(args, "--"+strings.TrimSuffix(name, filepath.Ext(name)), filepath.Join(dir, name))
	}
	clitest.Output(t, args...)
	for name := range files {
		files[name], _ = os.ReadFile(filepath.Join(dir, name))
		if !bytes.Contains(files[name], []byte("slosh run --graph torus:12x20 --switch 10 --seed 42 --rounds 25")) {
			t.Errorf("%s does not say where it came from", name)
		}
	}
	if size, err := png.DecodeConfig(bytes.NewReader(files["image.png"])); err != nil || size.Width != 20 || size.Height != 12 {
		t.Errorf("the image is %d×%d (%v)", size.Width, size.Height, err)
	}
	if video, err := gif.DecodeAll(bytes.NewReader(files["video.gif"])); err != nil || len(video.Image) != 4 {
		t.Errorf("the video lacks the frames of rounds 0, 10, 20 and 25 (%v)", err)
	}
	if !bytes.Contains(files["plot.svg"], []byte(">to FOS<")) {
		t.Error("the plot has no switch mark")
	}
}

func TestMediaMistakesAreRefusedBeforeTheRun(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string]struct {
		status int
		cause  string
	}{
		"--plot a.jpg": {2, ".png, .svg or .pdf"}, "--image a.svg": {2, ".png"}, "--video a.avi": {2, ".gif or .mp4"},
		"--shading nan": {2, "--shading"}, "--theme neon": {2, "paper"}, "--video-every 0": {2, "from 1"},
		"--video-fps 0": {2, "from 1"}, "--picture-size 99999999": {2, "from 1"},
		"--video a.mp4": {1, "needs ffmpeg"}, "--video a.gif --image absent/a.png": {1, "cannot write absent/a.png"},
	} {
		cmd := exec.Command(clitest.Binary(t), append([]string{"run", "--graph", "ring:5", "--rounds", "1"}, strings.Fields(flags)...)...)
		cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "PATH=")
		got := clitest.Finish(t, cmd)
		left, _ := os.ReadDir(cmd.Dir)
		if got.Status != want.status || !strings.Contains(got.Stderr, want.cause) || got.Stdout != "" || len(left) > 0 {
			t.Errorf("%s gave %+v and left %v", flags, got, left)
		}
	}
}
