package figure

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"slosh/engine"
)

func saved(t *testing.T, name string, rows []engine.Metrics, provenance string) (path string, content []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	if err := plotRows(path, rows, provenance); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, content
}

type drawing struct {
	Description string   `xml:"desc"`
	Texts       []string `xml:"g>text"`
}

func parseSVG(t *testing.T, content []byte) drawing {
	t.Helper()
	var d drawing
	if err := xml.Unmarshal(content, &d); err != nil {
		t.Fatalf("the SVG is not well-formed: %v", err)
	}
	if bytes.Contains(content, []byte("NaN")) || bytes.Contains(content, []byte("Inf")) {
		t.Error("the SVG has a coordinate that is not finite")
	}
	return d
}

func rowsOf(values ...float64) []engine.Metrics {
	rows := make([]engine.Metrics, len(values))
	for i, v := range values {
		rows[i] = engine.Metrics{Round: i, MaxExcess: v, LocalDiff: v, Potential: v, MinLoad: -v, MinTransient: v}
	}
	return rows
}

func TestAnyNumbersCanBePlotted(t *testing.T) {
	for name, values := range map[string][]float64{
		"one row":       {5},
		"all zero":      {0, 0, 0},
		"down to zero":  {1e9, 10, 0},
		"both signs":    {0, -1.9e7, 990},
		"not finite":    {1, math.NaN(), math.Inf(1), 1000},
		"none finite":   {math.NaN()},
		"extreme range": {math.MaxFloat64, 5e-324, -math.MaxFloat64},
		"last bits":     {1e9, math.Nextafter(1e9, 2e9)},
		"denormal":      {5e-324, 1e-320, 0},
	} {
		t.Run(name, func(t *testing.T) {
			_, content := saved(t, "plot.svg", rowsOf(values...), "source")
			if texts := parseSVG(t, content).Texts; !slices.Contains(texts, "round") || !slices.Contains(texts, "max excess") {
				t.Errorf("labels are missing from %q", texts)
			}
		})
	}
}

func TestEveryFormatCarriesItsProvenanceAsText(t *testing.T) {
	const provenance = "slosh run --graph '</text>&(β)\x1b中😀' --seed 7"
	const inMetadata = `slosh run --graph '</text>&(β)\u001b中\U0001f600' --seed 7`
	footer := strings.Replace(inMetadata, "中", `\u4e2d`, 1)
	rows := rowsOf(1000, 10, 1)

	_, content := saved(t, "plot.svg", rows, provenance)
	if d := parseSVG(t, content); d.Description != inMetadata || !slices.Contains(d.Texts, footer) {
		t.Errorf("the SVG has %+v", d)
	}

	_, content = saved(t, "plot.PNG", rows, provenance)
	if _, err := png.Decode(bytes.NewReader(content)); err != nil || !bytes.Contains(content, []byte("' --seed 7")) {
		t.Errorf("the PNG is broken (%v) or lacks its provenance", err)
	}

	path, content := saved(t, "plot.pdf", rows, provenance)
	var subject []byte
	for _, unit := range utf16.Encode([]rune("--seed 7")) {
		subject = append(subject, byte(unit>>8), byte(unit))
	}
	if !bytes.HasPrefix(content, []byte("%PDF-")) || !bytes.Contains(content, subject) {
		t.Error("the PDF is broken or lacks its provenance")
	}
	if _, err := exec.LookPath("pdftotext"); err == nil {
		if text, err := exec.Command("pdftotext", path, "-").Output(); err != nil || !strings.Contains(string(text), footer) {
			t.Errorf("the PDF reads %q (%v)", text, err)
		}
	}
}

func TestSwitchIsMarkedAtTheLastRoundOfTheOldScheme(t *testing.T) {
	var h History
	for round, scheme := range []engine.Scheme{engine.SOS, engine.SOS, engine.SOS, engine.FOS, engine.FOS, engine.SOS} {
		h.Add(engine.Metrics{Round: round, Scheme: scheme})
	}
	if want := []Mark{{2, "to FOS"}, {4, "to SOS"}}; !slices.Equal(h.marks, want) {
		t.Errorf("marks are %v, want %v", h.marks, want)
	}
}

func TestRefusalsLeaveNoFile(t *testing.T) {
	dir := t.TempDir()
	if err := plotRows(filepath.Join(dir, "plot.jpg"), rowsOf(1), ""); err == nil || !strings.Contains(err.Error(), ".svg") {
		t.Errorf("a JPEG gave %v", err)
	}
	if err := plotRows(filepath.Join(dir, "plot.png"), nil, ""); err == nil {
		t.Error("no rows were plotted")
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestTraceOfMillionsKeepsItsEndsAndPeaks(t *testing.T) {
	const count = 3_000_001
	peaks := []Point{{X: 0}, {X: 777_777, Y: 50}, {X: 777_778, Y: -50}, {X: count - 1}}
	var trace Trace
	for x := range count {
		y := float64(x % 5)
		if x == 777_777 || x == 777_778 {
			y = peaks[x-777_776].Y
		}
		trace.Add(float64(x), y)
	}
	points := trace.Points()
	if len(points) > 2*traceBuckets+2 || !slices.IsSortedFunc(points, func(a, b Point) int { return int(a.X - b.X) }) {
		t.Errorf("%d points, or out of order", len(points))
	}
	for _, peak := range peaks {
		if !slices.Contains(points, peak) {
			t.Errorf("%v is lost", peak)
		}
	}
}

func TestTicksStandWhereTheirValuesAreDrawn(t *testing.T) {
	for _, c := range []struct {
		data  []float64
		ticks map[string]float64
	}{
		{[]float64{3, 1e4}, map[string]float64{"10": 10, "10" + exponentMark + "3": 1000}},
		{[]float64{-2000, 0, 1, 900}, map[string]float64{"0": 0, "−10": -10, "10" + exponentMark + "2": 100}},
		{[]float64{1e-5, 0.5}, map[string]float64{"10" + exponentMark + "−3": 0.001}},
		{[]float64{1.8, 1.97}, map[string]float64{"1.85": 1.85, "1.90": 1.9}},
		{[]float64{-9e6, -3e6}, map[string]float64{"−4×10" + exponentMark + "6": -4e6}},
	} {
		var e extent
		for _, v := range c.data {
			e.add(v)
		}
		s, found := newScale(Axis{Log: true}, e), 0
		for _, tick := range s.ticks {
			if value, wanted := c.ticks[tick.Label]; wanted && math.Abs(s.at(value)-tick.Value) < 1e-9 {
				found++
			}
		}
		if found != len(c.ticks) {
			t.Errorf("data %v got ticks %v, want among them %v", c.data, s.ticks, c.ticks)
		}
	}
}

func plotRows(path string, rows []engine.Metrics, provenance string) error {
	var h History
	for _, row := range rows {
		h.Add(row)
	}
	return h.Save(path, provenance)
}
