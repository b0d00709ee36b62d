package sweep

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"slosh/tui/internal/draw/figure"
)

// outline gives a line for each chart: its title, its axes, and each series with its x values.
func outline(f *Folder) (lines []string) {
	for _, c := range f.drawn.Charts {
		line := c.Title + "|" + c.X.Label + strings.Join(append([]string{""}, c.X.Names...), " ") + "|" + c.Y.Label
		for _, s := range c.Series {
			if at := slices.IndexFunc(f.drawn.Legend, func(key figure.Series) bool { return key.Color == s.Color }); at >= 0 {
				s.Name = f.drawn.Legend[at].Name
			}
			line += "|" + s.Name
			for _, p := range s.Points {
				if c.X.Names == nil {
					line += " " + fmt.Sprint(p.X)
				}
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestWhatIsPlotted(t *testing.T) {
	const common, stay = "rounds=60\nbalanced='max_excess<=300'\n", "|rounds to stay balanced|"
	for toml, want := range map[string][]string{
		"graph=['torus:4x4','torus:3x3']\nscheme=['sos','fos','walk']\n[plot]": {"|nodes" + stay + "SOS 9 16|FOS 9 16|walk 9 16"},
		"graph=['ring:4','regular:8,3','ring:6','regular:8,4']\n[plot]":        {"|nodes" + stay + "ring:N 4 6|regular:N,3 8|regular:N,4 8"},
		"graph=['tree:2,1','tree:3,1','tree:2,2']\n[plot]":                     {"|nodes" + stay + "tree:2,H 3 7|tree:3,H 4"},
		"graph=['regular:8,3','regular:8,4']\n[plot]":                          {"|x in regular:8,x" + stay + " 3 4"},
		"graph=['ring:4','complete:5']\n[plot]":                                {"|graph ring:4 complete:5" + stay},
		"graph='ring:4'\nswitch=[9,'never',3]\n[plot]":                         {"|switch" + stay + "switch as on the axis 3 9|switch = never 3 9"},
		"graph='ring:4'\nedits=['9:fos','3:fos']\n[plot]":                      {"|x in edits = x:fos" + stay + " 3 9"},
		"graph=['ring:4','ring:5']\nbase=[0,1]\nscheme=['sos','fos']\n[plot]\nx='edges'\nseries='scheme'\ny='min_load'": {
			"base = 0|edges|final min load|SOS 4 5|FOS 4 5", "base = 1|edges|final min load|SOS 4 5|FOS 4 5",
		},
		// Nothing balances or levels off on these rings in 60 rounds, and FOS is never in debt.
		"graph=['ring:200','ring:300']\nscheme='fos'":             {"|nodes|final max excess| 200 300"},
		"graph=['ring:200','ring:300']\n[plot]\ny='switch_round'": nil,
	} {
		f := open(t, common+toml, t.TempDir())
		complete(t, f, Options{})
		_, err := os.Stat(filepath.Join(f.path, "summary.svg"))
		if got := outline(f); !slices.Equal(got, want) || (err == nil) != (want != nil) {
			t.Errorf("%s\nhas the charts %q (%v), want %q", toml, got, err, want)
		}
	}
}

func TestMoreSeriesThanColoursTakeMorePanels(t *testing.T) {
	f := open(t, "graph=['ring:4','ring:5']\nbase=[0,1,2,3,4,5,6,7,8,9]\nrounds=1\n[plot]\nx='nodes'\ny='total'", t.TempDir())
	complete(t, f, Options{})
	if c := f.drawn.Charts; len(c) != 2 || len(c[0].Series) != 8 || len(c[1].Series) != 2 || c[1].Series[1].Name != "base = 9" {
		t.Errorf("the charts are %q", outline(f))
	}
}

// The gap of a ring is 2/3·(1 − cos(2π/n)), which is close to a constant over n².
func TestAChangedPlotIsRedrawnWithoutARun(t *testing.T) {
	const toml = "graph=['ring:50','ring:100','ring:200','ring:400']\nrounds=1\n"
	out := t.TempDir()
	complete(t, open(t, toml, out), Options{})
	f := open(t, toml+"[plot]\ny='gap'\nfit=true\ntitle='Rings'", out)
	if outcome, _ := complete(t, f, Options{}); outcome != (Outcome{Earlier: 4}) {
		t.Errorf("the outcome is %+v", outcome)
	}
	chart, svg := f.drawn.Charts[0], content(f, "summary.svg")
	if law := chart.Series[0].Fit; math.Abs(law.Exponent+2) > 0.002 || !chart.X.ForceLog || !chart.Y.ForceLog {
		t.Errorf("the law is %v, on the axes %+v and %+v", law, chart.X, chart.Y)
	}
	if !strings.Contains(svg, "exponent −2.00 ± 0.01") || !strings.Contains(svg, "Rings") || !strings.Contains(svg, `width="240.94pt"`) || len(f.Fits()) != 1 {
		t.Errorf("the fits are %q, and the figure is %.600s", f.Fits(), svg)
	}
	f = open(t, toml+"[plot]\nx='graph'\ny='min_load'\nfit=true", out)
	if complete(t, f, Options{}); !strings.Contains(strings.Join(f.Caveats(), ""), "no power law is fitted to min_load") {
		t.Errorf("loads of zero have the fits %q and the caveats %q", f.Fits(), f.Caveats())
	}
}

func TestMeansAreRoundedToTheirMargins(t *testing.T) {
	for e, want := range map[estimate]string{
		{mean: 1234.567, margin: 0.234}: "1,234.57 0.23", {mean: 123456.7, margin: 1234.5}: "123,457 1,234", {mean: -2.345, margin: 0.996}: "-2.3 1.0",
		{mean: 16}: "16 ", {mean: 2.0 / 3, margin: math.NaN()}: "0.6667 ", {mean: 1.5e-9, margin: 2.51e-10}: "1.5e-09 2.5e-10", {mean: math.NaN()}: " ",
	} {
		if mean, margin := e.rounded(); mean+" "+margin != want {
			t.Errorf("%+v is %s ± %s, want %s", e, mean, margin, want)
		}
	}
}

func TestPrintedTablesKeepNamesAsText(t *testing.T) {
	const name = "[a]_b&c%d#e{ü}$~^--中.txt"
	dir := t.TempDir()
	write(t, dir, name, "a b\nb c\nc a\n")
	toml := "graph=['complete:4','" + name + "']\nscheme='fos'\naverage=12\nbalanced='max_excess<=0'\nrounds=2\n[plot]\ny='min_load'"
	f := must(Open(must(Read(write(t, dir, "s.toml", toml))), t.TempDir()))
	complete(t, f, Options{})
	for file, want := range map[string]string{
		MarkdownFile: `| graph | nodes | rounds to stay balanced | final min load |
| --- | --: | --: | --: |
| complete:4 | 4 | 1 | 12 |
| \[a\]\_b\&c%d\#e{ü}\$\~^--中.txt | 3 | 1 | 12 |`,
		LaTeXFile: `{[}a]\_b\&c\%d\#e\{\"{u}\}\$\textasciitilde{}\textasciicircum{}-\/-\textbackslash{}u4e2d.txt & $3$ &  & $1$ &  & $12$ &  \\`,
	} {
		if got := content(f, file); !strings.Contains(got, want) {
			t.Errorf("%s is\n%s", file, got)
		}
	}
	if _, err := exec.LookPath("latex"); err == nil {
		write(t, f.path, "paper.tex", `\documentclass{article}\begin{document}\input{summary}\end{document}`)
		latex := exec.Command("latex", "-interaction=nonstopmode", "paper.tex")
		latex.Dir = f.path
		if said, err := latex.CombinedOutput(); err != nil {
			t.Errorf("LaTeX said %s", said)
		}
	}
}
