package sweep

import (
	"bufio"
	"cmp"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/text"
)

// table has the summary's main columns for print: the settings that vary, and then results.
type table struct {
	*summary
	keys, results []string
}

func (m *summary) table() table {
	t := table{summary: m}
	for _, a := range m.varying() {
		t.keys = append(t.keys, a.Key)
	}
	if t.keys == nil {
		t.keys = []string{"graph"}
	}
	if t.keys[0] == "graph" && m.has(nodes) {
		t.results = []string{nodes}
	}
	more := m.plot.y
	if more == nil {
		more = append([]string{remainingImbalance, "max_excess"}, m.averagedMetrics()...)
	}
	for _, name := range append([]string{m.lead}, more...) {
		if !slices.Contains(t.results, name) && (name == m.lead || m.has(name)) {
			t.results = append(t.results, name)
		}
	}
	return t
}

func (t table) save(folder string) error {
	write := func(name string, fill func(*bufio.Writer)) error {
		return atomicfile.Write(filepath.Join(folder, name), func(w io.Writer) error {
			out := bufio.NewWriter(w)
			fill(out)
			return out.Flush() // it has kept any error
		})
	}
	return cmp.Or(write(LaTeXFile, t.writeLaTeX), write(MarkdownFile, t.writeMarkdown))
}

// partialMark follows a mean that lacks a seed.
const partialMark = "†"

// caption says what the numbers are.
func (t table) caption() string {
	words := t.name + ": " + t.statistics() + ". Balanced means " + cmp.Or(t.Balanced, "that max excess has levelled off") + "."
	some := func(test func(estimate) bool) bool {
		return slices.ContainsFunc(t.results, func(name string) bool { return slices.ContainsFunc(t.columns[name], test) })
	}
	if some(func(e estimate) bool { return math.IsNaN(e.mean) }) {
		words += " A dash stands where runs failed or did not get that far."
	}
	if some(func(e estimate) bool { return e.partial }) {
		words += " " + partialMark + " marks a mean that lacks some seeds."
	}
	return words
}

// rounded returns a mean and its margin to the margin's first two digits. Without a
// margin, the mean has four digits or is whole. What is missing is "".
func (e estimate) rounded() (mean, margin string) {

	switch {
	case math.IsNaN(e.mean):
		return "", ""
	case !(e.margin > 0):
		return text.Rounded(e.mean), ""
	case max(math.Abs(e.mean), e.margin) >= 1e10 || e.margin < 1e-6:
		return strconv.FormatFloat(e.mean, 'g', 4, 64), strconv.FormatFloat(e.margin, 'g', 2, 64)
	}
	twoDigits := numberIn(strconv.FormatFloat(e.margin, 'e', 1, 64))
	decimals := max(0, 1-int(math.Floor(float64(math.Log10(twoDigits))+1e-9)))
	format := func(v float64) string {
		whole, fraction, has := strings.Cut(strconv.FormatFloat(v, 'f', decimals, 64), ".")
		if !has {
			return text.Grouped(whole)
		}
		return text.Grouped(whole) + "." + fraction
	}
	return format(e.mean), format(e.margin)
}

func (t table) writeMarkdown(out *bufio.Writer) {
	line := func(cells []string) { _, _ = out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	var headings []string
	for _, name := range slices.Concat(t.keys, t.results) {
		headings = append(headings, text.Markdown(label(name)))
	}
	line(headings)
	line(slices.Concat(slices.Repeat([]string{"---"}, len(t.keys)), slices.Repeat([]string{"--:"}, len(t.results))))
	for row := range t.rows {
		var cells []string
		for _, key := range t.keys {
			cells = append(cells, text.Markdown(valueLabel(key, t.setting(row, key))))
		}
		for _, name := range t.results {
			e := t.columns[name][row]
			mean, margin := e.rounded()
			cell := cmp.Or(strings.TrimSuffix(mean+" ± "+margin, " ± "), "–")
			if e.partial {
				cell += " " + partialMark
			}
			cells = append(cells, cell)
		}
		line(cells)
	}
	_, _ = out.WriteString("\n" + text.Markdown(t.caption()) + "\n")
}

// writeLaTeX writes a tabular that needs no package. Each result takes two columns, which meet at the ±.
func (t table) writeLaTeX(out *bufio.Writer) {
	say := func(parts ...string) { _, _ = out.WriteString(strings.Join(parts, "") + "\n") }
	line := func(cells []string) { say(strings.Join(cells, " & "), ` \\`) }
	say("% ", text.LaTeX(t.caption()))
	say("% ", text.LaTeX(t.provenance()))
	say(`\begin{tabular}{@{}`, strings.Repeat("l", len(t.keys)), strings.Repeat("r@{}l", len(t.results)), `@{}}`)
	say(`\hline`)
	var upper, lower []string // headings take two lines, to keep the table narrow
	for _, key := range t.keys {
		upper, lower = append(upper, ""), append(lower, text.LaTeX(label(key)))
	}
	for _, name := range t.results {
		words := strings.Fields(label(name))
		spanning := func(words []string) string {
			return `\multicolumn{2}{c}{` + text.LaTeX(strings.Join(words, " ")) + `}`
		}
		upper, lower = append(upper, spanning(words[:len(words)/2])), append(lower, spanning(words[len(words)/2:]))
	}
	line(upper)
	line(lower)
	say(`\hline`)
	for row := range t.rows {
		var cells []string
		for _, key := range t.keys {
			cells = append(cells, text.LaTeX(valueLabel(key, t.setting(row, key))))
		}
		for _, name := range t.results {
			e := t.columns[name][row]
			left, right := "--", ""
			mean, margin := e.rounded()
			if mean != "" {
				left = "$" + latexNumber(mean) + "$"
			}
			if margin != "" {
				right = `${}\pm ` + latexNumber(margin) + "$"
			}
			if e.partial {
				right += `$^\dagger$`
			}
			cells = append(cells, left, right)
		}
		line(cells)
	}
	say(`\hline`)
	say(`\end{tabular}`)
}

// latexNumber sets a number such as 1,200 or 1.5e-07 for math mode.
func latexNumber(number string) string {
	digits, exponent, scientific := strings.Cut(strings.ReplaceAll(number, ",", "{,}"), "e")
	if scientific {
		return digits + ` \times 10^{` + text.Number(numberIn(exponent)) + "}"
	}
	return strings.Replace(digits, "Inf", `\infty`, 1)
}
