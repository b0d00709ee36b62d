package text

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxBytes    = 4 << 20
	maxBrackets = 10_000 // bounds the parser's recursion
)

// ReadTOML returns a file in UTF-8 or UTF-16, with any line ends, as UTF-8 with line
// feeds. Kind, such as "sweep file", names it in errors.
func ReadTOML(path, kind string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxBytes {
		return "", fmt.Errorf("%s: a %s may have at most %d MiB", path, kind, maxBytes>>20)
	}
	if data, err = toUTF8(data); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	content := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	if strings.Count(content, "[")+strings.Count(content, "{") > maxBrackets {
		return "", fmt.Errorf("%s: a %s may have at most %d brackets", path, kind, maxBrackets)
	}
	for i, line := range strings.Split(content, "\n") {
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return "", fmt.Errorf("%s:%d: this is not UTF-8 text: save the file as UTF-8", path, i+1)
		}
	}
	return content, nil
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
