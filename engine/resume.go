package engine

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/graphs"
)

// ResumeOptions are the settings that a checkpoint leaves open. None changes a result.
type ResumeOptions struct {
	Threads int
	Kernel  Kernel
	Impact  bool // measure impacts even if the run so far did not
	// Metrics are further groups to measure from here on. Those that must start in round 0 are left as they were.
	Metrics    []string
	LazyLambda bool // as in Config
	Progress   func(task string, fraction float64)
	// Admit, if set, is told how much memory the run needs before that is
	// allocated, and can refuse it.
	Admit func(bytes int64) error
}

// ReadCheckpoint continues a run exactly where WriteCheckpoint left it, and
// returns the notes stored with it.
func ReadCheckpoint(ctx context.Context, r io.Reader, o ResumeOptions) (*Simulation, map[string]string, error) {
	file := bufio.NewReader(r)
	h, body, err := readHeader(file)
	if err != nil {
		return nil, nil, err
	}
	s, err := h.prepare(ctx, body, o)
	if err != nil {
		return nil, nil, err
	}
	if err := s.restoreNetwork(h.Network); err != nil {
		s.Close()
		return nil, nil, damaged(errors.New(err.Error())) // the file is at fault, not the caller's settings
	}
	s.kernel.Import(h.Tokens, h.MinTransient, body.next)
	if s.ideal != nil {
		s.ideal.Import(h.Tokens, 0, body.next)
	}
	if err := cmp.Or(body.finish(file), s.checkResumed()); err != nil {
		s.Close()
		return nil, nil, damaged(err)
	}
	if err := s.prepareLambda(ctx, h.Run.Scheme, h.Run.Beta); err != nil {
		s.Close()
		return nil, nil, err
	}
	releaseAfterReading(s.config.Graph)
	s.measure()
	s.resumeGrowth()
	return s, h.Notes, nil
}

// ReadCheckpointNotes returns a checkpoint's notes without reading its run.
func ReadCheckpointNotes(r io.Reader) (map[string]string, error) {
	h, _, err := readHeader(bufio.NewReader(r))
	return h.Notes, err
}

// readHeader also returns what follows the header.
func readHeader(file *bufio.Reader) (h checkpointHeader, body *numberReader, _ error) {
	version, err := readVersion(file)
	if err != nil {
		return h, nil, err
	}
	body = &numberReader{Reader: bufio.NewReader(newFrameReader(file))}
	line, err := body.ReadBytes('\n')
	if err == nil {
		err = json.Unmarshal(line, &h)
	}
	if err == nil && h.Version != version && max(h.Version, version) >= 3 {
		err = errors.New("its first line and its header give different versions")
	}
	if err != nil {
		return h, nil, damaged(err)
	}
	return h, body, nil
}

// prepare reads the run's inputs and returns a Simulation with empty kernels.
func (h *checkpointHeader) prepare(ctx context.Context, body *numberReader, o ResumeOptions) (*Simulation, error) {
	if _, err := o.Kernel.candidates(); err != nil {
		return nil, err
	}
	if o.Admit == nil {
		o.Admit = func(int64) error { return nil }
	}
	// No run takes less than this, and no graph much more.
	if err := o.Admit(16*int64(h.Nodes) + 8*h.Edges); err != nil {
		return nil, err
	}
	s := &Simulation{config: h.config(o), lambda: math.NaN(), run: h.Run}
	if h.Lambda != nil {
		s.lambda = *h.Lambda
	}
	if err := h.readInputs(body, &s.config); err != nil {
		return nil, damaged(err)
	}
	if err := o.Admit(Footprint(s.config)); err != nil {
		return nil, err
	}
	return s, s.assemble(ctx)
}

func damaged(cause error) error { return fmt.Errorf("the checkpoint is damaged: %w", cause) }

