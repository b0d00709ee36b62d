package text

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Markdown is Terminal, with a backslash before all that could be read as markup, in a table's cell too.
func Markdown(s string) string {
	var safe strings.Builder
	for _, r := range Terminal(s) {
		if strings.ContainsRune("\\`*_[]<>|&~$#", r) {
			safe.WriteByte('\\')
		}
		safe.WriteRune(r)
	}
	return safe.String()
}

// latexSymbols are set in ways that need no package and suit every font encoding.
// Braces keep [ and * from being read as part of a \\ before them, and prevent ligatures.
var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '"': `\texttt{"}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '`': `\textasciigrave{}`,
	'{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`, '[': `{[}`, '*': `{*}`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'λ': `$\lambda$`, '†': `\dag{}`,
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
}

// latexAccents has the commands for combining characters.
var latexAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// LaTeX is Terminal as ASCII that any LaTeX sets as text. A character that it has no
// command for is spelled out, as \u4e2d.
func LaTeX(s string) string {
	var safe strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(Terminal(s)) {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case latexSymbols[r] != "":
			safe.WriteString(latexSymbols[r])
		case r == previous && strings.ContainsRune("-',", r):
			safe.WriteString(`\/` + string(r)) // two would be set as one dash or quotation mark
		case r < utf8.RuneSelf:
			safe.WriteRune(r)
		case len(parts) == 2 && parts[0] < utf8.RuneSelf && latexAccents[parts[1]] != "":
			fmt.Fprintf(&safe, `\%s{%c}`, latexAccents[parts[1]], parts[0])
		default:
			safe.WriteString(latexSymbols['\\'] + strings.Trim(fmt.Sprintf("%+q", r), `'\`))
		}
		previous = r
	}
	return safe.String()
}
