package cli

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// standsOn says which layers each layer may import, directly or through those below
// them. A package belongs to the layer with the longest path that contains it.
var standsOn = map[string][]string{
	".":                        {"tui/cli"},
	"tui/cli":                  {"tui/cli/internal"},
	"tui/cli/internal":         {"tui"},
	"tui":                      {"tui/internal/session", "tui/internal/preferences"},
	"tui/internal/session":     {"tui/internal/draw"},
	"tui/internal/preferences": {"tui/internal/term", "keymap"},
	"tui/internal/draw":        {"tui/internal/run", "tui/internal/term"},
	"tui/internal/run":         {"tui/internal/text", "tui/internal/atomicfile", "engine"},
	"tui/internal/term":        {"tui/internal/text", "tui/internal/atomicfile", "themes"},
	"tui/internal/text":        {},
	"tui/internal/atomicfile":  {},
	"tui/internal/testing":     {"tui/internal/term"},
	"engine":                   {"engine/internal"},
	"engine/internal":          {"graphs"},
	"graphs":                   {},
	"keymap":                   {},
	".ci":                      {},
	"themes":                   {},
}

func layerOf(pkg string) string {
	for _, known := standsOn[pkg]; !known; _, known = standsOn[pkg] {
		pkg = path.Dir(pkg)
	}
	return pkg
}

func mayImport(layer, other string) bool {
	return layer == other || slices.ContainsFunc(standsOn[layer], func(below string) bool { return mayImport(below, other) })
}

func TestImportsRunOneWay(t *testing.T) {
	t.Parallel()
	root, checked := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			return err
		}
		folder := path.Dir(file)
		layer := layerOf(folder)
		if layer != folder && (layer == "." || layer == "tui") {
			t.Errorf("%s belongs to no layer", file)
		}
		for _, imported := range importsOf(t, root, file) {
			own, isOwn := strings.CutPrefix(imported, "slosh/")
			if isOwn && !mayImport(layer, layerOf(own)) {
				t.Errorf("%s imports %s, but %s does not stand on %s", file, imported, layer, layerOf(own))
			}
			if strings.Contains(imported, "charmbracelet") && mayImport("engine", layer) {
				t.Errorf("%s imports %s, but the engine knows no terminal", file, imported)
			}
			checked++
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}

func importsOf(t *testing.T, root fs.FS, file string) (paths []string) {
	source, err := fs.ReadFile(root, file)
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := parser.ParseFile(token.NewFileSet(), file, source, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range parsed.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		paths = append(paths, imported)
	}
	return paths
}
