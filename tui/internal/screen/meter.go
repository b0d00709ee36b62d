package screen

import "time"

// A full bucket and one second's refill stay just under the cap, so no second
// exceeds it; and the bucket refills in a sixth of a second, which gives more than
// five frames a second however busy they are.
const (
	refillShare = 0.85
	bucketShare = 0.14
)

// Meter is a token bucket that holds output to a bandwidth. The zero value has no cap.
type Meter struct {
	limit float64   // bytes per second
	full  time.Time // when the bucket will be full again
}

// NewMeter returns a meter for so many bytes per second, or without a cap for 0.
func NewMeter(bytesPerSecond int) Meter { return Meter{limit: float64(bytesPerSecond)} }

// Budget returns the bytes that may be written now. It is negative after an overdraft.
func (m *Meter) Budget(now time.Time) int {
	if m.limit == 0 {
		return Unlimited
	}
	return int(m.limit * (bucketShare - refillShare*m.UntilFull(now).Seconds()))
}

// Spend records a write.
func (m *Meter) Spend(now time.Time, bytes int) {
	if m.limit > 0 {
		m.full = now.Add(m.UntilFull(now) + time.Duration(float64(bytes)/(refillShare*m.limit)*float64(time.Second)))
	}
}

// UntilFull returns how long it is until a whole frame's budget is there.
func (m *Meter) UntilFull(now time.Time) time.Duration { return max(m.full.Sub(now), 0) }
