package readers

import (
	"strconv"

	"slosh/graphs/internal/number"
)

// declareNodes decides whether the ends of edges are ids, labels or positions, and names the nodes by
// their ids, else by their labels, else by their positions from 0.
func (j *jsonReader) declareNodes() error {
	keys, hasIDs := &j.ids, j.ids.Len() > 0
	if labels, complete := j.LabelsAsNames(len(j.lines)); !hasIDs && complete && j.textEnds {
		keys = labels
	}
	byPosition := !j.textEnds && (!hasIDs || !j.allEnds(j.isID) && j.allEnds(j.isPosition))
	if keys.Len() == 0 && !byPosition {
		return j.ErrorAt(j.nodesLine, `the edges name their ends, but the nodes have no "id", nor each a "name" of its own`)
	}
	for place, line := range j.lines {
		key := strconv.AppendInt(nil, int64(place), 10)
		if !byPosition {
			key = keys.At(place)
		}
		j.Line = line
		if _, err := j.Declare(key); err != nil {
			return err
		}
	}
	if err := j.Close(); err != nil {
		return err
	}
	if !hasIDs {
		j.NameByLabels()
	} else if byPosition {
		j.Details.Names = keys
		j.Remark("took the ends of edges for positions in the list of nodes, from 0, as not all are ids")
	}
	return nil
}

// allEnds tests what the edges have called their ends.
func (j *jsonReader) allEnds(holds func(end []byte) bool) bool {
	for end := range j.Nodes {
		if !holds(j.Details.Names.At(end)) {
			return false
		}
	}
	return true
}

func (j *jsonReader) isID(end []byte) bool {
	_, found := j.ids.Find(end)
	return found
}

func (j *jsonReader) isPosition(end []byte) bool {
	n, ok := number.Count(end)
	return ok && n < int64(len(j.lines))
}
