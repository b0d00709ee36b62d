package info

import (
	"fmt"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// colouring is that of the edges, for a run that uses exchange.
type colouring struct {
	Method  string `json:"method"`
	Colours int    `json:"colours"`
	fewest  int
}

func newColouring(c engine.Config) *colouring {
	found, used := c.Colouring()
	if !used {
		return nil
	}
	return &colouring{found.Method, found.Colours, c.Graph.MaxDegree()}
}

func (f *Facts) colouring(s *report) {
	c := f.Colouring
	if c == nil {
		return
	}
	s.section("The colouring of the edges, for exchange")
	remark := ""
	if c.Method == "greedy" {
		remark = "it depends on the order of the nodes"
	}
	s.row("method", c.Method, remark)
	s.row("colours", text.Rounded(float64(c.Colours)), fmt.Sprintf("one a round; at least %d are needed", c.fewest))
}
