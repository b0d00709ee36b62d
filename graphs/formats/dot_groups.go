package formats

// These bound the edges that a few bytes can imply, as {a b c} -- {d e f} does,
// and the work of listing their ends.
const (
	freeWork       = 10_000_000
	workPerMention = 10
)

// dotGroups tracks which nodes are in which subgraph.
type dotGroups struct {
	// mentions lists nodes as the file names them, so that the members of a
	// subgraph and of all within it are one stretch. Those before kept belong
	// to named subgraphs, which may be opened again.
	mentions []int32
	kept     int
	named    map[dotGroupName]*dotGroup
	scopes   int
	depth    int

	mentioned, work int
	seen            []int // by node: the value of listings when it was last listed
	listings        int
	tails, tips     []int32
}

// dotGroupName identifies a subgraph: names are local to the enclosing one.
type dotGroupName struct {
	parent int
	name   string
}

type dotGroup struct {
	scope     int
	stretches [][2]int
}

// dotEdgeEnd is a stretch of mentions, and a named subgraph's earlier ones.
type dotEdgeEnd struct {
	start, stop int
	subgraph    bool
	named       *dotGroup
}

func (g *dotGroups) mention(b *builder, node int32) error {
	g.mentioned++
	if g.mentions = append(g.mentions, node); len(g.mentions)%4096 != 0 {
		return nil
	}
	b.heldElsewhere = 4*int64(len(g.mentions)) + 100*int64(len(g.named))
	return b.checkRoom(int64(b.nodes), max(b.listed, int64(len(g.mentions)/2)))
}

func (g *dotGroups) forgetMentions() { g.mentions = g.mentions[:g.kept] }

func (g *dotGroups) group(parent int, name []byte) *dotGroup {
	key := dotGroupName{parent, string(name)}
	if g.named == nil {
		g.named = map[dotGroupName]*dotGroup{}
	}
	if g.named[key] == nil {
		g.named[key] = &dotGroup{scope: g.scopeOf(nil)}
	}
	return g.named[key]
}

// scopeOf numbers a subgraph. Each one without a name gets a new number.
func (g *dotGroups) scopeOf(named *dotGroup) int {
	if named != nil {
		return named.scope
	}
	g.scopes++
	return g.scopes
}

func (g *dotGroups) remember(end dotEdgeEnd) {
	if end.named != nil && end.stop > end.start {
		end.named.stretches = append(end.named.stretches, [2]int{end.start, end.stop})
		g.kept = end.stop
	}
}

// join adds an edge from each node of tail to each node of head.
func (g *dotGroups) join(b *builder, tail, head dotEdgeEnd) error {
	if tail.single() && head.single() {
		return b.edge(g.mentions[tail.start], g.mentions[head.start])
	}
	g.seen = append(g.seen, make([]int, b.nodes-len(g.seen))...)
	g.tails, g.tips = g.members(g.tails[:0], tail), g.members(g.tips[:0], head)
	if g.work += len(g.tails) * len(g.tips); g.work > freeWork+workPerMention*g.mentioned {
		return b.Errorf("subgraphs as ends of edges imply more than the limit of %d edges: list them one by one", freeWork+workPerMention*g.mentioned)
	}
	for _, u := range g.tails {
		for _, v := range g.tips {
			if err := b.edge(u, v); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e dotEdgeEnd) single() bool { return e.named == nil && e.stop == e.start+1 }

// members appends the nodes of an end, each once.
func (g *dotGroups) members(out []int32, end dotEdgeEnd) []int32 {
	stretches := [][2]int{{end.start, end.stop}}
	if end.named != nil {
		stretches = end.named.stretches
	}
	g.listings++
	for _, s := range stretches {
		for _, node := range g.mentions[s[0]:s[1]] {
			if g.seen[node] != g.listings {
				g.seen[node], out = g.listings, append(out, node)
			}
		}
		g.work += s[1] - s[0]
	}
	return out
}
