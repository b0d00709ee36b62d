package text

import (
	"bytes"
	"html"
	"regexp"
)

var entity = regexp.MustCompile(`&#?\w+;`)

// Unescape resolves references such as &amp; and &#228;. A bare & stays.
func Unescape(text []byte) []byte {
	if bytes.IndexByte(text, '&') < 0 {
		return text
	}
	return entity.ReplaceAllFunc(text, func(e []byte) []byte { return []byte(html.UnescapeString(string(e))) })
}
