package tui

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"math/big"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/session"
)

func TestUphillFlowIsExplained(t *testing.T) {
	// β = 2/(1+√(1−λ²)) with λ = (1+√3)/3, and the loads are those of round 3.
	d := explore(t, "graph", "ring:12")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expect("nnn/11\r", `(?s)edge to 10, which holds 2670.*momentum 0\.4153\d* × 1674 +\+695\.25.*slope 1\.4153\d*×1/3×\(1329−2670\) +-632\.65.*`+
		`scheduled +\+62\.60.*fraction left out +-0\.60.*sent, uphill +\+62\.00.*none this way.*\(β−1\)·y \+ β·α·\(here−there\)`)
}

// The amounts are added exactly as they are written, and held to what the next round then sends.
func TestShownTermsAddUpToWhatIsSent(t *testing.T) {
	schemes, _ := settings.Choices("scheme")
	roundings, _ := settings.Choices("rounding")
	for _, scheme := range schemes {
		for _, rounding := range roundings {
			for _, more := range [][]string{{"graph", "torus:3x3"}, {"graph", "grid:2x3", "negative", "cap", "speeds", "random:3"}, {"graph", "ring:7", "negative", "cap", "average", "3"}, {"graph", "ring:5", "average", "1e13"}} {
				s := settings.Default()
				for pairs := append([]string{"scheme", scheme, "rounding", rounding}, more...); len(pairs) > 0; pairs = pairs[2:] {
					if err := s.Set(pairs[0], pairs[1]); err != nil {
						t.Fatal(err)
					}
				}
				if c, err := s.Build(t.Context(), settings.Env{}); err == nil && c.Validate() == nil {
					checkSums(t, c)
				} else if scheme == "fos" && len(more) == 2 {
					t.Errorf("%s is never tested: %v", rounding, err)
				}
			}
		}
	}
}

func checkSums(t *testing.T, c engine.Config) {
	c.Threads = 1
	sim, err := engine.New(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	defer sim.Close()
	for round := range 9 {
		node, run := round%3, &session.Run{Config: c, Scheme: sim.Scheme(), Beta: sim.Beta()}
		report := sim.Inspect(node)
		if err := sim.Step(); err != nil {
			t.Fatal(err)
		}
		for slot, sent := range sim.LastFlows(node, nil) {
			edge := report.Edges[slot]
			if idle(run, edge) {
				continue
			}
			rows, sum := flowSum(run, edge), new(big.Rat)
			where := fmt.Sprintf("%v %v on %v, %+v: %+v", c.Scheme, c.Rounding, c.Graph, edge, rows)
			for _, row := range rows {
				amount, _ := new(big.Rat).SetString(row.amount)
				if row.numbers != nil && !formulaGives(row.numbers[0], amount, edge.Terms) {
					t.Fatal("a formula does not give its amount in ", where)
				}
				switch {
				case amount.Sign() == 0 && strings.ContainsAny(row.amount, "+-"):
					t.Fatal("zero has a sign in ", where)
				case !row.subtotal:
					sum.Add(sum, amount)
				case sum.Cmp(amount) != 0:
					t.Fatal("the rows do not add up in ", where)
				}
			}
			if shown, _ := sum.Float64(); shown != sent && (c.Rounding != engine.Idealized || max(shown-sent, sent-shown) > max(0.005, 1e-12*max(sent, -sent))) {
				t.Fatal(sent, " is sent in ", where)
			}
			if reason := explainSending(run, edge, "the neighbour"); reason == "" || reason == c.Rounding.Meaning() || len(reason) > 110 {
				t.Fatalf("%q explains %s", reason, where)
			}
		}
	}
}

// formulaGives works a formula out as a reader would, allowing for the digits that it leaves out.
func formulaGives(formula string, amount *big.Rat, terms engine.FlowTerms) bool {
	expression := strings.NewReplacer("×", "*", "−", "-", "1/", "1.0/", "k", "e3", "M", "e6", "G", "e9", "T", "e12").Replace(formula)
	result, err := types.Eval(token.NewFileSet(), nil, token.NoPos, expression)
	if err != nil {
		return false
	}
	got, _ := constant.Float64Val(result.Value)
	want, _ := amount.Float64()
	return math.Abs(got-want) <= 0.02+2e-5*(math.Abs(terms.Here)+math.Abs(terms.There)+math.Abs(terms.Remembered))
}

func TestComparedRunsBothHaveAnInspector(t *testing.T) {
	d := explore(t, "graph", "torus:9x9")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.expect("cnni", `(?s)╭ node \d+ ─+ FOS ╮╭ node \d+ ─+ SOS ╮.*momentum.*slope.*│ sent .*│ received `)
}
