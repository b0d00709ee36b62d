package engine

import (
	"fmt"
	"slices"
	"strings"
)

// Metrics describes the loads after Round rounds.
type Metrics struct {
	Round  int
	Scheme Scheme  // in force when the row was produced
	Beta   float64 // used in the round that produced the row; 1 in row 0

	MaxExcess     float64 // max of load − share
	LocalDiff     float64 // max difference of load/speed across an edge
	Potential     float64 // mean of (load − share)²
	MinLoad       float64
	MinTransient  float64 // the lowest load after sending and before receiving
	Total         float64 // summed from the loads
	Drift         float64 // Total minus the tokens put in: 0 unless idealized
	NegativeNodes int

	// With Config.Impact: the eigenspace that holds most of the imbalance.
	Impact           float64
	ImpactEigenvalue float64
	ImpactRank       int // 1 is the slowest eigenspace
	// With Config.Deviation: max distance of a load from the idealized one.
	Deviation float64
	// With Config.Traffic: the sum of |y| over the edges, in the round that produced the row and in all so far.
	Traffic, TrafficTotal float64
	// With Config.Discrepancy: max − min of load − share.
	Discrepancy float64
}

// Metric is a row of the table of metrics: one number in [Metrics].
type Metric struct {
	Column string // its name in tables and conditions
	Group  string // the name by which one asks for it; "" if every table has it
	Kind   MetricKind
	Value  func(Metrics) float64

	Title, Short string // for a chart; "" if it has none
	Meaning      string // in whole sentences
	Axis         string // the label of the panel that shows it in a run's plot; "" if none does
	Averaged     bool   // a sweep that asks for its group averages it over the seeds
	// FromStart is set if only a run that has measured it since round 0 can tell it.
	FromStart bool

	option  func(*Config) *bool // turns it on; nil if it is always measured
	lacking func(Metrics) bool  // nil if a run that measures it does so in every round
}

// MetricKind says what a metric measures.
type MetricKind int

// The kinds of metric.
const (
	OtherMetric     MetricKind = iota
	ImbalanceMetric            // it falls as the balance improves
	LoadMetric                 // the lowest load, which is a debt if negative
	DebtMetric                 // it tells more about debts
	SumMetric                  // it adds up over nodes or rounds, whatever the balance
)

const imbalanceAxis, loadAxis = "imbalance (tokens)", "load (tokens)"

func impactOption(c *Config) *bool  { return &c.Impact }
func trafficOption(c *Config) *bool { return &c.Traffic }

