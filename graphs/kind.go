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
	Star
	Tree
	Barbell
	DeBruijn
	Butterfly
	CubeConnectedCycles
	Exponential
	Dragonfly
	FatTree
	Erdos
	Barabasi
	SmallWorld
)

// String returns the name that a description of this kind begins with.
func (k Kind) String() string {
	if k < 0 || int(k) >= len(generators) {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	return generators[k].Name
}
