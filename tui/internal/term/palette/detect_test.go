package palette

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func environment(pairs string) func(string) string {
	return func(name string) string {
		for pair := range strings.FieldsSeq(pairs) {
			if value, ok := strings.CutPrefix(pair, name+"="); ok {
				return value
			}
		}
		return ""
	}
}

func TestDetectDepth(t *testing.T) {
	for env, want := range map[string]Depth{
		"TERM=xterm-256color COLORTERM=truecolor":            TrueColor,
		"TERM=xterm-256color COLORTERM=truecolor NO_COLOR=1": NoColor,
		"TERM=xterm-kitty":    TrueColor,
		"TERM=xterm-256color": Colors256,
		"TERM=tmux":           Colors256,
		"TERM=screen TMUX=/s": Colors256,
		"TERM=screen-256color TMUX=/s COLORTERM=truecolor":     TrueColor,
		"TERM=screen.xterm-256color STY=1 COLORTERM=truecolor": Colors256,
		"TERM=xterm-256color STY=1 COLORTERM=truecolor":        Colors256,
		"TERM=tmux-256color STY=1 TMUX=/s COLORTERM=truecolor": TrueColor,
		"TERM=screen":       Colors16,
		"TERM=linux":        Colors16,
		"TERM=vt100":        NoColor,
		"TERM=linux-m":      NoColor,
		"TERM=vte":          Colors16,
		"TERM=vte-256color": Colors256,
		"TERM=vte-direct":   TrueColor,
		"TERM=iTerm2.app":   Colors256,
		"TERM=new-256color": Colors256,
		"":                  Colors16,
	} {
		if got := DetectDepth(environment(env)); got != want {
			t.Errorf("%s: got %s, want %s", env, depthNames[got], depthNames[want])
		}
	}
}

func TestDetectASCII(t *testing.T) {
	for env, want := range map[string]bool{
		"": false, "LANG=C": false, "LANG=de_DE.UTF-8": false, "LANG=de_DE.ISO-8859-1": true,
		"LC_ALL=C": true, "LC_ALL=POSIX LANG=C.UTF-8": true, "LC_ALL=C LC_CTYPE=C.UTF-8": true, "LC_CTYPE=C LANG=C.UTF-8": true,
		"LC_ALL= LANG=C.UTF-8": false, "LC_ALL=C.UTF-8 LC_CTYPE=C": false, "LANG=de_DE@euro": true, "LANG=de_DE.UTF-8@euro": false,
		"LC_ALL=C.utf8 LANG=ja_JP.eucJP": false, "TERM=vt220": true, "TERM=vte-256color": false,
		"TERM=screen STY=1": true, "TERM=screen-256color STY=1 LANG=C": true, "TERM=screen.xterm-256color": true,
		"TERM=screen STY=1 LANG=C.UTF-8": false, "TERM=screen STY=1 LC_CTYPE=UTF-8": false, "TERM=screen STY=1 LC_ALL=C LANG=C.UTF-8": true,
		"TERM=screen TMUX=/s": false, "TERM=screen-256color": false, "TERM=xterm-mono": true, "TERM=xterm-mono LANG=C.UTF-8": false,
	} {
		if got := DetectASCII(environment(env)); got != want {
			t.Errorf("%q: got %v", env, got)
		}
	}
}

func TestTerminalsWithoutACursorAreRefused(t *testing.T) {
	for term, refused := range map[string]bool{
		"dumb": true, "dumb-emacs-ansi": true, "unknown": true, "vt52": true,
		"": false, "vt520": false, "vt100": false, "vte": false, "not-yet-invented": false, "../d/dumb": false,
	} {
		if err := CheckTerminal(environment("TERM=" + term)); (err != nil) != refused || refused && !strings.Contains(err.Error(), "slosh run") {
			t.Errorf("%q: got %v", term, err)
		}
	}
}

// ncurses is the judge, for every terminal that it knows on this machine.
func TestDetectionAgreesWithTerminfo(t *testing.T) {
	listing, err := exec.Command("toe", "-a").Output()
	if err != nil || os.Getenv("SLOSH_FULL") == "" {
		t.Skip("needs SLOSH_FULL and ncurses")
	}
	ansiMove := regexp.MustCompile(`\tcup=(.*\\E\[|\\233)`)
	count := regexp.MustCompile(`\tcolors#(\w+)`)
	for line := range strings.Lines(string(listing)) {
		term := strings.Fields(line)[0]
		entry, err := exec.Command("infocmp", "-1", "--", term).Output()
		if err != nil || strings.Contains(term, "+") { // a part of other descriptions
			continue
		}
		var colors int64
		if match := count.FindSubmatch(entry); match != nil {
			colors, _ = strconv.ParseInt(string(match[1]), 0, 64)
		}
		env, usable := environment("TERM="+term), ansiMove.Match(entry)
		if refusal := CheckTerminal(env); (refusal == nil) != usable {
			t.Errorf("%s: got %v", term, refusal)
		}
		want := Colors16
		switch {
		case colors > 256, term == "xterm-kitty", term == "kitty", term == "alacritty", term == "foot":
			want = TrueColor
		case colors == 256, term == "tmux":
			want = Colors256
		case colors < 8:
			want = NoColor
		}
		if got := DetectDepth(env); usable && got != want {
			t.Errorf("%s has %d colours, and gets %s", term, colors, depthNames[got])
		}
		// By its name alone, none that works is refused, and none loses all its colours.
		// Only QNX has an m that stands for a mouse.
		if guessed := guess(term); usable && term != "qansi-m" && (!guessed.addressable || colors >= 8 && guessed.colors == 0) {
			t.Errorf("%s has %d colours, and its name says %+v", term, colors, guessed)
		}
	}
}
