package server

import (
	"encoding/base64"
	"fmt"
	"os"
	"slices"
	"strings"

	gossh "golang.org/x/crypto/ssh"
)

// keyFile is a file in OpenSSH's authorized_keys format, which sshd(8) describes.
type keyFile struct {
	path  string
	lines []keyLine // without blank lines and comments
}

type keyLine struct {
	number  int
	text    string
	key     string // in base64, a certificate's own key for a certificate; "" if the line is unreadable
	problem string // why the line admits nobody; "" if it does
	// restricts says that the problem is a restriction, which another line must not lift.
	restricts bool
}

// readKeyFile reads the file at path. No path stands for an empty file.
func readKeyFile(path string) (keyFile, error) {
	file := keyFile{path: path}
	if path == "" {
		return file, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return file, err
	}
	if err := checkPermissions(path); err != nil {
		return file, err
	}
	if slices.Contains(data, 0) {
		return file, fmt.Errorf("%s is not plain text: save it as UTF-8", path)
	}
	for i, text := range strings.Split(strings.TrimPrefix(string(data), "\ufeff"), "\n") {
		if text = strings.TrimSpace(text); text != "" && text[0] != '#' {
			file.lines = append(file.lines, parseKeyLine(i+1, text))
		}
	}
	return file, nil
}

func parseKeyLine(number int, text string) keyLine {
	line := keyLine{number: number, text: text}
	key, _, options, _, err := gossh.ParseAuthorizedKey([]byte(text))
	if err != nil {
		line.problem = "it is not a public key"
		return line
	}
	line.key = encode(key)
	if certificate, is := key.(*gossh.Certificate); is {
		line.key, line.problem = encode(certificate.Key), "it is a certificate, and only plain keys log in"
	} else if slices.ContainsFunc(options, func(o string) bool { return strings.EqualFold(o, "cert-authority") }) {
		line.problem = "it is a certificate authority, and only plain keys log in"
	} else {
		line.problem = optionProblem(options)
		line.restricts = line.problem != ""
	}
	return line
}

func encode(key gossh.PublicKey) string { return base64.StdEncoding.EncodeToString(key.Marshal()) }

// optionProblem says why a key with these options may not log in, or returns "".
// To admit it without enforcing them would grant more than was meant.
func optionProblem(options []string) string {
	restricted := false
	for _, option := range options {
		name, _, hasValue := strings.Cut(strings.ToLower(option), "=")
		if hasValue {
			name += "="
		}
		switch name {
		case "restrict":
			restricted = true
		case "pty":
			restricted = false
		case "no-pty":
			return `"no-pty" forbids the terminal that the explorer needs`
		case "agent-forwarding", "port-forwarding", "x11-forwarding", "user-rc", "permitopen=", "permitlisten=",
			"no-agent-forwarding", "no-port-forwarding", "no-x11-forwarding", "no-user-rc":
			// These concern what no client gets here anyway.
		default:
			return fmt.Sprintf("slosh cannot enforce the option %.40q", name)
		}
	}
	if restricted {
		return `"restrict" forbids the terminal that the explorer needs, unless "pty" follows it`
	}
	return ""
}

// admits reports whether a line lets the key in and none bars it.
func (f keyFile) admits(key string) bool {
	_, barred := f.lineRestricting(key)
	return !barred && slices.ContainsFunc(f.lines, func(l keyLine) bool { return l.key == key && l.problem == "" })
}

// lineRestricting finds a line that restricts the key.
func (f keyFile) lineRestricting(key string) (number int, found bool) {
	for _, line := range f.lines {
		if line.key == key && line.restricts {
			return line.number, true
		}
	}
	return 0, false
}

// lineMentioning finds a line that holds the key in any form, even one that is mistyped,
// has run into its neighbour or is wrapped over several.
func (f keyFile) lineMentioning(key string) (number int, found bool) {
	wrapped := ""
	for _, line := range f.lines {
		if wrapped += line.text; line.key == key || strings.Contains(wrapped, key) {
			return line.number, true
		}
		wrapped = wrapped[max(0, len(wrapped)-len(key)):]
	}
	return 0, false
}
