package session

import "testing"

// BenchmarkFrame measures what a map of a million nodes costs the run, in each layer.
func BenchmarkFrame(b *testing.B) {
	v := start(b, Options{Setup: setupOf(b, "load", "random"), Paused: true, Round: 20}).Attach(Owner)
	geometry := await(b, v, at(20)).Geometry
	for layer := range Layers {
		b.Run(layer.Key(), func(b *testing.B) {
			for b.Loop() {
				done := make(chan *Frame)
				_ = v.send(command{do: func(s *Session) error { // the queue is empty
					done <- s.capture(v, View{Geometry: geometry, Columns: 74, Rows: 37, Layer: layer, Cursor: -1})
					return nil
				}})
				<-done
			}
		})
	}
}
