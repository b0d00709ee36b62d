package keymap

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the table of keys in the manual")

func TestPromisedKeys(t *testing.T) {
	m, err := New(nil)
	if err != nil {
		t.Fatal(err)
	}
	for key, want := range map[string]Action{
		"space": Pause, "n": Step, "b": Back, "s": Switch, "r": Restart, "+": Faster, "-": Slower, "?": Help, "q": Quit, "ctrl+c": Quit,
	} {
		if got, _ := m.Action(key); got != want {
			t.Errorf("%s does %q, want %q", key, got, want)
		}
	}
}

func TestOverridesReplaceAndUnbind(t *testing.T) {
	m, err := New(map[Action][]string{Step: {"b", "f5"}, Back: {"n"}, Quit: {}})
	if err != nil {
		t.Fatal(err)
	}
	for key, want := range map[string]Action{"b": Step, "f5": Step, "n": Back, "q": "", "ctrl+c": Quit} {
		if got, _ := m.Action(key); got != want {
			t.Errorf("%s does %q, want %q", key, got, want)
		}
	}
	if m.Key(Step) != "b" || m.Key(Quit) != "" || Default().Key(Step) != "n" {
		t.Errorf("hints show %q and %q, and by default %q", m.Key(Step), m.Key(Quit), Default().Key(Step))
	}
}

// A configuration that was valid with the first release's keys stays so.
func TestSavedKeysBeatNewerDefaults(t *testing.T) {
	const first = "space n b ] [ g u + = - _ r s B d c C o I D z x Z 0 i / v f left h down j up k right l " +
		"H shift+left J shift+down K shift+up L shift+right tab 1 2 3 4 5 m a t P M W ? esc ctrl+l ctrl+z q"
	for key, newer := range Default().actions {
		if slices.Contains(strings.Fields(first), key) {
			continue
		}
		m, err := New(map[Action][]string{Pause: {key}})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := m.Action(key); got != Pause || m.Key(newer) == key {
			t.Errorf("%s does %q, and %s has %q", key, got, newer, m.Key(newer))
		}
	}
}

func TestEveryMistakeIsNamed(t *testing.T) {
	_, err := New(map[Action][]string{"stpe": {"y"}, Pause: {"spcae"}, Back: {"s"}, Help: {"ctrl+c"}, Fit: {""}})
	for _, want := range []string{`action "stpe"`, `"spcae" for pause`, `"s" is bound to both back and switch`, `help cannot have "ctrl+c"`, `"" for fit`} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error lacks %s: %v", want, err)
		}
	}
}

func TestManualListsTheKeys(t *testing.T) {
	const path, begin, end = "../docs/keys.md", "<!-- keys: go test ./keymap -update -->\n", "<!-- end of keys -->"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, found := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), begin)
	table, after, closed := strings.Cut(rest, end)
	want := "\n" + markdown(Default()) + "\n"
	switch {
	case !found || !closed:
		t.Fatalf("%s has lost the markers around its keys", path)
	case *update:
		if err := os.WriteFile(path, []byte(before+begin+want+end+after), 0o644); err != nil {
			t.Fatal(err)
		}
	case table != want:
		t.Errorf("%s is stale: run go test ./keymap -update", path)
	}
}

// markdown returns the manual's table of keys.
func markdown(m Map) string {
	var b strings.Builder
	b.WriteString("| | Keys | What they do | Name in `config.toml` |\n|---|---|---|---|\n")
	for _, group := range m.groups {
		title := "**" + group.Title + "**"
		for _, binding := range group.Bindings {
			keys := "none; use `:`"
			if len(binding.Keys) > 0 {
				keys = "`" + strings.Join(binding.Keys, "` `") + "`"
			}
			fmt.Fprintf(&b, "| %s | %s | %s | `%s` |\n", title, keys, binding.Help, binding.Action)
			title = ""
		}
	}
	return b.String()
}
