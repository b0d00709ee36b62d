package text

import (
	"math"
	"os/exec"
	"strconv"
	"testing"
)

func TestCell(t *testing.T) {
	for in, want := range map[string]string{
		"Zürich": "Zürich", "": "", "-3": "-3", "-1e5": "-1e5", "a=b": "a=b",
		"=SUM(A1)": "'=SUM(A1)", " @x": "' @x", "+1": "'+1", "-1+2": "'-1+2", "-inf": "'-inf",
		"\x1b[2J": `\x1b[2J`, "\t=1": `\t=1`, "a\u009b": `a\u009b`, "\u202eabc": `\u202eabc`, "\xff": `\xff`,
	} {
		if got := Cell(in); got != want {
			t.Errorf("Cell(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestShellReadsBackWhatWasQuoted(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("no shell")
	}
	for _, word := range []string{"", "plain", "two words", "it's", `$HOME "x" \`, "`id`;&|<>*?~#", "line\nbreak"} {
		got, err := exec.Command("sh", "-c", "printf '[%s]' "+Shell(word)).Output()
		if err != nil || string(got) != "["+word+"]" {
			t.Errorf("%q came back as %q, %v", word, got, err)
		}
	}
}

func TestNumber(t *testing.T) {
	for in, want := range map[float64]string{1e15: "1000000000000000", -3: "-3", 0.25: "0.25", 1e-9: "1e-09", math.Copysign(0, -1): "0"} {
		if got := Number(in); got != want {
			t.Errorf("Number(%v) = %s, want %s", in, got, want)
		}
	}
	for _, v := range []float64{1.0 / 3, 1e30 / 7, 5e-324, -math.Pi * 1e-7} {
		if back, err := strconv.ParseFloat(Number(v), 64); err != nil || back != v {
			t.Errorf("%v reads back as %v", v, back)
		}
	}
}

func TestRounded(t *testing.T) {
	for value, want := range map[float64]string{-123456.4: "-123,456", 1e6: "1,000,000", 12.34567: "12.35", 2.5e12: "2.5e+12"} {
		if got := Rounded(value); got != want {
			t.Errorf("%v is shown as %q, not %q", value, got, want)
		}
	}
}
