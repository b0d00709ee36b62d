package readers

import (
	"bytes"
	"regexp"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/text"
)

// edgeList reads a table with an edge in each row.
type edgeList struct {
	tableReader
	twoMode bool
	name    []byte // of a node of a two-mode network
	weights int    // their column, if they are wanted; else -1
	// attribute finds the weight in a row as NetworkX writes it: a b {'weight': 3}.
	attribute *regexp.Regexp
	sawPoint  bool // a weight has matched pointBeforeThousands

	// first is the first row below any header. Whether it is an edge shows only
	// at the end, so it is added last.
	first *text.Row
	// commented has rows such as "#a b", which are edges if "#a" is a node.
	commented []*text.Row
}

func (e *edgeList) read() error {
	if err := e.chooseWeights(); err != nil {
		return err
	}
	rows := e.layout.Rows
	e.layout.Find = e.find
	for row := rows.Next(); row != nil; row = rows.Next() {
		if err := e.readRow(row); err != nil {
			return err
		}
	}
	if rows.Err() != nil {
		return rows.Err()
	}
	front, err := e.addTop()
	if err != nil {
		return err
	}
	for _, row := range e.commented {
		if _, known := e.find(row.Fields[0]); known {
			if _, err := e.add(row); err != nil {
				return err
			}
		}
	}
	use, err := e.layout.Conclude()
	if err != nil {
		return err
	}
	e.Assumption = e.layout.Assumption()
	if e.Columns = &use; use.Unused > 0 && e.attribute == nil {
		e.Ignore("further columns")
	}
	if e.twoMode {
		e.orderModes()
	} else {
		e.Renumber(sortIfNumbers(e.Builder, e.inOrder(front...)))
	}
	return nil
}

func (e *edgeList) readRow(row *text.Row) (err error) {
	const maxCommented = 100_000
	switch {
	case row.Comment:
		if e.layout.MayBeEdge(row) && len(e.commented) < maxCommented {
			e.commented = append(e.commented, row.Clone())
		}
	case e.layout.Skips(row):
	case e.first == nil:
		e.first = row.Clone()
		_, err = e.layout.Ends(row)
	default:
		_, err = e.add(row)
	}
	return err
}

func (e *edgeList) add(row *text.Row) (nodes [2]int32, err error) {
	fields, err := e.layout.Ends(row)
	if err != nil {
		return nodes, err
	}
	for end, field := range fields {
		if e.twoMode {
			e.name = append(append(e.name[:0], modes[end]), field...)
			field = e.name
		}
		known := e.Nodes
		if nodes[end], err = e.node(field); err == nil && e.Nodes > known && columns.IsMissing(field) {
			err = e.layout.CheckMissing(row, end)
		}
		if err != nil {
			return nodes, err
		}
	}
	e.layout.Observe(row, nodes[0], nodes[1])
	return nodes, e.weightedEdgeAt(row.Line, nodes[0], nodes[1], e.weightOf(row))
}

func (e *edgeList) chooseWeights() (err error) {
	switch e.weights = -1; {
	case e.StrictWeights && e.layout.HasDictionaries():
		e.attribute = regexp.MustCompile(`[{,]\s*['"]?` + regexp.QuoteMeta(e.weightName()) + `['"]?\s*:\s*([^,}\s]*)`)
	case e.WeightColumn != "":
		e.weights, err = e.layout.ChooseWeights(e.weightName())
	case e.WantsEdgeWeights:
		e.weights = e.layout.TakeWeights(e.StrictWeights)
	}
	return err
}

// pointBeforeThousands matches what means a thousand times more in many files with semicolons.
var pointBeforeThousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// weightOf returns nothing if the row has no weight, or none is wanted.
func (e *edgeList) weightOf(row *text.Row) []byte {
	if e.weights >= 0 {
		word := row.Field(e.weights)
		if e.StrictWeights && !e.sawPoint && e.layout.Rows.Separator == ';' && pointBeforeThousands.Match(word) {
			e.sawPoint = true
			e.Remark("took the point in the weight %s of line %d for a decimal point, not for a mark of thousands", text.Quote(word), row.Line)
		}
		return word
	}
	if e.attribute != nil {
		if match := e.attribute.FindSubmatch(bytes.Join(row.Fields[2:], []byte{e.layout.Rows.Separator})); match != nil {
			return match[1]
		}
	}
	return nil
}

// addTop adds the first row, and the header if it was none. It returns their nodes.
func (e *edgeList) addTop() (nodes []int32, _ error) {
	rows := []*text.Row{e.first}
	if !e.twoMode {
		if counts, err := e.firstIsCounts(); counts || err != nil {
			return nil, err
		}
		header, err := e.layout.FirstEdge(e.first)
		if err != nil {
			return nil, err
		}
		if header != nil {
			rows = []*text.Row{header, e.first}
		}
	}
	for _, row := range rows {
		ends, err := e.add(row)
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, ends[:]...)
	}
	if titles := e.layout.TitlesAsNodes(); titles != nil {
		u, isU := e.find(titles[0])
		if v, isV := e.find(titles[1]); isU && isV {
			nodes = append([]int32{u, v}, nodes...)
		}
	}
	return nodes, nil
}

func (e *edgeList) find(name []byte) (int32, bool) {
	if e.Details.Names == nil {
		return 0, false
	}
	return e.Details.Names.Find(norm.NFC.Bytes(name))
}
