package transport

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Shares divides a load in proportion to speeds, exactly. A speed counts as the
// decimal that the user wrote: 0.1 and 0.3 stand as 1 to 3.
type Shares struct {
	Sum big.Int

	digits []int64
	places []int // each speed is digits·10^places
	powers map[int]*big.Int
	speed  big.Int
}

// NewShares takes nil for equal speeds.
func NewShares(nodes int, speeds []float64) *Shares {
	s := &Shares{digits: make([]int64, nodes), places: make([]int, nodes), powers: map[int]*big.Int{}}
	lowest := 0
	for i := range nodes {
		if s.digits[i] = 1; speeds != nil {
			s.digits[i], s.places[i] = decimal(speeds[i])
			lowest = min(lowest, s.places[i])
		}
	}
	for i := range nodes {
		s.places[i] -= lowest
		s.Sum.Add(&s.Sum, s.Of(i))
	}
	return s
}

// Of returns the speed of node i, which holds until the next call.
func (s *Shares) Of(i int) *big.Int {
	power := s.powers[s.places[i]]
	if power == nil {
		power = new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(s.places[i])), nil)
		s.powers[s.places[i]] = power
	}
	return s.speed.Mul(s.speed.SetInt64(s.digits[i]), power)
}

// Floors returns each node's share of the total, raised by the fraction
// tolerance and rounded down.
func (s *Shares) Floors(total int64, tolerance float64) []int64 {
	factor, _ := new(big.Rat).SetString(strconv.FormatFloat(tolerance, 'f', -1, 64))
	factor.Add(factor, big.NewRat(1, 1))
	return s.divide(new(big.Int).Mul(factor.Num(), big.NewInt(total)), new(big.Int).Mul(factor.Denom(), &s.Sum), new(big.Int))
}

// Ceilings returns a fraction of each node's share of the total, rounded up.
func (s *Shares) Ceilings(total int64, fraction float64) []int64 {
	factor, _ := new(big.Rat).SetString(strconv.FormatFloat(fraction, 'f', -1, 64))
	divisor := new(big.Int).Mul(factor.Denom(), &s.Sum)
	return s.divide(new(big.Int).Mul(factor.Num(), big.NewInt(total)), divisor, new(big.Int).Sub(divisor, big.NewInt(1)))
}

// Limits returns the most that each node may hold. That is its share raised by
// the tolerance, but at least its share rounded up, so that the total fits.
func (s *Shares) Limits(total int64, tolerance float64) []int64 {
	limits := s.divide(big.NewInt(total), &s.Sum, new(big.Int).Sub(&s.Sum, big.NewInt(1)))
	for i, floor := range s.Floors(total, tolerance) {
		limits[i] = max(limits[i], floor)
	}
	return limits
}

// divide returns ⌊(speed·factor + offset)/divisor⌋ for each node.
func (s *Shares) divide(factor, divisor, offset *big.Int) []int64 {
	quotients := make([]int64, len(s.digits))
	var product, quotient, rest big.Int
	for i := range quotients {
		quotient.QuoRem(product.Add(product.Mul(s.Of(i), factor), offset), divisor, &rest)
		quotients[i] = quotient.Int64()
	}
	return quotients
}

// CheckTolerance refuses what is not a fraction, and so catches 3 and 1.03 for 3%.
func CheckTolerance(tolerance float64) error {
	if !(tolerance >= 0 && tolerance <= 1) {
		return fmt.Errorf("%v is not a fraction from 0 to 1; 0.03 allows 3%% over the share", tolerance)
	}
	return nil
}

// decimal returns the shortest digits·10^exponent that reads as x.
func decimal(x float64) (digits int64, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	first, rest, _ := strings.Cut(mantissa, ".")
	digits, _ = strconv.ParseInt(first+rest, 10, 64)
	exponent, _ = strconv.Atoi(power)
	return digits, exponent - len(rest)
}
