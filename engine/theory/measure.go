package theory

import (
	"context"
	"errors"
	"fmt"
	"math"

	"slosh/engine"
)

// ErrNoBase says that equal base loads do not keep a run from going negative.
// With unequal speeds they add imbalance of their own.
var ErrNoBase = errors.New("no equal base load was found that keeps every node from going negative")

// Measure runs c for the given rounds beside the idealized process, with negative
// loads allowed, and returns the summary.
func Measure(ctx context.Context, c engine.Config, rounds int) (engine.Summary, error) {
	c.Deviation = true
	return trial(ctx, c, rounds, "measuring", false)
}

// NeededBase returns the Load.Base with which no load, transient or not, is
// negative within the given rounds. lowest is Measure's LowestTransient for c.
//
// With equal speeds a base changes no flow, so the result is the least whole
// base and costs nothing. With unequal speeds, departures or a rule that sets flows, it takes further runs:
// the result is a base that was seen to work, within 2% of one that was seen to fail.
func NeededBase(ctx context.Context, c engine.Config, rounds int, lowest float64) (float64, error) {
	if c.Rounding == engine.Excess { // a node only hands out what it has
		return 0, nil
	}
	guess := max(0, math.Ceil(c.Load.Base-lowest))
	if c.Diffusion().Speeds == nil && c.Change.Departures == 0 && !c.Rule.SetsFlow() && !c.Rule.SetsSend() {
		return guess, nil
	}
	c.Deviation = false
	works := func(base float64) (bool, error) {
		c.Load.Base = base
		if c.Validate() != nil { // the tokens would overflow
			return false, ErrNoBase
		}
		summary, err := trial(ctx, c, rounds, fmt.Sprintf("trying base %.0f", base), true)
		return summary.LowestTransient >= 0, err
	}
	failing, working := -1.0, math.Inf(1)
	if lowest >= 0 {
		working, guess = math.Ceil(c.Load.Base), 0
	} else {
		failing = math.Floor(c.Load.Base)
	}
	for working-failing > max(1, 0.02*failing) {
		ok, err := works(guess)
		if err != nil {
			return 0, err
		}
		if ok {
			working = guess
		} else {
			failing = guess
		}
		guess = min(2*failing+2, math.Floor((failing+working)/2))
	}
	return working, nil
}

func trial(ctx context.Context, c engine.Config, rounds int, task string, untilNegative bool) (engine.Summary, error) {
	c.CapOutflow, c.Impact = false, false
	sim, err := engine.New(ctx, c)
	if err != nil {
		return engine.Summary{}, err
	}
	defer sim.Close()
	for sim.Round() < rounds && (!untilNegative || sim.Metrics().MinTransient >= 0) {
		if err := sim.Run(ctx, 1); err != nil {
			return engine.Summary{}, err
		}
		if c.Progress != nil && sim.Round()%(1+rounds/500) == 0 {
			c.Progress(task, float64(sim.Round())/float64(rounds))
		}
	}
	return sim.Summary(), nil
}
