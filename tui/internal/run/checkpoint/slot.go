package checkpoint

import (
	"fmt"
	"maps"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
)

// FramesSuffix names the file beside a checkpoint that holds its video so far.
const FramesSuffix = ".frames"

// Slot is the checkpoint file that a run saves itself to periodically.
type Slot struct {
	Path string
	// Rows, if set, is a table that belongs to the checkpoint found at Path.
	Rows string

	note         func(line string)
	unlock       func()
	continuing   bool // the user knows of --continue
	previous     Notes
	backedUp     bool
	backupReason string // why the checkpoint found must be kept; "" if it need not
}

// Claim locks the file against other runs. Whatever is there will be kept under
// another name, unless Adopt or Compare finds no need. Release must follow.
func Claim(path string, continuing bool, note func(line string)) (*Slot, error) {
	unlock, err := atomicfile.Lock(path)
	if err != nil {
		return nil, err
	}
	s := &Slot{Path: path, note: note, unlock: unlock, continuing: continuing, previous: Peek(path)}
	if atomicfile.Exists(path) {
		s.backupReason = "was there before this run"
	}
	return s, nil
}

// Release ends the claim.
func (s *Slot) Release() { s.unlock() }

// Adopt says that the run goes on from the file, and so may replace it.
func (s *Slot) Adopt() { s.backupReason = "" }

// Compare lets a run of c with these notes replace an earlier state of itself.
func (s *Slot) Compare(c engine.Config, n Notes) {
	previous, err := strconv.Atoi(s.previous[roundKey])
	present, _ := strconv.Atoi(n[roundKey])
	switch {
	case s.backupReason == "" || err != nil:
	case settings.FromNotes(s.previous) != settings.FromNotes(n) || !HasDigest(c, s.previous[contentKey]) ||
		!strings.HasPrefix(n[editsKey]+",", s.previous[editsKey]):
		s.backupReason = "holds another run"
	case previous > present:
		s.backupReason = fmt.Sprintf("is further on, at round %d", previous)
	default:
		s.backupReason = ""
	}
}

// NeedsBackup reports whether BackUp has work to do.
func (s *Slot) NeedsBackup() bool { return s.backupReason != "" }

// BackUp copies the checkpoint that was there before, and its rows, once.
func (s *Slot) BackUp() error {
	if !s.NeedsBackup() {
		return nil
	}
	paths := []string{s.Path}
	if s.Rows != "" {
		paths = append(paths, s.Rows)
	}
	copies, err := atomicfile.BackUp(paths, output.AboutSuffix, FramesSuffix)
	if err != nil {
		return err
	}
	line := fmt.Sprintf("%s %s; it is kept as %s", s.Path, s.backupReason, strings.Join(copies, ", and its rows as "))
	if !s.continuing {
		line += " (--continue goes on from a checkpoint instead)"
	}
	s.note(line)
	s.backupReason, s.backedUp = "", true
	return nil
}

// BackedUpRows reports whether BackUp has copied Rows.
func (s *Slot) BackedUpRows() bool { return s.backedUp && s.Rows != "" }

// Save replaces the file. A failure leaves it as it was.
func (s *Slot) Save(sim *engine.Simulation, n Notes) error {
	file, err := atomicfile.Create(s.Path)
	if err != nil {
		return err
	}
	defer file.Abort()
	if err := sim.WriteCheckpoint(file, n); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if maps.Equal(s.previous, n) {
		s.Adopt() // a repeated command has got just as far
	}
	if err := s.BackUp(); err != nil {
		return err
	}
	return file.Commit()
}
