package readers

// These bound the edges that a few bytes can imply, as {a b c} -- {d e f} does,
// and the work of listing their ends.
const (
	baseWorkLimit  = 10_000_000
	workPerMention = 10
)

// groups tracks which nodes are in which subgraph.
type groups struct {
	// mentions lists nodes as the file names them, so that the members of a
	// subgraph and of all within it are one range. Those before kept belong
	// to named subgraphs, which may be opened again.
	mentions []int32
	kept     int
	named    map[groupName]*group
	scopes   int
	depth    int

	mentioned, work int
	seen            []int // by node: the value of listings when it was last listed
	listings        int
	tails, tips     []int32
}

// groupName identifies a subgraph: names are local to the enclosing one.
type groupName struct {
	parent int
	name   string
}

type group struct {
	scope   int
	rangees [][2]int
}

// edgeEnd is a range of mentions, and a named subgraph's earlier ones.
type edgeEnd struct {
	start, stop int
	subgraph    bool
	named       *group
}

func (g *groups) mention(b *Builder, node int32) error {
	g.mentioned++
	if g.mentions = append(g.mentions, node); len(g.mentions)%4096 != 0 {
		return nil
	}
	b.ReaderBytes = 4*int64(len(g.mentions)) + 100*int64(len(g.named))
	return b.CheckMemory(int64(b.Nodes), max(b.Listed, int64(len(g.mentions)/2)))
}

func (g *groups) forgetMentions() { g.mentions = g.mentions[:g.kept] }

func (g *groups) group(parent int, name []byte) *group {
	key := groupName{parent, string(name)}
	if g.named == nil {
		g.named = map[groupName]*group{}
	}
	if g.named[key] == nil {
		g.named[key] = &group{scope: g.scopeOf(nil)}
	}
	return g.named[key]
}

// scopeOf numbers a subgraph. Each one without a name gets a new number.
func (g *groups) scopeOf(named *group) int {
	if named != nil {
		return named.scope
	}
	g.scopes++
	return g.scopes
}

func (g *groups) remember(end edgeEnd) {
	if end.named != nil && end.stop > end.start {
		end.named.rangees = append(end.named.rangees, [2]int{end.start, end.stop})
		g.kept = end.stop
	}
}

// join adds an edge from each node of tail to each node of head.
func (g *groups) join(b *Builder, tail, head edgeEnd) error {
	if tail.single() && head.single() {
		return b.Edge(g.mentions[tail.start], g.mentions[head.start])
	}
	g.seen = append(g.seen, make([]int, b.Nodes-len(g.seen))...)
	g.tails, g.tips = g.members(g.tails[:0], tail), g.members(g.tips[:0], head)
	if g.work += len(g.tails) * len(g.tips); g.work > baseWorkLimit+workPerMention*g.mentioned {
		return b.Errorf("subgraphs as ends of edges imply more than the limit of %d edges: list them one by one", baseWorkLimit+workPerMention*g.mentioned)
	}
	for _, u := range g.tails {
		for _, v := range g.tips {
			if err := b.Edge(u, v); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e edgeEnd) single() bool { return e.named == nil && e.stop == e.start+1 }

// members appends the nodes of an end, each once.
func (g *groups) members(out []int32, end edgeEnd) []int32 {
	rangees := [][2]int{{end.start, end.stop}}
	if end.named != nil {
		rangees = end.named.rangees
	}
	g.listings++
	for _, s := range rangees {
		for _, node := range g.mentions[s[0]:s[1]] {
			if g.seen[node] != g.listings {
				g.seen[node], out = g.listings, append(out, node)
			}
		}
		g.work += s[1] - s[0]
	}
	return out
}
