package tty

import (
	"bytes"
	"strings"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

const (
	escape     = ansi.ESC
	csi        = "\x1b["
	pasteStart = ansi.BracketedPasteStart
	pasteEnd   = ansi.BracketedPasteEnd

	// maxSequence bounds a reply and the text of a paste, in bytes.
	maxSequence = 16 << 10
)

// isString reports whether escape and c open a string: OSC, DCS, APC, PM or SOS.
func isString(c byte) bool { return strings.IndexByte("]P_^X", c) >= 0 }

// opensSequence reports whether escape and c open a longer sequence.
func opensSequence(c byte) bool { return c == '[' || c == 'O' || isString(c) }

// parse reads the first message of b and returns its length, which is 0 if it is
// incomplete. Bytes that mean nothing have a length but no message.
func parse(b []byte) (tea.Msg, int) {
	switch {
	case b[0] != escape:
		return parseText(b, len(b))
	case len(b) == 1:
		return nil, 0
	case b[1] == '[', b[1] == 'O':
		return parseControl(b)
	case isString(b[1]):
		return parseString(b)
	case b[1] == escape:
		return parseDoubleEscape(b)
	}
	msg, n := parseText(b[1:], 1)
	if key, ok := msg.(tea.KeyMsg); ok {
		key.Alt = true
		return key, 1 + n
	}
	return tea.KeyMsg{Type: tea.KeyEscape}, min(n, 1)
}

// parseText reads a control character, a space, or up to most other characters.
func parseText(b []byte, most int) (tea.Msg, int) {
	switch c := b[0]; {
	case c == ' ':
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}, 1
	case c < ' ' || c == ansi.DEL:
		return tea.KeyMsg{Type: tea.KeyType(c)}, 1
	case !utf8.FullRune(b):
		return nil, 0
	}
	var runes []rune
	n := 0
	for len(runes) < most {
		r, size := utf8.DecodeRune(b[n:])
		if r == utf8.RuneError || r <= ' ' || r == ansi.DEL {
			break
		}
		runes, n = append(runes, r), n+size
	}
	if n == 0 {
		return nil, 1
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: runes}, n
}

// parseDoubleEscape tells alt with a key that is a sequence itself, as rxvt sends
// it, from the escape key before something else.
func parseDoubleEscape(b []byte) (tea.Msg, int) {
	if len(b) == 2 {
		return nil, 0
	}
	if b[2] == '[' && !bytes.HasPrefix(b[1:], []byte(pasteStart)) || b[2] == 'O' {
		msg, n := parseControl(b[1:])
		if key, ok := msg.(tea.KeyMsg); ok && !key.Alt {
			key.Alt = true
			return key, 1 + n
		} else if n == 0 && len(b) < maxKeyLength {
			return nil, 0
		}
	}
	return tea.KeyMsg{Type: tea.KeyEscape}, 1
}

// parseControl reads a CSI or SS3 sequence: parameters and a final character.
func parseControl(b []byte) (tea.Msg, int) {
	end := 2
	for ; end < len(b) && b[end] >= ' ' && b[end] < '@'; end++ {
		if b[end] == '$' && (end == 3 || end == 4) && len(bytes.Trim(b[2:end], "0123456789")) == 0 {
			break // rxvt ends shifted keys so
		}
	}
	switch {
	case end == len(b):
		return nil, 0
	case b[end] < ' ' || b[end] > '~':
		return cutShort(b, end)
	}
	end++
	switch string(b[:end]) {
	case pasteStart:
		return parsePaste(b)
	case csi + "M":
		return parseX10Mouse(b)
	case csi + "[", csi + "O": // some terminals' keys have a letter more
		if end == len(b) {
			return nil, 0
		} else if _, ok := keys[string(b[:end+1])]; ok {
			end++
		}
	}
	if key, ok := keys[string(b[:end])]; ok {
		return key, end
	}
	if event, ok := sgrMouse(string(b[:end])); ok {
		return event, end
	}
	return reply(b[:end])
}

// parseString reads up to the string terminator, or the bell that xterm has for it.
func parseString(b []byte) (tea.Msg, int) {
	end := 2
	for end < len(b) && b[end] >= ' ' {
		end++
	}
	switch rest := b[end:]; {
	case len(rest) == 0, len(rest) == 1 && rest[0] == escape:
		return nil, 0
	case rest[0] == ansi.BEL:
		return reply(b[:end+1])
	case rest[0] == escape && rest[1] == '\\':
		return reply(b[:end+2])
	}
	return cutShort(b, end)
}

// cutShort ends a sequence before a byte that cannot be in it, so that ctrl+c and
// the next sequence always count. If it had only just opened, it was a key with alt.
func cutShort(b []byte, end int) (tea.Msg, int) {
	if end == 2 {
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune(b[1])}, Alt: true}, end
	}
	return nil, end
}

func reply(sequence []byte) (tea.Msg, int) {
	if len(sequence) > maxSequence {
		return nil, len(sequence)
	}
	return Reply(sequence), len(sequence)
}

func parsePaste(b []byte) (tea.Msg, int) {
	text, rest, ended := bytes.Cut(b[len(pasteStart):], []byte(pasteEnd))
	if !ended {
		return nil, 0
	}
	text = bytes.ToValidUTF8(text[:min(len(text), maxSequence)], nil)
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: bytes.Runes(text), Paste: true}, len(b) - len(rest)
}
