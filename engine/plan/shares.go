package plan

import (
	"math/big"
	"strconv"
	"strings"
)

// fineBits is the number of binary places that an amount keeps.
const fineBits = 20

// An amount is whole + fine/2^fineBits tokens. Sums of amounts are exact, which
// float64 could not promise beside 10¹⁵ tokens.
type amount struct{ whole, fine int64 }

func (a amount) plus(b amount) amount {
	fine := a.fine + b.fine
	return amount{a.whole + b.whole + fine>>fineBits, fine & (1<<fineBits - 1)}
}

func (a amount) minus(b amount) amount { return a.plus(amount{-b.whole, -b.fine}) }

func (a amount) float() float64 { return float64(a.whole) + float64(float64(a.fine)/(1<<fineBits)) }

// fairShares returns amounts that sum to the total load. Each lies between the
// floor and the ceiling of the true share, so a whole share is exact.
func fairShares(loads []int64, speeds []float64) []amount {
	digits, exponents := make([]int64, len(loads)), make([]int, len(loads))
	var tokens int64
	lowest := 0
	for i, load := range loads {
		tokens, digits[i] = tokens+load, 1
		if speeds != nil {
			digits[i], exponents[i] = decimal(speeds[i])
			lowest = min(lowest, exponents[i])
		}
	}
	powers := map[int]*big.Int{}
	var speed, capacity, left, share, whole, sum big.Int
	scaledSpeed := func(i int) *big.Int {
		power := powers[exponents[i]]
		if power == nil {
			power = new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponents[i]-lowest)), nil)
			powers[exponents[i]] = power
		}
		return speed.Mul(whole.SetInt64(digits[i]), power)
	}
	for i := range loads {
		capacity.Add(&capacity, scaledSpeed(i))
	}
	total := new(big.Int).Lsh(big.NewInt(tokens), fineBits)
	shares := make([]amount, len(loads))
	for i := range shares {
		// What the division leaves over is carried to the next node.
		share.QuoRem(sum.Add(sum.Mul(total, scaledSpeed(i)), &left), &capacity, &left)
		shares[i].whole = whole.Rsh(&share, fineBits).Int64()
		shares[i].fine = share.Sub(&share, whole.Lsh(&whole, fineBits)).Int64()
	}
	return shares
}

// decimal returns the shortest digits·10^exponent that reads as x. It is the
// number that the user wrote: speeds 0.1 and 0.3 stand exactly as 1 to 3.
func decimal(x float64) (digits int64, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	first, rest, _ := strings.Cut(mantissa, ".")
	digits, _ = strconv.ParseInt(first+rest, 10, 64)
	exponent, _ = strconv.Atoi(power)
	return digits, exponent - len(rest)
}
