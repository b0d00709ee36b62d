package tui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"slosh/tui/internal/run/scenes"
)

// askToSaveScene asks for a name, and then for a sentence. The run goes on meanwhile.
func (s *uiState) askToSaveScene() {
	if !s.loaded() {
		return
	}
	graph := strings.FieldsFunc(filepath.Base(s.frame.Setup.Settings.Graph), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	s.askToSteer(question{
		text: "save this scene as", note: "a name puts it among your scenes; a path such as talk/1-waves puts it there",
		fallback: fmt.Sprintf("%s-round-%d", cmp.Or(strings.Join(graph, "-"), "graph"), s.primary().Metrics.Round),
		accept: func(name string) error {
			_, err := s.viewer.ScenePath(name)
			if err == nil {
				s.askForSentence(name)
			}
			return err
		},
	})
}

func (s *uiState) askForSentence(name string) {
	const none = "none"
	fallback := none
	if scene := s.presentScene(); scene != nil && scene.Round == s.primary().Metrics.Round {
		fallback = cmp.Or(scene.Watch, none)
	}
	s.askToSteer(question{text: "a sentence on what to watch", fallback: fallback, accept: func(sentence string) error {
		if length := utf8.RuneCountInString(sentence); length > scenes.LongestSentence {
			return fmt.Errorf("it has %d characters, and may have %d", length, scenes.LongestSentence)
		} else if sentence == none {
			sentence = ""
		}
		return s.viewer.SaveScene(name, sentence, s.view())
	}})
}
