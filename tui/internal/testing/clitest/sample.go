package clitest

import (
	"fmt"
	"hash/crc32"
	"os"
	"testing"
)

var full = os.Getenv("SLOSH_FULL") != ""

// SkipUnlessFull skips a slow test.
func SkipUnlessFull(t testing.TB) {
	t.Helper()
	if !full {
		t.Skip("set SLOSH_FULL=1 to run the slow cases")
	}
}

// Sampled reports whether a test takes the case that the values name. It takes about one
// in oneIn, the same in every run, and all under SLOSH_FULL=1.
func Sampled(t testing.TB, oneIn uint32, values ...any) bool {
	return full || crc32.ChecksumIEEE(fmt.Appendln(nil, t.Name(), values))%oneIn == 0
}

// SkipUnlessSampled skips a subtest that is not Sampled.
func SkipUnlessSampled(t testing.TB, oneIn uint32) {
	t.Helper()
	if !Sampled(t, oneIn) {
		t.Skip("set SLOSH_FULL=1 to run every case")
	}
}
