//go:build !windows

package server

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// checkPermissions refuses a key file that another user could change or replace, as
// sshd's StrictModes does. The file and each folder above it, up to the home folder,
// must belong to this user or root, and nobody else may write to them.
func checkPermissions(path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	home, _ := os.Stat(os.Getenv("HOME")) // without one, the check goes up to the root
	// The path may be a link, which whoever can write to its folder could redirect.
	for _, startRequest := range []string{absolute, filepath.Dir(absolute)} {
		entry, err := filepath.EvalSymlinks(startRequest)
		if err != nil {
			return err
		}
		for ; ; entry = filepath.Dir(entry) {
			info, err := os.Stat(entry)
			if err != nil {
				return err
			}
			if problem := whyOthersCanWrite(info); problem != "" {
				return fmt.Errorf("other users could change the keys in %s, because %s %s", path, entry, problem)
			}
			if os.SameFile(info, home) || entry == filepath.Dir(entry) {
				break
			}
		}
	}
	return nil
}

// whyOthersCanWrite returns the reason and its remedy, or "" if they cannot.
func whyOthersCanWrite(info fs.FileInfo) string {
	stat, mode := info.Sys().(*syscall.Stat_t), info.Mode()
	switch {
	case stat.Uid != 0 && int(stat.Uid) != os.Geteuid():
		return "belongs to another user: keep the keys in a file and folder of your own"
	case mode.IsDir() && mode&fs.ModeSticky != 0: // as in /tmp, only its owner can replace an entry
		return ""
	case mode&0o002 != 0, mode&0o020 != 0 && !isPrivateGroup(os.DirFS("/etc"), int(stat.Uid), int(stat.Gid)):
		return fmt.Sprintf("has mode %04o: run chmod go-w on it, or keep the keys elsewhere", mode.Perm())
	}
	return ""
}

// isPrivateGroup reports whether a group is named after a user and has no other member.
// Many systems give each user such a group, and make new files writable by it.
func isPrivateGroup(etc fs.FS, uid, gid int) bool {
	const name, id, groupOfUser, membersOfGroup = 0, 2, 3, 3 // fields of passwd(5) and group(5)
	rowsWithGID := func(file string, field int) (rows [][]string) {
		content, _ := fs.ReadFile(etc, file)
		for line := range strings.Lines(string(content)) {
			if row := strings.Split(strings.TrimSpace(line), ":"); len(row) >= 4 && row[field] == strconv.Itoa(gid) {
				rows = append(rows, row)
			}
		}
		return rows
	}
	users, groups := rowsWithGID("passwd", groupOfUser), rowsWithGID("group", id)
	if len(users) != 1 || len(groups) != 1 {
		return false
	}
	user, group := users[0], groups[0]
	return user[id] == strconv.Itoa(uid) && group[name] == user[name] && (group[membersOfGroup] == "" || group[membersOfGroup] == user[name])
}
