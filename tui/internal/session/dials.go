package session

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/text"
)

// A dial is a number of a run that can be turned up and down, and scanned.
type dial struct {
	name, symbol string // as it is typed, and as it is shown
	// read returns where the dial stands in a state, or why it does nothing there. The run
	// is the present one, which differs from that state at most in this number.
	read func(m sessionState, r *run) (stop, error)
	// stops returns the values that turning goes through, from low to high.
	stops func(m sessionState, r *run) []stop
	write func(m *sessionState, to stop) error
	erase func(m *sessionState) // takes the number out of a state; nil if the dial can be set to 0.5

	scanRange func(r *run) (low, high float64) // nil for all stops
	// optimum returns what theory says is best, and may take long. It is nil if theory says nothing.
	optimum func(ctx context.Context, n *settings.Network, c engine.Config, predicted float64) (Optimum, error)
}

// stop is a value of a dial. Its text may be a word, such as auto.
type stop struct {
	value float64
	text  string
}

func numberStop(value float64) stop { return stop{value, text.Number(value)} }

// dialsOf returns the dials of a setup. The first is the one that a session starts with.
func dialsOf(p Setup) []dial {
	return append(paramDials(p), betaDial, alphaDial, failuresDial, switchDial)
}

// roundNumbers returns m·10^k/10 for each two-digit mantissa m, from low to high.
func roundNumbers(mantissas []int, low, high float64) (numbers []float64) {
	for k := -8; k < 15; k++ {
		for _, m := range mantissas {
			if v, _ := strconv.ParseFloat(strconv.Itoa(m)+"e"+strconv.Itoa(k), 64); v >= low && v <= high {
				numbers = append(numbers, v)
			}
		}
	}
	return numbers
}

var (
	coarseSteps = []int{10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90}
	fineSteps   = []int{10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90}
)

// significant rounds to so many digits, so that a computed value prints as a person would type it.
func significant(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return rounded
}

// stopsAt returns numbers and named values in order. A named value replaces an equal number.
func stopsAt(numbers []float64, named ...stop) []stop {
	stops := slices.Clone(named)
	for _, v := range numbers {
		if !slices.ContainsFunc(stops, func(s stop) bool { return s.value == v }) {
			stops = append(stops, numberStop(v))
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.value, b.value) })
	return stops
}

// lastEdit returns the index of the last edit of a kind up to a state's round, or -1.
func (m sessionState) lastEdit(kind timeline.EditKind) int {
	for i, edit := range slices.Backward(timeline.UpTo(m.edits, m.round)) {
		if edit.Kind == kind {
			return i
		}
	}
	return -1
}

func setting(name string) func(*sessionState, stop) error {
	return func(m *sessionState, to stop) error { return m.setup.Settings.Set(name, to.text) }
}

func optimalBeta(r *run) float64 { return spectrum.OptimalBeta(r.line.Simulation().InitialLambda()) }

// betaDial turns the β in force: that of the last edit, or else the setting.
var betaDial = dial{
	name: "beta", symbol: "β",
	read: func(m sessionState, r *run) (stop, error) {
		scheme := r.line.Simulation().Config().Scheme
		takesBeta := func(s engine.Scheme) bool { return s.SecondOrder() && s.CheckBeta(1) == nil }
		if !takesBeta(scheme) && !slices.ContainsFunc(m.edits, func(e timeline.Edit) bool { return e.Kind == timeline.SetScheme && takesBeta(e.Scheme) }) {
			return stop{}, errors.New(capitals(scheme) + " has no β to turn")
		}
		beta, _ := timeline.ParseBeta(m.setup.Settings.Beta) // Set has checked it
		if i := m.lastEdit(timeline.SetBeta); i >= 0 {
			beta = m.edits[i].Value
		}
		if beta == 0 {
			return stop{optimalBeta(r), "auto"}, nil
		}
		return numberStop(beta), nil
	},
	// What counts is the distance from 2, so the steps get finer with it.
	stops: func(_ sessionState, r *run) []stop {
		var betas []float64
		for _, gap := range roundNumbers(coarseSteps, 1e-5, 1.5) {
			betas = append(betas, significant(2-gap, 12))
		}
		if auto := optimalBeta(r); !math.IsNaN(auto) {
			return stopsAt(betas, stop{auto, "auto"})
		}
		return stopsAt(betas)
	},
	write: func(m *sessionState, to stop) (err error) {
		i := m.lastEdit(timeline.SetBeta)
		if i < 0 {
			return m.setup.Settings.Set("beta", to.text)
		}
		m.edits = slices.Clone(m.edits)
		m.edits[i].Value, err = timeline.ParseBeta(to.text)
		return err
	},
	scanRange: func(r *run) (low, high float64) {
		gap := 2 - optimalBeta(r)
		return max(2-float64(4*gap), 0.5), 2 - gap/5
	},
	optimum: func(ctx context.Context, n *settings.Network, c engine.Config, _ float64) (Optimum, error) {
		ends, err := n.Spectrum(ctx, c)
		if err != nil {
			return Optimum{}, err
		}
		return Optimum{spectrum.OptimalBeta(ends.Lambda()), "the optimum without rounding or failures"}, nil
	},
}

// autoAlpha returns the α that auto gives the edges of the node with the most.
func autoAlpha(r *run) stop {
	return stop{1 / float64(r.line.Simulation().Graph().MaxDegree()+1), "auto"}
}

