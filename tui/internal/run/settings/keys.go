package settings

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/graphs"
	"slosh/graphs/formats"
	"slosh/tui/internal/text"
)

const (
	generators = "torus:RxC[x…], grid:RxC, ring:N, path:N, complete:N, hypercube:D, regular:N,D, geometric:N[,RADIUS]"
	loadForms  = "point[:NODE], random, weights"
	speedForms = "equal, random:MAX, halves:S"
	maxThreads = 4096
)

// key describes a model flag.
type key struct {
	name, kind, initial, help string
	field                     func(*Settings) *string
	normalize                 func(string) (string, error)
	choices                   []string
	isFile                    func(string) bool
}

var keys = []key{
	{"graph", "GRAPH", "torus:1000x1000", generators + ", or a file (- is standard input)",
		func(s *Settings) *string { return &s.Graph }, normalGraph,
		[]string{"torus:", "grid:", "ring:", "path:", "complete:", "hypercube:", "regular:", "geometric:"},
		func(v string) bool { return !graphs.IsSpec(v) }},
	words("graph-format", "the graph file's format", func(s *Settings) *string { return &s.GraphFormat },
		append([]string{"auto"}, formats.Names()...)...),
	{"coords", "FILE", "", "x and y for each node, to draw the graph by",
		func(s *Settings) *string { return &s.Coords }, func(v string) (string, error) { return v, nil },
		nil, func(v string) bool { return v != "" }},
	{"largest-component", "bool", "false", "keep only the largest component of a disconnected graph",
		func(s *Settings) *string { return &s.LargestComponent }, normalBool, nil, nil},
	{"edge-columns", "A,B", "", "the two ends in an edge list, by title or by number from 1",
		func(s *Settings) *string { return &s.EdgeColumns }, normalColumnPair, nil, nil},
	{"node-column", "COLUMN", "", "the nodes in a file of loads, speeds, coordinates or parts; none for rows in node order",
		func(s *Settings) *string { return &s.NodeColumn }, normalColumn, []string{"none"}, nil},
	{"load-column", "COLUMN", "", "the loads in the --load file, by title or by number from 1",
		func(s *Settings) *string { return &s.LoadColumn }, normalColumn, nil, nil},
	{"speed-column", "COLUMN", "", "the speeds in the --speeds file, by title or by number from 1",
		func(s *Settings) *string { return &s.SpeedColumn }, normalColumn, nil, nil},
	{"partition", "FILE", "", "each vertex's part: the network is then that of the parts, and the loads are their weights",
		func(s *Settings) *string { return &s.Partition }, func(v string) (string, error) { return v, nil },
		nil, func(v string) bool { return v != "" }},
	{"parts", "N", "", "the number of parts, if the last ones of the --partition are empty",
		func(s *Settings) *string { return &s.Parts }, normalParts, nil, nil},
	{"part-column", "COLUMN", "", "the parts in the --partition file, by title or by number from 1",
		func(s *Settings) *string { return &s.PartColumn }, normalColumn, nil, nil},
	words("scheme", "the kind of diffusion, or a rival", func(s *Settings) *string { return &s.Scheme }, namesOf(engine.ParseScheme)...),
	words("rounding", "how flows become whole tokens", func(s *Settings) *string { return &s.Rounding }, namesOf(engine.ParseRounding)...),
	words("memory", "the flow that SOS remembers", func(s *Settings) *string { return &s.Memory }, namesOf(engine.ParseMemory)...),
	{"beta", "NUMBER", "auto", "β for SOS, between 0 and 2; auto is the optimum",
		func(s *Settings) *string { return &s.Beta }, normalBeta, []string{"auto"}, nil},
	{"alpha", "NUMBER", "auto", "α for every edge; auto is 1/(max(deg i, deg j)+1), and best the one with the least λ",
		func(s *Settings) *string { return &s.Alpha }, normalAlpha, []string{"auto", BestAlpha}, nil},
	{"switch", "WHEN", "never", "change the scheme: never, at a round, at local:K or impact:X, or auto",
		func(s *Settings) *string { return &s.Switch }, normalSwitch, []string{"never", "auto", "local:", "impact:"}, nil},
	words("switch-to", "the scheme that --switch changes to", func(s *Settings) *string { return &s.SwitchTo }, "fos", "exchange", "matching", "walk"),
	{"load", "LOAD", "point", "the tokens at the start: " + loadForms + ", or a file",
		func(s *Settings) *string { return &s.Load }, normalLoad, []string{"point", "random", "weights"}, isLoadFile},
	{"average", "TOKENS", "1000", "tokens per node, for point and random loads",
		func(s *Settings) *string { return &s.Average }, normalTokens, nil, nil},
	{"base", "TOKENS", "0", "tokens added to every node",
		func(s *Settings) *string { return &s.Base }, normalTokens, nil, nil},
	{"speeds", "SPEEDS", "equal", speedForms + ", or a file",
		func(s *Settings) *string { return &s.Speeds }, normalSpeeds, []string{"equal", "random:", "halves:"}, isSpeedFile},
	words("negative", "whether a node may send more than it holds", func(s *Settings) *string { return &s.Negative }, "allow", "cap"),
	{"arrivals", "R[@NODE]", "0", "mean tokens that every node, or that one, gains in a round",
		func(s *Settings) *string { return &s.Arrivals }, normalArrivals, nil, nil},
	{"departures", "R", "0", "mean tokens that a node finishes in a round, times its speed",
		func(s *Settings) *string { return &s.Departures }, normalRate, nil, nil},
	{"failures", "P", "0", "the chance that an edge is down in a round",
		func(s *Settings) *string { return &s.Failures }, normalChance, nil, nil},
	{"seed", "N", "1", "decides every random choice",
		func(s *Settings) *string { return &s.Seed }, normalSeed, nil, nil},
	{"threads", "N", "all", "threads to use; never changes a result",
		func(s *Settings) *string { return &s.Threads }, normalThreads, nil, nil},
	words("kernel", "the code to run, which never changes a result", func(s *Settings) *string { return &s.Kernel }, namesOf(engine.ParseKernel)...),
}

