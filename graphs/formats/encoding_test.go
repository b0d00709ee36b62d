package formats_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"slosh/graphs/formats"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	w.Close()
	return packed.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		out, err := e.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return out
	}
}

func replaced(old, fresh string) func(string) string {
	return strings.NewReplacer(old, fresh).Replace
}

// waysOfSaving change the bytes of a file but not its meaning.
var waysOfSaving = map[string]func(string) string{
	"BOM":              encoded(unicode.UTF8BOM),
	"UTF-16LE":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":         encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"unmarked UTF-16":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-32":           encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Latin-1":          encoded(charmap.ISO8859_1),
	"CRLF":             replaced("\n", "\r\n"),
	"CRCRLF":           replaced("\n", "\r\r\n"),
	"CR":               replaced("\n", "\r"),
	"tabs":             replaced(" ", "\t"),
	"trailing spaces":  replaced("\n", " \t\n"),
	"long lines":       replaced("\n", strings.Repeat(" ", 70_000)+"\n"),
	"no final newline": strings.TrimSpace,
	"DOS end of file":  func(s string) string { return s + "\x1a" },
	"gzip":             gzipped,
	"xz":               xzPacked,
	"zstd":             zstdPacked,
	"zip":              compressions["zip"],
	"xz in parts":      func(s string) string { return xzPacked(s[:5]) + xzPacked(s[5:]) },
	"zstd in parts":    func(s string) string { return "P*M\x18\x00\x00\x00\x00" + zstdPacked(s[:5]) + zstdPacked(s[5:]) },
	"gzip in parts":    func(s string) string { return gzipped(s[:5]) + gzipped(s[5:]) },
}

var cleanFiles = []example{
	{"a.graph", "% é\n3 1\n3\n\n1\n", "1 2 3 | 1-3"},
	{"a.mtx", matrix + "real symmetric\n3 3 2\n2 1 1\n3 2 1\n", path3},
	{"a.col", "c é\np edge 3 2\ne 1 2\ne 2 3\n", path3},
	{"a.txt", "é b\nb c\n", "é b c | é-b b-c"},
	{"a.csv", "from,to\né,b\nb,c\n", "é b c | é-b b-c"},
	{"a.gml", "graph [\nnode [ id 1 label \"é\" ]\nnode [ id 2 label \"b\" ]\nedge [ source 1 target 2 ]\n]\n", "é b | é-b"},
	{"a.graphml", graphML("\n<node id='é'/>\n<node id='b'/><!-- - --><edge source='é' target='b'/>\n"), "é b | é-b"},
	{"a.gexf", gexf("<nodes>\n<node id='é'/>\n<node id='b'/></nodes><edges><edge source='é' target='b'/></edges>\n"), "é b | é-b"},
	{"a.json", nodeLink("\n\"é\",\n\"b\"", `["é", "b"]`), "é b | é-b"},
	{"a.pajek", "*Vertices 2\n1 \"é\"\n2 b\n*Edges\n1 2\n", "é b | é-b"},
	{"a.grf", "0\n3 4\n1 000\n1 2\n2 1 3\n1 2\n", path3},
	{"a.tntp", "~ é\n<NUMBER OF NODES> 3\n1 2 ;\n2 3 ;\n", path3},
	{"a.topology", "SwitchName=é Nodes=b,c\n", "é b c | é-b é-c"},
	{"a.sif", "é pp b c\n", "é b c | é-b é-c"},
	{"a.dot", "graph {\n// x\né -- \"b\"\n}\n", "é b | é-b"},
}

func TestSampledWaysOfSavingGiveTheSameGraph(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, way := range slices.Sorted(maps.Keys(waysOfSaving)) {
		save, files := waysOfSaving[way], random.Perm(len(cleanFiles))
		if !full {
			files = files[:4]
		}
		for _, file := range files {
			clean := cleanFiles[file]
			for _, name := range []string{strings.ToUpper(clean.about) + ".GZ", "-"} {
				file, err := read(name, save(clean.text))
				if err != nil || describe(file.Graph) != clean.want {
					t.Errorf("%s, %s, named %s: got %v, %v", clean.about, way, name, file, err)
				}
			}
		}
	}
}

// A pipe may deliver a character, a line end or a token in pieces.
func TestBytesMayArriveOneByOne(t *testing.T) {
	for _, clean := range cleanFiles {
		text := replaced("\n", "\r\n")(strings.Repeat("\n", 600) + clean.text)
		_, format, _ := strings.Cut(clean.about, ".")
		file, err := formats.Read(iotest.OneByteReader(strings.NewReader(text)), "-", formats.Options{Format: replaced("txt", "csv")(format)})
		if err != nil || describe(file.Graph) != clean.want {
			t.Errorf("%s: got %v, %v", clean.about, file, err)
		}
	}
}

func TestBzip2(t *testing.T) {
	const packed = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x39\xfb\x69\x55\x00\x00\x02\x51\x00\x00\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xe7\xed\xa5\x54"
	if got := describe(mustRead(t, "a.txt.bz2", packed).Graph); got != pathABC {
		t.Errorf("got %q", got)
	}
}

func TestAFailedReadIsNeverAShorterGraph(t *testing.T) {
	text := strings.Repeat("1 2\n2 3\n", 1000)
	packed := gzipped(text)
	_, err := read("a.gz", packed[:len(packed)-4])
	wantError(t, err, "a.gz:…the compressed data is cut short")
	_, err = read("a.gz", packed[:len(packed)-8]+"12345678")
	wantError(t, err, "a.gz:…the compressed data is damaged")

	broken := errors.New("device unplugged")
	for _, text := range []string{"1 2\n", text} {
		_, err = formats.Read(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), "a", formats.Options{})
		if !errors.Is(err, broken) {
			t.Errorf("got %v, want %v", err, broken)
		}
	}
}
