package keymap

import (
	"flag"
	"fmt"
	"os"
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

func TestEveryMistakeIsNamed(t *testing.T) {
	_, err := New(map[Action][]string{"stpe": {"y"}, Pause: {"spcae"}, Back: {"s"}, Help: {"ctrl+c"}, Fit: {""}})
	for _, want := range []string{`action "stpe"`, `"spcae" for pause`, `"s" is bound to both back and switch`, `help cannot have "ctrl+c"`, `"" for fit`} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error lacks %s: %v", want, err)
		}
	}
}

func TestManualListsTheKeys(t *testing.T) {
	const path, begin, end = "../docs/explorer.md", "<!-- keys: go test ./keymap -update -->\n", "<!-- end of keys -->"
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
			fmt.Fprintf(&b, "| %s | `%s` | %s | `%s` |\n", title, strings.Join(binding.Keys, "` `"), binding.Help, binding.Action)
			title = ""
		}
	}
	return b.String()
}
