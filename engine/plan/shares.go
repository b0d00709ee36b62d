package plan

import (
	"math/big"

	"slosh/engine/internal/transport"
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
func fairShares(tokens int64, nodes int, speeds *transport.Shares) []amount {
	var left, share, whole, sum big.Int
	total := new(big.Int).Lsh(big.NewInt(tokens), fineBits)
	fair := make([]amount, nodes)
	for i := range fair {
		// What the division leaves over is carried to the next node.
		share.QuoRem(sum.Add(sum.Mul(total, speeds.Of(i)), &left), &speeds.Sum, &left)
		fair[i].whole = whole.Rsh(&share, fineBits).Int64()
		fair[i].fine = share.Sub(&share, whole.Lsh(&whole, fineBits)).Int64()
	}
	return fair
}
