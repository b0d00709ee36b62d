package tui

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/graphs"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/nodes"
	"slosh/tui/internal/term/screen"
)

// quickSearch is the number of names that can be searched between two key presses. Larger graphs are searched in the background.
const quickSearch = 20_000

// vertexWord begins a search among the vertices of a mesh.
const vertexWord = "vertex "

var (
	completeKey = fixedKey("complete", "tab")
	backwardKey = fixedKey("back", "shift+tab")
)

// searchPrompt finds a node by its name or label. It shows the candidates above the line, and tab completes them.
type searchPrompt struct {
	*prompt
	geometry *heatmap.Geometry
	show     func(node int)

	typed      string         // what the user wrote, which tab may have replaced with a candidate
	matches    *nodes.Matches // of that, or nil while they are being found
	chosen     int            // among them, or -1
	stop       context.CancelFunc
	typedAhead []press // keys that wait for the matches
}

// matchesMsg ends a search in the background, unless its context has ended.
type matchesMsg struct {
	ctx     context.Context
	matches nodes.Matches
}

// search opens the prompt. The node that it finds goes to show.
func (s *uiState) search(show func(node int)) tea.Cmd {
	p, text := &searchPrompt{geometry: s.frame.Geometry, show: show, stop: func() {}}, "find node"
	if p.geometry.Mesh != nil {
		text = "find part, or vertex NAME"
	}
	p.prompt, s.prompt = newPrompt(s, question{text: text, accept: p.find}), p
	p.tab = completeKey
	return p.startSearch()
}

// scope returns the graph that a text searches, and its name there.
func (p *searchPrompt) scope(text string) (g *graphs.Graph, name string) {
	text = strings.TrimLeft(text, " ")
	_, isPart := p.geometry.Graph.Lookup(strings.TrimSpace(text))
	if n := len(vertexWord); p.geometry.Mesh != nil && !isPart && len(text) >= n && strings.EqualFold(text[:n], vertexWord) {
		return p.geometry.Mesh.Graph, strings.TrimSpace(text[n:])
	}
	return p.geometry.Graph, strings.TrimSpace(text)
}

// startSearch finds the matches of what has been typed.
func (p *searchPrompt) startSearch() tea.Cmd {
	p.stop()
	p.typed, p.matches, p.chosen = p.input.Value(), nil, -1
	g, name := p.scope(p.typed)
	if g.Nodes() <= quickSearch {
		p.matches = new(nodes.Search(context.Background(), g, name))
		return nil
	}
	ctx, stop := context.WithCancel(context.Background())
	p.stop = stop
	return func() tea.Msg { return matchesMsg{ctx, nodes.Search(ctx, g, name)} }
}

func (p *searchPrompt) Update(msg tea.Msg) (bool, tea.Cmd) {
	if p.frame.Geometry != p.geometry { // another viewer has changed the graph
		p.stop()
		p.uiState.prompt = nil
		return false, nil
	}
	switch msg := msg.(type) {
	case matchesMsg:
		if msg.ctx.Err() != nil {
			return true, nil
		}
		typedAhead, cmds := p.typedAhead, []tea.Cmd(nil)
		p.matches, p.typedAhead = &msg.matches, nil
		for _, pressed := range typedAhead {
			if p.uiState.prompt == p {
				cmds = append(cmds, p.press(pressed))
			}
		}
		return true, tea.Batch(cmds...)
	case press:
		return true, p.press(msg)
	}
	return false, nil
}

func (p *searchPrompt) press(pressed press) tea.Cmd {
	completes := key.Matches(pressed, completeKey, backwardKey)
	_, known := p.exactly(p.input.Value())
	waits := p.matches == nil && (completes || key.Matches(pressed, acceptKey) && !known)
	switch before := p.input.Value(); {
	case (waits || len(p.typedAhead) > 0) && !key.Matches(pressed, cancelKey):
		p.typedAhead = append(p.typedAhead, pressed)
	case completes:
		return p.complete(key.Matches(pressed, backwardKey))
	default:
		if p.prompt.Update(pressed); p.uiState.prompt != p {
			p.stop()
		} else if p.input.Value() != before {
			return p.startSearch()
		}
	}
	return nil
}

// complete adds what all candidates share, and after that goes through them.
func (p *searchPrompt) complete(backwards bool) tea.Cmd {
	g, name := p.scope(p.typed)
	prefix, best := "", p.matches.Best
	if g != p.geometry.Graph {
		prefix = vertexWord
	}
	write := func(text string) {
		p.problem = ""
		p.input.SetValue(text)
		p.input.CursorEnd()
	}
	switch {
	case len(best) == 0 && p.offersVertex(name):
		write(vertexWord)
		return p.startSearch()
	case len(best) == 0:
		return nil
	case p.chosen < 0 && len(best) > 1 && p.matches.Common != "":
		write(prefix + p.matches.Common)
		if _, completed := p.scope(p.input.Value()); completed != name {
			return p.startSearch()
		}
	}
	if backwards {
		p.chosen = (max(p.chosen, 0) + len(best) - 1) % len(best)
	} else {
		p.chosen = (p.chosen + 1) % len(best)
	}
	write(prefix + best[p.chosen].Text)
	return nil
}

