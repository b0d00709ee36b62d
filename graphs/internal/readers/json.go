package readers

import (
	"golang.org/x/text/unicode/norm"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/text"
)

// jsonReader reads a list of nodes and a list of edges, as NetworkX, D3,
// Cytoscape.js, graphology, vis.js and the JSON Graph Format have them.
//
// Edges may give their ends as ids, as labels or as positions in the list of
// nodes. Which it is shows only at the end, so the nodes are declared last.
type jsonReader struct {
	Declarations
	json jsonScanner
	item jsonItem

	nodesLine, edgesLine int
	graphIsData          bool // "graph" holds attributes, as it does for NetworkX
	adjacency            bool
	lines                []int // of the nodes
	ids                  network.Names
	textEnds             bool // some end is not a number
}

// ReadJSON reads node-link JSON.
func ReadJSON(b *Builder) error {
	j := jsonReader{Declarations: Declarations{Builder: b}, json: jsonScanner{Source: b.Source}}
	j.item.weightKey = b.weightName()
	if b.SkipSpace() == '[' {
		return b.Errorf(`this JSON is a list, not an object with "nodes" and "links": if it lists edges, convert it with jq -r '.[] | [.source, .target] | @csv', or with jq -r '.[] | @csv' if they are pairs`)
	}
	if err := j.json.members(j.inGraph); err != nil {
		return err
	}
	switch {
	case b.SkipSpace() != 0:
		return b.Errorf(`more follows the first JSON object: if each line is an edge, convert it with jq -r '[.source, .target] | @csv'`)
	case j.adjacency && j.edgesLine == 0:
		return b.ErrorAt(1, "this is NetworkX's adjacency JSON: load it with adjacency_graph, and save node_link_data instead")
	case j.nodesLine == 0 && j.edgesLine > 0:
		return b.ErrorAt(j.edgesLine, `this JSON has edges but no "nodes": convert it with jq -r '(.links // .edges)[] | [.source, .target] | @csv'`)
	case j.nodesLine == 0 || j.edgesLine == 0:
		return b.ErrorAt(1, `this JSON is not a node-link graph, which has "nodes" and "links" or "edges": save one with NetworkX's node_link_data`)
	}
	return j.declareNodes()
}

func (j *jsonReader) inGraph(key []byte) error {
	next := j.SkipSpace()
	switch key := string(key); {
	case key == "directed" || key == "multigraph":
		if j.graphIsData = true; key == "directed" && next == 't' {
			j.Ignore(Direction)
		}
	case next != '{' && next != '[':
	case key == "nodes":
		return j.readList(&j.nodesLine, key, j.addNode)
	case key == "links" || key == "edges":
		return j.readList(&j.edgesLine, "edges", j.addEdge)
	case key == "elements" && next == '[':
		j.nodesLine, j.edgesLine = j.Line, j.Line
		return j.readItems(j.addEither)
	case key == "elements", key == "graph" && next == '{' && !j.graphIsData && j.nodesLine == 0:
		return j.json.members(j.inGraph)
	case key == "hyperedges":
		return j.Errorf("hyperedges are not supported: an edge must join exactly two nodes")
	case key == "adjacency":
		j.adjacency = true
	}
	return j.json.skip()
}

func (j *jsonReader) readList(line *int, noun string, add func() error) error {
	if *line > 0 {
		return j.Errorf("a second list of %s follows that in line %d: keep one in a file", noun, *line)
	}
	*line = j.Line
	return j.readItems(add)
}

// readItems reads an array, or an object whose keys are the ids.
func (j *jsonReader) readItems(add func() error) error {
	read := func(id []byte) error {
		if err := j.item.read(&j.json, id); err != nil {
			return err
		}
		j.Line = j.item.line
		return add()
	}
	if j.SkipSpace() == '{' {
		return j.json.members(read)
	}
	return j.json.elements(func() error { return read(nil) })
}

func (j *jsonReader) addEither() error {
	if j.item.ends[0].Rank > 0 && j.item.ends[1].Rank > 0 {
		return j.addEdge()
	}
	return j.addNode()
}

func (j *jsonReader) addNode() error {
	place, id := len(j.lines), j.item.id.Text
	j.lines = append(j.lines, j.Line)
	if len(id) > 0 {
		if first, fresh := j.ids.Add(norm.NFC.Bytes(id)); !fresh {
			return j.Errorf("the node %s is declared again, after line %d", text.Quote(id), j.lines[first])
		}
	}
	if j.ids.Len() > 0 && j.ids.Len() <= place {
		return j.Errorf("some nodes have an id, and some have none")
	}
	j.ReaderBytes = j.ids.Bytes() + 24*int64(len(j.lines))
	if err := j.CheckMemory(int64(len(j.lines)), j.Listed); err != nil {
		return err
	}
	j.PlaceAt(place, j.item.at)
	return j.Label(place, j.item.label.Text)
}

func (j *jsonReader) addEdge() (err error) {
	var ends [2]int32
	for i, end := range j.item.ends {
		if end.Rank == 0 {
			return j.Errorf("an edge lacks its source or target")
		}
		if ends[i], err = j.Use(end.Text); err != nil {
			return err
		}
	}
	if j.textEnds = j.textEnds || j.item.textEnds != [2]bool{}; j.item.weighted {
		j.Ignore(EdgeWeights)
	}
	return j.WeightedEdge(ends[0], ends[1], j.item.weight)
}
