package graphics

import (
	"cmp"
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"slosh/tui/internal/term/screen"
)

// Every terminal that answers any query answers queryAttributes, and all answer in
// order. So it is sent last in each round, and its reply ends the round without a timeout.
const (
	queryAttributes = "\x1b[c"
	queryVersion    = "\x1b[>0q"         // XTVERSION: the terminal's name
	querySizes      = "\x1b[16t\x1b[14t" // of a cell and of all cells, in pixels
	queryKitty      = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\"
	queryRegisters  = "\x1b[?1;1;0S"
	setRegisters    = "\x1b[?1;3;256S" // xterm as a VT340 starts with 16 colour registers
)

// What the answer to queryAttributes may hold.
const (
	// modernClass is the least first number of terminals that skip strings they do not
	// know. tmux, GNU screen, the Linux console and Apple's Terminal all stay below.
	modernClass  = 61
	sixelFeature = "4"
)

// How long to wait for a reply that would otherwise reach the shell.
const (
	replyTimeout      = 500 * time.Millisecond
	laterReplyTimeout = 2 * time.Second // the terminal has answered before
)

// multiplexerVersion matches a multiplexer's answer to queryVersion. Through ssh, nothing else
// tells Zellij from a terminal, and it claims sixel whether or not the terminal around it has that.
var multiplexerVersion = regexp.MustCompile(`^\x1bP>\|(?i:zellij|tmux|screen)\b`)

// defaultCell is the VT340's.
var defaultCell = image.Pt(10, 20)

// Capability is how a terminal shows images. The zero value shows none.
type Capability struct {
	Protocol Protocol
	Cell     image.Point // in pixels
}

// Supported reports whether images can be shown.
func (a Capability) Supported() bool { return a.Protocol == Kitty || a.Protocol == Sixel }

// Probe finds out a terminal's capability, without ever waiting for it: each round of
// queries is only sent if the answers so far make it safe. It is safe for concurrent use.
type Probe struct {
	wanted Protocol
	hints  Hints

	mu      sync.Mutex
	next    string        // the queries to send before queryAttributes
	due     bool          // whether to ask them
	open    chan struct{} // while a round is unanswered; closed when it ends
	askedAt time.Time
	rounds  int // that were answered

	kitty, sixel bool
	registers    int // 0 if not told
	cell, window image.Point
}

// NewProbe returns a probe for one protocol, or for any.
func NewProbe(wanted Protocol, hints Hints) *Probe {
	p := &Probe{wanted: wanted, hints: hints}
	p.due = wanted != None && (wanted != Auto || hints.askable)
	return p
}

// NewWriteOnlyProbe returns a probe for a terminal whose answers cannot be read. It asks nothing.
func NewWriteOnlyProbe(wanted Protocol, hints Hints) *Probe {
	return &Probe{wanted: wanted, hints: hints}
}

// Queries returns what to ask now, if anything. A terminal may print what it does not
// know, so this starts in the top left corner, and the caller must then redraw the top row.
func (p *Probe) Queries(now time.Time) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.due || p.open != nil {
		return ""
	}
	queries := "\x1b[H" + p.next + queryAttributes
	p.next, p.due, p.open, p.askedAt = "", false, make(chan struct{}), now
	return queries
}

// Remeasure asks for the size of a cell again, as the font may have changed.
func (p *Probe) Remeasure() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.rounds > 0 && p.protocol() != None && !p.due {
		p.next, p.due = querySizes, true
	}
}

