package sweep

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits on a sweep file, far above any real one.
const (
	maxFileBytes = 4 << 20
	maxBrackets  = 10_000 // bounds the parser's recursion
)

// decodeFile reads TOML in UTF-8 or UTF-16, with any line ends.
func decodeFile(path string) (map[string]any, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileBytes {
		return nil, fmt.Errorf("%s: a sweep file may have at most %d MiB", path, maxFileBytes>>20)
	}
	if data, err = toUTF8(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	content := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	if strings.Count(content, "[")+strings.Count(content, "{") > maxBrackets {
		return nil, fmt.Errorf("%s: a sweep file may have at most %d brackets", path, maxBrackets)
	}
	lines := strings.Split(content, "\n")
	for i, line := range lines {
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return nil, fmt.Errorf("%s:%d: this is not UTF-8 text: save the file as UTF-8", path, i+1)
		}
	}

	var keys map[string]any
	err = toml.Unmarshal([]byte(content), &keys)
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		row, _ := syntax.Position()
		cause := strings.TrimPrefix(syntax.Error(), "toml: ")
		return nil, fmt.Errorf("%s:%d: %s%s", path, row, cause, hint(lines[max(0, min(row, len(lines))-1)]))
	} else if err != nil {
		return nil, fmt.Errorf("%s: %s", path, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return keys, nil
}

func toUTF8(data []byte) ([]byte, error) {
	var unmarked transform.Transformer = transform.Nop
	// TOML begins with an ASCII character, so a zero byte in it tells UTF-16.
	if len(data) >= 2 && data[1] == 0 {
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	} else if len(data) >= 2 && data[0] == 0 {
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(unmarked), data)
	return bytes.TrimSuffix(data, []byte{0x1a}), err // DOS ends a file with Ctrl-Z
}

// hint names the usual cause of a syntax error in line.
func hint(line string) string {
	line, _, _ = strings.Cut(line, "#")
	_, value, _ := strings.Cut(line, "=")
	switch {
	case strings.ContainsAny(line, "“”‘’"):
		return ` (use straight quotes: "sos")`
	case strings.Contains(line, "\u00a0"):
		return " (the line has a no-break space)"
	case strings.Contains(value, `\`):
		return ` (put a path with backslashes in single quotes)`
	case !strings.ContainsAny(value, `"'`) && strings.ContainsAny(strings.ToLower(value), "abcdefghijklmnopqrstuvwxyz"):
		return ` (text needs quotes: scheme = "sos")`
	case strings.Contains(value, ",") && !strings.Contains(value, "["):
		return " (a list needs brackets, and decimals a point: beta = [1.8, 1.9])"
	}
	return ""
}
