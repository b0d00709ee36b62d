package settings

import (
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/graphs"
	"slosh/graphs/formats"
)

// Settings has a value for each model flag. Start from Default and change them
// with Set, which checks and normalizes.
type Settings struct {
	Graph, GraphFormat, Coords, LargestComponent string
	Separator, EdgeColumns, NodeColumn           string
	LoadColumn, SpeedColumn, WeightColumn        string
	Partition, Parts, PartColumn                 string
	Scheme, Rounding, Beta, Alpha, Switch        string
	SwitchTo, Memory                             string
	Arrivals, Departures, Failures               string
	Load, Average, Base, Speeds, Negative        string
	Rule, Param                                  string
	Seed, Threads, Kernel                        string

	pinned pinnedRule
}

// table is in the order of the help, of command lines and of a sweep's columns.
var table = []Setting{
	{
		Name: "graph", placeholder: "GRAPH", Default: "torus:1000x1000", Numbers: Sizes, traits: inNetwork | sweepColumn,
		Help:     generators + ", or a file (- is standard input)",
		Meaning:  "The network: a generator with its size, or a file.",
		Choices:  eachGenerator(func(g graphs.Generator) string { return g.Name + ":" }),
		Examples: eachGenerator(func(g graphs.Generator) string { return g.Example }),
		Explain:  explainGraph,
		field:    func(s *Settings) *string { return &s.Graph }, normalize: normalGraph,
		isFile: func(v string) bool { return !graphs.IsSpec(v) },
	},
	oneOf(append([]string{"auto"}, formats.Names()...), Setting{
		Name: "graph-format", belongsTo: "graph", traits: inNetwork | sweepColumn,
		Help:  "the graph file's format",
		field: func(s *Settings) *string { return &s.GraphFormat },
	}),
	{
		Name: "coords", placeholder: "FILE", belongsTo: "graph", traits: inNetwork | hasNodeColumn | sweepColumn,
		Help:  "x and y for each node, to draw the graph by",
		field: func(s *Settings) *string { return &s.Coords }, normalize: normalText, isFile: isSet,
	},
	{
		Name: "largest-component", placeholder: "bool", Default: "false", traits: inNetwork | sweepColumn,
		Help: "keep only the largest component of a disconnected graph", Examples: []string{"true"},
		field: func(s *Settings) *string { return &s.LargestComponent }, normalize: normalBool,
	},
	{
		Name: "separator", placeholder: "NAME", belongsTo: "graph", traits: inNetwork,
		Help:    "what divides the columns of tables, if it is not detected: comma, semicolon, tab, bar, colon, space",
		Choices: []string{"comma", "semicolon", "tab", "bar", "colon", "space"},
		field:   func(s *Settings) *string { return &s.Separator }, normalize: normalSeparator,
	},
	{
		Name: "edge-columns", placeholder: "A,B", belongsTo: "graph", traits: inNetwork | choosesColumn,
		Help:  "the two ends in an edge list, by title or by number from 1",
		field: func(s *Settings) *string { return &s.EdgeColumns }, normalize: normalColumnPair,
	},
	{
		Name: "node-column", placeholder: "COLUMN", traits: choosesColumn, Choices: []string{"none"},
		Help:  "the nodes in a file of loads, speeds, coordinates or parts; none for rows in node order",
		field: func(s *Settings) *string { return &s.NodeColumn }, normalize: normalColumn,
	},
	{
		Name: "load-column", placeholder: "COLUMN", belongsTo: "load", traits: inPartition | choosesColumn,
		Help:  "the loads in the --load file, by title or by number from 1",
		field: func(s *Settings) *string { return &s.LoadColumn }, normalize: normalColumn,
	},
	{
		Name: "speed-column", placeholder: "COLUMN", belongsTo: "speeds", traits: choosesColumn,
		Help:  "the speeds in the --speeds file, by title or by number from 1",
		field: func(s *Settings) *string { return &s.SpeedColumn }, normalize: normalColumn,
	},
	{
		Name: "weight-column", placeholder: "COLUMN", belongsTo: "graph", traits: inNetwork | choosesColumn,
		Help:  "the edge weights in the graph's file: a column by title or by number from 1, or an attribute",
		field: func(s *Settings) *string { return &s.WeightColumn }, normalize: normalColumn,
	},
	{
		Name: "partition", placeholder: "FILE", belongsTo: "graph", traits: inNetwork | hasNodeColumn,
		Help:  "each vertex's part: the network is then that of the parts, and the loads are their weights",
		field: func(s *Settings) *string { return &s.Partition }, normalize: normalText, isFile: isSet,
	},
	{
		Name: "parts", placeholder: "N", belongsTo: "partition", traits: inNetwork,
		Help:  "the number of parts, to add empty ones to the --partition or, in slosh plan, to remove some",
		field: func(s *Settings) *string { return &s.Parts }, normalize: normalParts,
	},
	{
		Name: "part-column", placeholder: "COLUMN", belongsTo: "partition", traits: inPartition | choosesColumn,
		Help:  "the parts in the --partition file, by title or by number from 1",
		field: func(s *Settings) *string { return &s.PartColumn }, normalize: normalColumn,
	},
	oneOf(namesOf(engine.ParseScheme), Setting{
		Name: "scheme", traits: sweepColumn,
		Help:    "the kind of diffusion, or a rival",
		Meaning: "How the nodes decide what to send, from round 0 on. {scheme} changes it from the present round on.",
		field:   func(s *Settings) *string { return &s.Scheme },
		apply:   func(c *engine.Config, v string) { c.Scheme, _ = engine.ParseScheme(v) },
	}),
	oneOf(namesOf(engine.ParseRounding), Setting{
		Name: "rounding", traits: sweepColumn,
		Help:    "how flows become whole tokens",
		Meaning: "How flows become whole tokens.",
		field:   func(s *Settings) *string { return &s.Rounding },
		apply:   func(c *engine.Config, v string) { c.Rounding, _ = engine.ParseRounding(v) },
	}),
	oneOf(namesOf(engine.ParseMemory), Setting{
		Name:    "memory",
		Help:    "the flow that SOS remembers",
		Meaning: "Whether SOS remembers the flow that was sent, or the one that it scheduled before rounding.",
		field:   func(s *Settings) *string { return &s.Memory }, idle: idleMemory,
		apply: func(c *engine.Config, v string) { c.Memory, _ = engine.ParseMemory(v) },
	}),
	{
		Name: "beta", placeholder: "NUMBER", Default: "auto", Numbers: Measure, traits: sweepColumn,
		Help:    "β for SOS, between 0 and 2; auto is the optimum",
		Meaning: "The momentum of SOS, between 0 and 2. auto is the fastest.",
		Choices: []string{"auto"}, Examples: []string{"1.5"},
		field: func(s *Settings) *string { return &s.Beta }, normalize: normalBeta, idle: idleBeta,
		apply: func(c *engine.Config, v string) { c.Beta = number(v) },
	},
	{
		Name: "alpha", placeholder: "NUMBER", Default: "auto", Numbers: Measure, traits: sweepColumn,
		Help:    "α for every edge; auto is 1/(max(deg i, deg j)+1), and best the one with the least λ. For each edge its own: weights or raw from the graph's file, or optimal",
		Meaning: "The part of the difference that an edge carries in a round. With weights, raw or optimal, each edge has its own.",
		Choices: alphaWords, Examples: []string{BestAlpha, OptimalAlpha, "0.02"},
		field: func(s *Settings) *string { return &s.Alpha }, normalize: normalAlpha, idle: idleAlpha,
		apply: func(c *engine.Config, v string) { c.Alpha = number(v) },
	},
	{
		Name: "switch", placeholder: "WHEN", Default: "never", Numbers: Amount, traits: sweepColumn,
		Help:    "change the scheme: never, at a round, at local:K or impact:X, or auto",
		Meaning: "When the run changes its scheme by itself: at a round, at a local difference or an impact, or once it has levelled off (auto).",
		Choices: []string{"never", "auto", "local:", "impact:"}, Examples: []string{"auto", "20", "local:10", "impact:50"},
		field: func(s *Settings) *string { return &s.Switch }, normalize: normalSwitch,
		apply: func(c *engine.Config, v string) { c.Switch, _ = engine.ParseSwitch(v) },
	},
	oneOf(successorNames(), Setting{
		Name:    "switch-to",
		Help:    "the scheme that --switch changes to",
		Meaning: "The scheme that it then changes to.",
		field:   func(s *Settings) *string { return &s.SwitchTo }, idle: idleSwitchTo,
		apply: func(c *engine.Config, v string) { c.SwitchTo, _ = engine.ParseScheme(v) },
	}),
	{
		Name: "load", placeholder: "LOAD", Default: "point", traits: inPartition | hasNodeColumn | sweepColumn,
		Help:    "the tokens at the start: " + loadForms + ", or a file",
		Meaning: "Where the tokens start: all on one node, at random, or as a file says.",
		Choices: []string{"point", "random", "weights"}, Examples: []string{"random", "point:3"},
		field: func(s *Settings) *string { return &s.Load }, normalize: normalLoad, isFile: isLoadFile,
	},
	{
		Name: "average", placeholder: "TOKENS", Default: "1000", Numbers: Amount, traits: sweepColumn,
		Help:    "tokens per node, for point and random loads",
		Meaning: "How many tokens there are for each node, in a point or random load.", Examples: []string{"10"},
		field: func(s *Settings) *string { return &s.Average }, normalize: normalTokens,
		apply: func(c *engine.Config, v string) { c.Load.Average = number(v) },
	},
	{
		Name: "base", placeholder: "TOKENS", Default: "0", Numbers: Amount, traits: sweepColumn,
		Help:    "tokens added to every node",
		Meaning: "Tokens that every node gets besides.", Examples: []string{"100"},
		field: func(s *Settings) *string { return &s.Base }, normalize: normalTokens,
		apply: func(c *engine.Config, v string) { c.Load.Base = number(v) },
	},
	{
		Name: "speeds", placeholder: "SPEEDS", Default: "equal", Numbers: Measure, traits: hasNodeColumn | sweepColumn,
		Help:    speedForms + ", or a file",
		Meaning: "A faster node should hold more.",
		Choices: []string{"equal", "random:", "halves:"}, Examples: []string{"random:4", "halves:3", "halves:0.5", "halves:1"},
		field: func(s *Settings) *string { return &s.Speeds }, normalize: normalSpeeds, isFile: isSpeedFile,
	},
	oneOf([]string{"allow", "cap"}, Setting{
		Name: "negative", traits: sweepColumn,
		Help:    "whether a node may send more than it holds",
		Meaning: "Whether a node may send more than it holds.",
		field:   func(s *Settings) *string { return &s.Negative },
		apply:   func(c *engine.Config, v string) { c.CapOutflow = v == "cap" },
	}),
	{
		Name: "arrivals", placeholder: "R[@NODE]", Default: "0", Numbers: Measure,
		Help:    "mean tokens that every node, or that one, gains in a round",
		Meaning: "The tokens that each node gains in a round, on average; with @NODE, that one alone.", Examples: []string{"1", "20@2"},
		field: func(s *Settings) *string { return &s.Arrivals }, normalize: normalArrivals,
	},
	{
		Name: "departures", placeholder: "R", Default: "0", Numbers: Measure,
		Help:    "mean tokens that a node finishes in a round, times its speed",
		Meaning: "The tokens that a node finishes in a round, on average and times its speed.", Examples: []string{"1"},
		field: func(s *Settings) *string { return &s.Departures }, normalize: normalRate,
		apply: func(c *engine.Config, v string) { c.Change.Departures = number(v) },
	},
	{
		Name: "failures", placeholder: "P", Default: "0", Numbers: Chance,
		Help:    "the chance that an edge is down in a round",
		Meaning: "The chance that an edge is down in a round.", Examples: []string{"0.1"},
		field: func(s *Settings) *string { return &s.Failures }, normalize: normalChance,
		apply: func(c *engine.Config, v string) { c.Change.Failures = number(v) },
	},
	{
		Name: "rule", placeholder: "FILE", Default: NoRule,
		Help:    "change how a round works: a file with a rule of your own, or one of " + strings.Join(ruleNames[1:], ", "),
		Meaning: "A few formulas that change how a round works: the name of an example, or a file of your own.",
		Choices: ruleNames, Examples: []string{"rotor", "carry", "debt", "fade", "limit"},
		field: func(s *Settings) *string { return &s.Rule }, normalize: normalRule, isFile: isRuleFile,
	},
	{
		Name: "param", placeholder: "NAME=NUMBER",
		Help:    "a value for a parameter of the rule; repeat the flag, or join several with commas",
		Meaning: "Values for the parameters that the rule declares, as in start=16,length=8.", Examples: []string{"length=8"},
		field: func(s *Settings) *string { return &s.Param }, normalize: normalParams,
	},
	{
		Name: "seed", placeholder: "N", Default: "1", Numbers: Amount, traits: sweepColumn,
		Help:    "decides every random choice",
		Meaning: "It decides every random choice.", Examples: []string{"2"},
		field: func(s *Settings) *string { return &s.Seed }, normalize: normalSeed,
		apply: func(c *engine.Config, v string) { c.Seed, _ = strconv.ParseUint(v, 10, 64) },
	},
	{
		Name: "threads", placeholder: "N", Default: "all", traits: execution | sweepColumn,
		Help: "threads to use; never changes a result", Examples: []string{"1", "3"},
		field: func(s *Settings) *string { return &s.Threads }, normalize: normalThreads,
		apply: func(c *engine.Config, v string) { c.Threads = int(number(v)) },
	},
	oneOf(namesOf(engine.ParseKernel), Setting{
		Name: "kernel", traits: execution | sweepColumn,
		Help:  "the code to run, which never changes a result",
		field: func(s *Settings) *string { return &s.Kernel },
		apply: func(c *engine.Config, v string) { c.Kernel, _ = engine.ParseKernel(v) },
	}),
}