// HandleReply takes in a sequence that the terminal has sent.
func (p *Probe) HandleReply(reply string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.open == nil {
		return
	}
	var a, b int
	is := func(format string, numbers ...any) bool {
		_, err := fmt.Sscanf(reply, format, numbers...)
		return err == nil
	}
	switch {
	case multiplexerVersion.MatchString(reply):
		p.hints = Hints{multiplexed: true}
		p.kitty, p.sixel = false, p.sixel && p.wanted == Sixel
	case reply == "\x1b_Gi=31;OK\x1b\\":
		p.kitty = p.hints.askable || p.hints.kitty
	case is("\x1b[6;%d;%dt", &a, &b):
		p.cell = image.Pt(b, a)
	case is("\x1b[4;%d;%dt", &a, &b):
		p.window = image.Pt(b, a)
	case is("\x1b[?1;0;%dS", &a):
		if p.sixel && a < sixelColors && p.registers == 0 {
			p.next, p.due = setRegisters+p.next, true
		}
		p.registers = max(a, 1)
	case strings.HasSuffix(reply, "c") && is("\x1b[?%d", &a):
		close(p.open)
		if p.open, p.rounds = nil, p.rounds+1; p.rounds == 1 {
			p.planSecondRound(a, strings.Split(strings.TrimSuffix(reply, "c"), ";")[1:])
		}
	}
}

// planSecondRound chooses the second round of queries, by the terminal's class and features.
func (p *Probe) planSecondRound(class int, features []string) {
	modern := class >= modernClass && p.hints.askable
	// tmux claims sixel whether or not the terminal around it has that.
	p.sixel = slices.Contains(features, sixelFeature) && (p.wanted == Sixel || p.wanted == Auto && modern)
	if p.wanted != Sixel && (modern || p.hints.kitty && !p.hints.multiplexed) && !p.forced() {
		p.next = queryKitty
	}
	if p.sixel {
		p.next += queryRegisters
	}
	if p.next != "" || p.forced() {
		p.next, p.due = p.next+querySizes, true
	}
	if p.due && modern {
		p.next = queryVersion + p.next
	}
}

// forced reports whether the user has named a protocol that is to be used whatever the terminal says.
func (p *Probe) forced() bool {
	return (p.wanted == Kitty || p.wanted == Sixel) && !p.hints.multiplexed
}

func (p *Probe) protocol() Protocol {
	switch {
	case p.forced():
		return p.wanted
	case p.kitty:
		return Kitty
	case p.sixel && (p.registers == 0 || p.registers >= sixelColors):
		return Sixel
	}
	return None
}

// Capability returns what is known of a window of some size, whose driver may have told the
// size of a cell. While answers are to come it has none, and says when to ask again
// in case they do not; otherwise that time is zero.
func (p *Probe) Capability(size screen.Size, driverCell image.Point, now time.Time) (Capability, time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	protocol := p.protocol()
	cell := cmp.Or(plausible(p.cell), plausible(driverCell), plausible(image.Pt(p.window.X/max(size.Width, 1), p.window.Y/max(size.Height, 1))))
	switch silent := p.rounds == 0 && p.open != nil; {
	case protocol == None:
		return Capability{}, time.Time{}
	case silent && cell == image.Point{} && now.Before(p.deadline()):
		return Capability{}, p.deadline()
	case !silent && (p.due || p.open != nil):
		return Capability{}, time.Time{}
	case cell == image.Point{} && protocol == Sixel && !p.forced(): // kitty stretches an image to its cells, but sixel cannot
		return Capability{}, time.Time{}
	}
	return Capability{protocol, cmp.Or(cell, defaultCell)}, time.Time{}
}

// plausible returns the size of a cell, or zero if no font has it.
func plausible(cell image.Point) image.Point {
	if !cell.In(image.Rect(2, 4, 128, 256)) {
		return image.Point{}
	}
	return cell
}

// Refused reports whether the user named a protocol that a multiplexer does not pass on.
func (p *Probe) Refused() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.wanted != Auto && p.rounds > 0 && !p.due && p.open == nil && p.protocol() == None
}

func (p *Probe) deadline() time.Time {
	if p.rounds > 0 {
		return p.askedAt.Add(laterReplyTimeout)
	}
	return p.askedAt.Add(replyTimeout)
}

// Drain returns once no answer is on its way, or has been for too long. Call it before
// the keyboard goes back to the shell, while [Probe.HandleReply] is still being called.
func (p *Probe) Drain() {
	p.mu.Lock()
	open, deadline := p.open, p.deadline()
	p.mu.Unlock()
	if open != nil {
		select {
		case <-open:
		case <-time.After(time.Until(deadline)):
		}
	}
}
