//go:build unix

package cli

import (
	"html"
	"regexp"
	"syscall"
	"testing"
)

func TestOutputsReplaceNeitherInputsNorEachOther(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(`printf 'a b\nb c\n' >n.csv; cp n.csv n0; ln n.csv hard; ln -s n.csv soft; mkdir d; ln -s d e; ln -s d/new dangling
		cp n.csv x.about; cp n.csv piped; cp n.csv d/summary.svg; echo 'rounds = 1
		graph = "d/summary.svg"' >s.toml
		slosh run --graph n.csv --rounds 1 --checkpoint d/c; mkdir -p p/runs; ln -s findings.csv p/report.md`)
	const run = "slosh run --rounds 2 "
	for _, script := range []string{
		run + "--graph - --out n.csv <n.csv", run + "--graph n.csv >>n.csv", run + "--graph n.csv --out hard",
		run + "--graph n.csv --loads-out soft", run + "--graph x.about --out x", run + "--out y --checkpoint y.about",
		run + "--out d/y --loads-out e/y", run + "--out dangling --checkpoint e/new", run + "--loads-out y >y",
		run + "--resume d/c --out n.csv", "cd d; " + run + "--resume c --checkpoint ../soft", run + "--resume d/c --out e/c",
		run + "--checkpoint k --video k.gif --out k.frames", "slosh plan --graph - --out hard <n.csv",
		"slosh serve --authorized-keys n.csv --host-key h --checkpoint soft",
		"slosh sweep s.toml --out e --plot-format svg", "slosh paper --quick --out p",
	} {
		w.refuses(script, 2, "same file")
	}
	w.do("for f in n.csv x.about d/summary.svg; do cmp n0 $f; done")
}

func TestTargetsAreCheckedBeforeTheRun(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const endless = "slosh run --graph ring:5 --until 'total<0' "
	w.do("echo mine >ro; chmod 444 ro; mkdir t.about; ln -s absent/x lost; ln -s loop loop")
	for flags, cause := range map[string]string{
		"--out ro": "read-only", "--checkpoint ro": "read-only", "--loads-out t": "t.about", "--loads-out lost": "no such file",
		"--loads-out loop": "symbolic links", "--loads-out $(printf %0252d 0)": "too long",
	} {
		w.refuses(endless+flags, 1, cause)
	}
	w.do("ln -s made link; slosh run --graph ring:5 --rounds 1 --out link; test -h link; grep -q ^1, made")
}

func TestPipeWithoutAReaderYieldsToSignals(t *testing.T) {
	for _, script := range []string{"--out pipe", "1<>pipe"} {
		t.Run(script, func(t *testing.T) {
			t.Parallel()
			w := newWorkplace(t)
			w.do("mkfifo pipe")
			// The lock shows that signals are being caught.
			cmd := w.start("slosh run --graph ring:5 --rounds 1000000000 --checkpoint c "+script, "ls .slosh-*.lock; sleep 0.2")
			if status := stop(cmd, syscall.SIGTERM); status != 1 {
				t.Errorf("status %d", status)
			}
		})
	}
}

func TestProvenanceRemakesItsFile(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const flags = " --every 6 --metrics drift,impact --format jsonl --theme paper --shading 9 --picture-size 30 --video-fps 5 --video-every 15" +
		" --out t --loads-out l --plot p.svg --image i.png --video v.gif"
	const model = "slosh run --graph torus:6x7 --seed 4 --edits 5:drop=70@2,12:fos"
	for _, script := range []string{
		model + " --until 'negative_nodes<0' --rounds 32" + flags,
		"rm t; " + model + " --rounds 14 --checkpoint c; slosh run --resume c --rounds 40" + flags + "; rm c",
	} {
		w.do(script)
		w.remakes("t")
		w.remakes("l")
		for file, again := range map[string]string{"p.svg": "plot.svg", "i.png": "image.png", "v.gif": "video.gif"} {
			command := regexp.MustCompile(`slosh run [ -~]*?  #`).FindString(html.UnescapeString(contentOf(t, w.dir, file)))
			w.do(command + "\ncmp " + file + " " + again)
		}
	}
	w.do("slosh plan --graph grid:4x5 --load random --out plan")
	w.remakes("plan")
}

func TestExplorersTableIsRemade(t *testing.T) {
	t.Parallel()
	r := exploreInTerminal(t, "--graph", "ring:9", "--edits", "0:beta=1.2,4:drop=9@2,8:fos", "--round", "33001", "--paused")
	r.Expect(`round 33,?001 .*paused`)
	r.Press("M", `saved`)
	w := newWorkplace(t)
	w.dir = r.cmd.Dir
	w.remakes("slosh-33001.csv")
}
