package formats_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"slosh/graphs/formats"
)

// grid is a table about to be written. Its header may be empty.
type grid struct {
	header []string
	rows   [][]string
}

func (g grid) joined(separator string) string {
	var text strings.Builder
	for _, row := range append([][]string{g.header}, g.rows...) {
		if len(row) > 0 {
			text.WriteString(strings.Join(row, separator) + "\n")
		}
	}
	return text.String()
}

// indexed puts a row number first, as pandas and R do.
func (g grid) indexed(title string, first int) grid {
	out := grid{rows: make([][]string, len(g.rows))}
	if g.header != nil {
		out.header = slices.Concat([]string{title}, g.header)
	}
	for i, row := range g.rows {
		out.rows[i] = slices.Concat([]string{strconv.Itoa(first + i)}, row)
	}
	return out
}

func (g grid) shuffled(d drawn) grid {
	g.rows = slices.Clone(g.rows)
	d.Shuffle(len(g.rows), func(i, j int) { g.rows[i], g.rows[j] = g.rows[j], g.rows[i] })
	return g
}

// maybeShuffled leaves half of the tables in order, where an index counts.
func (g grid) maybeShuffled(d drawn) grid {
	if d.IntN(2) == 0 {
		return g
	}
	return g.shuffled(d)
}

func (g grid) headless() grid { return grid{rows: g.rows} }

// short leaves out the first title.
func (g grid) short() grid { return grid{g.header[1:], g.rows} }

// asR puts titles, row names and words in quotes.
func (g grid) asR() grid {
	quote := func(row []string, always int) []string {
		row = slices.Clone(row)
		for i, field := range row {
			if _, err := strconv.ParseFloat(field, 64); err != nil || i < always {
				row[i] = `"` + field + `"`
			}
		}
		return row
	}
	out := grid{header: quote(g.header, len(g.header))}
	for _, row := range g.rows {
		out.rows = append(out.rows, quote(row, 1))
	}
	return out
}

