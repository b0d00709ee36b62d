//go:build unix

package cli

import (
	"image/color"
	"image/png"
	"slices"
	"strings"
	"testing"

	"slosh/themes"
)

// A 4×6 grid in three upright stripes of two columns, called 0, 1 and 3. The last column weighs 5 a vertex.
const (
	stripes = `for r in 1 2 3 4; do printf '0\n0\n1\n1\n3\n3\n' >>p; printf '1\n1\n1\n1\n1\n5\n' >>w; done; `
	parted  = " --graph grid:4x6 --partition p --load w "
)

func TestCommandsRunOnTheParts(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	got := w.do(stripes + "slosh run" + parted + "--rounds 0 --out /dev/null --loads-out -")
	if got.Stdout != "node,load\n0,8\n1,8\n2,0\n3,24\n" || !strings.Contains(got.Stderr, "2 to 3") {
		t.Errorf("loads %q, notes %q", got.Stdout, got.Stderr)
	}
	facts := w.do("printf 'part,speed\n3,4\n2,2\n1,1\n0,1\n' >s; slosh info --json --speeds s" + parted).Stdout
	for path, want := range map[string]float64{
		"nodes": 4, "edges": 3, "components": 1, "max_speed": 4,
		"mesh.vertices": 24, "mesh.weight": 40, "mesh.cut": 8, "mesh.imbalance": 1.6, "mesh.empty_parts": 1,
	} {
		if got := infoField(t, facts, path); got != want {
			t.Errorf("%s is %v, want %v", path, got, want)
		}
	}
	w.do("slosh run" + parted + "--rounds 30 --out t.csv")
	w.remakes("t.csv")

	w.do(`printf 'rounds = 30\ngraph = "grid:4x6"\npartition = "p"\n' >s.toml; slosh sweep s.toml --out d`)
	rows := recordsOf(t, contentOf(t, w.dir, "d", "runs.csv"), ',')
	row := map[string]string{}
	for i, title := range rows[0] {
		row[title] = rows[1][i]
	}
	if rows[0][slices.Index(rows[0], "error")+1] != "partition" || row["partition"] != "p" || row["load"] != "weights" || row["total"] != "24" {
		t.Errorf("the sweep gave %v", row)
	}
}

func TestWhatHasNoMeaningWithAPartition(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(stripes + "head -n 4 w >short; sed 1s/1/0.5/ w >half; sed 1s/1/-1/ w >minus")
	const run = "slosh run --rounds 1 --graph grid:4x6 --partition p "
	w.refuses(run+"--load point", 2, "does not go with --partition")
	w.refuses(run+"--load random", 2, "does not go with --partition")
	w.refuses(run+"--largest-component", 2, "does not go with --partition")
	w.refuses(run+"--load short", 1, "the weight of each vertex")
	w.notes("! "+run+"--load half", "not a whole number")
	w.refuses(run+"--load minus", 1, "below 0")
	w.refuses(run+"--out p", 2, "--partition")
	w.refuses("slosh info --graph path:4 --parts 2", 2, "there is none")
	w.do(run + "--load half --rounding none")
}

func TestAResumedRunFindsItsMesh(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const image = " --rounds 9 --picture-size 60 --image "
	w.do(stripes + "slosh run" + parted + image + "whole.png; slosh run" + parted + "--rounds 4 --checkpoint c; cp c early")
	w.do("slosh run" + parted + "--continue --checkpoint c" + image + "on.png; cmp whole.png on.png")
	w.do("mkdir elsewhere; cd elsewhere; slosh run --resume ../early" + image + "i.png; cmp ../whole.png i.png")
	w.do("sed 1s/0/1/ p >q; mv q p")
	w.notes("slosh run --resume early"+image+"i.png; ! cmp whole.png i.png", "the network of its parts")
	w.notes("! slosh run"+parted+"--continue --checkpoint c --rounds 10", "has changed")
}

func TestPlanDrawsBothPartitions(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(stripes + "slosh plan" + parted + "--partition-out n --image i.png --picture-size 600")
	img, err := png.Decode(strings.NewReader(contentOf(t, w.dir, "i.png")))
	if err != nil {
		t.Fatal(err)
	}
	// Part 3, the right third, is 14 over its share of 10, and no part is afterwards.
	theme, _ := themes.Get("light")
	size, deepest := img.Bounds().Size(), [2]int{}
	for x := range size.X {
		if color.RGBAModel.Convert(img.At(x, size.Y/5)) == theme.Shade(1) {
			deepest[2*x/size.X]++
		}
	}
	if deepest[0] < 190 || deepest[0] > 200 || deepest[1] != 0 {
		t.Errorf("a row has %v pixels of the deepest shade, before and after; want about 200 and none", deepest)
	}
	w.refuses("slosh plan"+parted+"--image j.png", 2, "needs --partition-out")
	w.refuses("slosh plan"+parted+"--partition-out m --image j.jpg", 2, ".png")
}
