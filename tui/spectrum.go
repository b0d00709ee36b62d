package tui

import (
	"fmt"
	"math"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// spectrumPage shows how the imbalance is spread over the eigenspaces.
type spectrumPage struct{ base }

func newSpectrumPage(s *uiState) panel { return &spectrumPage{base{s}} }

func (p *spectrumPage) Want(view *session.View) { view.Spectrum = true }

func (p *spectrumPage) title() string {
	title := "impact by eigenspace"
	if !p.primary().Scheme.Diffuses() { // its rivals have other eigenspaces, or none
		title += " of FOS"
	}
	if p.primary().NetworkEdited {
		title += ", for the network of round 0"
	}
	return title
}

func (p *spectrumPage) View(body screen.Rect) {
	s, title := p.frame.Spectrum, p.title()
	switch {
	case s == nil:
		p.drawCentered(p.box(body, title), p.colors.Muted.Of("finding the eigenspaces…"))
		return
	case s.Failure != "":
		p.drawCentered(p.box(body, title), p.colors.Alert.Of(s.Failure))
		return
	case len(s.Spaces) == 0:
		p.drawCentered(p.box(body, title), p.colors.Muted.Of("a single node has none"))
		return
	}
	plot, list := body.CutTop(body.H - min(body.H/3+1, 10))
	if body.W >= 110 {
		plot, list = body.CutLeft(body.W - 50)
	}
	scope := p.colors.Muted.Of(fmt.Sprintf("%s, in round %d", text.Counted(s.Count, "space"), s.Round))
	if s.Partial {
		scope = p.colors.Alert.Of(fmt.Sprintf("partial: the slowest %d, in round %d", s.Count, s.Round))
	}
	inside := p.box(plot, title, scope).Inset(1, 0)
	inside, caption := inside.CutTop(inside.H - 1)
	p.bars(s).Draw(&p.canvas, inside, p.colors)
	p.drawCentered(caption, p.colors.Muted.Of("← smooth     1 − eigenvalue     jagged →"))
	p.drawFootnote(plot, p.colors.Muted, "↑ impact, log scale")
	p.drawStrongest(p.box(list, "leading eigenspaces", p.labelOf(p.primary())...).Inset(1, 0), s)
	p.drawFootnote(list, p.colors.Muted, "space 1 is the smoothest; share is of impact²", "space 1 is the smoothest")
}

func (p *spectrumPage) bars(s *session.Spectrum) chart.Bars {
	leading, weakest := s.Strongest[0], math.Inf(1)
	bars := chart.Bars{X: chart.Axis{Low: 0.8 * (1 - s.Spaces[0].Eigenvalue), High: 1.25 * (1 - s.Spaces[len(s.Spaces)-1].Eigenvalue), Log: true}}
	for _, space := range s.Spaces {
		bar := chart.Bar{From: 1 - space.Eigenvalue, To: 1 - space.Eigenvalue, Height: space.Impact, Style: p.colors.Fade(p.colors.Series[2], 0.3)}
		if space.Rank == leading.Rank {
			bar.Style = p.colors.Series[0]
		}
		if space.Impact > 1e-9*leading.Impact { // anything less is the transform's own error
			bars.Bars, weakest = append(bars.Bars, bar), min(weakest, space.Impact)
		}
	}
	bars.Y = chart.Axis{Low: min(weakest, leading.Impact/10) / 2, High: leading.Impact, Log: true}
	return bars
}

func (p *spectrumPage) drawStrongest(area screen.Rect, s *session.Spectrum) {
	if method := p.canvas.Wrap(p.colors.Muted.Of(s.Method), max(area.W, 1)); area.H > len(method)+4 {
		var below screen.Rect
		area, below = area.CutTop(area.H - len(method))
		p.canvas.Lines(below, method...)
	}
	rows := [][]screen.Span{p.headings("space", "eigenvalue", "dimension", "impact", "share")}
	for i, space := range s.Strongest {
		style, share := p.colors.Text, 0.0
		if i == 0 {
			style = p.colors.Series[0].Strong()
		}
		if s.Norm > 0 {
			share = space.Impact / s.Norm
		}
		rows = append(rows, []screen.Span{
			style.Of(fmt.Sprint(space.Rank)), style.Of(fmt.Sprintf("%.8f", space.Eigenvalue)), style.Of(fmt.Sprint(space.Multiplicity)),
			style.Of(chart.Number(space.Impact, 4)), style.Of(fmt.Sprintf("%.1f%%", 100*share*share)),
		})
	}
	p.drawTable(area, rows)
}
