package sweep

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// plotKey names the table of a sweep file that chooses its figure.
const plotKey = "plot"

var plotKeys = []string{"x", "y", "series", "log", "fit", "width", "height", "title", "x-label", "y-label"}

// plotOptions are a [plot] table. They are no part of a sweep's definition. What
// is left at its zero value is chosen from the results.
type plotOptions struct {
	given                 bool
	x                     string   // an axis or a column
	y                     []string // columns
	series                []string // axes
	log                   string   // "x", "y", "xy" or "none"
	fit                   bool
	width, height         float64 // in millimetres
	title, xLabel, yLabel string
}

// misplacedKey catches a sweep's own key after the line [plot], which makes it part of that table.
func misplacedKey(table any) error {
	keys, _ := table.(map[string]any)
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if slices.Contains(slices.Concat(ownKeys, settings.Keys()), strings.ReplaceAll(key, "_", "-")) {
			return fmt.Errorf("%s stands under [plot]; move that table to the end of the file", key)
		}
	}
	return nil
}

// definePlot reads the [plot] table of a sweep whose other keys are known.
func (s *Sweep) definePlot(table any) error {
	keys, isTable := table.(map[string]any)
	if !isTable {
		return errors.New("is one table: a line [plot], and under it lines such as x = \"nodes\"")
	}
	p := &s.plot
	p.given = true
	for _, written := range slices.Sorted(maps.Keys(keys)) {
		key := strings.ReplaceAll(written, "_", "-")
		if !slices.Contains(plotKeys, key) {
			return text.UnknownKey(written, plotKeys)
		}
		values, err := texts(keys[written])
		if err == nil {
			err = s.setPlot(key, values)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", written, err)
		}
	}
	if slices.Contains(p.series, p.x) {
		return fmt.Errorf("series: %s is on the x axis already", p.x)
	}
	return nil
}

func (s *Sweep) setPlot(key string, values []string) (err error) {
	p, value := &s.plot, values[0]
	if len(values) > 1 && key != "y" && key != "series" && key != "log" {
		return errors.New("it takes one value, not a list")
	}
	var varying []string
	for _, a := range s.varying() {
		varying = append(varying, a.Key)
	}
	switch key {
	case "x":
		p.x, err = chooseName(value, slices.Concat(varying, s.numericColumns()))
	case "y":
		p.y, err = chooseNames(values, s.numericColumns())
	case "series":
		p.series, err = chooseNames(values, varying)
	case "log":
		if p.log = strings.Join(slices.Sorted(slices.Values(values)), ""); !slices.Contains([]string{"x", "y", "xy", "none"}, p.log) {
			err = fmt.Errorf(`%s is not "x", "y", "xy" or "none"`, strings.Join(values, ", "))
		}
	case "fit":
		if p.fit = value == "true"; !p.fit && value != "false" {
			err = fmt.Errorf("%q is not true (for a power law) or false", value)
		}
	case "width":
		p.width, err = millimetres(value)
	case "height":
		p.height, err = millimetres(value)
	case "title":
		p.title = value
	case "x-label":
		p.xLabel = value
	case "y-label":
		p.yLabel = value
	}
	return err
}

func millimetres(value string) (float64, error) {
	if size := numberIn(value); size >= 40 && size <= 500 {
		return size, nil
	}
	return 0, fmt.Errorf("%q is not a number of millimetres from 40 to 500", value)
}

func chooseNames(written, known []string) (names []string, _ error) {
	for _, word := range written {
		name, err := chooseName(word, known)
		if err != nil {
			return nil, err
		} else if slices.Contains(names, name) {
			return nil, fmt.Errorf("%q is listed twice", word)
		}
		names = append(names, name)
	}
	return names, nil
}

// chooseName finds a setting or a column among those known, or says why it is not there.
func chooseName(written string, known []string) (string, error) {
	for _, name := range []string{written, strings.ReplaceAll(written, "_", "-"), strings.TrimSuffix(written, "_mean")} {
		if slices.Contains(known, name) {
			return name, nil
		}
	}
	if group, optional := output.GroupOf(written); optional && heading(written) == written && slices.Contains(known, nodes) {
		return "", fmt.Errorf("the sweep does not measure %s; that takes metrics = %q, and a new folder", written, group)
	}
	if len(known) == 0 {
		return "", fmt.Errorf("%q is not a setting with several values; this sweep has none", written)
	}
	return "", fmt.Errorf("%q is not one of %s", written, strings.Join(known, ", "))
}