// offersVertex reports whether a text could be on its way to the word vertex.
func (p *searchPrompt) offersVertex(text string) bool {
	g, _ := p.scope(p.typed)
	return p.geometry.Mesh != nil && g == p.geometry.Graph && strings.HasPrefix(vertexWord, strings.ToLower(text))
}

// exactly returns the node that an answer names as it stands: by name, by label or, on a lattice, by row and column.
func (p *searchPrompt) exactly(answer string) (node int, found bool) {
	g, name := p.scope(answer)
	if node, found = g.Lookup(name); found {
		return p.nodeOf(g, node), true
	}
	rowText, columnText, _ := strings.Cut(strings.ReplaceAll(name, " ", ""), ",")
	row, badRow := strconv.Atoi(rowText)
	column, badColumn := strconv.Atoi(columnText)
	if badRow != nil || badColumn != nil || !p.geometry.Layout.RowMajor {
		return 0, false
	}
	node = p.geometry.NodeOf(p.geometry.Layout.Node(column, row))
	return node, node >= 0
}

// nodeOf returns a node of the network itself, and the part of a mesh's vertex.
func (p *searchPrompt) nodeOf(g *graphs.Graph, node int) int {
	if g == p.geometry.Graph {
		return node
	}
	return p.geometry.NodeOf(node)
}

// find shows the candidate that tab has chosen, an exact match, or else the only one that fits best.
func (p *searchPrompt) find(answer string) error {
	g, name := p.scope(p.typed)
	if p.chosen >= 0 {
		p.show(p.nodeOf(g, p.matches.Best[p.chosen].Node))
		return nil
	} else if node, found := p.exactly(answer); found {
		p.show(node)
		return nil
	}
	noun, leaders := p.geometry.Noun(), p.matches.Leaders()
	if g != p.geometry.Graph {
		noun = "vertex"
	}
	_, notNumber := strconv.Atoi(name)
	switch {
	case len(leaders) == 0 || notNumber == nil && leaders[0].Fit >= nodes.Beginning: // 7 is not short for 70
		return fmt.Errorf("there is no %s %q; the first is %q and the last %q", noun, name, g.Name(0), g.Name(g.Nodes()-1))
	case len(leaders) == 1:
		p.show(p.nodeOf(g, leaders[0].Node))
		return nil
	case leaders[0].Fit == nodes.Exact:
		return fmt.Errorf("several nodes have the label %q: tab goes through them", name)
	}
	return fmt.Errorf("%q fits more than one %s: type on, or choose with tab", name, noun)
}

func (p *searchPrompt) View(line screen.Rect) {
	p.prompt.View(line)
	if above := (screen.Rect{Y: line.Y - 1, W: line.W, H: 1}); above.Y > 0 && p.problem == "" {
		p.canvas.Clear(above)
		p.canvas.Lines(above.Inset(1, 0), p.candidates(above.W-2))
	}
}

// candidates lists as many matches as fit, with the chosen one among them.
func (p *searchPrompt) candidates(width int) screen.Line {
	g, name := p.scope(p.typed)
	colors, room := p.colors, width-len("  and 1,000,000 more")
	if p.matches == nil {
		return screen.Line{colors.Muted.Of("searching…")}
	}
	var line screen.Line
	listed := 0
	for i, match := range p.matches.Best {
		entry := p.canvas.Shorten(room, p.candidate(g, match, i == p.chosen)...)
		if p.canvas.Width(line...)+p.canvas.Width(entry...) > room && listed > 0 {
			if i > p.chosen {
				break
			}
			line, listed = nil, 0 // the chosen one is on a later page
		}
		line, listed = append(append(line, entry...), colors.Text.Of("  ")), listed+1
	}
	switch node, found := p.exactly(p.typed); {
	case listed < p.matches.Count:
		return append(line, colors.Muted.Of("and "+count(p.matches.Count-listed)+" more"))
	case listed > 0:
		return line
	case found:
		return screen.Line{colors.Text.Of(p.geometry.Noun() + " " + p.geometry.Caption(node))}
	case p.offersVertex(name):
		return screen.Line{colors.Text.Of(vertexWord), colors.Muted.Of("NAME")}
	case p.geometry.Layout.RowMajor && strings.Contains(name, ","):
		return screen.Line{colors.Muted.Of(fmt.Sprintf("ROW,COLUMN goes from 0,0 to %d,%d", p.geometry.Layout.Rows-1, p.geometry.Layout.Cols-1))}
	}
	return screen.Line{colors.Muted.Of("no name begins so")}
}

// candidate writes a match, and the node's name as well if the match alone would not tell it.
func (p *searchPrompt) candidate(g *graphs.Graph, match nodes.Match, chosen bool) screen.Line {
	entry := screen.Line{p.colors.Text.Of(match.Text)}
	if chosen {
		entry[0].Style = p.colors.Badge(p.colors.Accent)
	}
	if node, found := g.Lookup(match.Text); !found || node != match.Node {
		entry = append(entry, p.colors.Muted.Of(" ("+g.Name(match.Node)+")"))
	}
	return entry
}
