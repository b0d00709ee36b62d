package scenes

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// format is the version of the file format that is written. Every earlier one is still read.
const format = 1

const viewTable = "view"

// Read reads and checks a scene's file. Every mistake in it is reported with its line.
func Read(path string, checkView ViewCheck) (Scene, error) {
	content, err := text.ReadTOML(path, "scene")
	if err != nil {
		return Scene{}, err
	}
	s, err := parse(path, content, checkView)
	if err != nil {
		return s, err
	}
	s.Name, s.Path, s.Title = path, path, cmp.Or(s.Title, strings.TrimSuffix(filepath.Base(path), Extension))
	s.mapPaths(func(key, name string) string {
		if !filepath.IsAbs(name) && name != "-" {
			name = beside(path, name)
		}
		if cause := s.checkInput(key, name); cause != nil && err == nil {
			err = fmt.Errorf("%s:%d: %s: %w", path, s.lines[key], key, cause)
		}
		return name
	})
	return s, err
}

// beside returns the path of a file that a scene names relative to itself.
func beside(scene, name string) string {
	folder, _ := filepath.Split(scene)
	return folder + filepath.FromSlash(name) // cleaning it would misread "link/.." and "./random"
}

// checkInput keeps a scene from reading the keyboard, a pipe or a device.
func (s Scene) checkInput(key, path string) error {
	_, err := os.Stat(path)
	switch {
	case path != "-" && atomicfile.Exists(path), key == "lecture":
		return nil
	case path != "-" && err == nil:
		return fmt.Errorf("%s is not an ordinary file", path)
	case len(s.Checkpoints) > 0: // which hold the inputs, and are not needed if the inputs are there
		return nil
	case path == "-":
		return errors.New("a scene cannot read standard input; name a file")
	}
	return fmt.Errorf("%q is no value that it knows, nor a file that exists; paths start at the scene's folder", path)
}

// mapPaths replaces each path that the scene names.
func (s *Scene) mapPaths(change func(key, path string) string) {
	replace := func(model *settings.Settings, key, name string) {
		if !model.IsFile(name) {
			return
		}
		path := change(key, model.Get(name))
		if model.Set(name, path) != nil || !model.IsFile(name) { // it looks like one of the setting's words
			_ = model.Set(name, "./"+path) // which this does not
		}
	}
	for _, name := range settings.Keys() {
		replace(&s.Settings, name, name)
	}
	if name, value, compares := strings.Cut(s.Compare, "="); compares {
		model := settings.Default()
		_ = model.Set(name, value) // it has been checked
		replace(&model, "compare", name)
		s.Compare = name + "=" + model.Get(name)
	}
	s.Checkpoints = slices.Clone(s.Checkpoints)
	for i, path := range s.Checkpoints {
		s.Checkpoints[i] = change("checkpoints", path)
	}
	if s.Lecture != "" {
		s.Lecture = change("lecture", s.Lecture)
	}
}

// parse reads a scene's text. Path names it in errors.
func parse(path, content string, checkView ViewCheck) (Scene, error) {
	s := Scene{Settings: settings.Default(), View: View{}, lines: map[string]int{}}
	entries, err := text.ParseTOML(path, content)
	if err != nil {
		return s, err
	}
	if err := checkFormat(path, entries); err != nil {
		return s, err
	}
	for _, entry := range entries {
		if err := s.take(entry, checkView); err != nil {
			return s, fmt.Errorf("%s:%d: %w", path, entry.Line, err)
		}
	}
	if name, value, compares := strings.Cut(s.Compare, "="); compares {
		if other := s.Settings; other.Set(name, value) == nil && other.NetworkKey() != s.Settings.NetworkKey() {
			return s, fmt.Errorf("%s:%d: compare: runs that are compared must share their graph, and %s changes it", path, s.lines["compare"], s.Compare)
		}
	}
	return s, nil
}

// checkFormat comes first, since a later format may have any keys.
func checkFormat(path string, entries []text.TOMLEntry) error {
	i := slices.IndexFunc(entries, func(e text.TOMLEntry) bool { return e.Table == "" && e.Key == "format" })
	if i < 0 {
		return fmt.Errorf("%s:1: a scene begins with the line format = %d", path, format)
	}
	switch version, err := strconv.Atoi(fmt.Sprint(entries[i].Value)); {
	case err != nil || version < 1:
		return fmt.Errorf("%s:%d: format: %v is not a whole number from 1", path, entries[i].Line, entries[i].Value)
	case version > format:
		return fmt.Errorf("%s:%d: this scene has format %d and needs a later slosh; this one reads up to format %d", path, entries[i].Line, version, format)
	}
	return nil
}

// take adds a line of the file to the scene.
func (s *Scene) take(entry text.TOMLEntry, checkView ViewCheck) error {
	name := strings.ReplaceAll(entry.Key, "_", "-")
	index := slices.IndexFunc(keys, func(k key) bool { return k.name == name })
	inView := entry.Table == viewTable
	place := strings.TrimPrefix(entry.Table+"."+name, ".")
	_, twice := s.lines[place]
	s.lines[place] = entry.Line
	_, isList := entry.Value.([]any)
	values, err := text.TOMLTexts(entry.Value)
	switch {
	case place == "format":
		return nil
	case entry.Table+"." == settings.ParamPrefix && err == nil && !isList:
		s.lines[entry.Table] = entry.Line
		err = s.Settings.Set(settings.ParamPrefix+entry.Key, values[0])
	case !inView && entry.Table != "":
		return fmt.Errorf("%s is in [%s], but a scene has no table other than [%s] and [param]", entry.Key, entry.Table, viewTable)
	case inView && index >= 0:
		return fmt.Errorf("%s belongs above the line [%s]", entry.Key, viewTable)
	case !inView && index < 0 && checkView != nil && checkView(name, "") == nil:
		return fmt.Errorf("%s belongs below a line [%s]", entry.Key, viewTable)
	case !inView && index < 0:
		var known []string
		for _, k := range keys {
			known = append(known, k.name)
		}
		return text.UnknownKey(entry.Key, known)
	case twice:
		return fmt.Errorf("%s is given twice", name)
	case err != nil:
	case isList && (inView || !keys[index].list):
		err = errors.New("it takes one value, not a list")
	case !inView:
		err = keys[index].set(s, values)
	case checkView != nil:
		if err := checkView(name, values[0]); err != nil {
			return err
		}
		fallthrough
	default:
		s.View[name] = values[0]
	}
	if err != nil {
		return fmt.Errorf("%s: %w", entry.Key, err)
	}
	return nil
}
