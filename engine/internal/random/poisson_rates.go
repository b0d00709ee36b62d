package random

// PoissonWords is the most words that a node's count takes.
const PoissonWords = 1 + places

// places is the number of hexadecimal digits in MaxPoissonRate.
const places = 8

// PoissonRates draws counts for nodes whose rates differ. A table for each would be too
// much, but counts add up as their rates do: each hexadecimal digit of a rate's
// whole part draws from a table, and its fraction by a short search.
type PoissonRates struct {
	ZeroChance []float64 // per node, the chance that its fraction draws nothing
	Places     int       // the digits of the largest whole part

	factor float64
	speeds []float64
	digits [places][16]*PoissonTable
}

// NewPoissonRates gives node i the rate factor·speeds[i], which is at most MaxPoissonRate.
func NewPoissonRates(factor float64, speeds []float64) *PoissonRates {
	r := &PoissonRates{factor: factor, speeds: speeds, ZeroChance: make([]float64, len(speeds))}
	for node := range speeds {
		whole, fraction := r.split(node)
		r.ZeroChance[node] = 1 / exp(fraction)
		for place := 0; whole > 0; place, whole = place+1, whole>>4 {
			if digit := whole & 15; r.digits[place][digit] == nil {
				r.digits[place][digit], r.Places = NewPoissonTable(float64(digit<<(4*place))), max(r.Places, place+1)
			}
		}
	}
	for place := range r.Places {
		r.digits[place][0] = NewPoissonTable(0) // so that a run of nodes needs no branch
	}
	return r
}

// PoissonRatesFootprint estimates the bytes that NewPoissonRates takes.
func PoissonRatesFootprint(factor float64, speeds []float64) int64 {
	var seen [places][16]bool
	bytes := 8 * int64(len(speeds))
	for _, speed := range speeds {
		for place, whole := 0, int64(min(factor*speed, MaxPoissonRate)); whole > 0; place, whole = place+1, whole>>4 {
			if digit := whole & 15; !seen[place][digit] {
				seen[place][digit], bytes = true, bytes+PoissonTableFootprint(float64(digit<<(4*place)))
			}
		}
	}
	return bytes
}

func (r *PoissonRates) split(node int) (whole int64, fraction float64) {
	rate := float64(r.factor * r.speeds[node])
	return int64(rate), rate - float64(int64(rate))
}

// FractionTerms is where the series of a fraction has fallen below 2⁻⁵³, and so the most that it can draw.
const FractionTerms = 18

func exp(fraction float64) float64 {
	sum := 1.0
	for k := float64(FractionTerms); k > 0; k-- {
		sum = 1 + sum*fraction/k
	}
	return sum
}

// Count returns what a node draws with a round's keys.
func (r *PoissonRates) Count(node int, keys *[PoissonWords]Key) (count int) {
	whole, fraction := r.split(node)
	draw, chance := float64(float64(keys[0].Word(uint32(node)))*0x1p-32), r.ZeroChance[node]
	for sum := chance; draw >= sum && count < FractionTerms; sum += chance {
		count++
		chance = chance * fraction / float64(count)
	}
	for place := 0; whole > 0; place, whole = place+1, whole>>4 {
		if digit := whole & 15; digit > 0 {
			count += r.digits[place][digit].Count(keys[1+place].Word(uint32(node)))
		}
	}
	return count
}

// Tables returns those of each digit in a place. A digit that no node has there may have none.
func (r *PoissonRates) Tables(place int) *[16]*PoissonTable { return &r.digits[place] }
