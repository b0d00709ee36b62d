package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// work is SOS with every row printed, from a random load, unless it says otherwise.
type work struct {
	graph    string // a description, or the name of a mesh
	topSpeed int    // of random speeds; 0 for equal ones
	cap      bool
	extra    string // slosh's flags for what the baseline lacks; it then does its ordinary run
	// pointRounds, if set, starts all load on one node. The cost of a round then
	// changes as the load spreads, so every program runs the same rounds.
	pointRounds int
}

const (
	torus  = "torus:1000x1000"
	change = "--failures 0.1 --arrivals 1 --departures 1"
	// rawAlphas runs on the file that info --alpha-out writes: the same process, with each edge's α as data.
	rawAlphas = "--alpha raw"
)

var works = []work{
	{graph: torus},
	{graph: torus, topSpeed: 4},
	{graph: torus, cap: true},
	{graph: torus, extra: "--rounding none"},
	{graph: torus, extra: "--rounding down"},
	{graph: torus, extra: "--rounding nearest"},
	{graph: torus, extra: "--rounding edge"},
	{graph: torus, extra: "--rounding cumulative"},
	{graph: torus, extra: "--rounding excess --scheme fos"},
	{graph: torus, extra: "--rounding quasirandom"},
	{graph: torus, extra: "--rounding damped"},
	{graph: torus, extra: "--memory scheduled"},
	{graph: torus, extra: "--rounding damped --memory scheduled"},
	{graph: torus, extra: "--scheme exchange"},
	{graph: torus, extra: "--scheme matching"},
	{graph: torus, extra: "--scheme walk"},
	{graph: torus, extra: "--switch 2 --switch-to exchange"},
	{graph: torus, extra: "--failures 0.1"},
	{graph: torus, extra: "--edits 0:cut=0-1,0:cut=1-2,0:cut=500500-501500"},
	{graph: torus, extra: "--arrivals 1"},
	{graph: torus, extra: "--departures 1"},
	{graph: torus, extra: "--arrivals 200 --departures 200"},
	{graph: torus, extra: "--metrics traffic"},
	{graph: torus, topSpeed: 4, cap: true, extra: "--scheme matching " + change},
	{graph: "grid:1000x1000"},
	{graph: "torus:100x100x100"},
	{graph: "mdual.graph"},
	{graph: "mdual.graph", topSpeed: 4},
	{graph: "mdual.graph", extra: rawAlphas},
	{graph: "mdual.graph", extra: "--scheme exchange"},
	{graph: "mdual.graph", extra: "--scheme matching"},
	{graph: "mdual.graph", extra: "--scheme walk"},
	{graph: "mdual.graph", extra: "--rounding damped --memory scheduled"},
	{graph: "mdual.graph", extra: change},
	{graph: "copter2.graph"},
	{graph: "hypercube:20"},
	{graph: "hypercube:20", extra: "--scheme exchange"},
	{graph: "hypercube:20", pointRounds: 20},
	{graph: "regular:1000000,19"},
}

// flags are those that set the work apart from a plain run on its graph.
func (w work) flags() (flags []string) {
	if w.topSpeed != 0 {
		flags = append(flags, "--speeds", fmt.Sprint("random:", w.topSpeed))
	}
	if w.cap {
		flags = append(flags, "--negative", "cap")
	}
	if w.pointRounds != 0 {
		flags = append(flags, "--load", "point")
	}
	return append(flags, strings.Fields(w.extra)...)
}

// ordinary returns the work as the baseline does it.
func (w work) ordinary() work {
	w.extra = ""
	return w
}

func (w work) String() string {
	return strings.Join(append([]string{filepath.Base(w.graph)}, w.flags()...), " ")
}

// chosen returns the work that the flags ask for, with the paths of its meshes.
func (b *bench) chosen(all []work) (chosen []work) {
	for _, w := range all {
		mesh := filepath.Ext(w.graph) == ".graph"
		if mesh {
			w.graph = filepath.Join(b.meshes, w.graph)
		}
		if b.only.MatchString(w.String()) && (!mesh || b.meshes != "") {
			chosen = append(chosen, w)
		}
	}
	return chosen
}

// sloshCommand returns a subcommand of a slosh binary for the work.
func (b *bench) sloshCommand(binary, name string, w work, threads int, more ...string) []string {
	graph := w.graph
	if w.extra == rawAlphas {
		graph = b.alphasFile()
	}
	command := []string{binary, name, "--graph", graph, "--threads", fmt.Sprint(threads), "--kernel", b.kernel}
	if w.pointRounds == 0 {
		command = append(command, "--load", "random")
	}
	return slices.Concat(command, w.flags(), more)
}

func (b *bench) alphasFile() string { return filepath.Join(filepath.Dir(b.slosh), "alphas.csv") }

// beta returns the optimal β. Every program is given it, so that only this search for λ takes time.
// It also writes the file for rawAlphas.
func (b *bench) beta(w work) (string, error) {
	var out bytes.Buffer
	flags := []string{"--json"}
	if w.extra == rawAlphas {
		flags = append(flags, "--alpha-out", b.alphasFile())
	}
	if _, err := execute(b.sloshCommand(b.slosh, "info", w.ordinary(), b.threads, flags...), b.threads, &out); err != nil {
		return "", err
	}
	var facts struct{ Beta json.Number }
	err := json.Unmarshal(out.Bytes(), &facts)
	return facts.Beta.String(), err
}

func (b *bench) sloshTrial(binary string, w work, beta string, threads int) *trial {
	return &trial{threads: threads, fixedRounds: w.pointRounds, command: func(rounds int) []string {
		command := b.sloshCommand(binary, "run", w, threads, "--summary", "--rounds", fmt.Sprint(rounds))
		if !strings.Contains(w.extra, "--scheme") {
			command = append(command, "--beta", beta)
		}
		return command
	}}
}

// baselineTrial asks for one round less, since the baseline sweeps once more to measure its last row.
func (b *bench) baselineTrial(w work, beta string, threads int) *trial {
	const switchAt, seed, every = "-1", "1", "1"
	return &trial{threads: threads, fixedRounds: w.pointRounds, command: func(rounds int) []string {
		command := []string{b.baseline, w.graph, fmt.Sprint(rounds - 1), switchAt, seed, every, beta}
		if w.pointRounds == 0 {
			command = append(command, "load=random")
		}
		if w.topSpeed != 0 {
			command = append(command, fmt.Sprint("speeds=", w.topSpeed))
		}
		if w.cap {
			command = append(command, "negative=cap")
		}
		return command
	}}
}
