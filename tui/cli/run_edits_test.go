package cli

import (
	"strings"
	"syscall"
	"testing"
)

func TestEditsOfTheNetworkAreCheckedBeforeTheRun(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	for edits, cause := range map[string]string{
		"5:cut=0-2":                        "edit 5:cut=0-2: graph: no link joins nodes 0 and 2",
		"5:cut=0-12":                       "there is no node 12",
		"5:cut=0-1,6:cut=1-0":              "is cut already",
		"5:cut=0-1,6:mend=0-1,7:mend=0-1":  "edit 7:mend=0-1",
		"5:cut=0":                          "ROUND:cut=A-B",
		"5:cut=0--1":                       "ROUND:cut=A-B",
		"5:speed=2":                        "ROUND:speed=S@NODE",
		"5:speed=0@1":                      "must be a positive number",
		"5:speed=NaN@1":                    "must be a positive number",
		"5:speed=1e7@1,6:speed=0.000001@2": "the limit is 1e+12",
	} {
		w.refuses("slosh run --graph ring:12 --rounds 9 --edits "+edits, 2, cause)
	}
	w.refuses("slosh run --graph ring:12 --scheme fos --rounding excess --rounds 9 --edits 5:speed=2@1", 2, "needs equal speeds")
	w.do("slosh run --graph ring:12 --edits 5:cut=0-1 --rounds 9 --checkpoint c; slosh run --resume c --rounds 20 --edits 12:mend=0-1")
	w.refuses("slosh run --resume c --rounds 20 --edits 12:cut=0-1", 2, "is cut already")
}

func TestASplitIsNamed(t *testing.T) {
	t.Parallel()
	w, run := newWorkplace(t), "slosh run --graph ring:12 --rounds 2000 --summary --edits 3:cut=0-1,4:cut=6-7"
	w.notes(run, "in round 4 the graph is split into 2 parts")
	w.notes(run, "remaining imbalance: none, as the graph is split into 2 parts")
	w.notes(run+" --until 'max_excess<=3'", "max_excess<=3 may never hold while the graph is split")
	w.notes(run+",50:mend=0-1", "reached in round")
	w.notes(run+" --metrics impact", "impacts stay in the eigenvectors of round 0")
	if got := w.do("slosh run --graph ring:12 --rounds 9 --edits 3:cut=0-1"); got.Stderr != "" {
		t.Errorf("a cut that splits nothing gives %q", got.Stderr)
	}
}

func TestSweepsTakeEditsOfTheNetwork(t *testing.T) {
	t.Parallel()
	const whole, split = "3:cut=0-1,9:speed=2@5", "3:cut=0-1,4:cut=6-7"
	w := newWorkplace(t)
	file, out := sweepFile(t, "graph = 'ring:12'\nrounds = 1500\nedits = ['"+whole+"', '"+split+"']")
	w.notes("slosh sweep --plot-format svg --out "+out+" "+file, "in round 4 the edits leave ring:12 split into 2 parts")
	runs := recordsOf(t, contentOf(t, out, "runs.csv"), ',')
	for _, run := range runs[1:] {
		cells := map[string]string{}
		for i, name := range runs[0] {
			cells[name] = run[i]
		}
		rows := recordsOf(t, runOutput(t, "--graph ring:12 --rounds 1500 --every 1500 --edits "+cells["edits"]), ',')
		if cells["potential"] != rows[2][4] || (cells["remaining_imbalance"] == "") != (cells["edits"] == split) {
			t.Errorf("the sweep has %v, and the run %v", cells, rows[2])
		}
	}
}

func TestContinuingAfterEditsOfTheNetwork(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do("seq 3 14 >speeds")
	run := "slosh run --graph ring:12 --speeds speeds --edits 3:cut=0-1,5:speed=0.5@7,20:speed=4@0,25:mend=0-1 --out t --checkpoint c --continue --rounds "
	w.do(run + "10")
	w.notes(run+"20", "going on from round 10")
	w.notes(run+"40", "going on from round 20")
	w.remakes("t")
	w.do("seq 4 15 >speeds")
	w.refuses(run+"50", 2, "has changed since")
}

// The search for λ takes far longer than the rounds before it, so the signal comes during it.
func TestInterruptedSearchForANewSpeedLosesNothing(t *testing.T) {
	w := newWorkplace(t)
	run := "slosh run --graph torus:120x120 --edits 3:cut=0-1,3:speed=0.5@7 --rounds 5"
	keeping := run + " --out t --checkpoint c --continue --checkpoint-every 1ns"
	stop(w.start(keeping, "grep -q '^2,' t"), syscall.SIGINT)
	if got := w.do(keeping + "; " + run + " | cmp - t"); strings.Contains(got.Stderr, "starts again") {
		t.Error(got.Stderr)
	}
}
