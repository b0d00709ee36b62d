package screen

import (
	"io"
	"time"
)

// A full bucket and one second's refill stay just under the cap, so no second
// exceeds it; and the bucket refills in a sixth of a second, which gives more than
// five frames a second however busy they are.
const (
	refillShare = 0.85
	bucketShare = 0.14
)

// RateLimiter is a token bucket that holds output to a bandwidth. The zero value has no cap.
type RateLimiter struct {
	limit float64   // bytes per second
	full  time.Time // when the bucket will be full again
}

// NewRateLimiter returns a limiter for a bandwidth; 0 means no cap.
func NewRateLimiter(bytesPerSecond int) RateLimiter {
	return RateLimiter{limit: float64(bytesPerSecond)}
}

// Budget returns the bytes that a frame may take now. While the bucket is less
// than half full it is 0: a picture is better late than coarse.
func (r *RateLimiter) Budget(now time.Time) int {
	if r.limit == 0 {
		return Unlimited
	}
	if level := r.level(now); 2*float64(level) >= bucketShare*r.limit {
		return level
	}
	return 0
}

func (r *RateLimiter) level(now time.Time) int {
	return max(int(r.limit*(bucketShare-refillShare*r.UntilFull(now).Seconds())), 0)
}

func (r *RateLimiter) refillTime(bytes int) time.Duration {
	return time.Duration(float64(bytes) / (refillShare * r.limit) * float64(time.Second))
}

// Spend takes data's size from the bucket, and returns a function that writes it.
// What the bucket does not cover is written in small chunks as it refills.
func (r *RateLimiter) Spend(now time.Time, data []byte) func(io.Writer) error {
	covered, chunk, limiter := len(data), int(r.limit/50)+1, *r
	if r.limit > 0 {
		covered = r.level(now)
		r.full = now.Add(r.UntilFull(now) + r.refillTime(len(data)))
	}
	return func(w io.Writer) error {
		for size := covered; ; size = chunk {
			size = min(size, len(data))
			if _, err := w.Write(data[:size]); err != nil || size == len(data) {
				return err
			}
			data = data[size:]
			time.Sleep(limiter.refillTime(min(chunk, len(data))))
		}
	}
}

// UntilFull returns how long it is until a whole frame's budget is there.
func (r *RateLimiter) UntilFull(now time.Time) time.Duration { return max(r.full.Sub(now), 0) }