// aligned is pandas' to_string.
func (g grid) aligned() string {
	var text strings.Builder
	for _, row := range append([][]string{g.header}, g.rows...) {
		fmt.Fprintf(&text, "%-4s", row[0])
		for _, field := range row[1:] {
			fmt.Fprintf(&text, " %11s", field)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// asNumPy is savetxt with its default format.
func (g grid) asNumPy() string {
	out := grid{rows: make([][]string, len(g.rows))}
	for i, row := range g.rows {
		for _, field := range row {
			value, _ := strconv.ParseFloat(field, 64)
			out.rows[i] = append(out.rows[i], fmt.Sprintf("%.18e", value))
		}
	}
	return out.joined(" ")
}

func (g grid) transposed() grid {
	out := grid{rows: make([][]string, len(g.rows[0]))}
	for _, row := range g.rows {
		for i, field := range row {
			out.rows[i] = append(out.rows[i], field)
		}
	}
	return out
}

// filler makes up a field of a column that is neither a node nor its value.
func (d drawn) filler(code rune, row int) string {
	switch code {
	case 'i': // an id that counts
		return strconv.Itoa(row + 1)
	case 'l':
		return "L" + strconv.Itoa(row+1)
	case 'n': // numbers that could be nodes
		return strconv.Itoa(1 + d.IntN(len(d.names)-1))
	case 'f':
		return fmt.Sprintf("%d.5", d.IntN(100))
	case 'p':
		return "eth" + strconv.Itoa(d.IntN(3))
	}
	return "uplink"
}

// edgeTable has a column for each letter of the layout: u and v are the ends,
// and the others are for [drawn.filler].
func (d drawn) edgeTable(header, layout string) grid {
	g := grid{header: strings.Split(header, ",")}
	if header == "" {
		g.header = nil
	}
	for i, e := range d.edges {
		var row []string
		for _, code := range layout {
			if end := strings.IndexRune("uv", code); end >= 0 {
				row = append(row, d.names[e[end]])
			} else {
				row = append(row, d.filler(code, i))
			}
		}
		g.rows = append(g.rows, row)
	}
	return g
}

// matrix has the nodes' names along the top and down the side.
func (d drawn) matrix(zero, one string) grid {
	g := grid{header: slices.Concat([]string{""}, d.names)}
	for u, list := range d.neighbours() {
		row := slices.Concat([]string{d.names[u]}, slices.Repeat([]string{zero}, len(d.names)))
		for _, v := range list {
			row[1+v] = one
		}
		g.rows = append(g.rows, row)
	}
	return g
}

func (g grid) withoutRowNames() grid {
	out := grid{header: g.header[1:]}
	for _, row := range g.rows {
		out.rows = append(out.rows, row[1:])
	}
	return out
}

// lists has a row for each node, with each edge in one row or in both.
func (d drawn) lists(both bool) (g grid) {
	for u, list := range d.neighbours() {
		row := []string{d.names[u]}
		for _, v := range list {
			if both || v > u {
				row = append(row, d.names[v])
			}
		}
		g.rows = append(g.rows, row)
	}
	return g
}

var (
	integers = []naming{fromZero, fromOne, scattered}
	asLists  = formats.Options{Format: "adjlist"}
)

func ends(columns string) formats.Options { return formats.Options{EdgeColumns: columns} }

// csvForm is an edge list that must be read, in order or shuffled.
func csvForm(header, layout string) form {
	return form{about: header + " as " + layout, file: "a.csv", namings: anyNaming, write: func(d drawn) string {
		return d.edgeTable(header, layout).maybeShuffled(d).joined(",")
	}}
}

// ambiguousForm is an edge list that need only be read once its columns are named.
func ambiguousForm(header, layout, columns string, namings ...naming) form {
	f := csvForm(header, layout)
	f.mayRefuse, f.explicit, f.namings = true, ends(columns), namings
	return f
}

func tableForm(about, file string, namings []naming, write func(drawn) string) form {
	return form{about: about, file: file, namings: namings, write: write}
}

func (f form) orNoted(words string, explicit formats.Options) form {
	f.unlessNoted, f.explicit = words, explicit
	return f
}

func (f form) orRefused(explicit formats.Options) form {
	f.mayRefuse, f.explicit = true, explicit
	return f
}

var tableForms = []form{
	tableForm("u v", "a.edges", anyNaming, func(d drawn) string { return d.edgeTable("", "uv").joined(" ") }),
	tableForm("u v weight", "a.edges", anyNaming, func(d drawn) string { return d.edgeTable("", "uvn").joined(" ") }),
	tableForm("u v weight time", "a.edges", anyNaming, func(d drawn) string { return d.edgeTable("", "uvfn").joined("\t") }),
	csvForm("", "uvr"),
	csvForm("source,target,weight", "uvn"),
	csvForm("weight,Target,Source", "nvu"),
	csvForm("line,from_bus,to_bus,length", "iuvn"),
	csvForm("name,bus0,bus1,type,s_nom", "iuvrn"),
	csvForm("fid,u,v,key,osmid", "iuvnn"),
	csvForm("link_id,node_a,node_b", "luv"),
	csvForm("local_device,local_port,remote_device,remote_port", "upvp"),
	csvForm("local_port,local_host,remote_port,remote_host", "nunv"),
	csvForm(":START_ID,role,:END_ID,:TYPE", "urvr"),
	csvForm("branch,fbus,tbus,r,x", "iuvff"),
	csvForm("trip,kv,from_stop,to_stop", "inuv"),
	csvForm("host,port,peer", "unv"),
	csvForm("subject,predicate,object", "urv"),
	csvForm("protein1,protein2,combined", "uvn"),
	csvForm("pipe,upstream,downstream", "luv"),
	csvForm("bytes,send_rank,recv_rank", "nuv"),
	csvForm("From Bus Number,From Bus Name,To Bus Number,To Bus Name", "urvr"),
	csvForm("id,ici,là", "iuv"),
	ambiguousForm("zeile,anfang,ende", "iuv", "anfang,ende", integers...),
	ambiguousForm("wer,art,wen,zahl", "urvn", "wer,wen", anyNaming...),
	ambiguousForm("", "urv", "1,3", anyNaming...),
	ambiguousForm("", "upvp", "1,3", anyNaming...),
	ambiguousForm("", "ruv", "2,3", anyNaming...),
	ambiguousForm("", "fuv", "2,3", anyNaming...),
	ambiguousForm("", "ufv", "1,3", anyNaming...),
	ambiguousForm("rohr,oben,unten", "luv", "oben,unten", anyNaming...).orNoted("if it is a row index", ends("2,3")),
	ambiguousForm("from_site,from_host,to_site,to_host", "pupv", "from_host,to_host", anyNaming...),
	ambiguousForm("", "iuv", "2,3", anyNaming...).orNoted("if it is a row index", ends("2,3")),

	tableForm("pandas", "a.csv", anyNaming, func(d drawn) string {
		return d.edgeTable("source,target,cost", "uvn").indexed("", 0).maybeShuffled(d).joined(",")
	}),
	tableForm("pandas, unnamed", "a.csv", anyNaming, func(d drawn) string {
		return d.edgeTable("0,1,2", "uvn").indexed("", 0).maybeShuffled(d).joined(",")
	}),
	tableForm("pandas, saved twice", "a.csv", anyNaming, func(d drawn) string {
		return d.edgeTable("0,1", "uv").indexed("Unnamed: 0", 0).maybeShuffled(d).indexed("", 0).joined(",")
	}),
	tableForm("pandas, words without an index", "a.csv", []naming{words}, func(d drawn) string { return d.edgeTable("0,1", "uv").joined(",") }),
	tableForm("pandas, numbers without an index", "a.csv", integers, func(d drawn) string {
		return d.edgeTable("0,1", "uv").joined(",")
	}).orNoted("--edge-columns 0,1", ends("0,1")),
	tableForm("pandas, aligned", "a.txt", anyNaming, func(d drawn) string {
		return d.edgeTable([]string{"node1,node2", "0,1", "a,b"}[d.IntN(3)], "uv").indexed("", 0).maybeShuffled(d).aligned()
	}),
	tableForm("R write.csv", "a.csv", anyNaming, func(d drawn) string {
		return d.edgeTable("V1,V2,V3", "uvn").indexed("", 1).maybeShuffled(d).asR().joined(",")
	}),
	tableForm("R write.table", "a.txt", anyNaming, func(d drawn) string {
		return d.edgeTable([]string{"from,to,w", "V1,V2,V3"}[d.IntN(2)], "uvf").indexed("", 1).maybeShuffled(d).asR().short().joined(" ")
	}),
	tableForm("NumPy", "a.txt", integers, func(d drawn) string { return d.edgeTable("", "uvf").asNumPy() }),
	tableForm("NumPy, two rows", "a.txt", integers, func(d drawn) string {
		return d.edgeTable("", "uv").transposed().asNumPy()
	}).orRefused(formats.Options{Format: "edgerows"}),

	tableForm("bare matrix", "a.csv", []naming{fromZero}, func(d drawn) string { return d.matrix("0", "1").withoutRowNames().headless().joined(",") }),
	tableForm("NumPy matrix", "a.txt", []naming{fromZero}, func(d drawn) string { return d.matrix("0", "2.5").withoutRowNames().asNumPy() }),
	tableForm("matrix with a header", "a.csv", anyNaming, func(d drawn) string { return d.matrix("0", "1").withoutRowNames().joined(",") }),
	tableForm("matrix with row names", "a.txt", anyNaming, func(d drawn) string { return d.matrix("0", "1").headless().joined(" ") }),
	tableForm("matrix with both", "a.csv", anyNaming, func(d drawn) string { return d.matrix("0.0", "3.0").maybeShuffled(d).joined(";") }),
	tableForm("matrix with blanks", "a.csv", []naming{words}, func(d drawn) string { return d.matrix("", "1").maybeShuffled(d).joined(",") }),
	tableForm("aligned matrix", "a.txt", anyNaming, func(d drawn) string { return d.matrix("False", "True").maybeShuffled(d).aligned() }),
	tableForm("matrix with an index", "a.csv", []naming{scattered, words, fromOne}, func(d drawn) string {
		return d.matrix("0", "1").withoutRowNames().indexed("", 0).joined(",")
	}),
	tableForm("R matrix", "a.csv", []naming{fromOne}, func(d drawn) string {
		g := d.matrix("0", "1")
		for i, name := range d.names {
			g.header[1+i] = "V" + name
		}
		return g.maybeShuffled(d).asR().joined(",")
	}),
	tableForm("matrix with shuffled names down the side only", "a.txt", anyNaming, func(d drawn) string {
		return d.matrix("0", "1").headless().shuffled(d).joined(" ")
	}).orRefused(formats.Options{}),

	tableForm("adjlist", "a.adjlist", anyNaming, func(d drawn) string { return d.lists(d.IntN(2) == 0).maybeShuffled(d).joined(" ") }),
	tableForm("lists", "a.txt", anyNaming, func(d drawn) string { return d.lists(false).maybeShuffled(d).joined(" ") }).orRefused(asLists),
	tableForm("lists from both ends", "a.csv", anyNaming, func(d drawn) string { return d.lists(true).maybeShuffled(d).joined(";") }).orRefused(asLists),
	tableForm("lists among commas", "a.csv", anyNaming, func(d drawn) string { return d.lists(false).maybeShuffled(d).joined(",") }).orRefused(asLists),
	tableForm("lists with colons", "a.txt", anyNaming, func(d drawn) string {
		g := d.lists(true).maybeShuffled(d)
		for _, row := range g.rows {
			row[0] += ":"
		}
		return g.joined(" ")
	}),
}
