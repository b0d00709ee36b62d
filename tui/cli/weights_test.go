//go:build unix

package cli

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
)

// linkFiles has a triangle with a tail, an island apart from it, and the same with equal weights.
const linkFiles = `printf 'from,to,weight,gbit\nx,y,1,1\na,b,0.25,100\nb,c,0.125,1\nc,a,0,10\nc,d,0.5,40\n' >both.csv
grep -v ^x both.csv >links.csv; sed 's/,[0-9]*$/,7/' links.csv >equal.csv`

// endsWith is refuses for a command that has notes before its error.
func (w workplace) endsWith(script string, status int, cause string) {
	w.Helper()
	got := w.try(script)
	if _, last, _ := strings.Cut(got.Stderr, "slosh: "); got.Status != status || !strings.Contains(last, cause) {
		w.Errorf("%s: got %+v, want the status %d and %q", script, got, status, cause)
	}
}

func TestAlphaOutGivesTheSameRunWithRaw(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(linkFiles)
	for _, model := range []string{
		"--graph barbell:5,2 --alpha optimal", "--graph links.csv --weight-column gbit --alpha weights",
		"--graph both.csv --largest-component --alpha raw",
	} {
		w.do("slosh info " + model + " --speeds random:3 --alpha-out a.csv; slosh info " + model + " --speeds random:3 --alpha-out - | cmp - a.csv\n" +
			"slosh run --rounds 40 --speeds random:3 " + model + " >want; slosh run --rounds 40 --speeds random:3 --graph a.csv --alpha raw | cmp - want")
	}
	w.do(`slosh info --graph path:3 --alpha-out a.csv; printf 'from,to,weight\n0,1,0.3333333333333333\n1,2,0.3333333333333333\n' | cmp - a.csv`)
	w.do("slosh run --rounds 40 --graph links.csv >want; slosh run --rounds 40 --graph equal.csv --weight-column gbit --alpha weights | cmp - want")
}

func TestInfoSaysHowFarTheSearchGot(t *testing.T) {
	t.Parallel()
	var facts struct {
		Lambda  float64
		Optimal struct{ Reached float64 } `json:"optimal_alphas"`
		Alphas  struct{ Max float64 }     `json:"edge_alphas"`
	}
	got := newWorkplace(t).do("slosh info --graph barbell:32 --alpha optimal --json")
	if err := json.Unmarshal([]byte(got.Stdout), &facts); err != nil || math.Abs(facts.Lambda-0.98425) > 1e-5 || facts.Optimal.Reached < 0.999 || facts.Alphas.Max < 10.0/33 { // auto gives the bridge 1/33
		t.Errorf("got %+v, %v", facts, err)
	}
}

func TestWeightRefusals(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(linkFiles + `; cut -d, -f1,2,4 links.csv >gbit.csv; printf '0\n0\n1\n1\n' >parts`)
	const run = "slosh run --rounds 1 "
	w.endsWith(run+"--graph links.csv --alpha weights", 1, "links.csv:4: the edge has the weight 0")
	w.endsWith(run+"--graph links.csv --weight-column gbit --alpha raw --scheme fos", statusUsage, "these α cannot converge")
	w.endsWith(run+"--graph gbit.csv --alpha weights", statusUsage, "name it with --weight-column")
	w.endsWith(run+"--graph ring:5 --alpha raw", statusUsage, "ring:5 is generated")
	w.endsWith(run+"--graph links.csv --partition parts --alpha raw", statusUsage, "does not go with --partition")
	w.endsWith("slosh info --graph links.csv --alpha raw --alpha-out links.csv", statusUsage, "--alpha-out")
	w.notes(run+"--graph links.csv --weight-column gbit", "--weight-column has no effect")
}

func TestCheckpointsHoldWeights(t *testing.T) {
	t.Parallel()
	for _, model := range []string{"--alpha raw", "--weight-column gbit --alpha weights", "--weight-column gbit --rule limit --param capacity=2"} {
		w, run := newWorkplace(t), "slosh run --graph links.csv "+model
		w.do(linkFiles + "\n" + run + " --rounds 30 | tail -n 5 >want; " + run + " --rounds 10 --checkpoint c; sed -i s/0.125,1/0.25,2/ links.csv")
		w.endsWith(run+" --rounds 30 --continue --checkpoint c", statusUsage, "has changed")
		w.do("rm links.csv; slosh run --resume c --rounds 30 | tail -n 5 | cmp - want")
	}
}

// The first run needs no weights, so the others have the file read again.
func TestSweepOverAlphas(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.do(linkFiles + `
sed -i s/c,a,0,/c,a,0.0625,/ links.csv
printf 'graph = "links.csv"\nalpha = ["auto", "weights", "raw", "optimal"]\nrounds = 5\n' >s.toml; slosh sweep s.toml --out out
for alpha in auto weights raw optimal; do
	lambda=$(slosh info --graph links.csv --alpha $alpha --json | sed -n 's/.*"lambda": \(0\.[0-9]\{1,6\}\).*/\1/p')
	test -n "$lambda"; grep ",$alpha,.*,$lambda" out/runs.csv
done`)
}

// Each of the two routes from a to b carries in proportion to its conductance: 0.3 and 0.1.
func TestPlanFollowsWeights(t *testing.T) {
	t.Parallel()
	newWorkplace(t).do(`printf 'from,to,weight\na,b,0.3\nb,c,0.2\nc,a,0.2\n' >g.csv; printf '2000\n0\n1000\n' >loads
slosh plan --graph g.csv --alpha raw --load loads | grep -x 1,a,b,750`)
}
