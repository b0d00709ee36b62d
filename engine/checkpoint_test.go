package engine_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"slices"
	"strconv"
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
		c.Deviation, c.Impact, c.Traffic, c.Switch = true, true, true, engine.Switch{Trigger: engine.AtPlateau}
		sim := start(t, c)
		first := sim.Metrics()
		advance(t, sim, 20)
		must(t, sim.AddTokens(3, 77))
		transients := read(sim, engine.TransientField)
		resumed, notes, err := open(save(t, sim), engine.ResumeOptions{Kernel: engine.GenericKernel})
		must(t, err)
		defer resumed.Close()
		if notes["who"] != "λ\n" || resumed.Metrics() != sim.Metrics() || !slices.Equal(read(resumed, engine.TransientField), transients) {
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
	file := bytes.Replace(save(t, start(t, on(t, "ring:5"))), []byte("checkpoint 3"), []byte("checkpoint 4"), 1)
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

func TestResumedRunFindsTheSameLevelAndSwitch(t *testing.T) {
	skipIfShort(t)
	c := described(t, "barbell:12,0 cap average=10 halves=8")
	c.Switch = engine.Switch{Trigger: engine.AtPlateau}
	unbroken, broken := start(t, c), start(t, c)
	for range 200 {
		resumed, _, err := open(save(t, broken), engine.ResumeOptions{})
		must(t, err)
		t.Cleanup(resumed.Close)
		broken = resumed
		if !slices.Equal(advance(t, broken, 7), advance(t, unbroken, 7)) || broken.Summary() != unbroken.Summary() {
			t.Fatalf("got %+v, want %+v", broken.Summary(), unbroken.Summary())
		}
	}
	if s := broken.Summary(); !s.Settled || s.SwitchRound < 0 {
		t.Errorf("the run was too short to show anything: %+v", s)
	}
}

// This is round 25 of a triangle with a tail, whose tokens began on its tip. Its
// graph has labels, and so is stored in version 2.
func TestStoredLabelsComeBack(t *testing.T) {
	file, err := os.ReadFile("../testdata/checkpoints/labels-v1.ckpt")
	must(t, err)
	resumed, _, err := open(file, engine.ResumeOptions{})
	must(t, err)
	defer resumed.Close()
	g := resumed.Graph()
	for node, label := range []string{"login", "rack", "rack", "", "Köln"} {
		found, ok := g.Lookup(label)
		if unique := node%4 == 0; g.Label(node) != label || g.Name(node) != "n"+strconv.Itoa(node) || ok != unique || ok && found != node {
			t.Errorf("node %d is %q, labelled %q, and %q finds %d, %v", node, g.Name(node), g.Label(node), label, found, ok)
		}
	}
	unbroken := start(t, engine.Config{Graph: g, Load: engine.Load{Average: 1000, Node: 4}, Seed: 1})
	advance(t, unbroken, 25)
	if g.Edges() != 5 || !slices.Equal(advance(t, resumed, 50), advance(t, unbroken, 50)) {
		t.Errorf("with %d edges, it does not go on as a run from round 0", g.Edges())
	}
}

// The first release wrote this in round 300 of FOS on torus:30x30 with halves:100,
// with a remaining imbalance of 183,700. The true one is 5.6.
func TestAStoredFalseLevelIsDropped(t *testing.T) {
	file, err := os.ReadFile("../testdata/checkpoints/false-level-v1.ckpt")
	must(t, err)
	resumed, _, err := open(file, engine.ResumeOptions{LazyLambda: true})
	must(t, err)
	defer resumed.Close()
	unbroken := start(t, described(t, "torus:30x30 fos halves=100"))
	advance(t, unbroken, 300)
	for range 300 {
		if s := resumed.Summary(); s.Settled || !slices.Equal(advance(t, resumed, 1), advance(t, unbroken, 1)) {
			t.Fatalf("round %d has %+v", resumed.Round(), s)
		}
	}
}

func TestARunResumesOnTheReferenceKernel(t *testing.T) {
	sim := start(t, on(t, "torus:20x40"))
	advance(t, sim, 10)
	kernel, err := engine.ParseKernel("reference")
	must(t, err)
	resumed, _, err := open(save(t, sim), engine.ResumeOptions{Kernel: kernel})
	must(t, err)
	defer resumed.Close()
	if !slices.Equal(advance(t, resumed, 50), advance(t, sim, 50)) || resumed.KernelName() != "reference" || sim.KernelName() == "reference" {
		t.Errorf("the kernels %s and %s should be different ones with the same rows", resumed.KernelName(), sim.KernelName())
	}
}
