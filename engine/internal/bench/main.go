// Bench measures the slosh binary beside the C++ baseline and prints Markdown
// tables. It builds both, so it needs g++. Run it from the top of the
// repository, on an idle machine:
//
//	go run ./engine/internal/bench [flags] [ratio] [rules] [threads] [sizes] [start]
//
// Without arguments it prints the ratios, which takes some minutes.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"time"
)

// bench holds the flags, and the programs once they are built.
type bench struct {
	threads, repeats int
	duration         time.Duration
	only             *regexp.Regexp
	meshes           string
	kernel, python   string

	slosh, other, baseline string
}

var tables = map[string]func(*bench) error{
	"ratio": (*bench).ratios, "rules": (*bench).rules, "threads": (*bench).scaling, "sizes": (*bench).sizes, "start": (*bench).starts,
}

func main() {
	log.SetFlags(0)
	b := bench{only: regexp.MustCompile("")}
	flag.IntVar(&b.threads, "threads", runtime.NumCPU(), "threads for every program")
	flag.IntVar(&b.repeats, "repeats", 3, "alternating runs, of which the median counts")
	flag.DurationVar(&b.duration, "time", time.Second, "how long the rounds of one run should take")
	flag.TextVar(b.only, "only", b.only, "measure only the rows whose names match this `regexp`")
	flag.StringVar(&b.meshes, "meshes", "", "the `folder` with mdual.graph and copter2.graph; without it, their rows are left out")
	flag.StringVar(&b.other, "other", "", "another slosh `binary` to measure beside this one")
	flag.StringVar(&b.kernel, "kernel", "auto", "slosh's --kernel")
	flag.StringVar(&b.python, "python", "python3", "the Python with NumPy, for the table of rules")
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"ratio"}
	}
	if slices.ContainsFunc(names, func(name string) bool { return tables[name] == nil }) || min(b.threads, b.repeats) < 1 {
		log.Fatal("usage: bench [flags] [ratio] [rules] [threads] [sizes] [start]; -h lists the flags")
	}
	if err := b.run(names); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(names []string) error {
	folder, err := os.MkdirTemp("", "slosh-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	b.slosh, b.baseline = filepath.Join(folder, "slosh"), filepath.Join(folder, "baseline")
	for _, build := range [][]string{
		{"go", "build", "-o", b.slosh, "."},
		{"g++", "-O3", "-march=native", "-fopenmp", "testdata/baseline/baseline.cpp", "-o", b.baseline},
	} {
		if _, err := execute(build, b.threads, nil); err != nil {
			return err
		}
	}
	for _, name := range names {
		if err := tables[name](b); err != nil {
			return err
		}
		fmt.Println()
	}
	return nil
}
