package session

import (
	"context"
	"math"
	"slices"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/run/settings"
)

// preview shows round 0 of a session's first run set while its runs wait for λ.
func (b *builder) preview(ctx context.Context, coming *runSet, variants []settings.Settings, configs []engine.Config) error {
	waits := func(c engine.Config) bool { return c.NeedsLambda() && settings.SlowLambda(c) }
	if b.show == nil || !slices.ContainsFunc(configs, waits) {
		return nil
	}
	if err := b.layOut(ctx, coming); err != nil {
		return err
	}
	w := &runSet{setup: coming.setup, inputs: coming.inputs}
	w.ctx, w.end = context.WithCancel(coming.ctx)
	var err error
	for i := 0; err == nil && i < len(configs); i++ {
		var sim *engine.Simulation
		if sim, err = w.network.Preview(ctx, configs[i]); err == nil {
			err = b.add(ctx, w, i, sim, variants[i], startPoint{})
		}
	}
	if err != nil || !b.show(w) {
		w.close()
	}
	return err
}

// showPreview hands a preview to the owner, and reports whether that took it.
func (s *Session) showPreview(w *runSet) bool {
	select {
	case s.results <- func() { s.preview = w }:
		return true
	case <-s.ctx.Done():
		return false
	}
}

// withoutLambda clears the placeholder values that a preview has for λ and β.
func (r *Run) withoutLambda() {
	r.Lambda, r.Config.Ends, r.Prediction = math.NaN(), nil, theory.Prediction{}
	if r.Scheme == engine.SOS && r.Config.Beta == 0 {
		r.Beta = math.NaN()
	}
}
