package server

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	gossh "golang.org/x/crypto/ssh"
)

type role int

const (
	noAccess role = iota
	watcher
	controller
)

// access is who may do what. Where lines disagree, a key gets the lesser right.
type access struct{ controllers, watchers keyFile }

func (a access) roleOf(key string) role {
	if a.watchers.admits(key) {
		return watcher
	}
	if _, named := a.watchers.lineMentioning(key); !named && a.controllers.admits(key) {
		return controller
	}
	return noAccess
}

// warnings names each line that does not get what it asks for, with the reason.
func (a access) warnings() []string {
	var notes []string
	for i, file := range []keyFile{a.controllers, a.watchers} {
		for _, line := range file.lines {
			if reason := cmp.Or(line.problem, a.overriddenBy(file, line.key, i == 0)); reason != "" {
				notes = append(notes, fmt.Sprintf("%s:%d: not honoured: %s", file.path, line.number, reason))
			}
		}
	}
	return notes
}

// overriddenBy says which other line takes away what a file grants a key, or returns "".
func (a access) overriddenBy(file keyFile, key string, steers bool) string {
	if number, barred := file.lineRestricting(key); barred {
		return fmt.Sprintf("line %d restricts the same key", number)
	}
	if !steers {
		return ""
	}
	number, named := a.watchers.lineMentioning(key)
	switch {
	case !named:
		return ""
	case a.watchers.admits(key):
		return fmt.Sprintf("the key may only watch, as %s:%d lists it too", a.watchers.path, number)
	}
	return fmt.Sprintf("the key may not steer, as %s:%d names it, nor watch, as that file does not admit it", a.watchers.path, number)
}

// readAccess reads the files anew, so that adding or removing a key needs no
// restart, and logs their warnings if they have changed.
func (s *Server) readAccess() (access, error) {
	s.reading.Lock()
	defer s.reading.Unlock()
	controllers, errControllers := readKeyFile(s.options.AuthorizedKeys)
	watchers, errWatchers := readKeyFile(s.options.WatchKeys)
	if err := cmp.Or(errControllers, errWatchers); err != nil {
		return access{}, err
	}
	a := access{controllers, watchers}
	if slices.Equal(controllers.lines, s.lastAccess.controllers.lines) && slices.Equal(watchers.lines, s.lastAccess.watchers.lines) {
		return a, nil
	}
	s.lastAccess = a
	for _, note := range a.warnings() {
		s.log.Print(note)
	}
	return a, nil
}

// roleOf gives a certificate no role. ssh then offers the plain key.
func (s *Server) roleOf(key gossh.PublicKey) role {
	a, err := s.readAccess()
	if err != nil {
		s.log.Printf("refusing logins: %v", err)
		return noAccess
	}
	if certificate, is := key.(*gossh.Certificate); is {
		s.log.Printf("refused a certificate for %s: only plain keys log in", gossh.FingerprintSHA256(certificate.Key))
		return noAccess
	}
	return a.roleOf(encode(key))
}

func (s *Server) checkKeyFiles() error {
	a, err := s.readAccess()
	if missing, is := errors.AsType[*fs.PathError](err); is && errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s does not exist: put the public keys of those who may connect in it, one on each line", missing.Path)
	} else if err != nil {
		return err
	}
	if !slices.ContainsFunc(a.controllers.lines, func(l keyLine) bool { return a.controllers.admits(l.key) }) {
		return fmt.Errorf("%s holds no usable public key, so nobody could steer", a.controllers.path)
	}
	return nil
}
