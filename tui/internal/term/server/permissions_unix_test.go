//go:build !windows

package server

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	gossh "golang.org/x/crypto/ssh"
)

func TestKeyFilesThatOthersCanWriteAreRefused(t *testing.T) {
	_, line := newKey(t)
	for _, c := range []struct {
		entry   string
		mode    fs.FileMode
		refused bool
	}{
		{"home/a/keys", 0o644, false}, {"home/a/keys", 0o646, true}, {"home/a/keys", 0o666 | fs.ModeSticky, true},
		{"home/a", 0o777, true}, {"home/a", 0o777 | fs.ModeSticky, false}, {"home", 0o757, true}, {".", 0o777, false},
		{"home/links", 0o777, true}, {"home/b/watch", 0o666, true}, {"home/b", 0o777, true}, {"home/c", 0o777, true},
	} {
		root, err := filepath.EvalSymlinks(privateDir(t))
		check(t, err)
		at := func(name string) string { return filepath.Join(root, name) }
		t.Setenv("HOME", at("home"))
		for _, folder := range []string{"a", "b", "c", "links"} {
			check(t, os.MkdirAll(at("home/"+folder), 0o755))
		}
		o := options(t, line)
		o.AuthorizedKeys, o.WatchKeys, o.HostKey = at("home/a/keys"), at("home/links/watch"), at("home/c/host")
		check(t, os.WriteFile(o.AuthorizedKeys, []byte(line), 0o600))
		check(t, os.WriteFile(at("home/b/watch"), nil, 0o600))
		check(t, os.Symlink("../b/watch", o.WatchKeys))
		check(t, os.Chmod(at(c.entry), c.mode))
		s, err := Listen(o)
		if err == nil {
			_ = s.listener.Close()
		}
		if (err != nil) != c.refused || c.refused && !strings.Contains(err.Error(), at(c.entry)+" has mode") {
			t.Errorf("%s with mode %v: got %v", c.entry, c.mode, err)
		}
	}
}

func TestPermissionsAreCheckedAtEachLogin(t *testing.T) {
	key, line := newKey(t)
	o := options(t, line)
	s := serve(t, o, greet)
	admitted := func(when string, want bool) {
		t.Helper()
		client, err := dial(s, gossh.PublicKeys(key))
		if err == nil {
			_ = client.Close()
		}
		if (err == nil) != want {
			t.Errorf("%s: got %v", when, err)
		}
	}
	check(t, os.Chmod(o.AuthorizedKeys, 0o666))
	admitted("writable by all", false)
	check(t, os.Chmod(o.AuthorizedKeys, 0o644))
	admitted("readable by all", true)
	const other = 54321
	if os.Chown(o.AuthorizedKeys, -1, other) != nil {
		t.Skip("the rest needs root")
	}
	check(t, os.Chmod(o.AuthorizedKeys, 0o664))
	admitted("writable by another group", false)
	check(t, os.Chmod(o.AuthorizedKeys, 0o644))
	check(t, os.Chown(o.AuthorizedKeys, other, -1))
	admitted("owned by another user", false)
}

func TestPrivateGroups(t *testing.T) {
	etc := fstest.MapFS{
		"passwd": {Data: []byte("a:x:1:11::/:\nb:x:2:12::/:\nc:x:3:13::/:\nd:x:4:13::/:\ne:x:5:15::/:\nf:x:6:16::/:\ng:x:7:17::/:\n+\n")},
		"group":  {Data: []byte("a:x:11:\nb:x:12:b,web\nc:x:13:\nusers:x:15:\nf:x:16:f\n")},
	}
	for ids, want := range map[[2]int]bool{
		{1, 11}: true, {6, 16}: true, {2, 11}: false, {2, 12}: false, {3, 13}: false, {5, 15}: false, {7, 17}: false,
	} {
		if got := isPrivateGroup(etc, ids[0], ids[1]); got != want {
			t.Errorf("user %d, group %d: got %v", ids[0], ids[1], got)
		}
	}
}
