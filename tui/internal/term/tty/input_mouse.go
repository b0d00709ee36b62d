package tty

import (
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// sgrMouse reads CSI < code ; column ; row, which ends in M, or in m for a release.
func sgrMouse(sequence string) (event tea.MouseMsg, ok bool) {
	body, ok := strings.CutPrefix(sequence[:len(sequence)-1], csi+"<")
	final, fields := sequence[len(sequence)-1], strings.Split(body, ";")
	if !ok || final != 'M' && final != 'm' || len(fields) != 3 {
		return event, false
	}
	var numbers [3]int
	for i, field := range fields {
		number, err := strconv.ParseInt(field, 10, 16)
		if err != nil {
			return event, false
		}
		numbers[i] = int(number)
	}
	event = mouse(numbers[0], numbers[1], numbers[2])
	if final == 'm' && event.Action == tea.MouseActionPress && !tea.MouseEvent(event).IsWheel() {
		event.Action = tea.MouseActionRelease
	}
	return event, true
}

// parseX10Mouse reads CSI M and three bytes, from a terminal that lacks SGR reports.
func parseX10Mouse(b []byte) (tea.Msg, int) {
	const length, offset = 6, 32
	if len(b) < length {
		return nil, 0
	}
	if min(b[3], b[4], b[5]) < offset { // the pointer is beyond what a byte can say
		return nil, length
	}
	return mouse(int(b[3]-offset), int(b[4]-offset), int(b[5]-offset)), length
}

// mouse decodes xterm's button code. Columns and rows count from 1.
func mouse(code, column, row int) tea.MouseMsg {
	const buttons, shift, alt, ctrl, motion, wheel, extra = 3, 4, 8, 16, 32, 64, 128
	event := tea.MouseMsg{X: column - 1, Y: row - 1, Shift: code&shift != 0, Alt: code&alt != 0, Ctrl: code&ctrl != 0}
	switch button := tea.MouseButton(code & buttons); {
	case code&extra != 0:
		event.Button = tea.MouseButtonBackward + button
	case code&wheel != 0:
		event.Button = tea.MouseButtonWheelUp + button
		return event
	case button == buttons:
		event.Action = tea.MouseActionRelease
	default:
		event.Button = tea.MouseButtonLeft + button
	}
	if code&motion != 0 {
		event.Action = tea.MouseActionMotion
	}
	return event
}
