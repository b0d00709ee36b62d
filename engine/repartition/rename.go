package repartition

import "slices"

// rename exchanges the names of parts so that the most weight stays at home. A part
// takes only a name whose limit equals its own.
//
// This is Bertsekas's auction: a part without a name bids for the one that is worth
// most to it at the current prices, until the rest would rather go without.
func (p *partition) rename() {
	parts := len(p.load)
	type overlap struct {
		name   int32
		weight int64
	}
	overlaps, weights := make([][]overlap, parts), make([]int64, parts)
	for part, members := range membersOf(p.part, parts) {
		for _, v := range members {
			if p.home[v] >= 0 {
				weights[p.home[v]] += p.stake[v]
			}
		}
		for _, v := range members {
			if name := p.home[v]; name >= 0 && weights[name] > 0 {
				if p.limit[name] == p.limit[part] {
					overlaps[part] = append(overlaps[part], overlap{name, weights[name]})
				}
				weights[name] = 0
			}
		}
	}
	prices, owner, bidders := make([]int64, parts), slices.Repeat([]int32{-1}, parts), upTo(parts)
	for ; len(bidders) > 0; bidders = bidders[1:] {
		part, name := bidders[0], int32(-1)
		var best, second int64
		for _, o := range overlaps[part] {
			if worth := o.weight - prices[o.name]; worth > best {
				name, best, second = o.name, worth, best
			} else {
				second = max(second, worth)
			}
		}
		if name < 0 {
			continue
		}
		if prices[name] += best - second + 1 + p.limit[part]/1024; owner[name] >= 0 {
			bidders = append(bidders, owner[name])
		}
		owner[name] = part
	}
	names, unsold := slices.Repeat([]int32{-1}, parts), map[int64][]int32{}
	for name, part := range owner {
		if part >= 0 {
			names[part] = int32(name)
		} else {
			unsold[p.limit[name]] = append(unsold[p.limit[name]], int32(name))
		}
	}
	for part, limit := range p.limit {
		if names[part] < 0 {
			names[part], unsold[limit] = unsold[limit][0], unsold[limit][1:]
		}
	}
	for v, part := range p.part {
		p.part[v] = names[part]
	}
	p.recount()
}
