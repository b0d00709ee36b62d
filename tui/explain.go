package tui

import (
	"fmt"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// anyRun reports whether something holds for a run on the screen.
func (s *uiState) anyRun(holds func(session.Run) bool) bool {
	return slices.ContainsFunc(s.frame.Runs, holds)
}

func (s *uiState) compared() bool { return len(s.frame.Runs) > 1 }

// explainStatus is about the line at the top, which all pages share.
func (s *uiState) explainStatus() explanation {
	l := explanation{
		title: "The top line",
		intro: when(s.compared(), "Two runs that differ in one setting move in step. Where two values stand side by side, the first is the left map's.") +
			when(s.compared() && s.anyRun(func(r session.Run) bool { return r.Config.Rounding == engine.Idealized }),
				" A discrete run moves whole tokens, and an idealized one splits them freely."),
		terms: []term{{"round", "One step of the process, in which all trades between neighbours happen at once."}},
	}
	for _, run := range s.frame.Runs {
		name, meaning := strings.ToUpper(run.Scheme.String()), prose(run.Scheme.Meaning())
		if run.Scheme == s.primary().Scheme && run.Config.Rounding.Undefined(engine.SOS) == "" {
			meaning += either(run.Scheme.SecondOrder(), " {switch} changes to FOS.", when(run.Scheme == engine.FOS, " {switch} adds momentum.")) + " {scheme} offers every scheme."
		}
		if !slices.ContainsFunc(l.terms, func(t term) bool { return t.label == name }) {
			l.terms = append(l.terms, term{name, meaning})
		}
	}
	l.terms = append(l.terms,
		term{"β", when(s.primary().Scheme.Diffuses(),
			"The momentum: an edge keeps β − 1 of its last flow. So 1 is none, and the best value nears 2 on a network that is slow to mix. {beta} changes it for SOS.")},
		term{"rounds/s", "The pace on the screen, which changes no result. {faster} and {slower} set it."},
		term{"watching", when(s.watching(), "You can look around, but only others can steer the run.")},
		term{"attached", when(!s.watching() && s.frame.Viewers > 1, "How many people see this run. What one does to it, all see.")},
		term{"k M G T", "After a number on any page: thousand, million, billion and trillion."})
	return l
}

// explainShare says what balance means in this run.
func (s *uiState) explainShare() prose {
	return either(s.unequalSpeeds(), "its fair share, which is in proportion to its speed", "its fair share, the average")
}

// explainNegative says why a load below zero is no error.
func (s *uiState) explainNegative() prose {
	if !s.anyRun(func(r session.Run) bool { return !r.Config.CapOutflow }) {
		return "Here no node may send more than it holds, so no load falls below zero."
	}
	return "A load below zero is no error. A node sent what the scheme asked for, which was more than it held, and owes the rest until tokens come back. " +
		"No token is lost. To forbid such debts, set negative to cap under {settings}."
}

// drawDebtNote says in the lower edge of a metric's box that its negative load is no error.
func (s *uiState) drawDebtNote(box screen.Rect, mt metric) {
	if mt.isLoad() && s.anyRun(func(r session.Run) bool { return mt.Value(r.Metrics) < 0 }) {
		s.drawFootnote(box, s.colors.Muted, "a debt, not an error: nodes sent more than they held", "a debt, not an error", "debt, not an error")
	}
}

// explainMetrics says what each of some curves measures.
func (s *uiState) explainMetrics(metrics []metric) (terms []term) {
	for _, mt := range metrics {
		terms = append(terms, term{mt.Title, prose(mt.Meaning)})
	}
	return terms
}

func (s *uiState) idealized() bool { return s.primary().Config.Rounding == engine.Idealized }

// prosef is Sprintf for numbers in prose. Users' text must stay out, as it could hold braces.
func prosef(format string, args ...any) prose { return prose(fmt.Sprintf(format, args...)) }
