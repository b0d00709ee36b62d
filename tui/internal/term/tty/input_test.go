package tty

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"pgregory.net/rapid"
)

// link feeds a decoder on a clock of its own, and notes what comes out.
type link struct {
	decoder
	now time.Time
	got []string
}

func newLink() *link {
	l := &link{now: time.Unix(1e9, 0)}
	l.deliver = func(msg tea.Msg) { l.got = append(l.got, describe(msg)...) }
	return l
}

// describe names each key on its own, since reads decide how many share a message.
func describe(msg tea.Msg) []string {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		if msg.Paste {
			return []string{"paste " + string(msg.Runes)}
		} else if msg.Type == tea.KeyRunes && !msg.Alt {
			return strings.Split(string(msg.Runes), "")
		}
		return []string{msg.String()}
	case tea.MouseMsg:
		return []string{fmt.Sprintf("%s %d,%d", tea.MouseEvent(msg), msg.X, msg.Y)}
	}
	return []string{fmt.Sprintf("reply %s", msg)}
}

// send feeds pieces, each followed by a silence.
func (l *link) send(silence time.Duration, pieces ...string) *link {
	for _, piece := range pieces {
		l.feed([]byte(piece), l.now)
		if wait := l.wait(); wait > 0 && wait <= silence {
			l.expire()
		}
		l.now = l.now.Add(silence)
	}
	return l
}

func (l *link) expect(t *testing.T, want ...string) {
	t.Helper()
	if !slices.Equal(l.got, want) {
		t.Errorf("got %.60q, want %.60q", l.got, want)
	}
}

func eachByte(s string) (pieces []string) {
	for i := range len(s) {
		pieces = append(pieces, s[i:i+1])
	}
	return pieces
}

const wheel, wheeled = "\x1b[<64;40;15M", "wheel up 39,14"

// samples follow xterm's ctlseqs and kitty's graphics protocol.
var samples = func() map[string]string {
	all := map[string]string{
		wheel: wheeled, "\x1b[<0;1;2m": "left release 0,1", "\x1b[<32;300;9M": "left motion 299,8",
		"\x1b[M !\"": "left press 0,1", "\x1b[Ma\xff[": "wheel down 222,58", "\x1b[M#qq": "release 80,80",
		"\x1b[A": "up", "\x1bOB": "down", "\x1b[1;5C": "ctrl+right", "\x1b[1;4D": "alt+shift+left", "\x1b[Z": "shift+tab",
		"\x1b[6~": "pgdown", "\x1b[15;2~": "f17", "\x1b[7$": "shift+home", "\x1b[[A": "f1", "\x1bOH": "home",
		"\x1b[200~q \x1b[A\x03é\x1b[201~": "paste q \x1b[A\x03é",
		"é":                               "é", "世": "世", "🌊": "🌊",
	}
	for _, reply := range []string{
		"\x1b[?62;4;22c", "\x1b[?2;0;1000;1000S", "\x1b[4;600;800t", "\x1b[?2026;2$y", "\x1b[4;2$y", "\x1b[97;5u", "\x1b[24;80R",
		"\x1b_Gi=31;OK\x1b\\", "\x1bP>|XTerm(390)\x1b\\", "\x1b]11;rgb:00/00/00\a", "\x1b]11;rgb:ff/ff/ff\x1b\\", "\x1b^quit\x1b\\", "\x1bXsos\x1b\\",
	} {
		all[reply] = "reply " + reply
	}
	return all
}()

func TestInputMayBeCutAtEveryByte(t *testing.T) {
	for sequence, want := range samples {
		stream := "a" + sequence + sequence + "q"
		newLink().send(time.Millisecond, eachByte(stream)...).expect(t, "a", want, want, "q")
		for cut := 1; cut < len(stream); cut++ {
			newLink().send(time.Millisecond, stream[:cut], stream[cut:]).expect(t, "a", want, want, "q")
		}
	}
}

