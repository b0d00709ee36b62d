package session

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/rules"
	"slosh/tui/internal/run/settings"
)

// This file follows the files of rules while the user edits them.

// watchInterval is how often such a file is read. Unlike notifications, that works on network
// file systems and with editors that replace the file. A text counts once it has been read twice.
const watchInterval = 150 * time.Millisecond

// Mistake is what is wrong with a rule.
type Mistake struct {
	*engine.RuleError
	Kept bool // it is in a saved text, and the run has kept the one before

	run   *run // that it has stopped, otherwise
	round int
}

// liveRules is what a session keeps of the rules being edited.
type liveRules struct {
	watched  map[string]context.CancelFunc // by path
	saved    []ruleFile                    // that wait for a build to end
	versions []string                      // the texts that the first run has had
	mistake  *Mistake
}

// watchRules follows the files of a run set's rules, and no others.
func (s *Session) watchRules(w *runSet) {
	before := s.live.watched
	s.live.watched = map[string]context.CancelFunc{}
	for _, r := range w.runs {
		path := r.settings.Rule
		text, known := r.settings.RuleText()
		switch {
		case !known || !r.settings.IsFile("rule") || s.live.watched[path] != nil:
		case before[path] != nil:
			s.live.watched[path] = before[path]
			delete(before, path)
		default:
			ctx, stop := context.WithCancel(s.ctx)
			s.live.watched[path] = stop
			go s.watch(ctx, ruleFile{path, text}, w.notes != nil)
		}
	}
	for _, stop := range before {
		stop()
	}
	if m := s.live.mistake; m != nil && (!m.Kept || s.live.watched[m.File] == nil) {
		s.live.mistake = nil
	}
}

// noteRuleMistake follows an advance of a run, and reports whether its rule has stopped that.
func (s *Session) noteRuleMistake(r *run, err error) bool {
	mistake, stopped := errors.AsType[*engine.RuleError](err)
	if m := s.live.mistake; stopped {
		s.live.mistake = &Mistake{RuleError: mistake, run: r, round: r.line.Round()}
	} else if m != nil && m.run == r && r.line.Round() > m.round {
		s.live.mistake = nil // an edit has got it past that round
	}
	return stopped
}

// ruleIsStale reports whether a run's rule is not the one that its file holds, as after a mistake or an undo.
func ruleIsStale(r *run) bool {
	if !r.settings.IsFile("rule") || !atomicfile.Exists(r.settings.Rule) {
		return false
	}
	fresh := settings.Default()
	fresh.Rule = r.settings.Rule
	now, err := fresh.ParseRule(settings.Env{})
	return err != nil || now.Text() != r.line.Simulation().Config().Rule.Text()
}

// watch reports each new content of a file. If the run's text came from a checkpoint, a file that differs from the start is left alone.
func (s *Session) watch(ctx context.Context, file ruleFile, fromCheckpoint bool) {
	read := func() (string, bool) {
		if file.path == "-" || !atomicfile.Exists(file.path) {
			return "", false
		}
		content, err := settings.ReadRuleFile(settings.Env{}, file.path)
		return content, err == nil
	}
	tell := func(apply func()) {
		select {
		case s.results <- apply:
		case <-ctx.Done():
		}
	}
	last, ticker := file.text, time.NewTicker(watchInterval)
	defer ticker.Stop()
	if content, there := read(); there && fromCheckpoint {
		if r, err := engine.ParseRule(file.path, content); err != nil || r.Text() != file.text {
			tell(func() {
				s.announce(file.path+" differs from the checkpoint's rule, and is used once you save it with a change", false)
			})
		}
		last = content
	}
	for reported := last; ; {
		select {
		case <-ticker.C:
		case <-ctx.Done():
			return
		}
		content, there := read()
		if there && content == last && content != reported {
			reported = content
			tell(func() { s.live.saved = append(s.live.saved, ruleFile{file.path, content}) })
		}
		last = content
	}
}

