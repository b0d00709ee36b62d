//go:build unix

package cli

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

// On a path of three nodes α is 1/3, so FOS takes (27, 0, 0) to (18, 9, 0), (15, 9, 3) and (13, 9, 5).
func TestArrayOfLoadsKnownByHand(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	for flags, want := range map[string]struct {
		shape string
		loads []float64
	}{
		"--rounds 3":                             {"(1, 3)", []float64{13, 9, 5}},
		"--rounds 3 --loads-every 2":             {"(3, 3)", []float64{27, 0, 0, 15, 9, 3, 13, 9, 5}},
		"--rounds 2 --loads-every 1 --from 1":    {"(2, 3)", []float64{18, 9, 0, 15, 9, 3}},
		"--until 'min_load>0' --loads-every 100": {"(2, 3)", []float64{27, 0, 0, 15, 9, 3}},
	} {
		w.do("slosh run --graph path:3 --scheme fos --average 9 --loads-out l.npy " + flags)
		w.remakes("l.npy")
		content, _ := os.ReadFile(filepath.Join(w.dir, "l.npy"))
		start := 10 + int(binary.LittleEndian.Uint16(content[8:]))
		loads := make([]float64, (len(content)-start)/8)
		_, _ = binary.Decode(content[start:], binary.LittleEndian, loads)
		dictionary := "{'descr': '<f8', 'fortran_order': False, 'shape': " + want.shape + ", }"
		if string(content[:8]) != "\x93NUMPY\x01\x00" || start%64 != 0 || strings.TrimSpace(string(content[10:start])) != dictionary || !slices.Equal(loads, want.loads) {
			t.Errorf("%s gave %q and %v", flags, content[:start], loads)
		}
	}
	w.refuses(smallRun+"--rounds 3 --loads-every 1 --loads-out l.csv", 2, "FILE.npy")
	w.refuses(smallRun+"--rounds 3 --loads-every 0 --loads-out l.npy", 2, "from 1")
	w.refuses(smallRun+"--rounds 3 --loads-every 1 --loads-out -", 2, "share standard output")
	w.refuses(smallRun+"--until 'round>3' --out t --loads-every 1 --loads-out -", 2, "--until leaves open")
}

const loadsRun = smallRun + "--edits 23:drop=50@3 --loads-every 10 --from 5 "

func TestContinuedArrayIsThatOfAnUnbrokenRun(t *testing.T) {
	t.Parallel()
	const run = loadsRun + "--loads-out l.npy --continue" + keeping + " --rounds "
	for name, c := range map[string]struct {
		damage string
		keeps  bool
	}{
		"nothing":             {"for n in 50 53 53 60; do " + run + "$n; done", false},
		"no checkpoint yet":   {"rm c", false},
		"rows ahead":          {"cp c early; " + run + "75; mv early c", false},
		"torn row":            {"head -c 3000 whole.npy >l.npy", false},
		"zeros from a crash":  {"head -c 2720 whole.npy >l.npy; head -c 90 /dev/zero >>l.npy", false},
		"checkpoint ahead":    {"head -c 1000 whole.npy >l.npy", false},
		"no array":            {"rm l.npy", false},
		"another K":           {run + "47 --loads-every 3", true},
		"another run's array": {loadsRun + "--seed 2 --rounds 50 --loads-out l.npy", true},
		"no array at all":     {"echo precious >l.npy", true},
	} {
		t.Run(name, func(t *testing.T) {
			clitest.SkipUnlessSampled(t, 3)
			w := newWorkplace(t)
			w.do(loadsRun + "--rounds 100 --loads-out whole.npy; " + run + "47; " + c.damage + "; rm -f *kept*")
			if got := w.do(run + "100; cmp whole.npy l.npy"); strings.Contains(got.Stderr, "kept as l.kept-1.npy") != c.keeps {
				t.Errorf("it said %q", got.Stderr)
			}
			w.remakes("l.npy")
			w.remakes("t.csv")
			w.do("touch -t 200001010000 *; touch -t 200101010000 then; " + run + `100; test -z "$(find . -type f -newer then)"`)
		})
	}
}

func TestResumedArrayIsExtendedOrStartsAtTheCheckpoint(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(loadsRun + "--rounds 100 --loads-out whole.npy; " + loadsRun + "--rounds 100 --from 47 --loads-out late.npy")
	w.do(loadsRun + "--rounds 47 --loads-out l.npy --checkpoint c")
	const resume = "slosh run --resume c --loads-every 10 --rounds "
	w.do(resume + "100 --loads-out l.npy; cmp l.npy whole.npy")
	w.remakes("l.npy")
	w.notes(resume+"100 --loads-out new.npy; cmp new.npy late.npy", "new.npy starts at round 47")
	w.remakes("new.npy")
	w.notes(resume+"60 --loads-out l.npy; cmp l.kept-1.npy whole.npy", "kept as")
	w.remakes("l.npy")
}

func TestInterruptedRunKeepsItsLoads(t *testing.T) {
	w := newWorkplace(t)
	const run = "slosh run --graph torus:9x9 --rounds 2000000000 --every 1000 --loads-every 1000 --loads-out l.npy "
	for _, more := range []string{"", "--checkpoint c"} {
		stop(w.start(run+more+" >rows", "test $(wc -l <rows) -gt 2"), syscall.SIGINT)
		w.remakes("l.npy")
		w.do("rm l.npy* rows")
	}
}
