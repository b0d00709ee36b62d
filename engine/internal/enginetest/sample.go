package enginetest

import (
	"flag"
	"fmt"
	"hash/fnv"
	"os"
	"testing"

	"slosh/engine/internal/random"
)

// seed fixes the samples, so that every run of the tests repeats exactly.
const seed = 1

// Full reports whether SLOSH_FULL asks for every case, and for the large ones.
func Full() bool { return os.Getenv("SLOSH_FULL") != "" }

// SkipUnlessFull skips a large case.
func SkipUnlessFull(t testing.TB) {
	t.Helper()
	if !Full() {
		t.Skip("set SLOSH_FULL=1 to run the large cases")
	}
}

// Sampled reports whether a test takes the case that the values name. It takes about one
// in oneIn, and all if Full. Each test gets a sample of its own, so that together they cover more.
func Sampled(t testing.TB, oneIn uint64, values ...any) bool {
	hash := fnv.New64a()
	fmt.Fprintln(hash, t.Name(), values)
	return Full() || random.Stream(seed).At(hash.Sum64())%oneIn == 0
}

// Main runs a package's tests. Property tests try 25 cases, or 100 if Full. The flags
// -rapid.seed and -rapid.checks ask for others.
func Main(m *testing.M) {
	checks := 25
	if Full() {
		checks = 100
	}
	for name, value := range map[string]int{"rapid.seed": seed, "rapid.checks": checks} {
		if err := flag.Set(name, fmt.Sprint(value)); err != nil {
			panic(err)
		}
	}
	m.Run()
}
