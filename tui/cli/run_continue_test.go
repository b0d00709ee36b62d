//go:build unix

package cli

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

const (
	smallRun = "slosh run --graph torus:9x9 --switch 40 --every 7 "
	keeping  = " --checkpoint c --out t.csv"
)

func TestContinuedRunLeavesTheFilesOfAnUnbrokenOne(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const run = smallRun + "--edits 23:drop=50@3,60:sos --loads-out l.csv --plot p.pdf --image i.png --video v.gif --video-every 20 --picture-size 20 "
	w.do("mkdir whole; cd whole; " + run + "--rounds 100 --out t.csv")
	for _, rounds := range []string{"0", "23", "28", "100"} {
		w.do(run + "--continue --rounds " + rounds + keeping)
	}
	w.do(`for f in whole/*; do cmp $f ${f#whole/}; done; test -z "$(ls | grep kept)"`)
	w.do("touch -t 200001010000 *; touch -t 200101010000 then; " + run + "--continue --rounds 100" + keeping + `; test -z "$(find . -type f -newer then ! -path './whole/*')"`)
	w.do("rm i.png; " + run + "--continue --rounds 100" + keeping + "; cmp i.png whole/i.png")
}

func TestContinueMendsWhatAKillLeaves(t *testing.T) {
	t.Parallel()
	const run = smallRun + "--continue" + keeping + " --rounds "
	for name, c := range map[string]struct {
		damage string
		keeps  bool
	}{
		"no checkpoint yet":   {"rm c", false},
		"rows ahead":          {"cp c early; " + run + "75; mv early c", false},
		"torn line":           {"head -n 9 whole >t.csv; tail -n +10 whole | head -c 11 >>t.csv", false},
		"zeros from a crash":  {"head -n 9 whole >t.csv; head -c 30 /dev/zero >>t.csv", false},
		"no provenance":       {"rm t.csv.about", false},
		"checkpoint ahead":    {"head -n 4 whole >t.csv", true},
		"no table":            {"rm t.csv", true},
		"a row is lost":       {"sed 4d whole >t.csv", true},
		"another run's table": {smallRun + "--seed 2 --rounds 50 --out t.csv", true},
	} {
		t.Run(name, func(t *testing.T) {
			clitest.SkipUnlessSampled(t, 3)
			w := newWorkplace(t)
			w.do(smallRun + "--rounds 100 >whole; " + run + "50; " + c.damage)
			if got := w.do(run + "100; cmp whole t.csv"); strings.Contains(got.Stderr, "kept as") != c.keeps {
				t.Errorf("it said %q", got.Stderr)
			}
			w.remakes("t.csv")
		})
	}
}

func TestContinueUntil(t *testing.T) {
	t.Parallel()
	const run = smallRun + "--until 'max_excess<=4' --format jsonl "
	newWorkplace(t).do(run + ">whole; for more in '--rounds 10' '' ''; do " + run + "--continue $more" + keeping + "; done; cmp whole t.csv")
}

func TestContinueAfterKillsAndBesideItself(t *testing.T) {
	w := newWorkplace(t)
	const run = smallRun + "--continue --checkpoint-every 1ms" + keeping + " --rounds "
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM, syscall.SIGKILL} {
		w.do("cp c last || true")
		cmd := w.start(run+"1000000000", "test -e c && ! cmp -s c last")
		w.refuses(run+"1000000000", 1, "another slosh is writing it")
		stop(cmd, signal)
	}
	last, _, _ := strings.Cut(w.do("tail -n 2 t.csv").Stdout, ",")
	reached, err := strconv.Atoi(last)
	if err != nil {
		t.Fatal(err)
	}
	w.do(fmt.Sprintf(`%s%d; %s--rounds %[2]d | cmp - t.csv; test -z "$(ls | grep kept)"`, run, reached+100, smallRun))
}

func TestContinueRefusesAnotherModel(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const files = `printf 'a b\nb c\nc d\n' >g.txt; printf '9\n0\n0\n3\n' >l.txt; printf '1\n2\n1\n1\n' >s.txt; `
	const run = "slosh run --graph g.txt --load l.txt --speeds s.txt --continue --rounds 20" + keeping
	w.do(files + run + " --seed 5 --edits 3:fos; cp c c0; cp t.csv t0")
	for script, cause := range map[string]string{
		run + " --edits 3:fos": "--seed 1 contradicts", run + " --seed 5": "--edits contradicts",
		"echo a d >>g.txt; " + run + " --seed 5 --edits 3:fos":             "has changed",
		`printf '8\n1\n0\n3\n' >l.txt; ` + run + " --seed 5 --edits 3:fos": "has changed",
		`printf '2\n2\n1\n1\n' >s.txt; ` + run + " --seed 5 --edits 3:fos": "has changed",
		"slosh run --rounds 1 --continue":                                  "needs --checkpoint",
	} {
		w.refuses(files+script, 2, cause)
	}
	w.do("cmp c c0; cmp t.csv t0")
}

