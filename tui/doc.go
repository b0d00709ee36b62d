// Package tui is the explorer: a bubbletea model that shows a session's frames and
// turns keys into its commands.
//
// The model (model.go) holds what belongs to one screen: the page, camera, cursor
// and theme. Input is in keys.go, mouse.go and prompt.go; layout.go divides the
// screen, and each panel has a file. Panels draw on a canvas of cells, and
// display.go sends the terminal what changed.
package tui
