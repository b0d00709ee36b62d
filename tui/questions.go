package tui

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
)

// question is what a prompt asks.
type question struct {
	text     string
	note     string   // on the line above, while there is no problem
	fallback string   // the answer if nothing is typed
	choices  []string // that tab goes through
	// explain, if set, gives the note for what has been typed.
	explain func(typed string) string
	// accept acts on the answer. An error is shown and keeps the prompt open.
	accept func(answer string) error
}

// ask opens the prompt of an action that needs an answer and belongs to no panel.
func (s *uiState) ask(action keymap.Action) {
	switch v := s.viewer; action {
	case keymap.GoTo:
		s.askToSteer(question{text: "go to round", note: "such as 1,250 or 2k; or +10 or -10 from here", accept: s.goTo})
	case keymap.Until:
		choices := []string{"max_excess<=5"}
		for _, mt := range chartedMetrics(func(m engine.Metric) bool { return m.Kind != engine.SumMetric && m.Kind != engine.DebtMetric })[1:] {
			choices = append(choices, mt.Column+string(either(mt.isLoad(), ">=0", "<=")))
		}
		s.askToSteer(question{text: "run until", fallback: choices[0], choices: choices, accept: then(parseCondition, v.RunUntil)})
	case keymap.ChooseDial:
		s.askForDial()
	case keymap.Beta:
		s.askToSteer(question{text: "β from here on", fallback: "auto", accept: then(parseBeta, v.SetBeta)})
	case keymap.Scheme:
		choices, _ := settings.Choices("scheme")
		s.askToSteer(question{text: "scheme from here on", note: strings.Join(choices, ", "), choices: choices, accept: then(s.parseScheme, v.SetScheme)})
	case keymap.SaveScene:
		s.askToSaveScene()
	case keymap.CompareWith:
		var choices []string
		for _, k := range editable {
			for _, example := range k.Examples {
				if !(settings.Settings{}).InNetwork(k.Name) { // runs that are compared share their graph
					choices = append(choices, k.Name+"="+example)
				}
			}
		}
		s.askToSteer(question{text: "compare with SETTING=VALUE", choices: choices, accept: then(parseVariant, v.Compare)})
	}
}

// then joins a parser and the command that takes its result.
func then[T any](parse func(string) (T, error), command func(T) error) func(string) error {
	return func(answer string) error {
		value, err := parse(answer)
		if err != nil {
			return err
		}
		return command(value)
	}
}

// askToSteer opens a prompt, unless the viewer is a watcher, whose answer would be refused.
func (s *uiState) askToSteer(q question) {
	if s.watching() {
		s.noteSent(session.ErrWatcher)
		return
	}
	s.prompt = newPrompt(s, q)
}

func (s *uiState) goTo(answer string) error {
	round, relative, err := parseRound(answer)
	switch {
	case err != nil:
		return err
	case relative:
		return s.viewer.Step(round)
	}
	return s.viewer.GoTo(round)
}

// parseRound reads a round, or after a sign a number of rounds from the present one.
func parseRound(answer string) (round int, relative bool, err error) {
	const farthest = 1e15
	plain, err := amount.plain(answer)
	if err != nil {
		return 0, false, err
	}
	number, err := strconv.ParseFloat(plain, 64)
	if err != nil || !(math.Abs(number) <= farthest) || number != math.Floor(number) {
		return 0, false, fmt.Errorf("%q is not a whole number up to 1e15, such as 1,250 or 2k, or +10 or -10 from here", answer)
	}
	return int(number), strings.IndexAny(answer, "+-−") == 0, nil
}

func parseTokens(answer string) (float64, error) {
	plain, err := amount.plain(answer)
	if err != nil {
		return 0, err
	}
	tokens, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.IsNaN(tokens) || math.IsInf(tokens, 0) {
		return 0, fmt.Errorf("%q is not a number, such as 5,000, 2k, 1e6 or -20", answer)
	}
	return tokens, nil
}

// parseScheme reads a scheme's name or its beginning, and refuses one that the run cannot take.
func (s *uiState) parseScheme(answer string) (engine.Scheme, error) {
	names, _ := settings.Choices("scheme")
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.HasPrefix(name, strings.ToLower(answer)) })
	if len(names) == 1 {
		answer = names[0]
	}
	scheme, err := engine.ParseScheme(answer)
	if err == nil && s.loaded() {
		if why := s.primary().Config.Rounding.Undefined(scheme); why != "" {
			err = errors.New("the rounding " + why)
		}
	}
	return scheme, err
}

func parseBeta(answer string) (float64, error) {
	plain, err := measure.plain(answer)
	if err != nil {
		return 0, err
	}
	return timeline.ParseBeta(plain)
}

func parseCondition(answer string) (engine.Condition, error) {
	answer = strings.NewReplacer("≤", "<=", "≥", ">=").Replace(answer)
	end, kind := strings.LastIndexAny(answer, "<=>")+1, measure
	if strings.HasPrefix(answer, "round") {
		kind = amount
	}
	bound, err := kind.plain(answer[end:])
	if err != nil {
		return engine.Condition{}, err
	}
	return engine.ParseCondition(answer[:end] + bound)
}

func parseVariant(answer string) (session.Variant, error) {
	if key, value, found := strings.Cut(answer, "="); found {
		plain, err := plainSetting(strings.Trim(key, "- "), strings.TrimSpace(value))
		if err != nil {
			return session.Variant{}, err
		}
		answer = key + "=" + plain
	}
	return session.ParseVariant(answer)
}
