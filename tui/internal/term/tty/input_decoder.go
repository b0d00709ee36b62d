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
	// sequenceWait is the wait for bytes that could be a key but probably are not.
	// After so much silence, a single byte may have been typed.
	sequenceWait = 500 * time.Millisecond
	// maxDelay is how late a sequence may go on after its start was taken for a key.
	maxDelay = 10 * time.Second
)

// decoder holds back the start of a sequence until the rest comes.
//
// Only escape, alone or with a character that opens a sequence, can also be a key.
// That key is delivered after a timeout, but its bytes are kept: if the link was only
// slow, the rest of the sequence is still recognized.
type decoder struct {
	deliver func(tea.Msg)

	pending   []byte
	delivered int       // how much of pending has been delivered as a key
	inBurst   bool      // pending came directly after another sequence
	last      time.Time // of the last bytes
}

// feed decodes the bytes of one read.
func (d *decoder) feed(data []byte, now time.Time) {
	silence := now.Sub(d.last)
	d.last, d.inBurst = now, d.inBurst && silence < escapeWait
	d.pending = append(d.pending, data...)
	switch {
	case d.delivered > 0:
		d.resumeSequence(silence)
	case len(data) == 1 && silence >= sequenceWait && interrupts(d.pending):
		d.pending = slices.Clone(data)
	}
	d.drain()
}

// sequenceStart matches the starts of escape sequences that a person is unlikely to type.
var sequenceStart = regexp.MustCompile(`^\x1b(\[[0-9<=>?A-DFHMZ]|\[\[[A-E]|O[A-DFHP-S]|\][0-9]+;|P[0-9>!]|_G|[\]P_^X][^\x00-\x1f]+(\x1b\\|\a))`)

// resumeSequence decides whether new bytes belong to an escape that was taken for a key.
func (d *decoder) resumeSequence(silence time.Duration) {
	typed := len(d.pending) == d.delivered+1 && d.pending[d.delivered] < '@' // a digit, say, which would leave it open
	switch {
	case silence < maxDelay && sequenceStart.Match(d.pending) && !typed:
		d.delivered = 0
	case silence < sequenceWait/2 && string(d.pending) == csi: // the next byte will tell
	default:
		d.pending, d.delivered = d.pending[d.delivered:], 0
	}
}

// interrupts reports whether the last byte, which came late and alone, is a key
// pressed after a sequence that was broken off.
func interrupts(pending []byte) bool {
	last := pending[len(pending)-1]
	if pending[0] != escape || last == escape {
		return false
	}
	if pending[1] == escape {
		pending = pending[1:]
	}
	msg, n := parse(pending)
	if n == 0 {
		return isString(pending[1]) || strings.HasPrefix(string(pending), csi+"M") ||
			strings.HasPrefix(string(pending), pasteStart) && !endsInPartOf(pending, pasteEnd)
	}
	if msg == nil {
		return last < ' '
	}
	_, unknown := msg.(Reply)
	return unknown && pending[1] == '[' && (pending[2] == '<' || !strings.ContainsRune(replyFinals, rune(last)))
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
	for len(d.pending) > 0 {
		msg, n := parse(d.pending)
		if n == 0 {
			break
		}
		d.pending, d.inBurst = d.pending[n:], d.pending[0] == escape && n > 2
		if msg != nil {
			d.deliver(msg)
		}
	}
	// Of what is too long, keep the start, and enough of the end to find a terminator.
	// The colon stops the two from forming one.
	if head, tail := len(pasteStart)+maxSequence, len(pasteEnd); len(d.pending) > head+1+tail {
		d.pending = slices.Concat(d.pending[:head], []byte{':'}, d.pending[len(d.pending)-tail:])
	}
}

// wait returns how long it is until expire is due, or 0 if only more bytes can help.
func (d *decoder) wait() time.Duration {
	switch pending := string(d.pending); {
	case d.delivered == len(pending) || pending[0] != escape:
		return 0
	case strings.Trim(pending, "\x1b") == "" && !d.inBurst:
		return escapeWait
	case strings.Trim(pending, "\x1b") == "", len(pending) == 2 && opensSequence(pending[1]) && !d.inBurst:
		return sequenceWait
	}
	return 0
}

// expire delivers the pending bytes as a key.
func (d *decoder) expire() {
	key := tea.KeyMsg{Type: tea.KeyEscape, Alt: len(d.pending) == 2}
	if last := d.pending[len(d.pending)-1]; last == escape {
		d.pending = d.pending[len(d.pending)-1:]
	} else {
		key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune(last)}, Alt: d.delivered == 0}
	}
	d.delivered = len(d.pending)
	d.deliver(key)
}
