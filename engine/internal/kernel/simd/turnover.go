package simd

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// Turnover has the steps by which tokens come and go. Package random explains the counts.
type Turnover struct {
	// Words draws one for each node from first on.
	Words func(words []uint32, first uint32, key *Key)
	// Rank counts up from least for each of the ascending bounds that a word exceeds.
	// They come in eights, and end with the highest word.
	Rank func(counts []int32, words, bounds []uint32, least int32)
	// RankByDigit is Rank with 16 lists of bounds side by side, of which the last
	// digit of a whole number picks one. It adds to the counts.
	RankByDigit func(counts, wholes []int32, words, bounds []uint32)
	// Fractions draws for the fractional parts of the rates factor·speed, given
	// their chances to draw nothing. It also writes their whole parts.
	Fractions func(counts, wholes []int32, words []uint32, speeds, nothing []float64, factor float64)
	// Apply adds the arrivals to each load, and takes as many of the departures as it
	// then holds. It writes what each node has gained, and what has departed.
	Apply func(load, gained, departed []float64, arrivals, departures []int32, sums *TurnoverSums)
	// Share is total·speed/allSpeeds.
	Share func(shares, speeds []float64, total, allSpeeds float64)
}

// TurnoverSums adds up arrivals and departures in lanes.
type TurnoverSums struct{ Arrived, Departed [8]float64 }

func nodeWords(words []uint32, first uint32, key *Key) {
	for k, own := 0, *key; k < len(words); k++ {
		words[k] = own.Word(first + uint32(k))
	}
}

func rank(counts []int32, words, bounds []uint32, least int32) {
	for k, word := range words[:len(counts)] {
		count := 0
		for word > bounds[count] {
			count++
		}
		counts[k] = least + int32(count)
	}
}

func rankByDigit(counts, wholes []int32, words, bounds []uint32) {
	for k, word := range words[:len(counts)] {
		for at := wholes[k] & 15; word > bounds[at]; at += 16 {
			counts[k]++
		}
	}
}

func drawFractions(counts, wholes []int32, words []uint32, speeds, nothing []float64, factor float64) {
	for k, word := range words[:len(counts)] {
		rate, draw, count := float64(factor*speeds[k]), float64(float64(word)*0x1p-32), 0
		fraction, chance := rate-float64(int64(rate)), nothing[k]
		for sum := chance; draw >= sum && count < random.FractionTerms; sum += chance {
			count++
			chance = chance * fraction / float64(count)
		}
		counts[k], wholes[k] = int32(count), int32(rate)
	}
}

func applyTurnover(load, gained, departed []float64, arrivals, departures []int32, sums *TurnoverSums) {
	var allArrived, allDeparted float64
	for k := range load {
		arrived, leaving := float64(arrivals[k]), float64(departures[k])
		held := load[k] + arrived
		if leaving > held {
			leaving = state.Positive(held)
		}
		load[k], gained[k], departed[k] = held-leaving, arrived-leaving, leaving
		allArrived, allDeparted = allArrived+arrived, allDeparted+leaving
	}
	sums.Arrived[0] += allArrived
	sums.Departed[0] += allDeparted
}

func share(shares, speeds []float64, total, allSpeeds float64) {
	for k, speed := range speeds[:len(shares)] {
		shares[k] = total * speed / allSpeeds
	}
}
