// Package tty puts the user's terminal in raw mode, follows its size and the shell's
// job control, and decodes the bytes that a terminal sends into bubbletea's messages.
//
// bubbletea's own reader takes the end of a read for the end of an escape sequence,
// and the pieces of a sequence for keys. [ReadInput] allows input to be split anywhere
// and delayed, and never turns a sequence that it does not know into keys.
package tty
