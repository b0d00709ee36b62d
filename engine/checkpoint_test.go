package engine_test

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
)

func save(t *testing.T, sim *engine.Simulation) []byte {
	t.Helper()
	var file bytes.Buffer
	must(t, sim.WriteCheckpoint(&file, map[string]string{"who": "λ\n"}))
	return file.Bytes()
}

func open(file []byte, o engine.ResumeOptions) (*engine.Simulation, map[string]string, error) {
	return engine.ReadCheckpoint(context.Background(), bytes.NewReader(file), o)
}

func TestResumedRunEqualsTheUnbrokenOne(t *testing.T) {
	skipIfShort(t)
	eachProcess(t, []string{"torus:6x17", "geometric:30"}, func(t *testing.T, c engine.Config) {
		c.Deviation, c.Impact, c.Switch = true, true, engine.Switch{Trigger: engine.AtPlateau}
		sim := start(t, c)
		first := sim.Metrics()
		advance(t, sim, 20)
		must(t, sim.AddTokens(3, 77))
		resumed, notes, err := open(save(t, sim), engine.ResumeOptions{Kernel: engine.GenericKernel})
		must(t, err)
		defer resumed.Close()
		if notes["who"] != "λ\n" || resumed.Metrics() != sim.Metrics() {
			t.Fatalf("opened with %q at\n%+v, want\n%+v", notes, resumed.Metrics(), sim.Metrics())
		}
		if !slices.Equal(advance(t, resumed, 70), advance(t, sim, 70)) || !bytes.Equal(save(t, resumed), save(t, sim)) {
			t.Fatal("the runs part")
		}
		if resumed.Restart(); resumed.Metrics() != first {
			t.Fatal("the resumed run restarts elsewhere")
		}
	})
}

func TestEveryDamagedByteIsRefused(t *testing.T) {
	skipIfShort(t)
	sim := start(t, on(t, "ring:5"))
	advance(t, sim, 3)
	file := save(t, sim)
	for at := range file {
		flipped := slices.Clone(file)
		flipped[at] ^= 1 << (at % 8)
		for kind, bad := range map[string][]byte{"flipped": flipped, "cut": file[:at], "extended": append(slices.Clone(file), file[at])} {
			if _, _, err := open(bad, engine.ResumeOptions{}); err == nil || !strings.Contains(err.Error(), "checkpoint") {
				t.Fatalf("%s at byte %d: %v", kind, at, err)
			}
		}
	}
}

func TestNewerCheckpointIsRefused(t *testing.T) {
	file := bytes.Replace(save(t, start(t, on(t, "ring:5"))), []byte("checkpoint 1"), []byte("checkpoint 2"), 1)
	if _, _, err := open(file, engine.ResumeOptions{}); err == nil || !strings.Contains(err.Error(), "newer slosh") {
		t.Errorf("got %v", err)
	}
}

func TestAdmitCanRefuseACheckpoint(t *testing.T) {
	tooBig := errors.New("too big")
	_, _, err := open(save(t, start(t, on(t, "ring:5"))), engine.ResumeOptions{Admit: func(int64) error { return tooBig }})
	if !errors.Is(err, tooBig) {
		t.Errorf("got %v", err)
	}
}
