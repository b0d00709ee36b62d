package lanes

// Set is one implementation of the row operations.
type Set struct{ Name string }

// Portable, AVX2 and AVX512 are nil where the processor lacks them.
var Portable, AVX2, AVX512 *Set = &Set{"portable"}, nil, nil
