package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// panels lists the pages, in the order of their tabs, and the overlays.
var panels = []panelEntry{
	{keymap.MapPage, "map", newMapPage},
	{keymap.ChartsPage, "charts", newChartsPage},
	{keymap.HistogramPage, "histogram", newHistogramPage},
	{keymap.SpectrumPage, "spectrum", newSpectrumPage},
	{keymap.BoundsPage, "bounds", newBoundsPage},
	{keymap.NodesPage, "nodes", newNodesPage},
	{keymap.Help, "", newHelpOverlay},
	{keymap.Commands, "", newCommandsOverlay},
	{keymap.Details, "", newDetailsOverlay},
	{keymap.Scenes, "", newScenesOverlay},
	{keymap.Settings, "", newSettingsOverlay},
	{keymap.Edits, "", newEditsOverlay},
	{keymap.Scan, "", newScanOverlay},
	{keymap.Rebalance, "", newRebalanceOverlay},
}

// panelEntry says how to reach a panel. A page keeps its state while others are shown.
// An overlay has no tab, and is made anew each time it is opened.
type panelEntry struct {
	action keymap.Action
	tab    string
	create func(*uiState) panel
}

// panel is a page, an overlay or a prompt.
type panel interface {
	// Update reports whether it used up a message. Frames and presses go from the
	// front panel to the hidden pages until one does; the mouse is for the front one.
	Update(msg tea.Msg) (used bool, cmd tea.Cmd)
	// View draws on the shared canvas; a page is only asked once there is a run. It
	// returns no string, as that could not say which cells may give way to a slow link.
	View(area screen.Rect)
	// Hints returns the panel's keys for the footer.
	Hints() []hint
	// Want adds what a page needs in its frames.
	Want(view *session.View)
}

// starter is an overlay with work to begin when it opens.
type starter interface{ start() tea.Cmd }

// base gives a panel the shared state, and default methods that do nothing.
type base struct{ *uiState }

func (base) Update(tea.Msg) (bool, tea.Cmd) { return false, nil }
func (base) Hints() []hint                  { return nil }
func (base) Want(*session.View)             {}
