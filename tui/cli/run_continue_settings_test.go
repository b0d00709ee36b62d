//go:build unix

package cli

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/testing/clitest"
)

// smallFiles writes inputs for a ring of four nodes.
const smallFiles = `printf 'from to\na b\nb c\nc d\nd a\n' >g.txt; printf '4 4\n2 4\n1 3\n2 4\n1 3\n' >metis; printf '0 0\n0 1\n1 1\n1 0\n' >xy
printf '4 4 10\n9 2 4\n1 1 3\n5 2 4\n1 1 3\n' >weighted.graph; printf '2\n3\n4\n5\n' >uneven; printf '1\n1\n1\n1\n' >even; printf '0\n0\n1\n1\n' >parts
printf 'node m = id\nnext m = m + x\nflow = flow + m %% 3 / 8\n' >my.rule
printf 'host,work,cores,rank\na,90,2,0\nb,0,3,0\nc,4,4,1\nd,0,6,1\n' >hosts.csv
printf 'from,to,weight,gbit\na,b,0.25,100\nb,c,0,1\nc,d,0.125,10\nd,a,0.5,1\n' >links.csv`

// fileExamples has, for the settings that take a file or describe one, flags that use it.
var fileExamples = map[string][]string{
	"graph":         {"--graph g.txt"},
	"graph-format":  {"--graph metis --graph-format metis"},
	"coords":        {"--graph g.txt --coords xy"},
	"separator":     {"--graph g.txt --separator space"},
	"edge-columns":  {"--graph g.txt --edge-columns to,from"},
	"node-column":   {"--graph g.txt --load hosts.csv --load-column work --node-column host"},
	"load-column":   {"--graph g.txt --load hosts.csv --load-column work"},
	"speed-column":  {"--graph g.txt --speeds hosts.csv --speed-column cores"},
	"weight-column": {"--graph links.csv --weight-column gbit --alpha weights"},
	"alpha":         {"--graph links.csv --alpha raw"},
	"partition":     {"--graph g.txt --partition parts"},
	"parts":         {"--graph g.txt --partition parts --parts 3"},
	"part-column":   {"--graph g.txt --partition hosts.csv --part-column rank"},
	"load":          {"--graph g.txt --load uneven", "--graph weighted.graph --load weights"},
	"rule":          {"--rule my.rule"},
	"speeds":        {"--graph g.txt --speeds uneven", "--graph g.txt --speeds even"},
}

// needs has the flags without which a value would be refused.
var needs = map[string]string{"rounding excess": " --scheme fos", "switch-to": " --switch 9", "param": " --rule fade"}

// examplesOf returns flags that give a setting each of its kinds of value.
func examplesOf(k settings.Setting) []string {
	examples := slices.Clone(fileExamples[k.Name])
	if k.Name == "graph-format" || k.Name == "kernel" { // not every value suits every file and processor
		return append(examples, "--kernel generic")
	}
	for _, value := range k.Examples {
		examples = append(examples, fmt.Sprintf("--%s=%s%s%s", k.Name, value, needs[k.Name], needs[k.Name+" "+value]))
	}
	return examples
}

// Each value of each setting is killed and repeated, beside others that are drawn at random.
func TestContinueWithEverySetting(t *testing.T) {
	var all []string
	for _, k := range settings.All() {
		if len(examplesOf(k)) == 0 || k.TakesFiles() && fileExamples[k.Name] == nil {
			t.Errorf("--%s needs Examples in its row, or if it is about files, an entry in fileExamples", k.Name)
		}
		all = append(all, examplesOf(k)...)
	}
	for seed, flags := range all {
		t.Run(flags, func(t *testing.T) {
			if !strings.Contains(flags, "--speeds") { // which a checkpoint stores in another form
				clitest.SkipUnlessSampled(t, 8)
			}
			t.Parallel()
			w, random := newWorkplace(t), rand.New(rand.NewPCG(uint64(seed), 1))
			var run string
			w.do(smallFiles)
			for others := 4; ; others-- {
				run = "slosh run --graph torus:4x5 --rounds 60"
				for range others {
					run += " " + all[random.IntN(len(all))]
				}
				run += " " + flags
				if got := w.try(run + " >whole"); got.Status == 0 {
					break
				} else if others == 0 {
					t.Fatalf("%s\nsaid %s", run, got.Stderr)
				}
			}
			run += " --continue" + keeping
			stop(w.start(run+" --checkpoint-every 1ns", "test -e c"), syscall.SIGKILL)
			got := w.do(run + "; " + run + `; cmp whole t.csv; test -z "$(ls | grep kept)"`)
			if !strings.Contains(got.Stderr, "going on from round 60") {
				t.Errorf("%s\nsaid %s", run, got.Stderr)
			}
		})
	}
}

func TestStoredCheckpointsContinue(t *testing.T) {
	t.Parallel()
	testdata, _ := filepath.Abs(testdataFolder)
	for _, c := range recordsOf(t, contentOf(t, testdata, "checkpoints", "cases.tsv"), '\t')[1:] {
		w, run := newWorkplace(t), "slosh run --rounds 50 "+c[1]
		w.notes("ln -s '"+testdata+"' testdata; cp testdata/checkpoints/"+c[0]+" c; "+run+" --continue --checkpoint c >rest", "going on from round")
		w.do(run + ` | tail -n 9 >whole; tail -n 9 rest | cmp - whole`)
	}
}
