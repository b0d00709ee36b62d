package figure

import (
	"encoding/json"
	"errors"

	"slosh/engine"
)

// storedHistory is a History as checkpoints hold it.
type storedHistory struct {
	Traces []storedTrace `json:"traces"` // in the order of plotted; older ones lack the last
	Marks  []Mark        `json:"marks"`
	Scheme engine.Scheme `json:"scheme"`
}

type storedTrace struct {
	Count     int          `json:"count"`
	Doublings uint8        `json:"doublings"`
	Ends      [4]float64   `json:"ends"`
	Buckets   [][4]float64 `json:"buckets"`
}

// MarshalJSON stores all that the plot depends on.
func (h *History) MarshalJSON() ([]byte, error) {
	pack := func(a, b Point) [4]float64 { return [4]float64{a.X, a.Y, b.X, b.Y} }
	stored := storedHistory{Marks: h.marks, Scheme: h.scheme}
	for _, t := range h.traces {
		trace := storedTrace{Count: t.count, Doublings: uint8(t.doublings), Ends: pack(t.first, t.last)}
		for _, b := range t.buckets {
			trace.Buckets = append(trace.Buckets, pack(b.low, b.high))
		}
		stored.Traces = append(stored.Traces, trace)
	}
	return json.Marshal(stored)
}

// UnmarshalJSON is the inverse of MarshalJSON.
func (h *History) UnmarshalJSON(data []byte) error {
	var stored storedHistory
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	if len(stored.Traces) > len(plotted) {
		return errors.New("the history has other curves")
	}
	unpack := func(v [4]float64) (a, b Point) { return Point{X: v[0], Y: v[1]}, Point{X: v[2], Y: v[3]} }
	*h = History{marks: stored.Marks, scheme: stored.Scheme, traces: make([]Trace, len(plotted)), measured: make([]bool, len(plotted))}
	for i, trace := range stored.Traces {
		t := &h.traces[i]
		if len(trace.Buckets) > traceBuckets || trace.Count < 0 || len(trace.Buckets) != (trace.Count-1)>>trace.Doublings+1 {
			return errors.New("the history is impossible")
		}
		t.count, t.doublings, h.started = trace.Count, int(trace.Doublings), h.started || trace.Count > 0
		t.first, t.last = unpack(trace.Ends)
		for _, b := range trace.Buckets {
			low, high := unpack(b)
			t.buckets = append(t.buckets, bucket{low, high})
			h.measured[i] = h.measured[i] || low.Y != 0 || high.Y != 0 || !plotted[i].OnRequest()
		}
	}
	return nil
}
