package session

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"slosh/tui/internal/run/timeline"
)

// MostTrials is how many earlier values of the dial are kept: one for each colour of a chart.
const MostTrials = 4

// Dial is the number that the dial turns, as a frame shows it.
type Dial struct {
	Name, Symbol string
	// Turns is the Symbol of what the keys turn. That differs while the trials are versions of a rule.
	Turns   string
	Names   []string // of all numbers that can be put on the dial
	Text    string   // its value, which the runs may still be replaying to; "" if it has none
	Value   float64
	Pending bool // the runs in view still have the value before
	// Trials are the earlier values, as long as nothing else has changed since.
	Trials []Trial
	// Best is the Text of the value with the lowest max excess in BestRound, if there are Trials.
	Best      string
	BestRound int
}

// Trial is the primary run with an earlier value of the dial.
type Trial struct {
	Text    string
	Value   float64
	Color   int // from 0 and below MostTrials; it stays the same while the trial is kept
	History timeline.History
}

// dialState is what a session keeps of its dial.
type dialState struct {
	name   string // "" for the first
	trials []Trial
	basis  dialBasis // of the trials
}

// dialBasis is all of a state but the dial's value. Trials and scans hold while it stays the same.
type dialBasis struct {
	name  string
	setup Setup
	edits string
}

func (d dial) basis(m sessionState) dialBasis {
	if d.erase != nil {
		d.erase(&m)
	} else {
		_ = d.write(&m, numberStop(0.5)) // any one value does
	}
	return dialBasis{d.name, m.setup, timeline.FormatEdits(m.edits)}
}

func (s *Session) chosenDial() dial {
	dials := dialsOf(s.runSet.setup)
	return dials[max(slices.IndexFunc(dials, func(d dial) bool { return d.name == s.dial.name }), 0)]
}

// ChooseDial puts another number on the dial.
func (v *Viewer) ChooseDial(name string) error {
	return v.send(command{do: func(s *Session) error {
		var names []string
		for _, d := range dialsOf(s.runSet.setup) {
			if names = append(names, d.name); d.name != name && d.symbol != name {
				continue
			}
			at, err := d.read(s.state(), s.runSet.primary())
			if err == nil {
				s.dial.name = d.name
				s.announce(fmt.Sprintf("the dial turns %s, which is %s", d.symbol, at.text), false)
			}
			return err
		}
		return fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
	}})
}

// TurnDial goes to the dial's next higher value, or lower if not up, and replays the run to
// the present round. The old run stays in view meanwhile, and a newer turn takes over.
func (v *Viewer) TurnDial(up bool) error {
	return v.send(command{kind: turning, do: func(s *Session) error {
		d, m, r := s.chosenDial(), s.dialTarget(), s.runSet.primary()
		from, err := d.read(m, r)
		if err != nil {
			return err
		} else if math.IsNaN(from.value) {
			return errors.New(d.symbol + " is not known before λ is found")
		}
		stops, end := d.stops(m, r), "highest"
		next := slices.IndexFunc(stops, func(at stop) bool { return at.value > from.value })
		if !up {
			next, _ = slices.BinarySearchFunc(stops, from.value, func(at stop, value float64) int { return cmp.Compare(at.value, value) })
			next, end = next-1, "lowest"
		}
		if next < 0 {
			v.notify(fmt.Sprintf("%s %s is the %s on the dial", d.symbol, from.text, end), false)
			return nil
		}
		return s.setDial(v, d, m, stops[next])
	}})
}

// dialTarget returns the state that the last turn leads to, whether or not the runs have got there.
func (s *Session) dialTarget() sessionState {
	if s.isTurning() {
		return s.pendingChange.sessionState
	}
	return s.state()
}

func (s *Session) isTurning() bool {
	return s.pendingChange != nil && s.pendingChange.reason == dialTurn
}

func (s *Session) setDial(requester *Viewer, d dial, m sessionState, to stop) error {
	if err := d.write(&m, to); err != nil {
		return err
	}
	if s.isTurning() {
		s.building()
	}
	before, r := s.state(), s.runSet.primary()
	if m.setup == before.setup && slices.Equal(m.edits, before.edits) {
		return nil // a turn back to the run in view
	}
	from, _ := d.read(before, r) // the caller has read it
	trial := Trial{Text: from.text, Value: from.value, History: r.line.History()}
	return s.undoableChange("turning "+d.symbol+" to "+to.text, change{sessionState: m, requester: requester, reason: dialTurn, done: func() {
		s.dial.add(trial, d.basis(before), to.text)
	}})
}

// add keeps a trial, in the place of the oldest if there are too many. The best one stays.
func (d *dialState) add(trial Trial, basis dialBasis, present string) {
	if d.basis != basis {
		d.trials, d.basis = nil, basis
	}
	trials := slices.DeleteFunc(slices.Clone(d.trials), func(t Trial) bool { return t.Text == trial.Text || t.Text == present })
	if len(trials) == MostTrials {
		oldest := 0
		if best, _ := bestTrial(append(slices.Clip(trials), trial), trial.History.Last()); best == 0 {
			oldest = 1
		}
		trials = slices.Delete(trials, oldest, oldest+1)
	}
	for slices.ContainsFunc(trials, func(t Trial) bool { return t.Color == trial.Color }) {
		trial.Color++
	}
	d.trials = append(trials, trial)
}

var maxExcess = timeline.SeriesOf("max_excess")

// MaxExcess returns a trial's max excess in a round that it has reached.
func (t Trial) MaxExcess(round int) float64 { return t.History.At(round).High[maxExcess] }

// bestTrial returns the trial with the lowest max excess, in the last round up to the given one that all have reached.
func bestTrial(trials []Trial, round int) (best, inRound int) {
	for _, t := range trials {
		round = min(round, t.History.Last())
	}
	for i, t := range trials {
		if t.MaxExcess(round) < trials[best].MaxExcess(round) {
			best = i
		}
	}
	return best, round
}

// captureDial describes the dial for a frame.
func (s *Session) captureDial() Dial {
	d, m, r := s.chosenDial(), s.state(), s.runSet.primary()
	shown := Dial{Turns: d.symbol}
	if versions := s.versionDial(); s.dial.trials != nil && s.dial.basis == versions.basis(m) && s.scan == nil {
		d = versions
	}
	shown.Name, shown.Symbol = d.name, d.symbol
	for _, other := range dialsOf(m.setup) {
		shown.Names = append(shown.Names, other.name)
	}
	present, err := d.read(m, r)
	if err != nil {
		return shown
	}
	target, _ := d.read(s.dialTarget(), r) // which differs only in its value
	shown.Text, shown.Value, shown.Pending = target.text, target.value, s.isTurning()
	if s.dial.trials == nil || s.dial.basis != d.basis(m) {
		return shown
	}
	shown.Trials = slices.DeleteFunc(slices.Clone(s.dial.trials), func(t Trial) bool { return t.Text == present.text })
	all := append([]Trial{{Text: present.text, History: r.line.History()}}, shown.Trials...)
	best, round := bestTrial(all, r.line.Round())
	shown.Best, shown.BestRound = all[best].Text, round
	return shown
}
