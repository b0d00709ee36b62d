//go:build unix

package cli

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"slosh/tui/internal/run/rules"
	"slosh/tui/internal/testing/clitest"
)

func TestTheExamplesGoByTheirNames(t *testing.T) {
	t.Parallel()
	folder := filepath.Join(testdataFolder, "rules")
	for _, c := range recordsOf(t, contentOf(t, folder, "cases.tsv"), '\t')[1:] {
		if runOutput(t, strings.Replace(c[1], ".rule", "", 1)) != runOutput(t, strings.Replace(c[1], "--rule ", "--rule "+folder+"/", 1)) {
			t.Errorf("the name and the file differ in %s", c[1])
		}
	}
}

func TestAMistakeInARuleIsShownInItsLine(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(`printf '\357\273\277# mine\r\nnode owed = 0\r\nsend\t= floor(flow + owd)\r\n' >my.rule`)
	got := w.try("slosh run --graph ring:5 --rounds 3 --rule my.rule")
	want := "slosh: my.rule:3: unknown name \"owd\"; the nearest is owed\n    send = floor(flow + owd)\n                        ^^^\n"
	if got.Status != 1 || got.Stderr != want || got.Stdout != "" {
		t.Errorf("got %+v", got)
	}
	for flags, cause := range map[string]string{
		"--rule rotr":                       "is not none, carry",
		"--param length=3":                  "needs a --rule",
		"--rule fade --param lengtth=3":     "the nearest is length",
		"--rule fade --param length":        "is not NAME=NUMBER",
		"--rule fade --param length=inf":    "is not NAME=NUMBER",
		"--rule fade --scheme matching":     "matching has no β",
		"--rule fade --edits 2:exchange":    "exchange has no β",
		"--rule debt --rounding cumulative": "idealized run",
	} {
		w.refuses("slosh run --graph ring:5 --rounds 3 "+flags, 2, cause)
	}
	w.refuses("slosh plan --graph ring:5 --rule rotor", 2, "no rounds")
}

func TestARuleThatFailsLosesNoRow(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(`echo 'send = 4 - t' >my.rule`)
	const run = "slosh run --graph ring:5 --rule my.rule --rounds "
	for _, flags := range []string{"9 >t.csv", "9 --out t.csv", "9 --out t.csv --checkpoint c"} {
		w.do("rm -f t.csv")
		if got := w.try(run + flags); got.Status != 1 || !strings.Contains(got.Stderr, `my.rule:1: send is -1 in round 5 at node "0"`) {
			t.Errorf("%s gives %+v", flags, got)
		}
		w.do(run + "5 | cmp - t.csv")
	}
}

func TestACheckpointHoldsItsRule(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	const run = "slosh run --graph torus:5x6 --rule my.rule --param a=2 --param b=0.5 "
	w.do(`printf 'param a = 1\nparam b = 1\nedge m = k\nflow = flow + b * m\nnext m = (there(m) + a) %% 3\n' >my.rule`)
	w.do(run + "--rounds 40 >whole; " + run + "--rounds 20 --checkpoint c --out t.csv --continue; echo 'flow = 0' >>my.rule")
	w.refuses(run+"--rounds 40 --checkpoint c --out t.csv --continue", 2, "--rule my.rule has changed")
	w.refuses("slosh run --resume c --rounds 40 --param a=3", 2, "contradicts")
	w.do("rm my.rule; slosh run --resume c --rounds 40 --out t.csv; cmp whole t.csv")
}

func TestSweepsListRulesAndParameters(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(`mkdir in; printf 'param top_speed = 1\nflow = min(max(flow, -top_speed), top_speed)\n' >in/my.rule
printf 'graph = "ring:9"\nrounds = 6\nrule = ["none", "fade", "my.rule"]\nparam.top_speed = [10, 20]\nparam.start = 2\n' >in/s.toml`)
	w.notes("slosh sweep in/s.toml --out out --plot-format svg", "4 of the runs have a rule")
	runs := recordsOf(t, w.do("cat out/runs.csv").Stdout, ',')
	for _, run := range runs[1:] {
		cell := func(name string) string { return run[slices.Index(runs[0], name)] }
		flags := map[string]string{"fade": "--rule fade --param start=2", "my.rule": "--rule in/my.rule --param top_speed=" + cell("param.top_speed")}[cell("rule")]
		if rows := w.do("slosh run --graph ring:9 --rounds 6 " + flags).Stdout; !strings.Contains(rows[strings.Index(rows, "\n6,"):], ","+cell("potential")+",") {
			t.Errorf("%v is not the end of\n%s", run, rows)
		}
	}
	if len(runs) != 7 {
		t.Errorf("there are %d runs", len(runs)-1)
	}
	w.do(`echo 'param.lengtth = 3' >>in/s.toml`)
	w.refuses("slosh sweep in/s.toml --out other", 2, `no rule of this sweep has a parameter "lengtth"`)
	w.do(`echo 'send = z' >>in/my.rule`)
	w.notes("! slosh sweep in/s.toml --out other", `my.rule:3: unknown name "z"`)
}

func TestTheEditorGetsTheTerminalAndItsKeys(t *testing.T) {
	t.Parallel()
	const editor = `EDITOR=f() { echo "editing $1"; read -r line; echo "$line" >>"$1"; test "$line" != fail; }; f`
	r := inTerminal(t, exec.Command(clitest.Binary(t), "--graph", "ring:12", "--round", "5", "--paused", "--scheme", "fos"), editor)
	r.Expect(`round 5 `)
	r.Press("\x05", `file for your rule`)
	r.Press("-x y\r", `editing \./-x y\.rule`)
	r.Press("beta = 1.5 # q\r", `(?s)round 5 .*replayed with the new.*version`)
	r.Press("\x05", `editing`)
	r.Press("fail\r", `the editor failed \(exit status 1\)`)
	r.Press("n", `(?s)round 6 .*expected NAME = FORMULA`)
	r.Press("q", ``)
	r.ends(0)
	if text := contentOf(t, r.cmd.Dir, "-x y.rule"); text != rules.Template+"beta = 1.5 # q\nfail\n" {
		t.Errorf("the file has %q", text)
	}
}
