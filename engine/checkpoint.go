package engine

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
)

// The format is described in docs/checkpoint-format.md.
const (
	checkpointMagic   = "slosh checkpoint "
	checkpointVersion = 3
)

// checkpointHeader is the line of JSON that precedes the graph and the numbers.
type checkpointHeader struct {
	Notes map[string]string `json:"notes"`
	Nodes int               `json:"nodes"`
	Edges int64             `json:"edges"`

	Scheme      Scheme   `json:"scheme"`
	Rounding    Rounding `json:"rounding"`
	Beta        float64  `json:"beta"`
	Alpha       float64  `json:"alpha"`
	Trigger     Trigger  `json:"switch_trigger"`
	SwitchValue float64  `json:"switch_value"`
	CapOutflow  bool     `json:"cap"`
	Seed        uint64   `json:"seed"`
	LoadKind    LoadKind `json:"load_kind"`
	LoadNode    int      `json:"load_node"`
	Average     float64  `json:"average"`
	Base        float64  `json:"base"`
	Speeds      bool     `json:"speeds"`
	Impact      bool     `json:"impact"`
	Deviation   bool     `json:"deviation"`

	// Version 1 has none of these.
	SwitchTo    Scheme  `json:"switch_to"`
	Memory      Memory  `json:"memory"`
	Failures    float64 `json:"failures"`
	Arrivals    float64 `json:"arrivals"`
	AtOneNode   bool    `json:"arrivals_at_one_node"`
	ArrivalNode int     `json:"arrival_node"`
	Departures  float64 `json:"departures"`
	Traffic     bool    `json:"traffic"`
	// Metrics has the groups measured on request. Older files have only the three flags.
	Metrics []string `json:"metrics,omitempty"`

	// Versions 1 and 2 have none of these.
	Version int           `json:"version"` // repeats that of the first line, which no checksum covers
	Rule    *storedRule   `json:"rule,omitempty"`
	Network storedNetwork `json:"network,omitzero"`
	Alphas  bool          `json:"alphas,omitempty"`
	Weights bool          `json:"weights,omitempty"`

	Lambda       *float64 `json:"lambda"` // null if never needed
	Tokens       float64  `json:"tokens"`
	MinTransient float64  `json:"min_transient"`
	Run          runState `json:"course"`
}

// WriteCheckpoint writes everything that the run needs to go on, its graph
// included. ReadCheckpoint hands the notes back.
func (s *Simulation) WriteCheckpoint(w io.Writer, notes map[string]string) error {
	if s.failure != nil {
		return s.failure
	}
	if _, err := fmt.Fprintf(w, "%s%d\n", checkpointMagic, checkpointVersion); err != nil {
		return err
	}
	c, framed, speeds := &s.config, newFrameWriter(w), relativeSpeeds(s.config.Speeds)
	body := bufio.NewWriterSize(framed, 1<<18)
	header := checkpointHeader{
		Notes: notes, Nodes: c.Graph.Nodes(), Edges: int64(c.Graph.Edges()),
		Scheme: c.Scheme, Rounding: c.Rounding, Beta: c.Beta, Alpha: c.Alpha,
		Trigger: c.Switch.Trigger, SwitchValue: c.Switch.Value, CapOutflow: c.CapOutflow, Seed: c.Seed,
		LoadKind: c.Load.Kind, LoadNode: c.Load.Node, Average: c.Load.Average, Base: c.Load.Base,
		Speeds: speeds != nil, Impact: c.Impact, Deviation: c.Deviation, Traffic: c.Traffic, Metrics: c.Measured(),
		SwitchTo: c.SwitchTo, Memory: c.Memory, Failures: c.Change.Failures, Departures: c.Change.Departures,
		Arrivals: c.Change.Arrivals, AtOneNode: c.Change.AtOneNode, ArrivalNode: c.Change.Node,
		Version: checkpointVersion, Rule: c.Rule.stored(), Network: s.storedNetwork(), Alphas: c.Alphas != nil, Weights: c.Weights != nil,
		Tokens: s.kernel.Tokens(), MinTransient: s.metrics.MinTransient, Run: s.run,
	}
	if !math.IsNaN(s.lambda) {
		header.Lambda = &s.lambda
	}
	if err := json.NewEncoder(body).Encode(header); err != nil {
		return err
	}
	if err := c.Graph.Encode(body); err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush.
	emit := func(v float64) { _, _ = body.Write(appendNumber(body.AvailableBuffer(), v)) }
	for _, speed := range speeds {
		emit(speed)
	}
	if c.Load.Kind == GivenLoad {
		for _, load := range c.Load.Values {
			emit(load)
		}
	}
	exportEdgeValues(c.Graph, c.Alphas, emit)
	exportEdgeValues(c.Graph, c.Weights, emit)
	s.kernel.Export(emit)
	if s.ideal != nil {
		s.ideal.Export(emit)
	}
	if err := body.Flush(); err != nil {
		return err
	}
	return framed.Close()
}
