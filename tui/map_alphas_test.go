package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEdgesAreAsThickAsTheirAlpha(t *testing.T) {
	dots := func(alpha string) (count int) {
		d := explore(t, "graph", "barbell:4,2", "alpha", alpha)
		d.expect("g1\r", `round 1 `)
		if hasNote := strings.Contains(d.text(), "⠿ "+"α") || strings.Contains(d.text(), "has α up to"); hasNote != (alpha == "optimal") {
			t.Errorf("with %s:\n%s", alpha, d.text())
		}
		for _, r := range d.text() {
			for pattern := r - '\u2800'; pattern > 0 && pattern < 256; pattern &= pattern - 1 {
				count++
			}
		}
		return count
	}
	if plain, thick := dots("auto"), dots("optimal"); thick <= plain {
		t.Errorf("the edges have %d dots with the optimal α, and %d without", thick, plain)
	}
}

func TestInspectorHasEachEdgesAlpha(t *testing.T) {
	file := filepath.Join(t.TempDir(), "links.csv")
	if err := os.WriteFile(file, []byte("from,to,weight\na,b,0.15\nb,c,0.25\nc,a,0\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := explore(t, "graph", file, "alpha", "raw", "scheme", "fos")
	d.expect("/a\r", `0\.15 ?× ?\(3000`)
	d.expect("e", `(?s)0 ?× ?\(3000.*α = 0`)
}
