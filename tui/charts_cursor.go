package tui

import (
	"math/bits"
	"slices"
	"sort"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
)

// actOnCursor handles the actions of the charts' cursor, and reports whether this is one.
func (p *chartsPage) actOnCursor(action keymap.Action) bool {
	direction, moves := directions[action]
	switch shown := p.cursor >= 0; {
	case shown && (action == keymap.Inspect || action == keymap.Close && !p.busy()):
		p.cursor = -1
	case shown && action == keymap.Follow:
		p.noteSent(p.viewer.GoTo(p.cursor))
	case action == keymap.Inspect:
		p.showCursor()
	case !moves:
		return false
	case direction.dy != 0:
		p.showCursor()
		p.moveCursor(p.cursor - direction.dy)
	case direction.pans:
		p.showCursor()
		p.moveCursor(p.nextLandmark(direction.dx))
	default:
		p.showCursor()
		p.moveCursor(p.nextColumn(direction.dx))
	}
	return true
}

// showCursor puts the cursor on the present round, unless it is elsewhere already.
func (p *chartsPage) showCursor() {
	if p.cursor < 0 {
		p.cursor = p.primary().Metrics.Round
		p.focus = p.cursor
	}
}

// moveCursor moves the cursor as near to a round as the run has been, and keeps it in view.
func (p *chartsPage) moveCursor(round int) {
	history := &p.primary().History
	p.cursor = min(max(round, history.First()), history.Last())
	if axis := p.rounds(); float64(p.cursor) < axis.Low || float64(p.cursor) > axis.High {
		p.focus = p.cursor
	}
}

func (p *chartsPage) followMouse(msg tea.MouseMsg) {
	_, tiles := p.layout()
	i := slices.IndexFunc(tiles, func(t tile) bool { return t.box.Contains(msg.X, msg.Y) })
	armed := p.armed
	if p.armed = false; i < 0 {
		return
	}
	inside := chart.Inside(tiles[i].chart())
	r := p.ruler(inside.W)
	round := min(p.roundIn(r, max(min(msg.X-inside.X, inside.W-1), 0)), p.primary().History.Last())
	switch onCursor := p.cursor >= 0 && r.column(p.cursor) == r.column(round); {
	case msg.Button == tea.MouseButtonWheelUp:
		p.zoomBy(1)
	case msg.Button == tea.MouseButtonWheelDown:
		p.zoomBy(-1)
	case msg.Action == tea.MouseActionRelease:
		if armed && onCursor {
			p.noteSent(p.viewer.GoTo(p.cursor))
		}
	case msg.Button != tea.MouseButtonLeft:
	case onCursor:
		p.armed = armed || msg.Action == tea.MouseActionPress
	default:
		p.showCursor()
		p.moveCursor(round)
	}
}

// ruler tells which rounds lie in each column of a chart.
type ruler struct {
	chart.Axis
	columns int
}

func (p *chartsPage) ruler(columns int) ruler { return ruler{p.rounds(), max(columns, 1)} }

func (r ruler) column(round int) int { return r.Column(float64(round), r.columns) }

// from returns the first round in a column or after it.
func (r ruler) from(column int) int {
	low := int(r.Low)
	return low + sort.Search(int(r.High)-low+1, func(i int) bool { return r.column(low+i) >= column })
}

// nextColumn returns a round in the next column to one side that has any.
func (p *chartsPage) nextColumn(side int) int {
	_, tiles := p.layout()
	r := p.ruler(chart.Inside(tiles[0].chart()).W)
	next := r.from(r.column(p.cursor) + 1)
	if side < 0 {
		next = r.from(r.column(p.cursor)) - 1
	}
	if next < int(r.Low) || next > int(r.High) { // a zoomed chart scrolls on
		return next
	}
	return p.roundIn(r, r.column(next))
}

// roundIn returns the round that a column stands for: a landmark, or else the
// roundest number whose values are known exactly. For an empty column it is the nearest.
func (p *chartsPage) roundIn(r ruler, column int) int {
	first, last := r.from(column), r.from(column+1)-1
	if first > last {
		if first > int(r.High) || column-r.column(last) < r.column(first)-column {
			return last
		}
		return first
	}
	for _, round := range p.landmarks() {
		if round >= first && round <= last {
			return round
		}
	}
	exact := func(round int) bool {
		b := p.primary().History.At(round)
		return b.First == b.Last
	}
	for power := int(1e15); power > 0; power /= 10 {
		for _, step := range []int{5 * power, 2 * power, power} {
			if round := last / step * step; round >= first && exact(round) {
				return round
			}
		}
	}
	// A long run keeps the rows of the multiples of some power of two.
	step := 1 << (bits.Len(uint((first-1)^last)) - 1)
	return last / step * step
}

// landmarks returns the rounds that matter, the most important first: the present, the edits and the ends.
func (p *chartsPage) landmarks() []int {
	history := &p.primary().History
	rounds := []int{p.primary().Metrics.Round}
	for _, run := range p.frame.Runs {
		for _, mark := range run.History.Marks {
			rounds = append(rounds, mark.Round)
		}
	}
	return append(rounds, history.First(), history.Last())
}

// nextLandmark returns the nearest one to one side of the cursor.
func (p *chartsPage) nextLandmark(side int) int {
	nearest := p.cursor
	for _, round := range p.landmarks() {
		if (round-p.cursor)*side > 0 && (nearest == p.cursor || (round-nearest)*side < 0) {
			nearest = round
		}
	}
	return nearest
}
