package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"slosh/engine"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/text"
)

// SwitchScheme changes between FOS and the second-order scheme. From a rival it
// returns to the diffusion that ran last, or goes to SOS if none has.
func (v *Viewer) SwitchScheme() error {
	return v.send(command{do: func(s *Session) error {
		r, next := s.runSet.primary(), engine.SOS
		switch sim := r.line.Simulation(); {
		case sim.Scheme().SecondOrder():
			next = engine.FOS
		case sim.Scheme() == engine.FOS:
			if first := sim.Config().Scheme; first.SecondOrder() {
				next = first
			}
		default:
			edits := slices.Concat([]timeline.Edit{{Scheme: sim.Config().Scheme}}, r.sinceRoundZero(timeline.UpTo(r.line.History().Marks, sim.Round())))
			for _, edit := range edits {
				if edit.Kind == timeline.SetScheme && edit.Scheme.Diffuses() {
					next = edit.Scheme
				}
			}
		}
		return s.editWithLambda(v, timeline.Edit{Kind: timeline.SetScheme, Scheme: next})
	}})
}

// SetScheme changes to any scheme from the present round on.
func (v *Viewer) SetScheme(scheme engine.Scheme) error {
	return v.send(command{do: func(s *Session) error {
		changes := func(r *run) bool { return r.line.Simulation().Scheme() != scheme }
		edit := timeline.Edit{Kind: timeline.SetScheme, Scheme: scheme}
		if w := s.runSet; changes(w.primary()) || w.setup.Compare.Shares(edit) && slices.ContainsFunc(w.runs, changes) {
			return s.editWithLambda(v, edit)
		}
		v.notify("the scheme is "+capitals(scheme)+" already", false)
		return nil
	}})
}

// SetBeta changes SOS's β from the present round on; 0 is the optimum.
func (v *Viewer) SetBeta(beta float64) error {
	return v.send(command{do: func(s *Session) error {
		err := s.editWithLambda(v, timeline.Edit{Kind: timeline.SetBeta, Value: beta})
		if scheme := s.runSet.primary().line.Simulation().Scheme(); err == nil && scheme != engine.SOS {
			v.notify(capitals(scheme)+" has no β: the new one applies once you switch to SOS", false)
		}
		return err
	}})
}

// Drop adds tokens to a node, or takes them away if negative.
func (v *Viewer) Drop(node int, tokens float64) error {
	return v.send(command{do: func(s *Session) error {
		return s.edit(timeline.Edit{Kind: timeline.AddTokens, Node: node, Value: tokens})
	}})
}

// ToggleCut cuts the link between two nodes, or mends it if it is cut.
func (v *Viewer) ToggleCut(a, b int) error {
	return v.send(command{do: func(s *Session) error {
		edit := timeline.Edit{Kind: timeline.Cut, Node: min(a, b), Other: max(a, b)}
		if s.runSet.primary().line.Simulation().IsCut(a, b) {
			edit.Kind = timeline.Mend
		}
		return s.edit(edit)
	}})
}

// SetSpeed changes a node's speed, in the unit in which the slowest node had 1 in round 0.
func (v *Viewer) SetSpeed(node int, speed float64) error {
	return v.send(command{do: func(s *Session) error {
		return s.editWithLambda(v, timeline.Edit{Kind: timeline.SetSpeed, Node: node, Value: speed})
	}})
}

// ScaleSpeed is SetSpeed for a multiple of the node's present speed.
func (v *Viewer) ScaleSpeed(node int, factor float64) error {
	return v.send(command{do: func(s *Session) error {
		sim := s.runSet.primary().line.Simulation()
		speed, changed := sim.SpeedChanges()[node]
		if first := sim.Config().Diffusion().Speeds; !changed && node < len(first) {
			speed = first[node]
		}
		return s.editWithLambda(v, timeline.Edit{Kind: timeline.SetSpeed, Node: node, Value: cmp.Or(speed, 1) * factor})
	}})
}