func readVersion(file *bufio.Reader) (int, error) {
	line, err := file.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return 0, err
	}
	digits, found := strings.CutPrefix(strings.TrimSuffix(string(line), "\n"), checkpointMagic)
	version, err := strconv.Atoi(digits)
	switch {
	case !found:
		return 0, errors.New("this is not a slosh checkpoint")
	case err != nil || version < 1:
		return 0, damaged(errors.New("its version is unreadable (was it copied as text?)"))
	case version > checkpointVersion:
		return 0, fmt.Errorf("the checkpoint has format version %d, from a newer slosh; this one reads up to version %d",
			version, checkpointVersion)
	}
	return version, nil
}

func (h *checkpointHeader) config(o ResumeOptions) Config {
	c := Config{
		Load:   Load{Kind: h.LoadKind, Node: h.LoadNode, Average: h.Average, Base: h.Base},
		Scheme: h.Scheme, Rounding: h.Rounding, Beta: h.Beta, Alpha: h.Alpha,
		Switch: Switch{h.Trigger, h.SwitchValue}, CapOutflow: h.CapOutflow, Seed: h.Seed,
		Impact: h.Impact || o.Impact, Deviation: h.Deviation, Traffic: h.Traffic,
		SwitchTo: h.SwitchTo, Memory: h.Memory,
		Change:  Change{Failures: h.Failures, Arrivals: h.Arrivals, AtOneNode: h.AtOneNode, Node: h.ArrivalNode, Departures: h.Departures},
		Threads: o.Threads, Kernel: o.Kernel, LazyLambda: o.LazyLambda, Progress: o.Progress,
	}
	groups := append(c.Measured(), h.Metrics...)
	for _, m := range metricTable {
		if !m.FromStart && slices.Contains(o.Metrics, m.Group) {
			groups = append(groups, m.Group)
		}
	}
	c.Measure(groups...)
	return c
}

// readInputs completes c with the rule, graph, speeds, given loads, α and weights.
func (h *checkpointHeader) readInputs(body *numberReader, c *Config) (err error) {
	if c.Rule, err = h.Rule.parse(); err != nil {
		return errors.New(err.Error()) // the checkpoint is at fault, not a file of that name
	}
	if c.Graph, err = graphs.Decode(body); err != nil {
		return err
	}
	if c.Graph.Nodes() != h.Nodes || int64(c.Graph.Edges()) != h.Edges {
		return errors.New("its graph does not have the size that its header gives")
	}
	if h.Speeds {
		c.Speeds = body.many(h.Nodes)
	}
	if h.LoadKind == GivenLoad {
		c.Load.Values = body.many(h.Nodes)
	}
	if h.Alphas {
		c.Alphas = body.edgeValues(c.Graph)
	}
	if h.Weights {
		c.Weights = body.edgeValues(c.Graph)
	}
	if body.err != nil {
		return body.err
	}
	if err := c.Validate(); err != nil {
		return errors.New(err.Error()) // the file is at fault, not the caller's settings
	}
	return nil
}

// checkResumed refuses a state that no run can reach, whatever its checksum says.
func (s *Simulation) checkResumed() error {
	c, stats := &s.run, s.kernel.Stats()
	slack := 0.0
	if s.config.Rounding == Idealized {
		slack = 1e-6 * (math.Abs(s.kernel.Tokens()) + c.Departed)
	}
	switch {
	case c.Round < 0 || !known(schemeNames, c.Scheme) || !known(schemeNames, c.LastScheme) || s.config.CheckScheme(c.Scheme) != nil ||
		s.config.Rule.usesLambda() && math.IsNaN(s.lambda) ||
		checkBeta(c.Beta) != nil || !(c.Chebyshev >= 1 && c.Chebyshev <= 2) || s.lambda < 0 || s.lambda >= 1:
		return errors.New("its header is impossible")
	case !(math.Abs(stats.Total-s.kernel.Tokens()) <= slack):
		return errors.New("its loads do not add up")
	}
	return nil
}