// followRules replays the runs with a text that has been saved. A newer one takes over from an older.
func (s *Session) followRules() {
	for len(s.live.saved) > 0 && s.runSet != nil && (s.building == nil || s.isTurning()) {
		file := s.live.saved[0]
		s.live.saved, s.live.mistake = s.live.saved[1:], nil
		if err := s.replaceRule(file); err != nil {
			s.refuseRule(file.path, err)
		}
		s.version++
	}
}

func (s *Session) replaceRule(file ruleFile) error {
	rule, err := engine.ParseRule(file.path, file.text)
	if err != nil {
		return err
	}
	m, before, r := s.dialTarget(), s.state(), s.runSet.primary()
	if m.setup = m.setup.withRuleText(file.path, rule.Text()); m.setup == s.dialTarget().setup {
		return nil
	}
	if s.isTurning() {
		s.building()
	}
	if m.setup == before.setup {
		return nil
	}
	trial := Trial{History: r.line.History()}
	return s.undoableChange("the change to "+file.path, change{
		sessionState: m, reason: dialTurn, failed: func(err error) { s.refuseRule(file.path, err) },
		done: func() {
			if r.settings.Rule == file.path {
				d := s.versionDial()
				old, _ := d.read(before, r)
				now, _ := d.read(s.state(), r)
				trial.Text, trial.Value = old.text, old.value
				s.dial.add(trial, d.basis(s.state()), now.text)
			}
			s.announceChange("replayed with the new "+file.path, false)
		},
	})
}

func (s *Session) refuseRule(path string, err error) {
	mistake, located := errors.AsType[*engine.RuleError](err)
	if !located {
		mistake = &engine.RuleError{File: path, Reason: strings.TrimPrefix(err.Error(), "--")}
	}
	s.live.mistake, s.notice.Text = &Mistake{RuleError: mistake, Kept: true}, ""
}

const versionDialName = "version"

// versionDial numbers the texts of the first run's rule, for the list of trials. It cannot be turned.
func (s *Session) versionDial() dial {
	return dial{
		name: versionDialName, symbol: versionDialName,
		read: func(m sessionState, _ *run) (stop, error) {
			text, _ := m.setup.Settings.RuleText()
			if !slices.Contains(s.live.versions, text) {
				s.live.versions = append(s.live.versions, text)
			}
			return numberStop(float64(slices.Index(s.live.versions, text) + 1)), nil
		},
		erase: func(m *sessionState) { m.setup = m.setup.withRuleText(m.setup.Settings.Rule, "") },
	}
}

var errNoEditing = errors.New("no rule can be edited over SSH: the server's files are its owner's")

// RuleFile returns the file of a setup's rule, or of the one it is compared with; or "" if
// neither has one that can be edited. Only the owner may ask.
func (v *Viewer) RuleFile(p Setup) (string, error) {
	if v.role != Owner {
		return "", errNoEditing
	}
	all, _ := p.wholeVariants()
	for _, model := range all {
		if model.IsFile("rule") && model.Rule != "-" && atomicfile.Exists(model.Rule) {
			return model.Rule, nil
		}
	}
	return "", nil
}

// BeginRule makes a file the rule of the run, and returns its path. Unless it exists,
// it is written with the setup's present rule, or with the template.
func (v *Viewer) BeginRule(p Setup, name string) (path string, err error) {
	if v.role != Owner {
		return "", errNoEditing
	}
	if path = (settings.Env{Dir: v.session.options.SaveDir}).Path(name); filepath.Ext(path) == "" {
		path += ".rule"
	}
	if _, err = os.Lstat(path); errors.Is(err, os.ErrNotExist) {
		text, known := p.Settings.RuleText()
		if !known {
			text = rules.Template
		}
		err = atomicfile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	} else if err == nil && !atomicfile.Exists(path) {
		err = fmt.Errorf("%s is not an ordinary file", path)
	} else if err == nil {
		p.Settings.Rule = path
		_, err = p.Settings.ParseRule(settings.Env{})
	}
	if err != nil {
		return "", err
	}
	return path, v.Set("rule", path)
}
