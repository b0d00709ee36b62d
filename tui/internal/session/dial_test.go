package session

import (
	"slices"
	"testing"

	"slosh/tui/internal/run/timeline"
)

func trialTexts(f *Frame) (texts []string) {
	for _, t := range f.Dial.Trials {
		texts = append(texts, t.Text)
	}
	return texts
}

func TestEachDialReplaysToThePresentRound(t *testing.T) {
	for _, c := range []struct {
		dial          string
		up            bool
		given, wanted []string
	}{
		{"beta", true, []string{"beta", "1.7"}, []string{"beta", "1.75"}},
		{"beta", true, []string{"beta", "1.99"}, []string{"beta", "1.991"}},
		{"beta", false, nil, []string{"beta", "1.4"}}, // the optimum is 1.405
		{"alpha", false, nil, []string{"alpha", "0.18"}},
		{"alpha", true, []string{"alpha", "0.18"}, nil},
		{"failures", true, nil, []string{"failures", "0.001"}},
		{"switch", true, []string{"switch", "12"}, []string{"switch", "13"}},
		{"switch", false, nil, []string{"switch", "30"}},
	} {
		v := paused(t, with(c.given...)...)
		must(t, v.GoTo(10), v.Drop(3, 500), v.GoTo(30), v.ChooseDial(c.dial), v.TurnDial(c.up))
		f := settle(t, v)
		if f.Setup != setupOf(t, with(c.wanted...)...) || len(f.Dial.Trials) != 1 {
			t.Errorf("from %v, %s went to %+v", c.given, c.dial, f.Dial)
		}
		wantRun(t, f.Runs[0], 30, "10:drop=500@3", with(c.wanted...)...)
		must(t, v.Undo())
		wantRun(t, settle(t, v).Runs[0], 30, "10:drop=500@3", with(c.given...)...)
	}
}

func TestTheDialTurnsWhatWasChangedByHand(t *testing.T) {
	v := paused(t, small...)
	must(t, v.GoTo(5), v.SetBeta(1.5), v.GoTo(20), v.SwitchScheme(), v.GoTo(30), v.TurnDial(true))
	wantRun(t, settle(t, v).Runs[0], 30, "5:beta=1.6,20:fos", small...)
	must(t, v.ChooseDial("switch"), v.TurnDial(false))
	f := settle(t, v)
	wantRun(t, f.Runs[0], 30, "5:beta=1.6,18:fos", small...)
	if !slices.Equal(trialTexts(f), []string{"20"}) {
		t.Errorf("the trials are %v", trialTexts(f))
	}
	must(t, v.Compare(Variant{"seed", "2"}), v.TurnDial(false))
	wantRun(t, settle(t, v).Runs[1], 30, "5:beta=1.6,16:fos", with("seed", "2")...)
}

func TestTrialsKeepTheirColoursAndTheBest(t *testing.T) {
	v := paused(t, with("beta", "1.5")...)
	must(t, v.GoTo(20))
	colors := map[string]int{}
	for range 7 { // each is further above the optimum, and worse
		must(t, v.TurnDial(true))
		used := map[int]bool{}
		for _, trial := range settle(t, v).Dial.Trials {
			if before, seen := colors[trial.Text]; seen && before != trial.Color || used[trial.Color] || trial.Color >= MostTrials {
				t.Fatalf("the trial %s has the colour %d", trial.Text, trial.Color)
			}
			colors[trial.Text], used[trial.Color] = trial.Color, true
		}
	}
	f := settle(t, v)
	if !slices.Equal(trialTexts(f), []string{"1.5", "1.8", "1.85", "1.88"}) || f.Dial.Best != "1.5" || f.Dial.Text != "1.9" {
		t.Errorf("the dial is at %s with the trials %v, of which %s is best", f.Dial.Text, trialTexts(f), f.Dial.Best)
	}
	if got, want := f.Dial.Trials[1].MaxExcess(20), headless(t, 20, false, with("beta", "1.8")...).MaxExcess; got != want {
		t.Errorf("the trial of 1.8 has the max excess %v, not %v", got, want)
	}
	if must(t, v.Drop(0, 5)); settle(t, v).Dial.Trials != nil {
		t.Error("trials without the new edit are still shown")
	}
	if must(t, v.Undo()); len(settle(t, v).Dial.Trials) != MostTrials {
		t.Error("undoing the edit did not bring the trials back")
	}
}

func TestANewerTurnCancelsAnOlderOne(t *testing.T) {
	v := paused(t, with("beta", "1.5")...)
	must(t, v.GoTo(30), v.send(command{do: func(s *Session) error {
		m := s.state()
		m.round = 1e15 // which no replay reaches
		return s.setDial(v, betaDial, m, numberStop(1.6))
	}}))
	must(t, v.TurnDial(true))
	f := await(t, v, func(f *Frame) bool { return f.Dial.Text == "1.7" })
	if wantRun(t, f.Runs[0], 30, "", with("beta", "1.5")...); !f.Dial.Pending {
		t.Error("the dial does not tell that the run in view is the old one")
	}
	must(t, v.TurnDial(false), v.TurnDial(false))
	if f = settle(t, v); f.Dial.Text != "1.5" || f.Dial.Trials != nil || f.Undo != "" {
		t.Errorf("turning back left %+v, and %q to undo", f.Dial, f.Undo)
	}
}

func TestADialWithoutEffectSaysSo(t *testing.T) {
	for dial, scheme := range map[string]string{"beta": "chebyshev", "alpha": "exchange", "switch": "fos"} {
		v := paused(t, with("scheme", scheme)...)
		must(t, v.ChooseDial(dial))
		await(t, v, noticed("has no"))
	}
	v := paused(t, with("scheme", "fos")...)
	must(t, v.GoTo(3), v.SwitchScheme(), v.GoTo(9), v.TurnDial(true))
	if f := settle(t, v); f.Setup.Settings.Beta != "1.5" || timeline.FormatEdits(f.Edits) != "3:sos" {
		t.Errorf("after a switch to SOS, the dial gave %+v", f.Dial)
	}
}
