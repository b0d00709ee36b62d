package tui

import (
	"time"

	"slosh/keymap"
	"slosh/tui/internal/session"
)

// sliceStep is in percent of the depth.
const sliceStep = 5

var middleSlice = session.SliceAt(50)

func (s *uiState) canSlice() bool { return s.loaded() && s.frame.Geometry.HasDepth() }

// moveSlice reports whether an action is for the slice. The first one cuts the mesh in the middle.
func (s *uiState) moveSlice(slice *session.Slice, action keymap.Action) bool {
	step, moves := map[keymap.Action]int{keymap.SliceDown: -sliceStep, keymap.SliceUp: sliceStep}[action]
	switch {
	case action == keymap.Fit && *slice != session.WholeMesh:
		*slice = session.WholeMesh
	case !moves:
		return false
	case !s.canSlice():
		s.notice = session.Notice{Text: "only a mesh with three coordinates can be sliced", At: time.Now()}
	case *slice == session.WholeMesh:
		*slice = middleSlice
	default:
		*slice = session.SliceAt(slice.Percent() + step)
	}
	return true
}

func (s *uiState) sliceHints(rank int) []hint {
	if !s.canSlice() {
		return nil
	}
	return []hint{s.keys.hint(rank, "slice", keymap.SliceDown, keymap.SliceUp)}
}

func (s *uiState) explainSlice() term {
	return term{"slice", when(s.canSlice(), "{slice_down} and {slice_up} move a plane through the mesh, and only the vertices in it are drawn. {fit} shows the whole again.")}
}

func (s *uiState) sliceKey() viewKey {
	var percent int
	k := countKey("slice", &percent, -1, 100)
	return viewKey{k.name, func() string {
		percent = s.slice.Percent()
		return k.get()
	}, func(value string) error {
		err := k.set(value)
		if s.slice = session.WholeMesh; err == nil && percent >= 0 {
			s.slice = session.SliceAt(percent)
		}
		return err
	}}
}