func TestALateTailIsNeverKeys(t *testing.T) {
	for sequence, want := range samples {
		for cut := 1; cut < len(sequence); cut++ {
			// In a burst, not even the escape is.
			newLink().send(400*time.Millisecond, wheel+sequence[:cut], sequence[cut:]).expect(t, wheeled, want)
			if cut > 1 {
				newLink().send(time.Minute, wheel+sequence[:cut], sequence[cut:]).expect(t, wheeled, want)
			}
			for _, delay := range []time.Duration{100 * time.Millisecond, 3 * time.Second} {
				var early []string
				if sequence[0] == escape && cut == 1 {
					early = []string{"esc"}
				} else if sequence[0] == escape && cut == 2 && delay > sequenceWait {
					early = []string{"alt+" + sequence[1:2]}
				}
				newLink().send(delay, sequence[:cut], sequence[cut:], "q").expect(t, append(early, want, "q")...)
			}
		}
	}
	newLink().send(100*time.Millisecond, eachByte(wheel)...).expect(t, "esc", wheeled)
}

func TestEscapeAndAltAreKeys(t *testing.T) {
	const prompt = 30 * time.Millisecond
	for typed, want := range map[string][]string{
		"\x1b": {"esc"}, "a\x1b": {"a", "esc"}, "\x1b\x1b": {"alt+esc"}, "\x1bx": {"alt+x"}, "\x1bé": {"alt+é"}, "\x1b\r": {"alt+enter"},
		"\x1bxy": {"alt+x", "y"}, "\x1b\x1b[A": {"alt+up"}, "\x1b" + wheel: {"esc", wheeled}, "\x1b[\x03": {"alt+[", "ctrl+c"},
		"\x1b\x1b[200~a\x1b[201~": {"esc", "paste a"}, "\xffa\xc3b\x00\x7f ": {"a", "b", "ctrl+@", "backspace", " "},
	} {
		newLink().send(prompt, typed).expect(t, want...)
	}
	for _, opener := range eachByte("[O]P_^X") {
		newLink().send(time.Second, "\x1b"+opener, "q").expect(t, "alt+"+opener, "q")
		newLink().send(time.Second, "\x1b", opener, "q").expect(t, "esc", opener, "q")
		newLink().send(100*time.Millisecond, "\x1b", opener, "q").expect(t, "esc", opener, "q")
		newLink().send(time.Second, "\x1b", opener+opener).expect(t, "esc", opener, opener)
	}
	newLink().send(time.Second, "\x1b", "[", "2").expect(t, "esc", "[", "2")
	newLink().send(time.Second, "\x1b[", "2").expect(t, "alt+[", "2")
	newLink().send(prompt, "\x1b").send(time.Second, "[", "2").expect(t, "esc", "[", "2")
	newLink().send(time.Second, wheel).send(prompt, "\x1b").expect(t, wheeled, "esc")
}

func TestKeysWorkAfterASequenceThatNeverEnds(t *testing.T) {
	for _, start := range []string{"\x1b[<64;4", "\x1b[1;", "\x1b]11;rgb", "\x1b_G", "\x1bPq", "\x1b[200~text", "\x1b[M", "\xe4\xb8"} {
		newLink().send(time.Second, start, "q", "\x03").expect(t, "q", "ctrl+c")
	}
	for _, start := range []string{"\x1b[<64;4", "\x1b]11;rgb", "\x1bO1"} {
		newLink().send(0, start+"\x03"+start+wheel).expect(t, "ctrl+c", wheeled)
	}
}

