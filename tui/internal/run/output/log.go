package output

import (
	"bytes"
	"io"
	"os"

	"slosh/tui/internal/atomicfile"
)

// longestLine is well above any row's length.
const longestLine = 4096

// Log is a table's file that grows in place. It may hold rows already, which are
// compared with those written: as long as they agree, the file stays as it is.
type Log struct {
	// BackUp is called before rows are lost that were not written here.
	BackUp func() error

	path     string
	file     *os.File
	unlock   func()
	at, size int64 // where the next row goes, and where the file ends
	end      int   // the round of the last row at the start, or -1
}

// OpenLog opens or makes the file, and locks it. Writing starts at its beginning.
func OpenLog(path string) (*Log, error) {
	unlock, err := atomicfile.Lock(path)
	if err != nil {
		return nil, err
	}
	l := &Log{path: path, unlock: unlock}
	if l.file, err = os.OpenFile(path, os.O_RDWR, 0); err == nil {
		l.size, err = l.file.Seek(0, io.SeekEnd)
	} else if os.IsNotExist(err) {
		err = nil // it is made with the first row
	}
	if err != nil {
		l.Close()
		return nil, atomicfile.Failure(path, err)
	}
	l.end = l.LastRound()
	return l, nil
}

// Content returns what the file holds.
func (l *Log) Content() *io.SectionReader { return io.NewSectionReader(l.file, 0, l.size) }

// Skip accepts the file's beginning as written.
func (l *Log) Skip(beginning Sum) { l.at = beginning.Bytes }

// HasMore reports whether the file holds more than has been written.
func (l *Log) HasMore() bool { return l.at < l.size }

// read returns as many as count bytes from an offset, or fewer if that fails.
func (l *Log) read(offset, count int64) []byte {
	data := make([]byte, min(count, l.size-offset))
	n, _ := l.Content().ReadAt(data, offset)
	return data[:n]
}

// wholeLines returns data up to its last line feed.
func wholeLines(data []byte) []byte { return data[:bytes.LastIndexByte(data, '\n')+1] }

// LastRound returns that of the file's last whole row, or -1.
func (l *Log) LastRound() int {
	lines := bytes.TrimSuffix(wholeLines(l.read(max(l.size-longestLine, 0), longestLine)), []byte("\n"))
	if round, isRow := RoundOf(lines[len(wholeLines(lines)):]); isRow {
		return round
	}
	return -1
}

// EndedIn reports whether the file came with a last row of that round.
func (l *Log) EndedIn(round int) bool { return round == l.end }

// RemoveLast removes the rest of the file if it is just this row: the last of a
// shorter run, which is no part of a longer one's table.
func (l *Log) RemoveLast(row []byte) error {
	if !bytes.Equal(l.read(l.at, longestLine), row) {
		return nil
	}
	return l.truncate()
}

// Write takes whole lines, and leaves only whole lines if it fails.
func (l *Log) Write(lines []byte) (int, error) {
	old, same := l.read(l.at, int64(len(lines))), 0
	for same < len(old) && old[same] == lines[same] {
		same++
	}
	same = len(wholeLines(lines[:same]))
	if l.at += int64(same); same == len(lines) {
		return same, nil
	}
	if bytes.HasPrefix(lines[same:], l.read(l.at, longestLine)) && l.size-l.at < longestLine {
		l.size = l.at // a torn line, which is about to be completed
	}
	err := l.Truncate()
	if err == nil && l.file == nil {
		l.file, err = os.OpenFile(l.path, os.O_RDWR|os.O_CREATE, 0o666)
		err = atomicfile.Failure(l.path, err)
	}
	if err != nil {
		return same, err
	}
	written := 0
	if _, err = l.file.Seek(l.at, io.SeekStart); err == nil {
		written, err = l.file.Write(lines[same:]) // WriteAt would not tell how far it got
	}
	written = len(wholeLines(lines[same:][:written]))
	l.at += int64(written)
	if l.size = l.at; err != nil {
		_ = l.truncate() // else the torn line is dealt with on resuming
	}
	return same + written, atomicfile.Failure(l.path, err)
}

// Truncate ends the file after what has been written.
func (l *Log) Truncate() error {
	if !l.HasMore() {
		return nil
	}
	torn := l.at > 0 && l.size-l.at < longestLine && len(wholeLines(l.read(l.at, longestLine))) == 0
	if !torn {
		if err := l.BackUp(); err != nil {
			return err
		}
		for _, about := range AboutFiles(l.path) {
			_ = os.Remove(atomicfile.Resolve(about)) // no provenance is better than the old one
		}
	}
	return l.truncate()
}

func (l *Log) truncate() error {
	l.size = l.at
	return atomicfile.Failure(l.path, l.file.Truncate(l.at))
}

// Sync puts the rows on the disk.
func (l *Log) Sync() error {
	if l.file == nil {
		return nil
	}
	return atomicfile.Failure(l.path, l.file.Sync())
}

// Close releases the file.
func (l *Log) Close() {
	_ = l.file.Close()
	l.unlock()
}
