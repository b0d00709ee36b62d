// Libslosh is the repartitioner as a C library, with the one function of slosh.h:
//
//	CGO_ENABLED=1 go build -buildmode=c-shared -o libslosh.so ./engine/libslosh
//
// Only export.go uses cgo, so the rest is tested with Go alone.
package main

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"unsafe"

	"slosh/engine/repartition"
	"slosh/graphs"
)

func main() {}

// The codes of slosh.h.
const (
	codeOK         = 0
	codeUnbalanced = 1
	codeInput      = -1
	codeMemory     = -2
	codeInternal   = -3
)

var errMemory = errors.New("there is not enough memory")

// A call has the arguments of slosh_repartition.
type call struct {
	vertices, parts               int
	xadj, adjncy, part            *int32
	vwgt, adjwgt, speeds          *float64
	tolerance, minShare, moveCost float64
	connected                     bool
	// canAllocate is asked first, because Go ends the process when it is refused memory.
	canAllocate func(bytes int64) bool
}

func array[T any](first *T, length int) []T {
	if first == nil {
		return nil
	}
	return unsafe.Slice(first, length)
}

// run never panics. It leaves a C string in message, if that has any room.
func (c call) run(message []byte) (code int) {
	say := func(text string) {
		if len(message) > 0 {
			message[copy(message, strings.ToValidUTF8(text[:min(len(text), len(message)-1)], ""))] = 0
		}
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if failure := recover(); failure != nil {
			code = codeInternal
			say(fmt.Sprint("an array is too short, or slosh has a fault: ", failure))
		}
	}()
	p, err := c.problem()
	var r *repartition.Result
	if err == nil {
		r, err = repartition.Solve(context.Background(), p)
	}
	if err != nil {
		if say(err.Error()); errors.Is(err, errMemory) {
			return codeMemory
		}
		return codeInput
	}
	copy(p.Old, r.New)
	q := r.After
	say(fmt.Sprintf("imbalance %.4f, lightest part %.4f, cut %.10g, islands %d, weight moved %.10g", q.Imbalance, q.Lightest, q.Cut, q.Islands, r.MovedWeight))
	if !r.Balanced || q.Empty > 0 || q.Lightest < c.minShare*(1-1e-12) {
		return codeUnbalanced
	}
	return codeOK
}

func (c call) problem() (p repartition.Problem, err error) {
	switch {
	case c.parts < 1 || c.parts > c.vertices:
		return p, fmt.Errorf("nparts is %d, which is not from 1 to nvtxs = %d", c.parts, c.vertices)
	case c.xadj == nil || c.part == nil:
		return p, errors.New("xadj and part must not be NULL")
	}
	xadj := array(c.xadj, c.vertices+1)
	ends := int(xadj[c.vertices])
	switch {
	case xadj[0] != 0:
		return p, fmt.Errorf("xadj begins with %d, but offsets and vertices count from 0", xadj[0])
	case !slices.IsSorted(xadj):
		return p, errors.New("the offsets in xadj fall")
	case c.adjncy == nil && ends > 0:
		return p, errors.New("adjncy must not be NULL")
	}
	// This is twice what is in use at once, for the garbage, and a block of Go's heap.
	if need := 512*int64(c.vertices) + 128*int64(ends) + 128<<20; !c.canAllocate(need) {
		return p, fmt.Errorf("%w: the mesh may need %d MB", errMemory, need/1e6)
	}
	p = repartition.Problem{
		Weights: array(c.vwgt, c.vertices), Parts: c.parts, Old: array(c.part, c.vertices), Speeds: array(c.speeds, c.parts),
		Tolerance: c.tolerance, MinShare: c.minShare, Connected: c.connected,
	}
	if !(c.moveCost < 0) {
		p.MoveCost = &c.moveCost
	}
	p.Mesh, p.EdgeWeights, err = graphOf(xadj, array(c.adjncy, ends), array(c.adjwgt, ends))
	return p, err
}

// graphOf returns the graph, and the weights in the order of its neighbours. It
// ignores a vertex that lists itself, as the diagonal of a matrix does.
func graphOf(xadj, adjncy []int32, adjwgt []float64) (*graphs.Graph, []float64, error) {
	n := int32(len(xadj) - 1)
	edges := make([][2]int32, 0, len(adjncy))
	for v := range n {
		for _, u := range adjncy[xadj[v]:xadj[v+1]] {
			if u < 0 || u >= n {
				return nil, nil, fmt.Errorf("vertex %d has the neighbour %d, but the vertices are 0 to %d", v, u, n-1)
			}
			edges = append(edges, [2]int32{v, u})
		}
	}
	g, err := graphs.FromEdges(int(n), edges)
	if err != nil {
		return nil, nil, err
	}
	var weights []float64
	starts, entry := make([]int, n), slices.Repeat([]int32{-1}, int(n)) // per vertex: its latest place in adjncy
	for v := range n {
		for k := xadj[v]; k < xadj[v+1]; k++ {
			if entry[adjncy[k]] >= xadj[v] {
				return nil, nil, fmt.Errorf("vertex %d lists %d twice", v, adjncy[k])
			}
			entry[adjncy[k]] = k
		}
		starts[v] = len(weights)
		for _, u := range g.Neighbors(int(v), nil) {
			if entry[u] < xadj[v] {
				return nil, nil, fmt.Errorf("vertex %d lists %d, which does not list it", u, v)
			}
			if adjwgt == nil {
				continue
			}
			weights = append(weights, adjwgt[entry[u]])
			if back, _ := slices.BinarySearch(g.Neighbors(int(u), nil), v); u < v && weights[starts[u]+back] != adjwgt[entry[u]] {
				return nil, nil, fmt.Errorf("the edge from %d to %d weighs %v, but %v the other way", u, v, weights[starts[u]+back], adjwgt[entry[u]])
			}
		}
	}
	return g, weights, nil
}