func TestPendingInputIsBounded(t *testing.T) {
	for _, c := range []struct {
		start, end string
		want       []string
	}{
		{"\x1b[", "m", nil}, {"\x1b\x1b[", "m", []string{"esc"}}, {"\x1b]", "\a", nil}, {"\x1bP", "\x1b\\", nil},
		{pasteStart, pasteEnd, []string{"paste " + strings.Repeat("1", maxSequence)}},
	} {
		l := newLink().send(0, c.start)
		for range 100 {
			if l.send(0, strings.Repeat("1", 1000)); len(l.pending) > maxSequence+20 {
				t.Fatalf("%d bytes are held after %q", len(l.pending), c.start)
			}
		}
		l.send(0, eachByte(c.end+"q")...).expect(t, append(c.want, "q")...)
	}
}

func TestCutsNeverChangeTheMeaning(t *testing.T) {
	piece := rapid.SampledFrom(append(eachByte("\x1b\x1b\x1b[[O]P_<;1$~MAq \\\a\x03é"), pasteStart, pasteEnd, wheel))
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOfN(piece, 1, 30).Draw(t, "pieces")
		whole := strings.Join(pieces, "")
		if a, b := newLink().send(0, whole).got, newLink().send(0, eachByte(whole)...).got; !slices.Equal(a, b) {
			t.Fatalf("%q is %q at once, and %q byte by byte", whole, a, b)
		}
		l := newLink()
		for _, p := range pieces {
			l.send(rapid.SampledFrom([]time.Duration{0, escapeWait, sequenceWait}).Draw(t, "silence"), p)
		}
		if l.send(time.Second, "x").send(time.Second, "\x03"); l.got[len(l.got)-1] != "ctrl+c" {
			t.Fatalf("ctrl+c is lost after %q: %q", pieces, l.got)
		}
	})
}

// recorder is a bubbletea model that passes on what its own reader makes of input.
type recorder chan tea.Msg

func (r recorder) Init() tea.Cmd                           { return nil }
func (r recorder) View() string                            { return "" }
func (r recorder) Update(msg tea.Msg) (tea.Model, tea.Cmd) { r <- msg; return r, nil }

// Users' bindings hold the names that bubbletea gives.
func TestNamesAgreeWithBubbletea(t *testing.T) {
	source, keyboard := io.Pipe()
	defer keyboard.Close()
	theirs := make(recorder, 16)
	go tea.NewProgram(theirs, tea.WithContext(t.Context()), tea.WithInput(source), tea.WithoutRenderer(), tea.WithoutSignalHandler()).Run() //nolint:errcheck // it ends with the test
	var sequences []string
	for sequence := range keys {
		if sequence[1] == '[' || strings.Contains("ABCDPQRS", sequence[2:]) {
			sequences = append(sequences, sequence)
		}
	}
	for code := range 192 {
		sequences = append(sequences, fmt.Sprintf("\x1b[<%d;7;9M", code), fmt.Sprintf("\x1b[<%d;7;9m", code), csi+"M"+string([]byte{byte(32 + code), 40, 50}))
	}
	for c := range rune(128) {
		sequences = append(sequences, string(c), "\x1b"+string(c))
	}
	compared := 0
	for _, sequence := range sequences {
		_, _ = io.WriteString(keyboard, sequence)
		_, _ = io.WriteString(keyboard, "§")
		var names []string
		for msg := <-theirs; describe(msg)[0] != "§"; msg = <-theirs {
			names = append(names, describe(msg)...)
		}
		if len(names) == 1 && !strings.HasPrefix(names[0], "reply") { // or it does not know the sequence
			newLink().send(time.Second, sequence).expect(t, names...)
			compared++
		}
	}
	if compared < 3*192+256+130 {
		t.Errorf("only %d sequences were compared", compared)
	}
}

func TestReadDeliversALoneEscape(t *testing.T) {
	source, keyboard, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer source.Close()
	defer keyboard.Close()
	ctx, cancel := context.WithCancel(t.Context())
	_, _ = keyboard.WriteString("\x1b")
	ReadInput(ctx, source, func(msg tea.Msg) {
		if cancel(); describe(msg)[0] != "esc" {
			t.Errorf("got %v", msg)
		}
	})
}
