// Package checkpoint saves and reopens runs, with notes on where they came from,
// and keeps a run from replacing a checkpoint that it does not supersede.
package checkpoint

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/rules"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Notes are the text that a checkpoint holds beside the run: the model flags,
// the keys below, and whatever its writer adds. Any may be missing.
type Notes map[string]string

const (
	roundKey   = "at_round"
	editsKey   = "past_edits"
	contentKey = "input_digest"
	pathPrefix = "path_of_"
)

// Describe returns the notes of a run in its present round, after some edits.
// Earlier are those of the checkpoint that it came from, if any.
func Describe(sim *engine.Simulation, s settings.Settings, edits []timeline.Edit, earlier Notes) Notes {
	n := Notes(s.Notes())
	n[roundKey], n[editsKey], n[contentKey] = strconv.Itoa(sim.Round()), timeline.FormatEdits(edits), Digest(sim.Config())
	for _, key := range s.FileKeys() {
		switch path := s.Get(key); {
		case earlier[key] == path:
			n[pathPrefix+key] = earlier[pathPrefix+key]
		case path != "-":
			n[pathPrefix+key] = atomicfile.Resolve(path)
		case atomicfile.Exists(atomicfile.Resolve(os.Stdin.Name())):
			n[pathPrefix+key] = atomicfile.Resolve(os.Stdin.Name())
		}
	}
	return n
}

// Digest identifies what a run takes from files: its graph, speeds, loads, rule, α and weights.
// Speeds count relative to the slowest, as a checkpoint holds them.
func Digest(c engine.Config) string { return digest(c, c.Diffusion().Speeds) }

// HasDigest reports whether a stored digest is that of c. Older ones are of the speeds as given.
func HasDigest(c engine.Config, stored string) bool {
	return Digest(c) == stored || c.Speeds != nil && digest(c, c.Speeds) == stored
}

func digest(c engine.Config, speeds []float64) string {
	hash := sha256.New()
	_ = c.Graph.Encode(hash) // a hash never fails
	for _, values := range [][]float64{speeds, c.Load.Values} {
		fmt.Fprintln(hash, len(values))
		for part := range slices.Chunk(values, 4096) {
			_ = binary.Write(hash, binary.LittleEndian, part)
		}
	}
	if c.Rule != nil && !slices.Contains(rules.Names(), c.Rule.Name()) {
		fmt.Fprint(hash, c.Rule.Text())
	}
	for kind, values := range []*graphs.EdgeValues{c.Alphas, c.Weights} {
		if values != nil {
			fmt.Fprintln(hash, "edges", kind)
			for part := range slices.Chunk(values.All(), 4096) {
				_ = binary.Write(hash, binary.LittleEndian, part)
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// OtherInputs is the refusal of a checkpoint with the right settings and the wrong Digest.
func OtherInputs(path string, s settings.Settings) error {
	var files []string
	for _, key := range s.FileKeys() {
		files = append(files, "--"+key+" "+s.Get(key))
	}
	return settings.Usage(fmt.Errorf("the content of %s has changed since %s was made; name another --checkpoint, or go on with --resume, which reads no such file",
		cmp.Or(strings.Join(files, " or "), "its input"), path))
}

// Put stores a value as JSON.
func (n Notes) Put(key string, value any) {
	if encoded, err := json.Marshal(value); err == nil { // else it is missing, which any note may be
		n[key] = string(encoded)
	}
}

// Get reads what Put stored, and reports whether it was there.
func (n Notes) Get(key string, value any) bool { return json.Unmarshal([]byte(n[key]), value) == nil }

// Edits returns the changes that were made by hand, if the notes tell.
func (n Notes) Edits() (edits []timeline.Edit, known bool) {
	list, known := n[editsKey]
	edits, err := timeline.ParseEdits(list)
	return edits, known && err == nil
}

// Peek returns the notes of the checkpoint at path, or nil if that is none.
func Peek(path string) Notes {
	if !atomicfile.Exists(path) { // a pipe could be read only once
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	notes, _ := engine.ReadCheckpointNotes(file)
	return notes
}

// Inputs returns where the files may be that the run at path was made from.
func Inputs(path string) (inputs []atomicfile.Use) {
	n := Peek(path)
	s := settings.FromNotes(n)
	for _, key := range s.FileKeys() {
		name, original := s.Get(key), n[pathPrefix+key]
		if original == "" && !filepath.IsAbs(name) {
			original = filepath.Join(filepath.Dir(path), name) // the best guess
		}
		for _, place := range []string{name, original} {
			if atomicfile.Exists(place) {
				inputs = append(inputs, atomicfile.Use{Role: "the checkpoint's --" + key, Path: place})
			}
		}
	}
	return inputs
}

// Write saves a run. A failure leaves the file at path as it was.
func Write(path string, sim *engine.Simulation, n Notes) error {
	return atomicfile.Write(path, func(w io.Writer) error { return sim.WriteCheckpoint(w, n) })
}

// Open is [settings.Resume], and also returns the run's settings.
func Open(ctx context.Context, path string, given settings.Settings, named []string, options engine.ResumeOptions) (*engine.Simulation, settings.Settings, Notes, error) {
	sim, notes, err := settings.Resume(ctx, path, given, named, options)
	stored := settings.FromNotes(notes).ExecutedAs(given)
	if err == nil {
		stored = stored.WithTextOf(sim.Config().Rule)
	}
	return sim, stored, notes, err
}