var alphaDial = dial{
	name: "alpha", symbol: "α",
	read: func(m sessionState, r *run) (stop, error) {
		model := m.setup.Settings
		if model.Alpha = settings.BestAlpha; model.WithoutIdle(false).Alpha != model.Alpha {
			return stop{}, errors.New(capitals(r.line.Simulation().Config().Scheme) + " has no α to turn")
		}
		given := m.setup.Settings.Alpha
		switch alpha, err := strconv.ParseFloat(given, 64); {
		case err == nil:
			return numberStop(alpha), nil
		case given == "auto":
			return autoAlpha(r), nil
		case given == settings.BestAlpha || r.line.Simulation().Config().Alphas == nil: // one α can be optimal, and weights equal
			return stop{cmp.Or(r.line.Simulation().Config().Alpha, autoAlpha(r).value), given}, nil
		}
		return stop{}, errors.New("with alpha " + given + " each edge has its own α, so there is none to turn")
	},
	// Up to 1/degree every α converges. Beyond, it depends on the graph, and is refused if not.
	stops: func(_ sessionState, r *run) []stop {
		auto := autoAlpha(r)
		alphas := roundNumbers(fineSteps, auto.value/10, 2*auto.value)
		return stopsAt(append(alphas, significant(0.98/float64(max(r.line.Simulation().Graph().MaxDegree(), 1)), 3)), auto)
	},
	write:     setting("alpha"),
	scanRange: func(r *run) (low, high float64) { return autoAlpha(r).value / 3, math.Inf(1) },
	optimum: func(ctx context.Context, n *settings.Network, c engine.Config, _ float64) (Optimum, error) {
		c, err := n.WithBestAlpha(ctx, c)
		return Optimum{c.Alpha, "the α with the least λ"}, err
	},
}

var failuresDial = dial{
	name: "failures", symbol: "failures",
	read: func(m sessionState, _ *run) (stop, error) {
		chance, err := strconv.ParseFloat(m.setup.Settings.Failures, 64)
		return numberStop(chance), err
	},
	stops: func(sessionState, *run) []stop {
		return stopsAt([]float64{0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9})
	},
	write:     setting("failures"),
	scanRange: func(*run) (low, high float64) { return 0, 0.3 },
}

// predictedRounds returns how long the run's scheme takes to balance, or 0 if that is not known.
func predictedRounds(r *run) float64 {
	if rounds := r.prediction.Own.Rounds; !math.IsInf(rounds, 0) {
		return rounds
	}
	return 0
}

// switchEdit returns the index of the switch made by hand that the dial moves, or -1 if it turns the setting.
func (m sessionState) switchEdit() int {
	if m.setup.Settings.Switch != settings.Default().Switch {
		return -1
	}
	for i, edit := range slices.Backward(m.edits) {
		if edit.Kind == timeline.SetScheme {
			return i
		}
	}
	return -1
}

var never = stop{math.Inf(1), "never"}

// switchDial moves the last switch made by hand, or else sets the round of the setting.
var switchDial = dial{
	name: "switch", symbol: "switch",
	read: func(m sessionState, r *run) (stop, error) {
		if i := m.switchEdit(); i >= 0 {
			return numberStop(float64(m.edits[i].Round)), nil
		}
		sim, given := r.line.Simulation(), m.setup.Settings.Switch
		switch round, err := strconv.Atoi(given); {
		case sim.Config().Scheme == sim.Config().Successor():
			return stop{}, errors.New("the run starts with " + capitals(sim.Config().Scheme) + ", so it has no switch to move")
		case err == nil:
			return numberStop(float64(round)), nil
		case given != never.text && sim.Summary().SwitchRound >= 0:
			return stop{float64(sim.Summary().SwitchRound), given}, nil
		}
		return stop{never.value, given}, nil
	},
	// A later switch would change nothing that can be seen.
	stops: func(m sessionState, r *run) []stop {
		rounds := slices.DeleteFunc(roundNumbers(fineSteps, 1, float64(m.round)), func(v float64) bool { return v != math.Floor(v) })
		if m.switchEdit() >= 0 {
			return stopsAt(append(rounds, 0, float64(m.round)))
		}
		return stopsAt(append(rounds, 0), never)
	},
	write: func(m *sessionState, to stop) error {
		i := m.switchEdit()
		if i < 0 {
			return m.setup.Settings.Set("switch", to.text)
		}
		m.edits = slices.Clone(m.edits)
		m.edits[i].Round = int(to.value)
		slices.SortStableFunc(m.edits, func(a, b timeline.Edit) int { return a.Round - b.Round })
		if m.edits[m.switchEdit()].Round != int(to.value) {
			return errors.New("the switch cannot move to before the one before it")
		}
		return nil
	},
	erase: func(m *sessionState) {
		if i := m.switchEdit(); i >= 0 {
			m.edits = slices.Delete(slices.Clone(m.edits), i, i+1)
		}
		m.setup.Settings.Switch = ""
	},
	scanRange: func(r *run) (low, high float64) { return predictedRounds(r) / 3, max(2*predictedRounds(r), 30) },
	optimum: func(_ context.Context, _ *settings.Network, _ engine.Config, predicted float64) (Optimum, error) {
		if predicted == 0 {
			return Optimum{}, nil
		}
		return Optimum{predicted, "the rounds predicted without a switch"}, nil
	},
}
