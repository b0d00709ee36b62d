package info

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// edgeAlphas describes an α for each edge.
type edgeAlphas struct {
	Min  float64 `json:"min"`
	Max  float64 `json:"max"`
	Zero int     `json:"zero_edges"`
}

// optimalAlphas says how far the search of --alpha optimal got.
type optimalAlphas struct {
	MaxGap  float64 `json:"max_gap"`
	Reached float64 `json:"reached"`

	optimum spectrum.Optimum
}

func (f *Facts) addAlphas(ctx context.Context, s settings.Settings, n *settings.Network, c engine.Config) error {
	f.diffusion = c.Diffusion()
	if c.Alphas != nil {
		f.EdgeAlphas = &edgeAlphas{Min: c.Alphas.Min(), Max: c.Alphas.Max()}
		for _, alpha := range c.Alphas.All() {
			if alpha == 0 {
				f.EdgeAlphas.Zero++
			}
		}
		f.EdgeAlphas.Zero /= 2 // each was seen from both ends
	}
	switch s.Alpha {
	case settings.BestAlpha:
		f.BestAlpha = c.Alpha
	case settings.OptimalAlpha:
		optimum, err := n.OptimalAlphas(ctx, c, settings.Env{}) // the network remembers it
		f.BestAlpha, f.Optimal = c.Alpha, &optimalAlphas{optimum.MaxGap, optimum.Reached(), optimum}
		return err
	}
	return nil
}

func (f *Facts) describeAlphas(s *report) {
	if a := f.EdgeAlphas; a != nil {
		idle := ""
		if a.Zero > 0 {
			idle = fmt.Sprintf("0 on %s of the edges", text.Rounded(float64(a.Zero)))
		}
		s.row("α of the edges", fmt.Sprintf("%.3g to %.3g", a.Min, a.Max), idle)
	}
	if f.Optimal != nil {
		s.row("1 - λ reached", fmt.Sprintf("%.4g", f.Gap), settings.Reached(f.Optimal.optimum))
	}
}

// WriteAlphas writes each edge's α as an edge list for --alpha raw, with all its digits.
// The rows are ordered so that nodes first appear in the graph's order, wherever that is possible.
func (f *Facts) WriteAlphas(w io.Writer) error {
	g, out := f.diffusion.Graph, csv.NewWriter(w)
	_ = out.Write([]string{"from", "to", "weight"}) // Error reports a failure, after Flush
	var neighbours []int32
	for high := range g.Nodes() {
		neighbours = append(neighbours[:0], g.Neighbors(high, neighbours)...)
		slices.Sort(neighbours)
		for _, low := range slices.Backward(neighbours) {
			if int(low) > high {
				continue
			}
			alpha := strconv.FormatFloat(f.diffusion.AlphaOf(int(low), high), 'g', -1, 64)
			if err := out.Write([]string{text.Cell(g.Name(int(low))), text.Cell(g.Name(high)), alpha}); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}
