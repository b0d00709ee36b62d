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

// Slot is the file that a run saves itself to, again and again.
type Slot struct {
	Path string
	// Rows, if set, is a table that belongs to the checkpoint found at Path.
	Rows string

	note       func(line string)
	unlock     func()
	continuing bool // the user knows of --continue
	found      Notes
	kept       bool
	doubt      string // why the checkpoint found must be kept; "" if it need not
}

// Claim locks the file against other runs. Whatever is there will be kept under
// another name, unless Adopt or Compare finds no need. Release must follow.
func Claim(path string, continuing bool, note func(line string)) (*Slot, error) {
	unlock, err := atomicfile.Lock(path)
	if err != nil {
		return nil, err
	}
	s := &Slot{Path: path, note: note, unlock: unlock, continuing: continuing, found: Peek(path)}
	if atomicfile.Exists(path) {
		s.doubt = "was there before this run"
	}
	return s, nil
}

// Release ends the claim.
func (s *Slot) Release() { s.unlock() }

// Adopt says that the run goes on from the file, and so may replace it.
func (s *Slot) Adopt() { s.doubt = "" }

// Compare lets a run of c with these notes replace an earlier state of itself.
func (s *Slot) Compare(c engine.Config, n Notes) {
	found, err := strconv.Atoi(s.found[roundKey])
	present, _ := strconv.Atoi(n[roundKey])
	switch {
	case s.doubt == "" || err != nil:
	case settings.FromNotes(s.found) != settings.FromNotes(n) || !HasDigest(c, s.found[contentKey]) ||
		!strings.HasPrefix(n[editsKey]+",", s.found[editsKey]):
		s.doubt = "holds another run"
	case found > present:
		s.doubt = fmt.Sprintf("is further on, at round %d", found)
	default:
		s.doubt = ""
	}
}

// InDoubt reports whether KeepFound has work to do.
func (s *Slot) InDoubt() bool { return s.doubt != "" }

// KeepFound copies the checkpoint that was found, and its rows, once.
func (s *Slot) KeepFound() error {
	if !s.InDoubt() {
		return nil
	}
	paths := []string{s.Path}
	if s.Rows != "" {
		paths = append(paths, s.Rows)
	}
	copies, err := atomicfile.Keep(paths, output.AboutSuffix, FramesSuffix)
	if err != nil {
		return err
	}
	line := fmt.Sprintf("%s %s; it is kept as %s", s.Path, s.doubt, strings.Join(copies, ", and its rows as "))
	if !s.continuing {
		line += " (--continue goes on from a checkpoint instead)"
	}
	s.note(line)
	s.doubt, s.kept = "", true
	return nil
}

// KeptRows reports whether KeepFound has copied Rows.
func (s *Slot) KeptRows() bool { return s.kept && s.Rows != "" }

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
	if maps.Equal(s.found, n) {
		s.Adopt() // a repeated command has got just as far
	}
	if err := s.KeepFound(); err != nil {
		return err
	}
	return file.Commit()
}
