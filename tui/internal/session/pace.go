package session

import (
	"math"
	"slices"
	"time"

	"slosh/tui/internal/run/scenes"
)

// FlatOut is the pace without a limit.
const FlatOut = scenes.FlatOut

// paces are the rounds a second that the speed keys go through.
var paces = []int{1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, FlatOut}

const (
	// backlog is how far a paced run may fall behind before the lost time is written off.
	backlog = 100 * time.Millisecond
	// rateWindow is the time over which the real pace is measured.
	rateWindow = 500 * time.Millisecond
)

// pacer spreads rounds over time and measures how many really run.
type pacer struct {
	target int
	chosen bool      // by the user, so it no longer follows the graph
	suited int       // to the graph
	next   time.Time // when the next round is due

	rate    float64
	counted int
	since   time.Time
}

func (p *pacer) choose(target int) {
	if p.target, p.chosen = target, target > 0; !p.chosen {
		p.target, p.suited = 100, 100
	}
	p.restart()
}

// adapt picks a pace at which a person can follow a graph with this λ. A wave takes
// a few times 1/√(1−λ) rounds to cross it.
func (p *pacer) adapt(lambda float64) {
	if !p.chosen && !math.IsNaN(lambda) {
		i, _ := slices.BinarySearch(paces, int(min(max(0.5/math.Sqrt(1-lambda), 10), 100)))
		p.target, p.suited = paces[i], paces[i]
	}
	p.restart()
}

// easeIn starts slowly, unless the user has chosen a pace: a wave then takes about a second to double in size.
func (p *pacer) easeIn(round int) {
	const slowest = 5
	i, _ := slices.BinarySearch(paces, max(round, slowest)+1)
	if target := min(paces[i-1], p.suited); !p.chosen && target != p.target {
		p.target = target
		p.restart()
	}
}

func (p *pacer) shift(steps int) {
	i, exact := slices.BinarySearch(paces, p.target)
	if !exact && steps > 0 {
		i--
	}
	p.choose(paces[min(max(i+steps, 0), len(paces)-1)])
}

func (p *pacer) interval() time.Duration { return max(time.Second/time.Duration(p.target), 1) }

func (p *pacer) restart() {
	now := time.Now()
	p.next, p.since, p.counted, p.rate = now.Add(p.interval()), now, 0, 0
}

// due claims up to limit rounds whose time has come, or says how long it is until one has.
func (p *pacer) due(limit int) (rounds int, wait time.Duration) {
	late := time.Since(p.next)
	if late < 0 {
		return 0, -late
	}
	if late > backlog {
		p.next, late = p.next.Add(late-backlog), backlog
	}
	rounds = min(int(late/p.interval())+1, limit)
	p.next = p.next.Add(time.Duration(rounds) * p.interval())
	return rounds, 0
}

func (p *pacer) count(rounds int) {
	p.counted += rounds
	if elapsed := time.Since(p.since); elapsed >= rateWindow {
		p.rate, p.counted, p.since = float64(p.counted)/elapsed.Seconds(), 0, p.since.Add(elapsed)
	}
}