// words describes a flag that takes one of a few words, the default first.
func words(name, help string, field func(*Settings) *string, choices ...string) key {
	list := strings.Join(choices, ", ")
	normalize := func(value string) (string, error) {
		if lower := strings.ToLower(value); slices.Contains(choices, lower) {
			return lower, nil
		}
		return "", fmt.Errorf("%q is not one of %s", value, list)
	}
	return key{name, "NAME", choices[0], help + ": " + list, field, normalize, choices, nil}
}

// namesOf lists the names that one of the engine's parsers reads, the default first.
func namesOf[T ~int](parse func(string) (T, error)) (names []string) {
	for value := T(0); ; value++ {
		name := fmt.Sprint(value)
		if _, err := parse(name); err != nil {
			return names
		}
		names = append(names, name)
	}
}

func finite(value string) (float64, bool) {
	number, err := strconv.ParseFloat(value, 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

func normalBeta(value string) (string, error) {
	if strings.EqualFold(value, "auto") {
		return "auto", nil
	}
	if number, ok := finite(value); ok && number > 0 && number < 2 {
		return text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not auto or a number between 0 and 2 (exclusive), as no other converges", value)
}

func normalGraph(value string) (string, error) {
	if value == "" {
		return "", errors.New("give " + generators + ", or a file")
	}
	if !graphs.IsSpec(value) {
		return value, nil
	}
	spec, err := graphs.ParseSpec(value)
	return spec.String(), err
}

func normalBool(value string) (string, error) {
	on, err := strconv.ParseBool(value)
	if err != nil {
		return "", fmt.Errorf("%q is not true or false", value)
	}
	return strconv.FormatBool(on), nil
}

func normalSwitch(value string) (string, error) {
	rule, err := engine.ParseSwitch(value)
	return rule.String(), err
}

func isLoadFile(value string) bool {
	return value != "point" && value != "random" && value != "weights" && !strings.HasPrefix(value, "point:")
}

func normalLoad(value string) (string, error) {
	if value == "" || value == "point:" {
		return "", fmt.Errorf("%q is not %s, or a file", value, loadForms)
	}
	return value, nil
}

func normalTokens(value string) (string, error) {
	if number, ok := finite(value); ok && number >= 0 && number <= engine.MaxTokens {
		return text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not a number from 0 to %g, the most tokens that never overflow", value, engine.MaxTokens)
}

func isSpeedFile(value string) bool {
	form, _, _ := strings.Cut(value, ":")
	return value != "equal" && form != "random" && form != "halves"
}

func normalSpeeds(value string) (string, error) {
	if value == "equal" || value != "" && isSpeedFile(value) {
		return value, nil
	}
	form, digits, _ := strings.Cut(value, ":")
	if number, ok := finite(digits); ok && (number >= 1 || form == "halves" && number > 0) {
		return form + ":" + text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not %s (MAX from 1, S above 0), or a file", value, speedForms)
}

func normalSeed(value string) (string, error) {
	seed, err := strconv.ParseUint(value, 10, 64)
	if err != nil {
		return "", fmt.Errorf("%q is not a whole number from 0 to 2^64-1", value)
	}
	return strconv.FormatUint(seed, 10), nil
}

func normalThreads(value string) (string, error) {
	threads, err := strconv.Atoi(value)
	switch {
	case value == "all" || err == nil && threads == 0:
		return "all", nil
	case err != nil || threads < 0 || threads > maxThreads:
		return "", fmt.Errorf("%q is not all or a number from 1 to %d", value, maxThreads)
	}
	return strconv.Itoa(threads), nil
}
