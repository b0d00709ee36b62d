package rule

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

var mistakes = []struct{ text, marked, reason string }{
	{"flow = flwo", "flwo", `:1: unknown name "flwo"; the nearest is flow`},
	{"node owed = 0\n\n# so\nsend = Owd + 1", "Owd", `:4: unknown name "Owd"; the nearest is owed`},
	{"größe = 1\na = größe + shre", "shre", "the nearest is share"},
	{"a = flor(x)", "flor", `unknown function "flor"; the nearest is floor`},
	{"a = floor", "floor", "floor is a function"},
	{"a = max(x, 1, 2)", "max(x, 1, 2)", "max takes 1 or 2 arguments, not 3"},
	{"a = there()", "there()", "there takes 1 argument, not 0"},
	{"a = b\nb = 1", "b", ":1: b is used before its definition on line 2"},
	{"next m = 1\nnode m = 0", "m", "m is used before its definition on line 2"},
	{"a = a + 1", "a", "a is used in its own definition"},
	{"beta = 1 + t / x", "x", "beta belongs to the whole run, but x belongs to a node"},
	{"a = y\nbeta = 2 * a", "a", "a belongs to an edge"},
	{"beta = 1 + sum(y)", "sum(y)", "sum(y) belongs to a node"},
	{"node m = 0\nnext m = sum(y) + there(x)", "there(x)", "m belongs to a node, but there(x) differs"},
	{"node m = y", "y", "m belongs to a node"},
	{"a = flow\nbeta = 1", "beta", ":2: beta must be set before flow is used, which is on line 1"},
	{"x = 1", "x", "x is the node's load and cannot be set"},
	{"param k = 1", "k", "k is the edge's place"},
	{"sum = 1", "sum", "reserved word"},
	{"lambda = 1", "lambda", "reserved word"},
	{"param beta = 1", "beta", "beta is set without param"},
	{"param a = 1\na = 2", "a", "a is already defined on line 1"},
	{"param a = 1 + 2", "1 + 2", "a parameter takes a number"},
	{"node m = 0\nm = 2", "m", "write next m"},
	{"a = 0\nnext a = 2", "a", "a is not memory"},
	{"node m = 0\nnext m = 1\nnext m = 2", "m", "next m is already set on line 2"},
	{"nod m = 0", "nod", "the nearest word is node"},
	{"send += 1", "", "expected NAME = FORMULA"},
	{"for i in x: pass", "", "expected NAME = FORMULA"},
	{"a == 1", "", "expected NAME = FORMULA"},
	{"a =", "", "ends too soon"},
	{"a = (1 +\n 2)", "", "a ) is missing"},
	{"a = x ** 2", "**", "write pow(a, b)"},
	{"a = x ^ 2", "^", "write pow(a, b)"},
	{"a = 0 < x < 1", "<", "cannot be chained"},
	{"a = 1 if x", "i", "without else"},
	{"a = x − 1", "−", "cannot be read"},
	{"a = x \x1b[2J", "\ufffd", "cannot be read"},
	{"a = [i for i in x]", "[i for i in x]", "not part of the language"},
	{"a = open('f')", "open", "unknown function"},
	{"a = np.floor(x)", "np.floor", "the nearest is floor"},
	{"a = 'text'", "'text'", "not part of the language"},
	{"a = " + strings.Repeat("-", 200) + "1", "", "nested at most 100 deep"},
	{strings.Repeat("a = 1\n", 201), "", ":201: a rule may have at most 200 lines"},
	{strings.Repeat("a = 1+1+1+1+1+1+1+1\n", 200), "", "at most 2000 operations"},
	{strings.Repeat("flow = flow\n", 65), "", ":65: a rule may use there and assign flow at most 64 times"},
	{strings.Repeat("#", MaxBytes+1), "", "f: a rule may have at most 64 KiB"},
}

func TestMistakesAreMarkedAndExplained(t *testing.T) {
	for _, test := range mistakes {
		_, m := Parse("f", test.text)
		if m == nil {
			t.Errorf("%.60q is accepted", test.text)
			continue
		}
		source := []rune(m.Source + " ")
		if marked := strings.TrimSpace(string(source[m.Column:][:m.Width])); marked != test.marked || !strings.Contains(m.Error(), test.reason) {
			t.Errorf("%.60q gives %v at %q, want %s at %q", test.text, m, marked, test.reason, test.marked)
		}
	}
}

func TestFilesFromOtherSystemsAreOrdinary(t *testing.T) {
	const plain = "# Größe\nparam cap = -2.5e1\nnode load = 0\nnext load = load + x\n"
	windows := strings.NewReplacer("\n", "\r\n", " ", "\t").Replace(plain)
	wide, _ := utf.UTF16(utf.LittleEndian, utf.UseBOM).NewEncoder().String(windows)
	legacy, _ := charmap.Windows1252.NewEncoder().String(windows)
	for _, text := range []string{plain, windows, "\ufeff" + windows, wide, legacy, strings.ReplaceAll(plain, "\n", "\r  ")} {
		p, m := Parse("f", text)
		if m != nil {
			t.Fatalf("%q: %v", text, m)
		}
		if got := fmt.Sprint(p.Params, p.Lines[0].Number, p.Lines[1].Title()); got != "[{cap -25 -25}] 3next load" {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	files, _ := filepath.Glob("../../../testdata/rules/*.rule")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	for _, test := range mistakes {
		f.Add(test.text[:min(len(test.text), 300)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, m := Parse("f", text)
		if m != nil {
			if strings.ContainsFunc(m.Error()+m.Source, unicode.IsControl) || m.Column < 0 || m.Width < 0 || m.Column > len([]rune(m.Source)) {
				t.Fatalf("%#v", m)
			}
			return
		}
		// A checkpoint holds the decoded text.
		if again, m := Parse("f", p.Text); m != nil || again.Text != p.Text || len(again.Lines) != len(p.Lines) {
			t.Fatalf("%q does not read back: %v", p.Text, m)
		}
		if p.Beta != nil && p.Beta.Value.Scope != Run {
			t.Fatal("β belongs to more than the run")
		}
	})
}
