package lattice

// int16Rows has the stages of an int16Lattice for a torus whose blocks are its rows. A
// row then takes under a microsecond, and finding neighbours along any axes
// would add a tenth to that, so these stages know that there are two.
type int16Rows struct{ *int16Lattice }

// The axes and slots of a two-dimensional torus.
const (
	south, east           = 0, 1
	up, down, left, right = 0, 1, 2, 3
)

func (n int16Rows) stages() []stage {
	return []stage{{n.schedule, forward}, {n.draw, backward}, {n.addExtras, forward}, {n.move, backward}, {n.measure, backward}}
}

func (n int16Rows) above(row int) int {
	if row == 0 {
		row = n.load.blocks
	}
	return row - 1
}

func (n int16Rows) below(row int) int {
	if row+1 == n.load.blocks {
		return 0
	}
	return row + 1
}

func rowOf(p *plane[int16], row int) []int16 { return p.data[p.starts[row]:][:p.size] }

// eastOf and westOf return a row shifted by one node, around its ends.
func eastOf(row []int16) []int16 { return append(row, row[0])[1:] }

func westOf(p *plane[int16], row int) []int16 {
	entries := p.data[p.starts[row]-1:][:p.size+1]
	entries[0] = entries[p.size]
	return entries[:p.size]
}

func (n int16Rows) schedule(_ int, at run) {
	schedule, c, load := at.set.Int16.Schedule, &n.rule.Coefficients, rowOf(&n.load, at.block)
	// The east goes first, so that its last part is stored long before the draw wraps it.
	flow := rowOf(&n.flows[east], at.block)
	schedule(flow, rowOf(&n.parts[east], at.block), load, load[1:len(load)+1], flow, c)
	flow = rowOf(&n.flows[south], at.block)
	schedule(flow, rowOf(&n.parts[south], at.block), load, rowOf(&n.load, n.below(at.block)), flow, c)
}

func (n int16Rows) draw(worker int, at run) {
	r, row := &n.buffers[worker], at.block
	parts, extras := r.parts.rows[:4], r.extras.rows[:4]
	parts[left].Row, parts[right].Row = westOf(&n.parts[east], row), rowOf(&n.parts[east], row)
	parts[up].Row, parts[down].Row = rowOf(&n.parts[south], n.above(row)), rowOf(&n.parts[south], row)
	for slot := range extras {
		extras[slot].Row = rowOf(&n.extras[slot], row)
	}
	at.set.Draw(extras, parts, uint32(at.first), &n.rule.Keys, nil)
}

func (n int16Rows) addExtras(_ int, at run) {
	add, row := at.set.Int16.AddExtras, at.block
	add(rowOf(&n.flows[east], row), rowOf(&n.extras[right], row), eastOf(rowOf(&n.extras[left], row)))
	add(rowOf(&n.flows[south], row), rowOf(&n.extras[down], row), rowOf(&n.extras[up], n.below(row)))
	n.flows[east].pad(at, true)
	n.flows[south].pad(at, true)
}

func (n int16Rows) move(worker int, at run) {
	flows, row := n.buffers[worker].flows.rows[:4], at.block
	flows[left].Row, flows[right].Row = westOf(&n.flows[east], row), rowOf(&n.flows[east], row)
	flows[up].Row, flows[down].Row = rowOf(&n.flows[south], n.above(row)), rowOf(&n.flows[south], row)
	at.set.Int16.Apply(rowOf(&n.load, row), flows, &n.tallies[worker])
	n.load.pad(at, true)
}

func (n int16Rows) measure(worker int, at run) {
	rows, load, t := &at.set.Int16, rowOf(&n.load, at.block), &n.tallies[worker]
	rows.Measure(load, nil, t)
	rows.Gaps(load, rowOf(&n.load, n.above(at.block)), t)
	rows.Gaps(load, load[1:len(load)+1], t)
}
