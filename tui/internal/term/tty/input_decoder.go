package tty

import (
	"regexp"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// escapeWait is how long a lone escape may still become a sequence.
	escapeWait = 25 * time.Millisecond
	// patience is the wait for bytes that could be a key but probably are not.
	// After so much silence, a single byte may have been typed.
	patience = 500 * time.Millisecond
	// longestDelay is how late a sequence may go on after its start was taken for a key.
	longestDelay = 10 * time.Second
)

// decoder holds back the start of a sequence until the rest comes.
//
// Only escape, alone or with a character that opens a sequence, can also be a key.
// That is delivered when its wait lapses, and yet remembered: if the link was only
// slow, the rest is still not taken for keys.
type decoder struct {
	deliver func(tea.Msg)

	held    []byte
	spent   int       // how much of held has been delivered as a key
	inBurst bool      // held came on the heels of another sequence
	last    time.Time // of the last bytes
}

// feed decodes the bytes of one read.
func (d *decoder) feed(data []byte, now time.Time) {
	silence := now.Sub(d.last)
	d.last, d.inBurst = now, d.inBurst && silence < escapeWait
	d.held = append(d.held, data...)
	switch {
	case d.spent > 0:
		d.reconsider(silence)
	case len(data) == 1 && silence >= patience && interrupts(d.held):
		d.held = slices.Clone(data)
	}
	d.drain()
}

// unmistakable matches how sequences go on, and fingers hardly do.
var unmistakable = regexp.MustCompile(`^\x1b(\[[0-9<=>?A-DFHMZ]|\[\[[A-E]|O[A-DFHP-S]|\][0-9]+;|P[0-9>!]|_G|[\]P_^X][^\x00-\x1f]+(\x1b\\|\a))`)

// reconsider decides whether new bytes belong to an escape that was taken for a key.
func (d *decoder) reconsider(silence time.Duration) {
	typed := len(d.held) == d.spent+1 && d.held[d.spent] < '@' // a digit, say, which would leave it open
	switch {
	case silence < longestDelay && unmistakable.Match(d.held) && !typed:
		d.spent = 0
	case silence < patience/2 && string(d.held) == csi: // the next byte will tell
	default:
		d.held, d.spent = d.held[d.spent:], 0
	}
}

// interrupts reports whether the last byte, which came late and alone, is a key
// pressed after a sequence that was broken off.
func interrupts(held []byte) bool {
	last := held[len(held)-1]
	if held[0] != escape || last == escape {
		return false
	}
	if held[1] == escape {
		held = held[1:]
	}
	msg, n := parse(held)
	if n == 0 {
		return isString(held[1]) || strings.HasPrefix(string(held), csi+"M") ||
			strings.HasPrefix(string(held), pasteStart) && !endsInPartOf(held, pasteEnd)
	}
	if msg == nil {
		return last < ' '
	}
	_, unknown := msg.(Reply)
	return unknown && held[1] == '[' && (held[2] == '<' || !strings.ContainsRune(replyFinals, rune(last)))
}

// replyFinals end the control sequences that terminals answer with.
const replyFinals = "cntuyRS"

func endsInPartOf(b []byte, marker string) bool {
	for ; marker != ""; marker = marker[:len(marker)-1] {
		if strings.HasSuffix(string(b), marker) {
			return true
		}
	}
	return false
}

// drain delivers all that is complete.
func (d *decoder) drain() {
	for len(d.held) > 0 {
		msg, n := parse(d.held)
		if n == 0 {
			break
		}
		d.held, d.inBurst = d.held[n:], d.held[0] == escape && n > 2
		if msg != nil {
			d.deliver(msg)
		}
	}
	// Of what is too long, keep the start, and enough of the end to find a terminator.
	// The colon stops the two from forming one.
	if head, tail := len(pasteStart)+longest, len(pasteEnd); len(d.held) > head+1+tail {
		d.held = slices.Concat(d.held[:head], []byte{':'}, d.held[len(d.held)-tail:])
	}
}

// wait returns how long it is until lapse is due, or 0 if only more bytes can help.
func (d *decoder) wait() time.Duration {
	switch held := string(d.held); {
	case d.spent == len(held) || held[0] != escape:
		return 0
	case strings.Trim(held, "\x1b") == "" && !d.inBurst:
		return escapeWait
	case strings.Trim(held, "\x1b") == "", len(held) == 2 && opens(held[1]) && !d.inBurst:
		return patience
	}
	return 0
}

// lapse takes what is held for a key.
func (d *decoder) lapse() {
	key := tea.KeyMsg{Type: tea.KeyEscape, Alt: len(d.held) == 2}
	if last := d.held[len(d.held)-1]; last == escape {
		d.held = d.held[len(d.held)-1:]
	} else {
		key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune(last)}, Alt: d.spent == 0}
	}
	d.spent = len(d.held)
	d.deliver(key)
}
