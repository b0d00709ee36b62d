//go:build unix

package cli

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"slosh/engine"
	"slosh/tui/internal/session"
)

// scanned starts a scan, and returns it once all its runs have ended.
func (p *player) scanned(balanced *engine.Condition) *session.Scan {
	if err := p.Scan(balanced); err != nil {
		p.t.Fatal(err)
	}
	for deadline := time.After(time.Minute); ; {
		p.Ready()
		select {
		case p.frame = <-p.Frames():
			if scan := p.frame.Scan; scan != nil && !slices.ContainsFunc(scan.Points, func(at session.ScanPoint) bool { return !at.Done }) {
				return scan
			}
		case <-deadline:
			p.t.Fatalf("the scan never ended; the notice is %q", p.frame.Notice.Text)
		}
	}
}

func TestAScanAgreesWithTheoryAndWithSloshRun(t *testing.T) {
	const model = "--graph ring:40 --rounding none --edits 5:drop=9000@7"
	p := play(t, "slosh --paused "+model)
	balanced, _ := engine.ParseCondition("discrepancy<=0.001")
	scan := p.scanned(&balanced)
	lambda := (1 + 2*math.Cos(2*math.Pi/40)) / 3
	optimum := 2 / (1 + math.Sqrt(1-lambda*lambda))
	if best, _ := scan.Best(); math.Abs(scan.Optimum.Value-optimum) > 1e-9 || math.Abs(best.Value-optimum) > 0.03 {
		t.Errorf("the optimum is %v, but the scan has %v and finds %v", optimum, scan.Optimum.Value, best.Value)
	}
	for _, at := range []session.ScanPoint{scan.Points[0], scan.Points[7], scan.Points[len(scan.Points)-1]} {
		if !at.Balanced {
			at.Rounds = scan.Rounds + 1
		}
		run := fmt.Sprintf("slosh run %s --beta %s --metrics discrepancy --rounds %d", model, at.Text, scan.Rounds)
		if got := newWorkplace(t).do(run + ` | awk -F, 'NR > 1 && $9 > 0.001 { last = $1 } END { printf last + 1 }'`).Stdout; got != fmt.Sprint(at.Rounds) {
			t.Errorf("with β %s the scan has %d rounds, and slosh run %s", at.Text, at.Rounds, got)
		}
	}
}

func TestEveryDialCanBeScanned(t *testing.T) {
	for _, dial := range []string{"beta", "alpha", "failures", "switch"} {
		p := play(t, "slosh --paused --graph torus:8x8 --speeds halves:2 --round 50")
		if err := p.ChooseDial(dial); err != nil {
			t.Fatal(err)
		}
		best, found := p.scanned(nil).Best()
		if err := p.SetDialToBest(); err != nil || !found {
			t.Fatalf("the scan of %s has no best value: %v", dial, err)
		}
		if p.check(); p.frame.Setup.Settings.Get(dial) != best.Text || p.frame.Scan == nil {
			t.Errorf("%s is %s, and not the best value %s", dial, p.frame.Setup.Settings.Get(dial), best.Text)
		}
	}
}
