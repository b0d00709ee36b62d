package palette

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/xo/terminfo"
)

// terminalInfo is what is known of a kind of terminal.
type terminalInfo struct {
	colors      int
	addressable bool // its cursor moves by ANSI sequences
}

var (
	// entryName keeps a client's TERM from naming any file but a terminal's description.
	entryName = regexp.MustCompile(`^[A-Za-z0-9][\w.+-]*$`)

	// Names are judged where this machine has no description, as is common for new
	// terminals and on compute nodes.
	cursorless = regexp.MustCompile(`^(dumb|unknown|vt5[02]|vt61)($|-)|-vt52$`)
	decModel   = regexp.MustCompile(`^(dec-)?vt\d`)
	monochrome = regexp.MustCompile(`mono|-m(1b|2)?($|-)`)
	manyColors = regexp.MustCompile(`256col|^tmux|^(?i:iterm)|^(mintty|ms-terminal|vscode|termite|terminator|terminology)`)
	// These have 24-bit colour, whatever their descriptions say.
	allColors = regexp.MustCompile(`-direct|truecolor|24bit|kitty|alacritty|wezterm|ghostty|^(foot|contour|rio)($|-)`)
)

// lookUp asks the terminfo database about a terminal, or else goes by its name.
func lookUp(term string) terminalInfo {
	if entryName.MatchString(term) {
		if entry, err := terminfo.Load(term); err == nil {
			move := entry.Strings[terminfo.CursorAddress]
			return terminalInfo{entry.Nums[terminfo.MaxColors], bytes.Contains(move, []byte("\x1b[")) || bytes.HasPrefix(move, []byte("\x9b"))}
		}
	}
	return guess(term)
}

func guess(term string) terminalInfo {
	switch {
	case cursorless.MatchString(term):
		return terminalInfo{}
	case decModel.MatchString(term), monochrome.MatchString(term):
		return terminalInfo{addressable: true}
	case manyColors.MatchString(term):
		return terminalInfo{256, true}
	}
	return terminalInfo{8, true}
}

// CheckTerminal refuses a terminal that would print the explorer's escape sequences as text.
func CheckTerminal(getenv func(string) string) error {
	if term := getenv("TERM"); !lookUp(term).addressable {
		return fmt.Errorf("the explorer needs a terminal with ANSI cursor movement, which TERM=%.40q lacks; "+
			"set TERM if that is wrong, or use slosh run --rounds N for plain text", term)
	}
	return nil
}

// inScreen reports whether the terminal may be GNU screen. tmux also calls itself
// screen, and neither's variable is passed on by ssh.
func inScreen(getenv func(string) string) (maybe, surely bool) {
	term := getenv("TERM")
	named := strings.HasPrefix(term, "screen")
	if getenv("STY") != "" {
		surely = named || getenv("TMUX") == "" && !strings.HasPrefix(term, "tmux")
		return surely, surely
	}
	maybe = named && getenv("TMUX") == ""
	return maybe, maybe && !strings.HasPrefix(term, "screen-256color")
}

// DetectDepth tells a terminal's colours from its environment, without asking it.
func DetectDepth(getenv func(string) string) Depth {
	term := getenv("TERM")
	colors := lookUp(term).colors
	// GNU screen inherits COLORTERM from the terminal around it, but garbles 24-bit colour.
	// tmux converts it as needed.
	gnuScreen, _ := inScreen(getenv)
	claimsTrue := getenv("COLORTERM") == "truecolor" || getenv("COLORTERM") == "24bit" || getenv("WT_SESSION") != ""
	switch {
	case getenv("NO_COLOR") != "", colors < 8:
		return NoColor
	case !gnuScreen && (claimsTrue || colors > 256 || allColors.MatchString(term)):
		return TrueColor
	case colors >= 256, strings.HasPrefix(term, "tmux"), getenv("TMUX") != "" && !gnuScreen:
		return Colors256
	}
	return Colors16
}

// DetectASCII reports whether to draw without Unicode: the terminal is an old model, or
// the locale names another encoding, or LC_ALL or LC_CTYPE asks for the C locale.
//
// A locale that is unset or only LANG=C says little, since containers and batch nodes
// have it whatever the terminal. But GNU screen goes by it, and a terminal without
// colours is probably older than UTF-8.
func DetectASCII(getenv func(string) string) bool {
	term := getenv("TERM")
	override := cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"))
	locale := strings.ToLower(cmp.Or(override, getenv("LANG")))
	switch _, gnuScreen := inScreen(getenv); {
	case decModel.MatchString(term), override == "C", override == "POSIX":
		return true
	case strings.Contains(locale, "utf"):
		return false
	default:
		namesEncoding := strings.Contains(locale, ".") || strings.HasSuffix(locale, "@euro") // which is ISO 8859-15
		return gnuScreen || namesEncoding || lookUp(term).colors < 8
	}
}
