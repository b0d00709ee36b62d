package sweep

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestBadFilesAreRefusedWithTheCause(t *testing.T) {
	var many []string
	for i := range 2000 {
		many = append(many, fmt.Sprint(i))
	}
	list := "[" + strings.Join(many, ",") + "]"
	for toml, cause := range map[string]string{
		"":                              "rounds = 1000",
		"rounds = -1":                   "rounds: -1 is not",
		"rounds = [1, 2]":               "rounds: 1, 2 is not",
		"rounds = 1\nseeds = [3, 7]":    "seed = [3, 7]",
		"rounds = 1\nseeds = 0":         "seeds: 0 is not",
		"rounds=1\nseeds=2\nseed=5":     "not both",
		"rounds = 1\nshceme = 'sos'":    `"shceme": did you mean scheme?`,
		"rounds = 1\ncolour = 1":        "the keys are rounds, seeds",
		"rounds = 1\nscheme = sos":      "sweep.toml:2:",
		"rounds = 1\nscheme = “sos”":    "straight quotes",
		"rounds = 1\nbeta = 1,9":        "decimals a point",
		"rounds = 1\nbeta = [1.5, 2]":   `beta: "2" is not`,
		"rounds = 1\nbeta = nan":        "not a finite number",
		"rounds = 1\nbeta = []":         "beta: the list is empty",
		"rounds = 1\nbeta = [[1]]":      "flat list",
		"rounds=1\nbeta=[1.5,'1.50']":   "listed twice",
		"rounds = 1\nrounds = 2":        "rounds",
		"[sweep]\nrounds = 1":           "no [sections]",
		"rounds = 1\nedits = '2:fos'":   "after the last round",
		"rounds = 1\nedits = 'fos'":     `edits: "fos" is not ROUND:`,
		"[plot]\nrounds = 1":            "rounds stands under [plot]",
		"rounds = 1\nplot = 'x'":        "[plot] is one table",
		"rounds=1\n[plot]\nserie='a'":   "did you mean series?",
		"rounds=1\n[plot]\nx='beta'":    `x: "beta" is not one of rounds_to_stay`,
		"rounds=1\n[plot]\ny='traffic'": `metrics = "traffic"`,
		"rounds=1\n[plot]\nlog=true":    `log: true is not "x"`,
		"rounds=1\n[plot]\nwidth=3.3":   "millimetres",
		"rounds = 1\nuntil = 'x<1'":     `until: "x" is not`,
		"rounds = 1\ngraph = 'no.gml'":  "there is no file",
		"rounds = 1\ngraph = '-'":       "standard input",
		"rounds = 1\nload = '.'":        "not a plain file",
		"rounds = 1 # caf\xe9":          "sweep.toml:1: this is not UTF-8",

		"beta = " + strings.Repeat("[", 1_000_000):                                  "brackets",
		"rounds = 1\nseeds = 9223372036854775807\nbase = " + list:                   "the limit is 1000000",
		"rounds = 1\nswitch = " + list + "\nbase = " + list + "\naverage = " + list: "8e+09 runs",
	} {
		_, err := Read(write(t, t.TempDir(), "sweep.toml", toml))
		wantError(t, err, cause)
	}
}

func TestSpellingsOfOneSweepAgree(t *testing.T) {
	const plain = "rounds = 1000\nbeta = [1.5, 'auto']\ngraph = 'ring:9'\nlargest-component = true\n"
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		return must(unicode.UTF16(order, bom).NewEncoder().String(plain))
	}
	want := must(Read(write(t, t.TempDir(), "a.toml", plain))).definition
	for _, toml := range []string{
		"\ufeff" + plain, strings.ReplaceAll(plain, "\n", "\r\n"), strings.ReplaceAll(plain, "\n", "\r"),
		utf16(unicode.LittleEndian, unicode.UseBOM), utf16(unicode.BigEndian, unicode.UseBOM), utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"# β\nlargest_component = true\ngraph = ['ring:9']\nseeds = 1\nbeta = ['1.50', 'AUTO']\nrounds = 1e3",
	} {
		if s, err := Read(write(t, t.TempDir(), "b.toml", toml)); err != nil || !reflect.DeepEqual(s.definition, want) {
			t.Errorf("%q reads as %+v (%v)", toml, s, err)
		}
	}
}

func TestShippedExamplesRead(t *testing.T) {
	for _, key := range []string{"beta", "switch"} {
		s := must(Read(filepath.Join("../../../../testdata/sweeps", key+".toml")))
		if axes := s.varying(); len(axes) != 1 || axes[0].Key != key || s.Seeds < 2 {
			t.Errorf("%s.toml varies %v with %d seeds", key, axes, s.Seeds)
		}
	}
}

func TestParseShard(t *testing.T) {
	if shard, err := ParseShard("3/4"); err != nil || shard != (Shard{3, 4}) {
		t.Errorf("3/4 is %v (%v)", shard, err)
	}
	for _, bad := range []string{"", "1", "4/4", "-1/4", "0/0", "a/b", "1/2/3", "5/9223372036854775807"} {
		_, err := ParseShard(bad)
		wantError(t, err, "I from 0")
	}
}
