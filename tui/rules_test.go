package tui

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func TestTheInspectorAndTheMapShowARulesValues(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my.rule")
	save := func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	save("param step = 3\nbeta = 1.25\nnode count = 10 * id\nfar = there(id) + 0.5\nnext count = count + step\nsend = 2 * k\n")
	d := explore(t, "graph", "torus:5x5", "rule", path)
	d.expect("nn/7\r", `(?s)round 2 +SOS +β 1\.25 +my\.rule .*beta +1\.25 +count +76 .*far +\d+\.5 +next count +79 .*send +\d .*the rule's send adds`)
	d.expect(">", `(?s)count +78 .*step +━ 3`)
	d.stepAsForetold(2)
	d.expect("vvvvvv", `╭ beta `)
	d.expect("v", `(?s)╭ count .*\+260 `) // the highest is 240 + 4·4, to two figures
	d.expect("v", `╭ sum\(far\) `)
	d.expect("vvv", `╭ load `)
	save("beta = 1.25\nsend = kk\n")
	d.expect("", `(?s)my\.rule:2: unknown.*the nearest is k *\n +send = kk *\n {12}\^\^ *\n The run keeps`)
	save("send = 1 - (t == 6 and id == 3) * 2\n")
	d.expect("", `version +━ 1`)
	d.expect("]", `(?s)round 6 .*send is -1 in round 6 at node "3"`)
	d.expect("5\r", `not known under a rule`)
}

func TestASmallScreenListsAllValuesOfALongRule(t *testing.T) {
	d := explore(t, "graph", "torus:24x24", "rule", "follow")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expect("]i", `(?s)round 100 .*next lent`)
	for _, value := range d.primary().Config.Rule.Values() {
		if !regexp.MustCompile(` ` + strings.Replace(value.Name, "next ", "(next |→)", 1) + ` +-?\d`).MatchString(d.text()) {
			t.Errorf("%s is missing:\n%s", value.Name, d.text())
		}
	}
}
