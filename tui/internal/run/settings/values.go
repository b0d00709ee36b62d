package settings

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/text"
)

// This file checks the settings' values, and spells each in one way.

const (
	loadForms  = "point[:NODE], random, weights"
	speedForms = "equal, random:MAX, halves:S"
	maxThreads = 4096
)

// eachGenerator lists a text for each row of the table of generators.
func eachGenerator(text func(graphs.Generator) string) (all []string) {
	for _, g := range graphs.Generators() {
		all = append(all, text(g))
	}
	return all
}

var generators = strings.Join(eachGenerator(graphs.Generator.Form), ", ")

func explainGraph(value string) string {
	if g, _, found := graphs.GeneratorOf(value); found {
		return g.Form() + " is " + g.Meaning
	}
	return ""
}

func normalText(value string) (string, error) { return value, nil }

func isSet(value string) bool { return value != "" }

// number returns a checked value as a number. The words auto and all give 0, which is their meaning to the engine.
func number(value string) float64 {
	parsed, _ := finite(value)
	return parsed
}

func finite(value string) (float64, bool) {
	number, err := strconv.ParseFloat(value, 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

func normalBeta(value string) (string, error) {
	if strings.EqualFold(value, "auto") {
		return "auto", nil
	}
	if number, ok := finite(value); ok && number > 0 && number < 2 {
		return text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not auto or a number between 0 and 2 (exclusive), as no other converges", value)
}

func normalGraph(value string) (string, error) {
	if value == "" {
		return "", errors.New("give " + generators + ", or a file")
	}
	if !graphs.IsSpec(value) {
		return value, nil
	}
	spec, err := graphs.ParseSpec(value)
	return spec.String(), err
}

func normalBool(value string) (string, error) {
	on, err := strconv.ParseBool(value)
	if err != nil {
		return "", fmt.Errorf("%q is not true or false", value)
	}
	return strconv.FormatBool(on), nil
}

func normalSwitch(value string) (string, error) {
	rule, err := engine.ParseSwitch(value)
	return rule.String(), err
}

func isLoadFile(value string) bool {
	return value != "point" && value != "random" && value != "weights" && !strings.HasPrefix(value, "point:")
}

func normalLoad(value string) (string, error) {
	if value == "" || value == "point:" {
		return "", fmt.Errorf("%q is not %s, or a file", value, loadForms)
	}
	return value, nil
}

func normalTokens(value string) (string, error) {
	if number, ok := finite(value); ok && number >= 0 && number <= engine.MaxTokens {
		return text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not a number from 0 to %g, the most tokens that never overflow", value, engine.MaxTokens)
}

func isSpeedFile(value string) bool {
	form, _, _ := strings.Cut(value, ":")
	return value != "equal" && form != "random" && form != "halves"
}

func normalSpeeds(value string) (string, error) {
	if value == "equal" || value != "" && isSpeedFile(value) {
		return value, nil
	}
	form, digits, _ := strings.Cut(value, ":")
	if number, ok := finite(digits); ok && (number >= 1 || form == "halves" && number > 0) {
		return form + ":" + text.Number(number), nil
	}
	return "", fmt.Errorf("%q is not %s (MAX from 1, S above 0), or a file", value, speedForms)
}

func normalSeed(value string) (string, error) {
	seed, err := strconv.ParseUint(value, 10, 64)
	if err != nil {
		return "", fmt.Errorf("%q is not a whole number from 0 to 2^64-1", value)
	}
	return strconv.FormatUint(seed, 10), nil
}

func normalThreads(value string) (string, error) {
	threads, err := strconv.Atoi(value)
	switch {
	case value == "all" || err == nil && threads == 0:
		return "all", nil
	case err != nil || threads < 0 || threads > maxThreads:
		return "", fmt.Errorf("%q is not all or a number from 1 to %d", value, maxThreads)
	}
	return strconv.Itoa(threads), nil
}
