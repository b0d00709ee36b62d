package formats_test

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"slosh/graphs/formats"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// zipped packs pairs of a name and a content.
func zipped(files ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for file := range slices.Chunk(files, 2) {
		must(io.WriteString(must(w.Create(file[0])), file[1]))
	}
	w.Close()
	return packed.String()
}

func xzPacked(text string) string {
	var packed bytes.Buffer
	w := must(xz.WriterConfig{DictCap: 1 << 16}.NewWriter(&packed))
	must(io.WriteString(w, text))
	w.Close()
	return packed.String()
}

var zstdEncoder = must(zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest)))

func zstdPacked(text string) string { return string(zstdEncoder.EncodeAll([]byte(text), nil)) }

var compressions = map[string]func(string) string{
	"gz": gzipped, "xz": xzPacked, "zst": zstdPacked,
	"zip": func(text string) string { return zipped("data", text) },
}

func TestTheNameInsideTellsTheFormat(t *testing.T) {
	const text = "a binds b c\n"
	files := map[string]string{
		"-":         zipped("net/", "", "net/A.SIF", text, "net/.DS_Store", "x", "__MACOSX/net/._A.SIF", "x"),
		"a.csv.zip": zipped("a.sif.gz", gzipped(text)),
	}
	for extension, pack := range compressions {
		files["a.sif."+extension] = pack(text)
	}
	for name, packed := range files {
		if got := describe(mustRead(t, name, packed).Graph); got != "a b c | a-b a-c" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestAZipArchiveMustHoldOneFile(t *testing.T) {
	_, err := read("a.zip", zipped("a.csv", "a,b\n", "README", "x"))
	wantError(t, err, `a.zip: the zip archive holds 2 files, starting with "a.csv" and "README"…unzip -p`)
	_, err = read("a.zip", zipped())
	wantError(t, err, "a.zip: the zip archive is empty")
}

func TestTablesOfNodesMayBePacked(t *testing.T) {
	g := mustRead(t, "-", "a b\n").Graph
	for extension, pack := range compressions {
		loads, err := formats.ReadValues(strings.NewReader(pack("b,2\na,1\n")), "-", g, formats.Loads)
		if err != nil || !slices.Equal(loads, []float64{1, 2}) {
			t.Errorf("%s: got %v, %v", extension, loads, err)
		}
	}
}

func TestPackedDataThatIsCutOrChangedIsNeverAnotherGraph(t *testing.T) {
	const longestMagic = 6
	for extension, pack := range compressions {
		packed := pack("1 2\n2 3\n")
		for i := longestMagic; i < len(packed); i++ {
			if _, err := read("a", packed[:i]); err == nil {
				t.Errorf("%s: %d of %d bytes were enough", extension, i, len(packed))
			}
			changed := []byte(packed)
			changed[i] ^= 4
			if file, err := read("a", string(changed)); err == nil && describe(file.Graph) != path3 {
				t.Errorf("%s: a change of byte %d gave %q", extension, i, describe(file.Graph))
			}
		}
	}
}

func TestUnpackingStaysWithinTheMemoryLimit(t *testing.T) {
	// These headers ask for windows of 1 GiB. The one of xz ends with its checksum.
	for _, packed := range []string{"\x28\xb5\x2f\xfd\x00\xa0\x01\x00\x00", "\xfd\x37\x7a\x58\x5a\x00\x00\x01\x69\x22\xde\x36\x02\x00\x21\x01\x24\x00\x00\x00\x5e\x1f\xc7\xf9"} {
		var err error
		if bytes := allocatedBy(func() { _, err = read("a", packed) }); bytes > 8<<20 {
			t.Errorf("%q took %d bytes", packed, bytes)
		}
		wantError(t, err, "a window beyond the limit on memory")
	}
	_, err := formats.Read(io.MultiReader(strings.NewReader("PK\x03\x04"), &endless{text: "x"}), "-", formats.Options{MemoryLimit: 4e6})
	wantError(t, err, "-: the zip archive is larger than the limit of 1.0 MB")
}
