package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

// partReader collects the parts of a file's rows. What they are numbered from
// shows only at the end.
type partReader struct {
	*text.Source
	nodes       int
	byRow       []int32        // the number as written, or the place in names
	names       *network.Names // nil for numbered parts
	remarks     []string
	rebalancing bool

	lowest, highest int32
	highestLine     int
}

func newPartReader(src *text.Source, nodes int, rebalancing bool) *partReader {
	return &partReader{Source: src, nodes: nodes, rebalancing: rebalancing, byRow: make([]int32, 0, nodes), lowest: network.MaxNodes, highest: -1}
}

func (r *partReader) read(field []byte, line int) error {
	switch {
	case len(field) == 0 || columns.IsMissing(field):
		return r.ErrorAt(line, "the row has no part, and every node needs one")
	case len(field) > readers.MaxNameBytes:
		return r.ErrorAt(line, "a name is longer than the limit of %d bytes", readers.MaxNameBytes)
	case r.names != nil && (!r.rebalancing || string(field) != "-1"):
		part, _ := r.names.Add(norm.NFC.Bytes(withoutApostrophe(field)))
		r.byRow = append(r.byRow, part)
		return nil
	}
	n, ok := number.Integer(field)
	if !ok {
		n, ok = number.Whole(bytes.TrimSuffix(field, []byte(",0")))
	}
	if ok && n == -1 && r.rebalancing {
		r.byRow = append(r.byRow, -1)
		return nil
	}
	if !ok || n < 0 || n >= network.MaxNodes {
		return r.ErrorAt(line, "%s is not the number of a part, which is a whole number from 0 (or -1 for none, with slosh plan --partition-out)", text.Quote(field))
	}
	if r.lowest = min(r.lowest, int32(n)); int32(n) > r.highest {
		r.highest, r.highestLine = int32(n), line
	}
	r.byRow = append(r.byRow, int32(n))
	return nil
}

// withoutApostrophe removes the mark that keeps a spreadsheet from running a name as a formula.
func withoutApostrophe(name []byte) []byte {
	if len(name) > 1 && name[0] == '\'' && bytes.IndexByte([]byte("=+-@"), name[1]) >= 0 {
		return name[1:]
	}
	return name
}

// finish counts byRow from 0 and gives it to p, with count parts unless that is 0.
// In some formats the numbers always start from zero, and in METIS they are never names.
func (r *partReader) finish(p *Partition, count int, fromZero, metis bool) error {
	if p.Of = r.byRow; r.names == nil && r.highest < 0 && count == 0 {
		return fmt.Errorf("%s: no node has a part, so give their number with --parts", r.Name)
	}
	if r.names == nil && r.lowest > 1 && !fromZero && !metis && count == 0 {
		r.remarks = append(r.remarks, fmt.Sprintf("took the parts' numbers for names, as they begin at %d (--parts counts them from 0)", r.lowest))
		r.names = new(network.Names)
		var digits []byte
		r.renumber(func(n int32) int32 {
			digits = strconv.AppendInt(digits[:0], int64(n), 10)
			part, _ := r.names.Add(digits)
			return part
		})
	}
	if r.names != nil {
		return r.finishNames(p, count)
	}
	// If the count is given, the highest number shows whether the parts count from 1.
	shrinks := r.rebalancing && count > 0 && int(r.highest) >= count
	if r.lowest > 0 && !fromZero && ((count == 0 || shrinks) && r.lowest == 1 || int(r.highest) == count) {
		p.naming.FirstNumber = 1
		r.remarks = append(r.remarks, fmt.Sprintf("counted the parts from 1 (if part 0 is there but empty, add --parts %d)", r.highest+1))
		r.renumber(func(n int32) int32 { return n - 1 })
	}
	needed := int(r.highest) + 1 - p.naming.FirstNumber
	switch p.Parts = cmp.Or(count, needed); {
	case needed > r.nodes:
		return r.ErrorAt(r.highestLine, "part %d would make more parts than the graph's %s", r.highest, text.Plural(int64(r.nodes), "node"))
	case needed > p.Parts && r.rebalancing:
		p.Removed = needed - p.Parts
	case needed > p.Parts:
		return r.ErrorAt(r.highestLine, "part %d is beyond the %s that --parts gives (slosh plan --partition-out can remove parts)", r.highest, text.Plural(int64(count), "part"))
	case p.Parts > r.nodes:
		return fmt.Errorf("%s: --parts %d is more than the graph's %s", r.Name, count, text.Plural(int64(r.nodes), "node"))
	}
	return nil
}

// renumber changes the part of each row that has one.
func (r *partReader) renumber(to func(int32) int32) {
	for row, part := range r.byRow {
		if part >= 0 {
			r.byRow[row] = to(part)
		}
	}
}

// finishNames sorts the parts, so that their order does not change as nodes move.
func (r *partReader) finishNames(p *Partition, count int) error {
	if p.Parts = r.names.Len(); count != 0 && count != p.Parts {
		return fmt.Errorf("%s: the file names %s, and --parts %d cannot change that (with slosh plan --partition-out, a speed of 0 empties a part)", r.Name, text.Plural(int64(p.Parts), "part"), count)
	}
	order, rank := make([]int32, p.Parts), make([]int32, p.Parts)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return compareNames(r.names.At(int(a)), r.names.At(int(b))) })
	for i, part := range order {
		rank[part] = int32(i)
	}
	r.renumber(func(part int32) int32 { return rank[part] })
	p.naming.Names = r.names.Select(order)
	return nil
}

// compareNames puts rank2 before rank10.
func compareNames(a, b []byte) int {
	const digits = "0123456789"
	return cmp.Or(bytes.Compare(bytes.TrimRight(a, digits), bytes.TrimRight(b, digits)), len(a)-len(b), bytes.Compare(a, b))
}