func TestRepeatWithoutContinueKeepsWhatWasThere(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(smallRun + "--rounds 90" + keeping + "; cp c c0; cp t.csv t0")
	w.do(smallRun + "--rounds 90" + keeping + "; test ! -e c.kept-1")
	w.notes(smallRun+"--rounds 10"+keeping, "further on, at round 90; it is kept as c.kept-1, and its rows as t.kept-1.csv")
	w.do("cmp c0 c.kept-1; cmp t0 t.kept-1.csv; cp c c0; cp t.csv t0; " + smallRun + "--rounds 10 | cmp - t.csv")
	w.notes(smallRun+"--rounds 99 --seed 2"+keeping, "holds another run")
	w.do("cmp c0 c.kept-2; cmp t0 t.kept-2.csv")
	w.do("slosh run --resume c.kept-1 --every 7 --rounds 120 --out t.kept-1.csv; " + smallRun + "--rounds 120 | cmp - t.kept-1.csv")
}

func TestResumeKnowsItsTableByContent(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const resume = "slosh run --resume c --every 7 --rounds 100 --out "
	w.do(smallRun + "--rounds 100 >whole; " + smallRun + "--rounds 50" + keeping)
	w.do("cp t.csv moved; " + resume + "moved; cmp whole moved")
	w.do("cp t.csv far; cp t.csv.about far.about; ln -s far link; " + resume + "link; test -h link; cmp whole far")
	w.remakes("far")
	w.refuses("head -n 4 t.csv >short; "+resume+"short", 1, "lacks some rows")
	w.refuses(resume+"t.csv --format jsonl", 2, "other columns")
	w.notes("cp whole long; "+resume+"long --rounds 60; cmp whole long.kept-1", "kept as long.kept-1")

	w.do(resume + "part; cp t.csv mixed; " + resume + "mixed --every 4; grep -q ^49, mixed; grep -q ^52, mixed")
	w.remakes("part")
	w.remakes("mixed")

	w.do(`printf 'a b\nb c\nc d\n' >g.txt; slosh run --graph g.txt --rounds 9 --out other; cp other other0`)
	w.do("echo a d >>g.txt; slosh run --graph g.txt --rounds 9 --checkpoint d")
	w.notes("slosh run --resume d --rounds 20 --out other; cmp other0 other.kept-1; ! grep -q ^8, other", "kept as")
}

func TestCheckpointsOfVersion1JoinTheirTables(t *testing.T) {
	t.Parallel()
	testdata, _ := filepath.Abs(testdataFolder)
	for _, c := range recordsOf(t, contentOf(t, testdata, "checkpoints", "cases.tsv"), '\t')[1:] {
		if !strings.HasSuffix(c[0], "-v1.ckpt") {
			continue // later ones know their tables by a checksum
		}
		w := newWorkplace(t)
		run, resume := "slosh run --every 4 "+c[1], "slosh run --every 4 --rounds 50 --resume testdata/checkpoints/"+c[0]
		w.do("ln -s '" + testdata + "' testdata; " + run + " --rounds 25 >t; sed 4d t >holed; " + resume + " --out t; " + run + " --rounds 50 | cmp - t")
		w.refuses(resume+" --out holed", 1, "lacks some rows")
	}
}

func TestAdviceAfterAFullDiskIsTrue(t *testing.T) {
	clitest.SkipUnlessFull(t)
	t.Parallel()
	for _, every := range []string{"1ns", "1h"} {
		w := newWorkplace(t)
		run := "slosh run --graph ring:20 --rounds 400 "
		got := w.try("ulimit -f 12; " + run + "--checkpoint-every " + every + keeping)
		requireRefusal(t, every, got, 1, "go on with --resume c")
		w.remakes("t.csv")
		w.do("slosh run --resume c --rounds 400 --out t.csv; " + run + "| cmp - t.csv")
	}
}
