package tty

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"
)

// maxKeyLength bounds the bytes of a key's sequence, with an escape before it for alt.
const maxKeyLength = 9

// modified is a key alone, with shift, with ctrl, and with both. Where bubbletea
// has no name for one of these, it is 0.
type modified [4]tea.KeyType

var (
	up    = modified{tea.KeyUp, tea.KeyShiftUp, tea.KeyCtrlUp, tea.KeyCtrlShiftUp}
	down  = modified{tea.KeyDown, tea.KeyShiftDown, tea.KeyCtrlDown, tea.KeyCtrlShiftDown}
	right = modified{tea.KeyRight, tea.KeyShiftRight, tea.KeyCtrlRight, tea.KeyCtrlShiftRight}
	left  = modified{tea.KeyLeft, tea.KeyShiftLeft, tea.KeyCtrlLeft, tea.KeyCtrlShiftLeft}
	home  = modified{tea.KeyHome, tea.KeyShiftHome, tea.KeyCtrlHome, tea.KeyCtrlShiftHome}
	end   = modified{tea.KeyEnd, tea.KeyShiftEnd, tea.KeyCtrlEnd, tea.KeyCtrlShiftEnd}
)

// lettered keys end in their letter, and numbered keys in their number and a tilde.
var (
	lettered = map[rune]modified{
		'A': up, 'B': down, 'C': right, 'D': left, 'H': home, 'F': end,
		'P': {tea.KeyF1, tea.KeyF13}, 'Q': {tea.KeyF2, tea.KeyF14}, 'R': {tea.KeyF3, tea.KeyF15}, 'S': {tea.KeyF4, tea.KeyF16},
	}
	numbered = map[int]modified{
		1: home, 2: {tea.KeyInsert}, 3: {tea.KeyDelete}, 4: end, 7: home, 8: end,
		5: {tea.KeyPgUp, 0, tea.KeyCtrlPgUp}, 6: {tea.KeyPgDown, 0, tea.KeyCtrlPgDown},
		11: {tea.KeyF1}, 12: {tea.KeyF2}, 13: {tea.KeyF3}, 14: {tea.KeyF4},
		15: {tea.KeyF5, tea.KeyF17}, 17: {tea.KeyF6, tea.KeyF18}, 18: {tea.KeyF7, tea.KeyF19}, 19: {tea.KeyF8, tea.KeyF20},
		20: {tea.KeyF9}, 21: {tea.KeyF10}, 23: {tea.KeyF11}, 24: {tea.KeyF12}, 25: {tea.KeyF13}, 26: {tea.KeyF14},
		28: {tea.KeyF15}, 29: {tea.KeyF16}, 31: {tea.KeyF17}, 32: {tea.KeyF18}, 33: {tea.KeyF19}, 34: {tea.KeyF20},
	}
)

// keys has the sequences of xterm, rxvt and the Linux console.
var keys = func() map[string]tea.KeyMsg {
	table := map[string]tea.KeyMsg{csi + "Z": {Type: tea.KeyShiftTab}}
	add := func(key tea.KeyType, alt bool, format string, values ...any) {
		if key != 0 {
			table["\x1b"+fmt.Sprintf(format, values...)] = tea.KeyMsg{Type: key, Alt: alt}
		}
	}
	// xterm's parameter is 1 plus a mask of these.
	const shift, alt, ctrl = 1, 2, 4
	for mask := 1; mask <= shift|alt|ctrl; mask++ {
		form := mask&shift | mask&ctrl>>1
		for letter, key := range lettered {
			add(key[form], mask&alt != 0, "[1;%d%c", 1+mask, letter)
		}
		for number, key := range numbered {
			add(key[form], mask&alt != 0, "[%d;%d~", number, 1+mask)
		}
	}
	for letter, key := range lettered {
		add(key[0], false, "[%c", letter)
		add(key[0], false, "O%c", letter)
	}
	for number, key := range numbered {
		for form, final := range "~$^@" {
			add(key[form], false, "[%d%c", number, final)
		}
	}
	for i, arrow := range []modified{up, down, right, left} {
		add(arrow[1], false, "[%c", 'a'+i)
		add(arrow[1], false, "[O%c", 'A'+i)
		add(arrow[2], false, "O%c", 'a'+i)
	}
	for i := range 5 {
		add(numbered[11+i][0], false, "[[%c", 'A'+i)
	}
	return table
}()
