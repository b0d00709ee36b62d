package engine

import "slosh/engine/internal/kernel/state"

// Field is a quantity that every node has.
type Field int

// The fields.
const (
	LoadField      Field = iota
	ExcessField          // load − share
	ShareField           // the fair share
	SpeedField           // relative to the slowest node
	DeviationField       // load − idealized load; 0 without Config.Deviation
	TransientField       // the load in the last round, after sending and before receiving
	GainField            // what the last round added to the load: flows, arrivals and departures
)

// Read fills dst with a field of the nodes from first on. Several goroutines
// may Read at once while the Simulation is otherwise unused.
func (s *Simulation) Read(field Field, first int, dst []float64) {
	if first < 0 || first+len(dst) > s.config.Graph.Nodes() {
		panic("engine: Read past the last node")
	}
	switch field {
	case LoadField:
		s.kernel.Loads(first, dst)
	case ExcessField:
		s.kernel.Excesses(first, dst)
	case ShareField:
		s.kernel.Shares(first, dst)
	case SpeedField:
		s.readSpeeds(first, dst)
	case DeviationField:
		s.readDeviations(first, dst)
	case TransientField:
		s.kernel.Transients(first, dst)
	case GainField:
		s.kernel.Gains(first, dst)
	}
}

// LastFlows returns what a node sent to each of its neighbours in the last round, in their
// order and negative if it received. It uses buf if that is large enough.
func (s *Simulation) LastFlows(node int, buf []float64) []float64 {
	return s.kernel.LastFlows(node, buf)
}

func (s *Simulation) readSpeeds(first int, dst []float64) {
	if s.speeds != nil {
		copy(dst, s.speeds[first:])
		return
	}
	for i := range dst {
		dst[i] = 1
	}
}

func (s *Simulation) readDeviations(first int, dst []float64) {
	if s.ideal == nil {
		clear(dst)
		return
	}
	s.kernel.Loads(first, dst)
	ideal := make([]float64, min(batch, len(dst)))
	for done := 0; done < len(dst); done += batch {
		ideal = ideal[:min(batch, len(dst)-done)]
		s.ideal.Loads(first+done, ideal)
		for i, load := range ideal {
			dst[done+i] -= load
		}
	}
}

// NodeReport describes a node and what the next round will do to it.
type NodeReport struct {
	Load, Share, Speed   float64
	Edges                []EdgeReport // in the order of the graph's neighbours
	Arrivals, Departures float64      // after the flows
}

// EdgeReport describes an edge in the next round. Flows out of the node are positive.
type EdgeReport struct {
	Neighbor  int
	Previous  float64 // the flow of the last round
	Scheduled float64 // with cumulative or quasirandom rounding, plus what the edge still owes
	Sent      float64
	Error     float64 // Scheduled − Sent
	Down      bool    // it fails
	Paired    bool    // exchange or matching has chosen it
	Terms     FlowTerms
}

// FlowTerms show how an edge's flow comes about. Up to floating point,
//
//	Scheduled = Momentum + Slope + Owed
//	Sent      = Scheduled + Cap + Fraction + Extra
//
// Under cumulative rounding, Remembered, Here and There are those of the idealized run. Under a Rule
// that sets flow or send, Momentum + Slope is the scheme's flow, and the terms after Owed are 0.
type FlowTerms struct {
	Remembered  float64 // the last flow, as the scheme remembers it
	Beta        float64 // of this round, which is 1 in the first
	Alpha       float64 // 0 if the edge is down or idle; for a pair, the value that evens it out
	Here, There float64 // load ÷ speed at the node and the neighbour; under walk, their surplus

	Momentum float64 // (Beta−1)·Remembered
	Slope    float64 // Beta·Alpha·(Here − There)
	Owed     float64 // what earlier roundings have left unsent, under cumulative or quasirandom rounding

	Cap      float64 // takes off what the sender does not have
	Fraction float64 // takes off what is not a whole token
	Extra    float64 // the whole tokens that the rounding adds

	// These are about all edges of the end that Scheduled leaves from.
	Wanted    float64 // its scheduled outflows, added up
	Available float64 // its load; under walk, its surplus
	Fractions float64 // what rounding down takes off its outflows, added up
}

// Inspect explains the next round at one node, without running it.
func (s *Simulation) Inspect(node int) NodeReport {
	read := func(field Field) float64 {
		var value [1]float64
		s.Read(field, node, value[:])
		return value[0]
	}
	report := NodeReport{Load: read(LoadField), Share: read(ShareField), Speed: read(SpeedField)}
	left := report.Load
	beta, _ := s.plan() // a round that fails sends nothing
	for _, e := range s.kernel.Preview(node, s.run.Round, state.Scheme(s.run.Scheme), beta) {
		report.Edges = append(report.Edges, EdgeReport{e.Neighbour, e.Previous, e.Scheduled, e.Sent, e.Scheduled - e.Sent, e.Failed, e.Paired, FlowTerms(e.Terms)})
		left -= e.Sent
	}
	report.Arrivals, report.Departures = s.kernel.PreviewTurnover(node, s.run.Round, left)
	return report
}
