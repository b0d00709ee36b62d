package formats_test

import (
	"fmt"
	"slices"
	"strings"
)

// readerForms are the formats that are not tables.
var readerForms = []form{
	{about: "dense Matrix Market", file: "-", namings: []naming{fromOne}, write: denseMatrix},
	{about: "PACE", file: "-", namings: []naming{fromOne}, write: func(d drawn) string {
		return fmt.Sprintf("c x\np %s %d %d\n", []string{"tdp", "cep", "tww", "ds"}[d.IntN(4)], len(d.names), len(d.edges)) + d.eachEdge("%[3]d %[4]d\n", "")
	}},
	{about: "node-link JSON", file: "-", namings: anyNaming, write: func(d drawn) string {
		id := "%[1]s"
		if d.IntN(2) == 0 || d.names[0][0] > '9' {
			id = "%[1]q"
		}
		parts := []string{
			`"nodes": [` + d.eachNode(`{"name": "x", "id": `+id+`, "size": %[2]d}`, ",\n") + "]",
			`"links": [` + d.eachEdge(`{"key": %[3]d, "target": `+id+`, "source": `+strings.Replace(id, "1", "2", 1)+"}", ",") + "]",
		}
		first := d.IntN(2)
		return "{" + parts[first] + "," + parts[1-first] + "}"
	}},
	{about: "D3's positions", file: "-", namings: anyNaming, write: func(d drawn) string {
		var nodes, links []string
		for _, name := range d.names {
			nodes = append(nodes, fmt.Sprintf(`{"name": %q, "group": %d}`, name, d.IntN(3)))
		}
		for _, e := range d.edges {
			links = append(links, fmt.Sprintf(`{"source": %d, "target": %d, "value": 1}`, e[0], e[1]))
		}
		return nodeLink(strings.Join(nodes, ","), strings.Join(links, ","))
	}},
	{about: "GEXF", file: "-", namings: anyNaming, write: func(d drawn) string {
		return gexf("<nodes>" + d.eachNode(`<node id=%q label="%d"/>`, "\n") + "</nodes><edges>" + d.eachEdge(`<edge id="%[3]d-%[4]d" source=%[1]q target=%[2]q/>`, "\n") + "</edges>")
	}},
	{about: "yEd", file: "-", namings: anyNaming, write: func(d drawn) string {
		return graphML(d.eachNode(`<node id="n%[2]d">`+yEdShape("<y:NodeLabel>%[1]s</y:NodeLabel>")+"</node>", "\n") + d.eachEdge(`<edge source="n%[3]d" target="n%[4]d"/>`, "\n"))
	}},
	{about: "Pajek", file: "-", namings: anyNaming, write: func(d drawn) string {
		sections := []string{"*Edges\n" + d.eachEdge("%[3]d %[4]d 2 c Red\n", ""), "*Arcslist\n" + d.eachEdge("%[4]d %[3]d\n", ""), "*Matrix\n" + d.cells(len(d.names))}
		return fmt.Sprintf("*Vertices %d\n", len(d.names)) + d.eachNode("%[2]d %[1]q 0.5 0.5\n", "") + sections[d.IntN(3)]
	}},
	{about: "SIF", file: "a.sif", namings: anyNaming, write: func(d drawn) string {
		var text string
		lists := d.neighbours()
		for _, u := range d.Perm(len(lists)) {
			row := []string{d.names[u], "1"}
			for _, v := range lists[u] {
				row = append(row, d.names[v])
			}
			text += strings.Join(row, "\t") + "\n"
		}
		return text
	}},
	{about: "SIF from a pipe", file: "-", namings: anyNaming, write: func(d drawn) string { return d.eachEdge("%[1]s pp %[2]s\n", "") }},
	{about: "Scotch", file: "-", namings: []naming{fromZero, fromOne, scattered}, write: scotchGraph},
	{about: "packed", file: "-", namings: anyNaming, write: func(d drawn) string {
		return compressions[[]string{"xz", "zst", "zip"}[d.IntN(3)]]("source,target\n" + d.eachEdge("%[1]s,%[2]s\n", ""))
	}},
	{about: "Trivial Graph Format", file: "-", namings: []naming{fromOne}, mayRefuse: true, write: func(d drawn) string {
		return d.eachNode("%[2]d n%[1]s\n", "") + "#\n" + d.eachEdge("%[3]d %[4]d\n", "")
	}},
}

// eachNode formats each node's name and its number from 1, in random order.
func (d drawn) eachNode(format, separator string) string {
	var parts []string
	for _, u := range d.Perm(len(d.names)) {
		parts = append(parts, fmt.Sprintf(format, d.names[u], u+1))
	}
	return strings.Join(parts, separator)
}

// eachEdge formats the names of each edge's ends, and their numbers from 1.
func (d drawn) eachEdge(format, separator string) string {
	var parts []string
	for _, e := range d.edges {
		parts = append(parts, fmt.Sprintf(format, d.names[e[0]], d.names[e[1]], e[0]+1, e[1]+1))
	}
	return strings.Join(parts, separator)
}

// cells writes the adjacency matrix by columns, each from so many places above the diagonal.
func (d drawn) cells(above int) string {
	var text strings.Builder
	for column, list := range d.neighbours() {
		for row := max(column-above, 0); row < len(d.names); row++ {
			if slices.Contains(list, row) {
				text.WriteString("2.5e-1 ")
			} else {
				text.WriteString("0 ")
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}

func denseMatrix(d drawn) string {
	n, kind := len(d.names), d.IntN(3)
	head := fmt.Sprintf("%s%s\n%d %d\n", array+"real ", []string{"general", "symmetric", "skew-symmetric"}[kind], n, n)
	return head + strings.ReplaceAll(d.cells([]int{n, 0, -1}[kind]), " ", "\n")
}

func scotchGraph(d drawn) string {
	lists, order := d.neighbours(), d.Perm(len(d.names))
	labels, edgeWeights, vertexWeights, base := 1, d.IntN(2), d.IntN(2), d.names[0]
	if (base == "0" || base == "1") && d.IntN(2) == 0 {
		labels = 0
		slices.Sort(order)
	} else {
		base = "0"
	}
	text := fmt.Sprintf("0\n%d %d\n%s %d%d%d\n", len(lists), 2*len(d.edges), base, labels, edgeWeights, vertexWeights)
	for _, u := range order {
		text += strings.Repeat(d.names[u]+" ", labels) + strings.Repeat("3 ", vertexWeights) + fmt.Sprint(len(lists[u]))
		for _, v := range lists[u] {
			text += strings.Repeat(" 2", edgeWeights) + " " + d.names[v]
		}
		text += "\n"
	}
	return text
}
