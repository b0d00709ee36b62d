package sweep

import (
	"maps"
	"path/filepath"
	"slices"

	"slosh/tui/internal/atomicfile"
)

// Files returns what the sweep reads, and the results that it replaces in a folder.
func (s *Sweep) Files(folder, plotName string) (inputs []atomicfile.Use, results []string) {
	for _, name := range slices.Sorted(maps.Keys(s.Inputs)) {
		inputs = append(inputs, atomicfile.Use{Role: "the input " + name, Path: s.env.Path(name)})
	}
	inputs = append(inputs, atomicfile.Use{Role: manifestFile, Path: filepath.Join(folder, manifestFile)})
	for _, name := range []string{RunsFile, SummaryFile, LaTeXFile, MarkdownFile, plotName} {
		results = append(results, filepath.Join(folder, name))
	}
	return inputs, results
}