// metricTable is in the order of printed columns, so a new row goes last.
var metricTable = []Metric{
	{Column: "round", Kind: SumMetric, Value: func(m Metrics) float64 { return float64(m.Round) }},
	{
		Column: "max_excess", Kind: ImbalanceMetric, Value: func(m Metrics) float64 { return m.MaxExcess },
		Title: "max excess", Short: "excess", Axis: imbalanceAxis,
		Meaning: "The most tokens that any node holds above its fair share. 0 is perfect balance.",
	},
	{
		Column: "local_diff", Kind: ImbalanceMetric, Value: func(m Metrics) float64 { return m.LocalDiff },
		Title: "local difference", Short: "local diff", Axis: imbalanceAxis,
		Meaning: "The largest difference in load between two neighbours, or in load ÷ speed if speeds differ. It is all that a node can see of the imbalance.",
	},
	{
		Column: "potential", Kind: ImbalanceMetric, Value: func(m Metrics) float64 { return m.Potential },
		Title: "potential", Short: "potential", Axis: "potential (tokens²)",
		Meaning: "The mean of (load − share)² over all nodes: the whole imbalance in one number.",
	},
	{
		Column: "min_load", Kind: LoadMetric, Value: func(m Metrics) float64 { return m.MinLoad },
		Title: "min load", Short: "min load", Axis: loadAxis,
		Meaning: "The load of the emptiest node.",
	},
	{
		Column: "min_transient", Kind: DebtMetric, Value: func(m Metrics) float64 { return m.MinTransient },
		Title: "min transient load", Short: "min transient", Axis: loadAxis,
		Meaning: "The lowest load in the middle of a round, when nodes have sent and not yet received. " +
			"Below zero, a node has sent tokens that it did not have yet.",
	},
	{Column: "total", Kind: SumMetric, Value: func(m Metrics) float64 { return m.Total }},
	{
		Column: "impact", Group: "impact", Kind: ImbalanceMetric, Value: func(m Metrics) float64 { return m.Impact },
		Title: "leading impact", Short: "impact", Axis: imbalanceAxis,
		Meaning: "The size of the strongest pattern in the imbalance: its part in one eigenspace. The spectrum page has them all.",
		option:  impactOption,
		lacking: func(m Metrics) bool { return m.ImpactRank == 0 }, // a switch by impact measures it only until it fires
	},
	{Column: "impact_eigenvalue", Group: "impact", Value: func(m Metrics) float64 { return m.ImpactEigenvalue }, option: impactOption},
	{Column: "impact_rank", Group: "impact", Value: func(m Metrics) float64 { return float64(m.ImpactRank) }, option: impactOption},
	{
		Column: "deviation", Group: "deviation", Value: func(m Metrics) float64 { return m.Deviation },
		Title: "deviation from ideal", Short: "deviation", Axis: imbalanceAxis,
		Meaning: "The most that any node's load differs from the idealized process, which splits tokens freely. It is the price of rounding.",
		option:  func(c *Config) *bool { return &c.Deviation }, FromStart: true, Averaged: true,
	},
	{
		Column: "negative_nodes", Group: "negative", Kind: DebtMetric, Value: func(m Metrics) float64 { return float64(m.NegativeNodes) },
		Title: "nodes with negative load", Short: "negative nodes",
		Meaning: "How many nodes are in debt.",
	},
	{Column: "drift", Group: "drift", Kind: SumMetric, Value: func(m Metrics) float64 { return m.Drift }},
	{Column: "beta", Group: "beta", Value: func(m Metrics) float64 { return m.Beta }},
	{
		Column: "traffic", Group: "traffic", Value: func(m Metrics) float64 { return m.Traffic },
		Title: "traffic", Short: "traffic", Axis: "traffic (token hops)",
		Meaning: "The tokens that crossed an edge in the last round: what balancing costs the network.",
		lacking: func(m Metrics) bool { return m.Round == 0 },
		option:  trafficOption, FromStart: true,
	},
	{
		Column: "traffic_total", Group: "traffic", Kind: SumMetric, Value: func(m Metrics) float64 { return m.TrafficTotal },
		Title: "total traffic", Short: "all traffic",
		Meaning: "The traffic of all rounds so far. A token counts once for each edge that it crosses.",
		option:  trafficOption, FromStart: true, Averaged: true,
	},
	{
		Column: "discrepancy", Group: "discrepancy", Kind: ImbalanceMetric, Value: func(m Metrics) float64 { return m.Discrepancy },
		Title: "discrepancy", Short: "discrepancy", Axis: imbalanceAxis,
		Meaning: "The tokens between the node that is furthest above its fair share and the one furthest below. Unlike the max excess, it sees a node that is short.",
		option:  func(c *Config) *bool { return &c.Discrepancy }, Averaged: true,
	},
}

// AllMetrics returns the table of metrics, in the order of printed columns.
func AllMetrics() []Metric { return slices.Clone(metricTable) }

// MetricOf returns the row for a column, by the name that slosh run prints, such as "max_excess".
func MetricOf(column string) (Metric, error) {
	var names []string
	for _, m := range metricTable {
		if m.Column == column {
			return m, nil
		}
		names = append(names, m.Column)
	}
	return Metric{}, fmt.Errorf("%q is not one of %s", column, strings.Join(names, ", "))
}

// Column returns the reader of a numeric column, by the name that slosh run
// prints, such as "max_excess".
func Column(name string) (func(Metrics) float64, error) {
	m, err := MetricOf(name)
	return m.Value, err
}

// OnRequest reports whether the metric costs time, and so is zero unless [Config.Measure] asks for it.
func (m Metric) OnRequest() bool { return m.option != nil }

// Lacking reports whether a row has no value for the metric, although its run measures it in others.
func (m Metric) Lacking(row Metrics) bool { return m.lacking != nil && m.lacking(row) }

// Measure turns on the given groups of metrics that are measured on request, and
// turns off the others. Other names change nothing.
func (c *Config) Measure(groups ...string) {
	for _, m := range metricTable {
		if m.OnRequest() {
			*m.option(c) = slices.Contains(groups, m.Group)
		}
	}
}

// Measured returns the groups of metrics that are measured on request, and are turned on.
func (c Config) Measured() (groups []string) {
	for _, m := range metricTable {
		if m.OnRequest() && *m.option(&c) && !slices.Contains(groups, m.Group) {
			groups = append(groups, m.Group)
		}
	}
	return groups
}