// edit changes each run that the edit concerns, unless the primary run refuses it.
func (s *Session) edit(edit timeline.Edit) error {
	w, before := s.runSet, s.state()
	edit.Round = w.round()
	parts := w.primary().line.Simulation().Summary().Parts
	if err := w.primary().line.Edit(edit); err != nil {
		return err
	}
	s.loads++
	s.pushUndo(undoEntry{sessionState: before, what: w.name(edit)})
	if later := len(before.edits) - len(timeline.UpTo(before.edits, edit.Round)); later > 0 {
		s.announceChange("a new future begins here, without "+text.Counted(later, "later edit"), false)
	}
	s.announceNetwork(edit, parts)
	for _, r := range w.runs {
		if r != w.primary() && w.setup.Compare.Shares(edit) {
			_ = r.line.Edit(edit) // a refusal comes again in aligning
		}
	}
	s.syncEdits()
	s.reportRefusals()
	return nil
}

// announceNetwork says so if an edit has split the graph further or made it whole, given
// its parts before, and if a new speed has changed the unit of all speeds.
func (s *Session) announceNetwork(edit timeline.Edit, before int) {
	sim, speed := s.runSet.primary().line.Simulation(), []float64{edit.Value}
	if edit.Kind == timeline.SetSpeed {
		sim.Read(engine.SpeedField, edit.Node, speed)
	}
	switch parts := sim.Summary().Parts; {
	case speed[0] != edit.Value:
		s.announceChange(fmt.Sprintf("%s, which shows as %s: speeds count from the slowest", Describe(edit, s.runSet.geometry), text.Rounded(speed[0])), false)
	case parts > before:
		s.announceChange("the graph is "+progress.Split(parts), true)
	case parts == 1 && before > 1:
		s.announceChange("the graph is whole again", false)
	}
}

// Remove takes one of a frame's Edits out, and replays the run without it.
func (v *Viewer) Remove(index int, edit timeline.Edit) error {
	return v.send(command{do: func(s *Session) error {
		m := s.state()
		if index < 0 || index >= len(m.edits) || m.edits[index] != edit {
			return errors.New("the edits have changed meanwhile; nothing was removed")
		}
		m.edits = slices.Delete(slices.Clone(m.edits), index, index+1)
		name := s.runSet.name(edit)
		return s.undoableChange("removing "+name, change{sessionState: m, requester: v, done: func() { s.announceChange("removed "+name, false) }})
	}})
}

// Restart goes back to round 0 and forgets the edits.
func (v *Viewer) Restart() error {
	return v.send(command{do: func(s *Session) error {
		const restart = "the restart"
		before := s.state()
		c := change{sessionState: sessionState{setup: before.setup}, requester: v, reason: freshStart, jumps: true}
		if last := len(s.undos) - 1; len(before.edits) == 0 && before.origins == nil {
			// A key that is held down must not push the undo entry of its first press out of reach.
			if last >= 0 && s.undos[last].what == restart && time.Since(s.undos[last].at) < time.Second {
				s.undos[last].at = time.Now()
				return s.change(c)
			} else if before.round == 0 {
				return s.change(c)
			}
		}
		c.done = func() { s.announceLostEdits("restarted", before) }
		return s.undoableChange(restart, c)
	}})
}

// announceLostEdits announces the edits that a fresh start has dropped.
func (s *Session) announceLostEdits(what string, before sessionState) {
	if n := len(before.edits); n > 0 {
		s.announceChange(fmt.Sprintf("%s without %s", what, text.Counted(n, "edit")), false)
	}
}

// Describe puts an edit into words, without its round.
func Describe(edit timeline.Edit, geometry *heatmap.Geometry) string {
	return edit.Describe(func(node int) string { return geometry.Noun() + " " + geometry.Caption(node) })
}

func (w *runSet) name(edit timeline.Edit) string {
	return fmt.Sprintf("%s in round %d", Describe(edit, w.geometry), edit.Round)
}

func capitals(scheme engine.Scheme) string { return strings.ToUpper(scheme.String()) }
