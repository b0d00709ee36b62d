package sweep

import (
	"fmt"
	"strconv"
)

// caveats counts the finished runs whose results need a word.
type caveats struct {
	diverging int
	underRule int // have a rule, under which no level is found
	tooShort  int // had not levelled off in the last round
	endedSoon int // had not levelled off when until ended them
	cutOff    int // balanced held when until ended them
	swungBack int // balanced stopped holding after it first held
	unchecked int // their level was found by the first release, which could take a slow descent for one
	noStay    int // made by a release without rounds_to_stay
	noSize    int // made by a release without nodes and edges, on a graph that cannot be had again
}

func (c *caveats) add(r record, d definition, underRule bool) {
	if r.Error != "" {
		return
	}
	if r.Values[nodes] == "" {
		c.noSize++
	}
	endedByUntil := r.Values["round"] != strconv.Itoa(d.Rounds)
	switch {
	case r.Values[divergingSince] != "":
		c.diverging++
	case r.Values[remainingImbalance] == "" && underRule:
		c.underRule++
	case r.Values[remainingImbalance] == "" && endedByUntil:
		c.endedSoon++
	case r.Values[remainingImbalance] == "":
		c.tooShort++
	case !r.LevelChecked:
		c.unchecked++
	}
	switch {
	case d.Balanced == "":
	case !r.HasStay && r.Values[roundsToBalance] != "":
		c.noStay++
	case r.Values[roundsToStay] != r.Values[roundsToBalance]:
		c.swungBack++
	case r.Values[roundsToStay] != "" && endedByUntil:
		c.cutOff++
	}
}

// Caveats returns what the reader of the tables that Collect wrote should know.
func (f *Folder) Caveats() (notes []string) {
	note := func(runs int, format string, args ...any) {
		if runs > 0 {
			notes = append(notes, fmt.Sprintf("%d of the runs ", runs)+fmt.Sprintf(format, args...))
		}
	}
	c, missing, define := f.caveats, remainingImbalance, ""
	if f.Balanced == "" {
		missing = fmt.Sprintf("%s, %s or %s", roundsToStay, roundsToBalance, remainingImbalance)
		define = fmt.Sprintf(". The key balanced defines the first two, and by default means levelling off; "+
			"to count the rounds until the condition, add balanced = %q", f.Until)
	}
	note(c.diverging, "are diverging, and their numbers only grow with the rounds; see the column %s", divergingSince)
	if note(c.underRule, "have a rule, under which slosh finds no level, and so no %s", missing); f.Balanced == "" && c.underRule > 0 {
		notes[len(notes)-1] += `; to count rounds, add a condition such as balanced = "max_excess<=10"`
	}
	note(c.tooShort, "had not levelled off, and have no %s; more rounds would get them there", missing)
	note(c.endedSoon, "were ended by until before they had levelled off, and have no %s%s", missing, define)
	note(c.swungBack, "lost their balance again after %s; %s is the round from which it lasted", roundsToBalance, roundsToStay)
	note(c.cutOff, "were ended by until, so their %s does not show that the balance would have lasted", roundsToStay)
	note(c.unchecked, "have their %s from an earlier slosh, which could report it too soon; sweep into a new folder to check it", remainingImbalance)
	note(c.noStay, "are from an earlier slosh, and have no %s; sweep into a new folder to get it", roundsToStay)
	note(c.noSize, "are from an earlier slosh, whose graph this one cannot load or reads differently, and have no %s or %s; sweep into a new folder to get them", nodes, edges)
	return append(notes, f.drawn.caveats...)
}
