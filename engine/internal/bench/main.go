// Bench measures the slosh binary beside the C++ baseline. It builds both, so
// it needs g++. Run it from the top of the repository, on an idle machine:
//
//	go run ./engine/internal/bench [ratio] [threads] [sizes] [lambda]
//
// Without arguments it prints the ratios.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// work is a run of slosh, with SOS, random rounding and every row printed.
type work struct {
	flags  string
	rounds int
	// The same graph as the baseline names it. Its load starts on one node, and
	// idle nodes are its fastest case, so these few rounds favour it.
	baseline       string
	baselineRounds int
	stateBytes     int // what a round reads and writes
}

var works = []work{
	{"--graph torus:1000x1000", 3000, "torus:1000", 100, 6e6},
	{"--graph hypercube:20", 200, "hypercube:20", 20, 46 << 20},
	{"--graph regular:1000000,19", 50, "regular:1000000,19", 10, 230e6},
	{"--graph torus:1000x1000 --kernel avx2", 3000, "torus:1000", 100, 6e6},
	{"--graph torus:1000x1000 --kernel portable", 300, "torus:1000", 100, 6e6},
	{"--graph torus:1000x1000 --kernel generic", 100, "torus:1000", 100, 68e6},
	{"--graph torus:1000x1000 --beta 1.99 --speeds random:4", 200, "torus:1000", 100, 108e6},
	{"--graph torus:1000x1000 --average 1e8", 1000, "torus:1000", 100, 24e6},
	{"--graph torus:1000x1000 --rounding none", 1000, "torus:1000", 100, 24e6},
}

var (
	threads = flag.Int("threads", runtime.NumCPU(), "threads for both programs")
	repeats = flag.Int("repeats", 3, "alternating runs, of which the median counts")
	only    = flag.String("only", "", "measure only work whose flags end in this text")
	mesh    = flag.String("mesh", "", "a mesh `file` to add to the lambda table")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	tables := map[string]func(*bench){
		"ratio": (*bench).ratios, "threads": (*bench).scaling, "sizes": (*bench).sizes, "lambda": (*bench).lambdas,
	}
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"ratio"}
	}
	if k := slices.IndexFunc(names, func(name string) bool { return tables[name] == nil }); k >= 0 || *repeats < 1 {
		log.Fatal("usage: bench [-threads N] [-repeats N] [-only TEXT] [-mesh FILE] [ratio] [threads] [sizes] [lambda]")
	}
	folder, err := os.MkdirTemp("", "slosh-bench")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{folder: folder, slosh: filepath.Join(folder, "slosh"), baseline: filepath.Join(folder, "baseline")}
	defer os.RemoveAll(folder)
	b.execute(1, "go", "build", "-o", b.slosh, ".")
	b.execute(1, "g++", "-O3", "-march=native", "-fopenmp", "testdata/baseline/baseline.cpp", "-o", b.baseline)
	for _, name := range names {
		b.out = tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		tables[name](b)
		fmt.Fprintln(b.out)
		_ = b.out.Flush()
	}
}

func chosen(all []work) []work {
	return slices.DeleteFunc(slices.Clone(all), func(w work) bool { return !strings.HasSuffix(w.flags, *only) })
}

// medians runs the measurements in turn, so that a slow spell hits them alike.
func medians(measurements ...func() float64) []float64 {
	samples := make([][]float64, len(measurements))
	for range *repeats {
		for k, measure := range measurements {
			samples[k] = append(samples[k], measure())
		}
	}
	middle := make([]float64, len(samples))
	for k, values := range samples {
		slices.Sort(values)
		middle[k] = values[len(values)/2]
	}
	return middle
}

func (b *bench) ratios() {
	fmt.Fprintf(b.out, "%d threads, --load random\trounds/s\tbaseline\tratio\tpeak MB\ttime of a plain pass\n", *threads)
	for _, w := range chosen(works) {
		b.peak = 0
		m := medians(
			func() float64 { return b.rate(w, *threads) },
			func() float64 { return b.baselineRate(w, *threads) },
			func() float64 { return passRate(w.stateBytes, *threads) },
		)
		fmt.Fprintf(b.out, "%s\t%.1f\t%.2f\t%.1f×\t%.0f\t%.1f×\n", w.flags, m[0], m[1], m[0]/m[1], float64(b.peak)/1e6, m[2]/m[0])
	}
}

func (b *bench) scaling() {
	fmt.Fprintf(b.out, "%d threads against 1\tslosh\tbaseline\tplain pass\n", *threads)
	for _, w := range chosen(works[:3]) {
		var measurements []func() float64
		for _, count := range []int{1, *threads} {
			measurements = append(measurements,
				func() float64 { return b.rate(w, count) },
				func() float64 { return b.baselineRate(w, count) },
				func() float64 { return passRate(w.stateBytes, count) })
		}
		m := medians(measurements...)
		fmt.Fprintf(b.out, "%s\t%.2f×\t%.2f×\t%.2f×\n", w.flags, m[3]/m[0], m[4]/m[1], m[5]/m[2])
	}
}

func (b *bench) sizes() {
	fmt.Fprintf(b.out, "ns per node and round\t1 thread\t%d threads\n", *threads)
	for _, side := range []int{100, 316, 1000, 3162, 10000} {
		nodes := float64(side * side)
		w := work{flags: fmt.Sprintf("--graph torus:%dx%d", side, side), rounds: int(1.5e9 / nodes)}
		m := medians(func() float64 { return b.rate(w, 1) }, func() float64 { return b.rate(w, *threads) })
		fmt.Fprintf(b.out, "%s\t%.2f\t%.2f\n", w.flags, 1e9/nodes/m[0], 1e9/nodes/m[1])
	}
}

func (b *bench) lambdas() {
	fmt.Fprintln(b.out, "graph and λ, from start to exit\tseconds")
	cases := [][]string{{"regular:1000000,19"}, {"geometric:250000"}, {"torus:1000x1000", "--speeds", "random:4"}}
	if *mesh != "" {
		cases = append(cases, []string{*mesh})
	}
	for _, args := range cases {
		m := medians(func() float64 {
			began := time.Now()
			b.execute(*threads, b.slosh, append([]string{"info", "--threads", fmt.Sprint(*threads), "--graph"}, args...)...)
			return time.Since(began).Seconds()
		})
		fmt.Fprintf(b.out, "%s\t%.1f\n", strings.Join(args, " "), m[0])
	}
}
