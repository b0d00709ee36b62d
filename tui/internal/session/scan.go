package session

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// mostScanned is how many values of the dial a scan runs.
const mostScanned = 20

// A Scanner makes the runs of a scan, as a sweep would. Sweeps stand on this package, so the program supplies it.
type Scanner func(ctx context.Context, request ScanRequest) error

// ScanRequest describes some runs on one network.
type ScanRequest struct {
	Network  *settings.Network
	Runs     int
	Rounds   int
	Balanced engine.Condition // the zero value stands for levelling off
	// Prepare is called for one run at a time, and Report as each ends, from any goroutine.
	Prepare func(index int) (ScanRun, error)
	Report  func(index int, outcome ScanOutcome)
}

// ScanRun is one run of a scan.
type ScanRun struct {
	Settings settings.Settings
	Config   engine.Config
	Edits    []timeline.Edit
}

// ScanOutcome is the result of a ScanRun.
type ScanOutcome struct {
	Balanced  bool
	Rounds    int // from which the balance lasted
	Diverging bool
	Failure   error
}

// Scan is the rounds to balance for values across the dial's range, as far as they are known.
type Scan struct {
	Rounds   int
	Balanced engine.Condition
	Points   []ScanPoint // from low to high
	Optimum  Optimum     // zero until it is found, or if there is none

	basis dialBasis
}

// ScanPoint is one value of a scan.
type ScanPoint struct {
	Text  string
	Value float64
	Done  bool
	ScanOutcome
}

// Optimum is the value of a dial that theory points to.
type Optimum struct {
	Value   float64
	Meaning string
}

// Best returns the point that balances soonest, if any does.
func (scan *Scan) Best() (best ScanPoint, found bool) {
	for _, p := range scan.Points {
		if p.Balanced && (!found || p.Rounds < best.Rounds) {
			best, found = p, true
		}
	}
	return best, found
}

// Scan runs values across the dial's range in the background, with the present edits. A scan of
// the same runs is kept. Balanced says when a run is in balance, and nil keeps the last condition.
func (v *Viewer) Scan(balanced *engine.Condition) error {
	return v.send(command{do: func(s *Session) error {
		d, m, r := s.chosenDial(), s.state(), s.runSet.primary()
		scan := &Scan{basis: d.basis(m)}
		if balanced != nil {
			scan.Balanced = *balanced
		} else if s.scan != nil {
			scan.Balanced = s.scan.Balanced
		}
		if scan.Balanced.Column() == "" && r.line.Simulation().Config().Rule.ChangesRounds() { // under which no level is found
			scan.Balanced, _ = engine.ParseCondition("max_excess<=10")
		}
		switch _, err := d.read(m, r); {
		case err != nil:
			return err
		case s.options.Scanner == nil:
			return errors.New("this program cannot scan")
		case math.IsNaN(r.line.Simulation().InitialLambda()):
			return errors.New("the range to scan is not known before λ is found")
		case s.scan != nil && s.scan.basis == scan.basis && s.scan.Balanced.String() == scan.Balanced.String():
			return nil
		}
		// A level is known about twice as late as it is reached, and a poor value gets there several times as late as the best.
		scan.Rounds = max(int(min(12*predictedRounds(r), 1e9)), 2*m.round, 400)
		for _, at := range d.scanStops(m, r) {
			scan.Points = append(scan.Points, ScanPoint{Text: at.text, Value: at.value})
		}
		s.startScan(scan, d, m)
		return nil
	}})
}

// SetDialToBest turns the dial to the best value of the scan.
func (v *Viewer) SetDialToBest() error {
	return v.send(command{do: func(s *Session) error {
		if scan := s.presentScan(); scan != nil {
			if best, found := scan.Best(); found {
				return s.setDial(v, s.chosenDial(), s.state(), stop{best.Value, best.Text})
			}
		}
		return errors.New("no run of a scan has balanced yet")
	}})
}

// scanStops returns the stops in a dial's range, thinned evenly. Named ones stay.
func (d dial) scanStops(m sessionState, r *run) (kept []stop) {
	low, high := math.Inf(-1), math.Inf(1)
	if d.scanRange != nil {
		low, high = d.scanRange(r)
	}
	if !math.IsInf(high, 0) {
		m.round = max(m.round, int(high)) // the switch's stops end at the present round
	}
	stops := slices.DeleteFunc(d.stops(m, r), func(at stop) bool { return at.value < low || at.value > high || at == never })
	every := (len(stops) + mostScanned - 1) / mostScanned
	for i, at := range stops {
		if i%every == 0 || at != numberStop(at.value) {
			kept = append(kept, at)
		}
	}
	return kept
}

// coarseToFine orders so many points so that the first few already span the range.
func coarseToFine(count int) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return bits.TrailingZeros(uint(b+1)) - bits.TrailingZeros(uint(a+1)) })
	return order
}

func (s *Session) startScan(scan *Scan, d dial, m sessionState) {
	s.dropScan()
	ctx, cancel := context.WithCancel(s.ctx)
	s.scan, s.stopScan = scan, cancel
	update := func(change func(*Scan)) { // frames share a Scan, so each result makes a new one
		select {
		case s.results <- func() {
			if ctx.Err() == nil {
				next := *s.scan
				next.Points = slices.Clone(next.Points)
				change(&next)
				s.scan = &next
			}
		}:
		case <-ctx.Done():
		}
	}
	inputs, b, r := &runSet{inputs: s.runSet.inputs}, &builder{env: s.options.Env}, s.runSet.primary()
	b.env.Stdin, b.env.Note, b.env.Progress = nil, nil, nil
	m.setup = m.setup.alone(r.settings)
	points, order := scan.Points, coarseToFine(len(scan.Points))
	request := ScanRequest{Network: inputs.network, Runs: len(points), Rounds: scan.Rounds, Balanced: scan.Balanced}
	request.Prepare = func(index int) (run ScanRun, err error) {
		state, point := m, points[order[index]]
		if err = d.write(&state, stop{point.Value, point.Text}); err == nil {
			run.Settings, run.Edits = state.setup.Settings, state.edits
			run.Config, err = b.configure(ctx, run.Settings, inputs)
		}
		return run, err
	}
	request.Report = func(index int, outcome ScanOutcome) {
		update(func(scan *Scan) {
			scan.Points[order[index]].Done, scan.Points[order[index]].ScanOutcome = true, outcome
		})
	}
	c, predicted := r.line.Simulation().Config(), predictedRounds(r)
	c.Progress = nil
	s.background(func() func() {
		if d.optimum != nil && !c.Rule.ChangesRounds() && !slices.ContainsFunc(m.edits, timeline.Edit.ChangesNetwork) { // theory knows only the network of round 0
			if optimum, err := d.optimum(ctx, inputs.network, c, predicted); err == nil { // else the scan goes without
				update(func(scan *Scan) { scan.Optimum = optimum })
			}
		}
		err := s.options.Scanner(ctx, request)
		return func() {
			if err != nil && ctx.Err() == nil {
				s.announce("the scan stopped: "+err.Error(), true)
			}
		}
	})
}

// presentScan returns the scan, and drops it if anything but the dial's value has changed since.
func (s *Session) presentScan() *Scan {
	if s.scan != nil && s.scan.basis != s.chosenDial().basis(s.state()) {
		s.dropScan()
	}
	return s.scan
}

func (s *Session) dropScan() {
	if s.scan != nil {
		s.stopScan()
		s.scan = nil
	}
}
