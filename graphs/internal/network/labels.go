package network

// Labels are what a file shows for its nodes. Unlike names, they may be missing
// or repeated, so not every label finds a node. Once complete, Labels are safe
// for concurrent use. Nil holds none.
type Labels struct {
	texts  Names
	of     []int32 // by node: its text, or none
	owners []int32 // by text: the node that it finds, or none
}

const none = -1

// Set gives a node its one label, unless text is empty. The label finds the
// node if findable is set and no other node has it too.
func (l *Labels) Set(node int, text []byte, findable bool) {
	if len(text) == 0 {
		return
	}
	for len(l.of) <= node {
		l.of = append(l.of, none)
	}
	index, fresh := l.texts.Add(text)
	if l.of[node] = index; fresh {
		l.owners = append(l.owners, int32(node))
	}
	if !fresh || !findable {
		l.owners[index] = none
	}
}

// At returns a node's label, which the caller must not change, and whether it
// finds the node.
func (l *Labels) At(node int) (text []byte, findable bool) {
	if l == nil || node >= len(l.of) || l.of[node] == none {
		return nil, false
	}
	return l.texts.At(int(l.of[node])), l.owners[l.of[node]] != none
}

// Find returns the node that a label stands for.
func (l *Labels) Find(text []byte) (node int32, ok bool) {
	if l == nil {
		return 0, false
	}
	if index, known := l.texts.Find(text); known && l.owners[index] != none {
		return l.owners[index], true
	}
	return 0, false
}

// Distinct returns the number of different labels.
func (l *Labels) Distinct() int { return l.texts.Len() }

// Bytes returns the memory that the labels hold.
func (l *Labels) Bytes() int64 { return l.texts.Bytes() + 4*int64(cap(l.of)+cap(l.owners)) }

// Names returns the labels as a table, if each of so many nodes has its own.
func (l *Labels) Names(nodes int) (*Names, bool) {
	if l.Distinct() != nodes {
		return nil, false
	}
	return l.texts.Select(l.of), true
}

// Select returns the labels of some nodes, in that order, or nil if they have
// none. A label that found no node still finds none: it may have meant one of
// those left out.
func (l *Labels) Select(nodes []int32) *Labels {
	out := new(Labels)
	for i, node := range nodes {
		text, findable := l.At(int(node))
		out.Set(i, text, findable)
	}
	if out.Distinct() == 0 {
		return nil
	}
	return out
}
