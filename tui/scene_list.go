package tui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"slosh/keymap"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/text"
)

// presentScene returns the scene that the session is set up as, however it came to be, or nil.
func (s *uiState) presentScene() *scenes.Scene {
	setup := s.frame.Setup
	setup.Settings = setup.Settings.Result()
	fits := func(scene *scenes.Scene) bool {
		return scene.Settings == setup.Settings && session.SetupOf(*scene) == setup && slices.Equal(scene.Edits, s.frame.Edits)
	}
	if opened := s.frame.Scene; opened != nil && fits(&opened.Scene) {
		return &opened.Scene
	}
	for _, list := range scenes.BuiltIn() {
		for i := range list.Scenes {
			// A sentence may be about a scene's view, which only opening it brings.
			if s.frame.Resuming == "" && len(list.Scenes[i].View) == 0 && fits(&list.Scenes[i]) {
				return &list.Scenes[i]
			}
		}
	}
	return nil
}

// inLecture reports whether the last scene that was opened belongs to a lecture.
func (s *uiState) inLecture() bool { return s.frame.Scene != nil && s.frame.Scene.InLecture() }

// sceneEntry is a line of the picker.
type sceneEntry struct {
	scenes.Choice
	label   string
	heading string // of its group
	column  int
	note    string // beside its graph
	flags   string // that open it, if they are worth typing
	broken  error
}

// sceneEntries lists the built-in scenes in two columns, the paper's and the rest. A last column has the
// present lecture and, for the owner, their own scenes and lectures and the places that they left.
func (s *uiState) sceneEntries() (entries []sceneEntry) {
	addList := func(list *scenes.List, heading string, column int) {
		for i, scene := range list.Scenes {
			entries = append(entries, sceneEntry{list.Choose(i), scene.Title, heading, column, scene.Source, "--scene " + text.Shell(scene.Name), nil})
		}
	}
	for i, list := range scenes.BuiltIn() {
		addList(list, list.Title, min(i, 1))
	}
	last, library := 2, s.viewer.Library()
	lecture := s.viewer.Lecture()
	if s.inLecture() {
		lecture = s.frame.Scene.List
	}
	if lecture != nil {
		addList(lecture, "Lecture: "+lecture.Title, last)
	}
	for _, entry := range slices.Concat(ownScenes(library), s.placeEntries(library)) {
		entry.column = last
		entries = append(entries, entry)
	}
	return entries
}

// ownScenes lists the user's folder. A file that cannot be read is listed with the reason.
func ownScenes(library scenes.Library) (entries []sceneEntry) {
	if library.Folder == "" {
		return nil
	}
	const heading = "Your scenes"
	files, folders, _ := scenes.Contents(library.Folder) // most users have no such folder
	own := &scenes.List{Title: "your scenes"}
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), scenes.Extension)
		scene, err := scenes.Read(file, library.CheckView)
		scene.Name = name
		entries = append(entries, sceneEntry{
			Choice: scenes.Choice{Scene: scene, List: own, Index: len(own.Scenes)}, label: cmp.Or(scene.Title, name), heading: heading,
			note: scene.Source, flags: "--scene " + text.Shell(name), broken: err,
		})
		if err == nil {
			own.Scenes = append(own.Scenes, scene)
		}
	}
	for _, folder := range folders {
		entry := sceneEntry{label: filepath.Base(folder) + "/", heading: heading, flags: "--scene " + text.Shell(filepath.Base(folder))}
		lecture, err := library.ReadLecture(folder)
		if entry.broken = err; err == nil {
			entry.Choice, entry.note = lecture.Choose(0), fmt.Sprint("scene 1 of ", len(lecture.Scenes))
		}
		entries = append(entries, entry)
	}
	return entries
}

func (s *uiState) placeEntries(library scenes.Library) (entries []sceneEntry) {
	for _, place := range s.viewer.Places() {
		choice, err := library.ReadFile(place.Path)
		left := place.At.Format("2 Jan 15:04")
		choice.Name = cmp.Or(choice.Title, left)
		entries = append(entries, sceneEntry{
			Choice: choice, label: choice.Name, heading: "Where you left off", note: "left on " + left, broken: err,
		})
	}
	return entries
}

// lectureHints say where in a lecture the session is, and how to go on.
func (s *uiState) lectureHints() []hint {
	if !s.inLecture() || s.watching() {
		return nil
	}
	at := s.frame.Scene
	return []hint{s.keys.hint(1, fmt.Sprintf("scene %d of %d", at.Index+1, len(at.List.Scenes)), keymap.PreviousScene, keymap.NextScene)}
}
