package graphs

import "strconv"

// Kind is the family a graph was generated from. Callers use it to pick closed
// forms and specialised kernels.
type Kind int

// The families of graphs. Every graph that was not generated is General,
// whatever its shape.
const (
	General Kind = iota
	Torus
	Grid
	Ring
	Path
	Complete
	Hypercube
	Regular
	Geometric
)

var kindNames = [...]string{"general", "torus", "grid", "ring", "path", "complete", "hypercube", "regular", "geometric"}

// String returns the name that a description of this kind begins with.
func (k Kind) String() string {
	if k < 0 || int(k) >= len(kindNames) {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	return kindNames[k]
}
