package columns

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

const (
	commonNouns = "node|vertex|host|id|nid|name|label|rank|router|switch|device|site|station|airport|city|ip"
	nodeNouns   = commonNouns + "|hostname|bus|machine|server|endpoint|processor|process|proc"
)

// These match titles as [normalTitle] spells them.
var (
	// nodeTitle may be the title of nodes, and surely does if it has the very word.
	nodeTitle  = regexp.MustCompile(`^((` + nodeNouns + `) ?)+(number|no|nr)?$`)
	commonStem = regexp.MustCompile(`^((` + commonNouns + `) ?)*$`)
	nodeWord   = regexp.MustCompile(`node|vertex`)

	// indexTitle is what pandas and R put over row names, also on a second save.
	indexTitle = regexp.MustCompile(`^(unnamed \d+( \d+)?|level 0|index|row ?names?)?$`)
	// rowTitle is the title of the ids of the rows themselves.
	rowTitle = regexp.MustCompile(`^((edge|link|line|branch|row) ?)?(id|index|no|nr|number)?$|^(fid|eid|suid)$`)
	// automaticTitle is a program's name for a column that has none.
	automaticTitle = regexp.MustCompile(`^((v|x|column|col|var) )?\d+$`)

	// attributeTitle is the title of what describes an edge or a node.
	attributeTitle = regexp.MustCompile(`\b(weights?|w|cost|length|distance|dist|km|capacity|bandwidth|speed|latency|delay|count|value|rating|score|bytes|size|tag|` +
		`time|timestamp|date|year|port|interface|intf|if|type|kind|role|relation|interaction|key|` +
		`lat|latitude|lon|lng|long|longitude|note|comment)\b`)

	// endTitle may be the title of an end of an edge, but may also be a node's name.
	endTitle = regexp.MustCompile(`^((first|second|left|right|local|remote|start|end|parent|child|head|tail|sender|receiver|` +
		`node|vertex|host|id|name|peer|neighbou?r|endpoint|switch|router|device|server|site|rank|sink|` +
		`source|target|von|nach|quelle|ziel|u|v|i|j) ?)+( ?[12ab])?$`)
	// farWord makes the title of one end into that of the other: "peer host".
	farWord = regexp.MustCompile(`\b(remote|peer|neighbou?rs?|partner|parent|next)\b`)

	// joinedWords matches two words without a break, as in "fromnode" and "fbus".
	joinedWords = regexp.MustCompile(`^(from|to|src|dst|dest|source|target|start|end|f|t)(` + nodeNouns + `)+$|^(?:` + nodeNouns + `)+(from|to|a|b)$`)
)

// words splits a title into lower-case words and numbers: "FromNodeId" and
// "from_node (id)" both give from, node, id.
func words(title []byte) []string {
	const longestTitle = 200
	var spaced strings.Builder
	var previous rune
	for _, r := range string(title[:min(len(title), longestTitle)]) {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsLower(previous) && unicode.IsUpper(r) || unicode.IsDigit(previous) != unicode.IsDigit(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(spaced.String())
}

func normalTitle(title []byte) string { return strings.Join(words(title), " ") }

func isAutomatic(title []byte) bool { return automaticTitle.MatchString(normalTitle(title)) }

func isNodeTitle(title []byte) bool { return nodeTitle.MatchString(normalTitle(title)) }

// confidence is how surely two titles name the ends of the edges.
type confidence int

const (
	weak    confidence = iota // "p1,p2" and "a,b" might head anything
	likely                    // "from_stop,to_stop", but also "from_level,to_level"
	strong                    // "bus0,bus1" and "u,v"
	certain                   // "from,to", which are never taken for nodes
)

// opposites are the words by which the titles of two ends differ, with their
// confidence when they stand alone.
var opposites = []struct {
	near, far string
	alone     confidence
}{
	{"source src from origin", "target tgt dst dest destination to", certain},
	{"source", "sink", strong},
	{"local", "remote", strong},
	{"parent", "child", strong},
	{"tail", "head", strong},
	{"sender send", "receiver recipient recv", strong},
	{"upstream", "downstream", strong},
	{"von quelle van origen origem origine откуда 起点", "nach ziel naar destino destinazione куда 终点", strong},
	{"subject", "object", strong},
	{"u", "v", strong},
	{"row", "col column", strong},
	{"start", "end", weak},
	{"left", "right", weak},
	{"first", "second", weak},
	{"a", "b z", weak},
	{"i", "j", weak},
	{"x", "y", weak},
	{"f", "t", weak},
	{"0", "1", weak},
	{"1", "2", weak},
}

// titleHalf is a title as one of a pair: a word of opposites, and the other words.
type titleHalf struct {
	column, opposite int
	far              bool
	stem             string
}

func titleHalves(column int, title []byte) (found []titleHalf) {
	all := words(title)
	if attributeTitle.MatchString(strings.Join(all, " ")) || automaticTitle.MatchString(strings.Join(all, " ")) {
		return nil
	}
	if len(all) == 1 {
		if m := joinedWords.FindStringSubmatch(all[0]); m != nil {
			all = []string{m[1] + m[3], strings.TrimSuffix(all[0][len(m[1]):], m[3])}
		}
	}
	for i, word := range all[:min(len(all), 6)] {
		for k, o := range opposites {
			if far := slices.Contains(strings.Fields(o.far), word); far || slices.Contains(strings.Fields(o.near), word) {
				found = append(found, titleHalf{column, k, far, strings.Join(slices.Concat(all[:i], all[i+1:]), " ")})
			}
		}
	}
	return found
}

// with returns the confidence of two halves as a pair, if they are one.
func (h titleHalf) with(far titleHalf) (f confidence, ok bool) {
	if h.far || !far.far || h.opposite != far.opposite || h.column == far.column {
		return 0, false
	}
	alone := opposites[h.opposite].alone
	switch {
	case alone == certain && commonStem.MatchString(h.stem) && commonStem.MatchString(far.stem):
		return certain, true
	case h.stem != far.stem:
		return 0, false
	case h.stem == "":
		return alone, true
	case nodeTitle.MatchString(h.stem):
		return strong, true
	}
	return min(alone, likely), true
}

// titledPair is a pair of columns whose titles belong together.
type titledPair struct {
	pair
	confidence confidence
	opposite   int // index in opposites
}

// titledPairs returns the pairs among titles, the surest first.
func titledPairs(titles [][]byte) (pairs []titledPair) {
	const maxTitles = 256
	var all []titleHalf
	for column, title := range titles[:min(len(titles), maxTitles)] {
		all = append(all, titleHalves(column, title)...)
	}
	taken := map[int]bool{}
	for _, sameStem := range []bool{true, false} {
		for _, near := range all {
			for _, far := range all {
				if f, ok := near.with(far); ok && sameStem == (near.stem == far.stem) && !taken[near.column] && !taken[far.column] {
					p := pair{near.column, far.column}
					if f < certain { // the order of the ends decides that of the nodes
						slices.Sort(p[:])
					}
					pairs = append(pairs, titledPair{p, f, near.opposite})
					taken[near.column], taken[far.column] = true, true
				}
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b titledPair) int { return int(b.confidence - a.confidence) })
	return pairs
}
