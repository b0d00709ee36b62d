package server

import (
	"crypto/rand"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	gossh "golang.org/x/crypto/ssh"
)

// certify returns a certificate for the key, signed by the key itself.
func certify(t *testing.T, key gossh.Signer, validBefore uint64) *gossh.Certificate {
	certificate := &gossh.Certificate{Key: key.PublicKey(), CertType: gossh.UserCert, ValidPrincipals: []string{"a"}, ValidBefore: validBefore}
	check(t, certificate.SignCert(rand.Reader, key))
	return certificate
}

func TestInDoubtAKeyGetsLess(t *testing.T) {
	key, plain := newKey(t)
	_, other := newKey(t)
	expand := strings.NewReplacer(
		"KEY", strings.TrimSpace(plain), "OTHER", strings.TrimSpace(other), "WRAPPED", plain[:40]+"\n"+plain[40:],
		"CERT", strings.TrimSpace(string(gossh.MarshalAuthorizedKey(certify(t, key, 1)))))
	type lists struct {
		controllers, watchers string
		want                  role
		note                  string // "" for none
	}
	cases := []lists{
		{"KEY", "OTHER\n# KEY", controller, ""},
		{"KEY\nKEY again", "", controller, ""},
		{"Restrict,PTY KEY", "", controller, ""},
		{`no-X11-forwarding,permitopen="a:1" KEY`, "", controller, ""},
		{"KEY", "restrict,pty KEY", watcher, "controllers:1: not honoured: the key may only watch"},
		{`command="backup" KEY`, "KEY", watcher, `controllers:1: not honoured: slosh cannot enforce the option "command="`},
		{"CERT", "", noAccess, "controllers:1: not honoured: it is a certificate,"},
		{"CERT\nKEY", "", controller, "controllers:1: not honoured: it is a certificate,"},
		{`cert-authority,principals="a" KEY`, "", noAccess, "certificate authority"},
		{"KEY", "CERT", noAccess, "watchers:1 names it"},
		{"KEY", `from="a KEY`, noAccess, "watchers:1: not honoured: it is not a public key"},
		{"KEY", "OTHER me@hereKEY", noAccess, "watchers:1 names it"},
		{"KEY", "WRAPPED", noAccess, "watchers:2 names it"},
		{"KEY", "\xff\xfes\x00s\x00h\x00", noAccess, "save it as UTF-8"},
	}
	for _, option := range []string{
		`from="10.0.0.1,*.example.org"`, `expiry-time="20200101"`, `command="echo \"a b\",pty"`, `principals="a"`, `environment="A=b"`,
		"restrict", "pty,restrict", `restrict,pty="no"`, "no-pty", "no-pty,pty", "restrict,pty,verify-required", "unheard-of", "@revoked",
	} {
		line := option + " KEY"
		cases = append(cases,
			lists{line, "", noAccess, "controllers:1: not honoured"},
			lists{"", line, noAccess, "watchers:1: not honoured"},
			lists{"KEY", line, noAccess, "watchers:1 names it"},
			lists{"KEY\n" + line, "", noAccess, "controllers:1: not honoured: line 2 restricts"},
			lists{"KEY", line + "\nKEY", noAccess, "watchers:2: not honoured: line 1 restricts"})
	}
	dir := privateDir(t)
	o := Options{AuthorizedKeys: filepath.Join(dir, "controllers"), WatchKeys: filepath.Join(dir, "watchers")}
	var notes strings.Builder
	s := &Server{options: o, log: log.New(&notes, "", 0)} // one for all, since changes need no restart
	for _, c := range cases {
		check(t, os.WriteFile(o.AuthorizedKeys, []byte(expand.Replace(c.controllers)), 0o600))
		check(t, os.WriteFile(o.WatchKeys, []byte(expand.Replace(c.watchers)), 0o600))
		notes.Reset()
		if got := s.roleOf(key.PublicKey()); got != c.want || !strings.Contains(notes.String(), c.note) || c.note == "" && notes.Len() > 0 {
			t.Errorf("%+v: got role %d and the notes %q", c, got, notes.String())
		}
	}
	notes.Reset()
	if s.roleOf(key.PublicKey()); notes.Len() > 0 {
		t.Errorf("unchanged files were noted again: %q", notes.String())
	}
}

func TestCertificatesDoNotLogIn(t *testing.T) {
	key, plain := newKey(t)
	for _, validBefore := range []uint64{1, gossh.CertTimeInfinity} {
		certificate := certify(t, key, validBefore)
		s := serve(t, options(t, string(gossh.MarshalAuthorizedKey(certificate))+"cert-authority "+plain+plain), greet)
		certified, err := gossh.NewCertSigner(certificate, key)
		check(t, err)
		if _, err := dial(s, gossh.PublicKeys(certified)); err == nil {
			t.Errorf("a certificate valid before %d was accepted", validBefore)
		}
		connect(t, s, key)
	}
}
