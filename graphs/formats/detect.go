package formats

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

const (
	// detectionWindow is how much of a file its format is told from.
	detectionWindow = 1 << 20
	// signatureWindow is less, for where there are many patterns to try.
	signatureWindow = 16 << 10
)

// A signature is matched against the start of a file without its comments.
type signature struct {
	pattern    *regexp.Regexp
	extensions []string // one of which the file must have, if there are any
	format     string
}

var (
	leadingComments = opening(`(?:\s+|(?:[#%]|//).*|/\*(?s:.*?)\*/)*`)

	signatures = []signature{
		{xmlRoot("gexf"), nil, "gexf"},
		{opening(`(?i)(~.*\s*)*<NUMBER\s+OF\s+(ZONES|NODES|LINKS)>`), nil, "tntp"},
		{opening(`<(\?xml|!--|!DOCTYPE|html|(\w+:)?graphml[\s>]|[\w:]+\s+[\w:]+=["'])`), nil, "graphml"},
		{opening(`(?i)(strict\s+)?(di)?graph\b\s*("(\\.|[^"\\])*"|<.*>|[^\s{\[,;]*)(\s|//.*|/\*(?s:.*?)\*/)*\{`), nil, "dot"},
		{opening(`(?i)([a-z]\w*\s+("[^"]*"|[-+.\d]+)\s+(#.*\s+)*)*graph\s*\[`), nil, "gml"},
		{opening(`(c.*\n\s*)*p[ \t]+[a-zA-Z]+[ \t]+\S+[ \t]+\S`), nil, "dimacs"},
		{opening(`\{\s*["}]|\[\s*[\[{"]`), nil, "json"},
		// Edge lists are called .net too. A title is an error, but one of Pajek.
		{opening(`(?i)\*network\b|(.*\n){0,5}\s*\*vertices\s+\d`), nil, "pajek"},
		{opening(`(?i)(?s:.*)\n\s*\*(vertices|arcs|edges)\b|\*`), []string{".net"}, "pajek"},
		{opening(`0\s*\n\s*\d+[ \t]+\d+\s*\n\s*\d+[ \t]+[01]{3}\s*\n|0\s*\n\s*\d+[ \t]+\d+\s*\n\s*[01][ \t]+[01]{1,2}\s*\n`), nil, "scotch"},
		{opening(`\$(MeshFormat|Comments|Nodes|NOD)\s*\n`), nil, "gmsh"},
		{opening(`\d+\s*\n`), []string{".mesh"}, "mesh"},
		{opening(`(?i)SwitchName\s*=`), nil, "topology"},
	}
)

func opening(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)`) }

// xmlRoot matches a document whose outermost element has this name.
func xmlRoot(name string) *regexp.Regexp {
	return opening(`(\s|<\?[^>]*>|<!--([^-]|-[^-])*-->|<!DOCTYPE[^>]*>)*<(\w+:)?` + name + `[\s/>]`)
}

// firstMatch returns the format of the first signature that fits, or "".
func firstMatch(signatures []signature, text []byte, extension string) string {
	for _, s := range signatures {
		if (s.extensions == nil || slices.Contains(s.extensions, extension)) && s.pattern.Match(text) {
			return s.format
		}
	}
	return ""
}

// detect tells a file's format. It reports a guess if neither a signature nor the
// extension decided, but only the shape of the rows.
func detect(src *text.Source) (f *format, guessed bool, err error) {
	head, complete := src.Head(detectionWindow)
	if len(bytes.TrimSpace(head)) == 0 && complete {
		return nil, false, src.Errorf("the file is empty")
	}
	if readers.Banner.Match(head) {
		return formatCalled("mtx"), false, nil
	}
	extension := filepath.Ext(src.PlainName)
	comments := leadingComments.Find(head)
	content := head[len(comments):]
	refuse := func(what string) error {
		return src.ErrorAt(1+bytes.Count(comments, []byte{'\n'}), "this looks like %s (if it is not, --graph-format says what it is)", what)
	}
	if resemblesTagged(content, complete) {
		return nil, false, refuse(tagged)
	}
	if what := firstMatch(unsupported, content[:min(len(content), signatureWindow)], extension); what != "" {
		return nil, false, refuse(what)
	}
	if name := firstMatch(signatures, content, extension); name != "" {
		return formatCalled(name), false, nil
	}
	if announced := formatCalled(strings.TrimPrefix(extension, ".")); announced != nil {
		return announced, false, nil
	}
	switch what := unsupportedShape(head, complete); {
	case what == mesh && extension == ".mesh":
		return formatCalled("mesh"), false, nil
	case what != "":
		return nil, false, refuse(what)
	case readers.ResemblesMETIS(head, complete):
		return formatCalled("metis"), true, nil
	case readers.ResemblesSIF(head):
		return formatCalled("sif"), true, nil
	}
	return formatCalled("edgelist"), true, nil
}
