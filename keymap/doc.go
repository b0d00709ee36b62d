// Package keymap is the one source of the explorer's key bindings. The same
// [Map] matches key presses, fills the help screen, and writes the manual's table
// of keys and the configuration template.
package keymap
