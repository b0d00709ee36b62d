// Package tui is the explorer: a bubbletea model that shows a session's frames and
// turns keys into its commands.
//
// Each page and overlay is a small model in a file of its own; panel.go has their
// interface and their list, and state.go what they share. The root model (model.go)
// hands them messages and draws them on a canvas of cells. View returns that canvas
// as text, and display.go sends the terminal the cells of it that changed.
package tui
