package main

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
)

// arrays are a path of six vertices, with its lightest edge from 1 to 2. Its rows are
// unsorted, and vertex 0 lists itself.
type arrays struct {
	xadj, adjncy, part []int32
	adjwgt             []float64
	call
}

func newArrays() *arrays {
	a := &arrays{
		xadj: []int32{0, 2, 4, 6, 8, 10, 11}, adjncy: []int32{1, 0, 2, 0, 3, 1, 2, 4, 5, 3, 4},
		adjwgt: []float64{9, 7, 1, 9, 9, 1, 9, 9, 9, 9, 9}, part: []int32{0, 0, 0, 0, 0, 1},
	}
	a.call = call{
		vertices: 6, parts: 2, xadj: &a.xadj[0], adjncy: &a.adjncy[0], adjwgt: &a.adjwgt[0], part: &a.part[0],
		tolerance: 0.4, moveCost: -1, canAllocate: func(int64) bool { return true },
	}
	return a
}

func (a *arrays) result(room int) (int, string) {
	message := bytes.Repeat([]byte{'?'}, room)
	code := a.run(message)
	text, _, _ := strings.Cut(string(message), "\x00")
	return code, text
}

func TestTheCutFallsOnTheLightEdge(t *testing.T) {
	a := newArrays()
	if code, text := a.result(200); code != codeOK || !slices.Equal(a.part, []int32{0, 0, 1, 1, 1, 1}) || !strings.Contains(text, "cut 1, islands 0, weight moved 3") {
		t.Errorf("got %d, %q and %v", code, text, a.part)
	}
	a.parts, a.tolerance = 4, 0
	if code, text := a.result(10); code != codeUnbalanced || text != "imbalance" {
		t.Errorf("six vertices in four parts gave %d and %q", code, text)
	}
	if code, _ := newArrays().result(0); code != codeOK {
		t.Errorf("without room for a message: %d", code)
	}
}

func TestErrorsLeaveThePartsAlone(t *testing.T) {
	for _, c := range []struct {
		code  int
		says  string
		spoil func(a *arrays)
	}{
		{codeInput, "nparts is 7", func(a *arrays) { a.parts = 7 }},
		{codeInput, "nvtxs = -1", func(a *arrays) { a.vertices = -1 }},
		{codeInput, "NULL", func(a *arrays) { a.call.adjncy = nil }},
		{codeInput, "count from 0", func(a *arrays) { a.xadj[0] = 1 }},
		{codeInput, "fall", func(a *arrays) { a.xadj[2] = 1 }},
		{codeInput, "neighbour 6", func(a *arrays) { a.adjncy[3] = 6 }},
		{codeInput, "lists 1 twice", func(a *arrays) { a.adjncy[1] = 1 }},
		{codeInput, "0 lists 5, which does not", func(a *arrays) { a.adjncy[1] = 5 }},
		{codeInput, "weighs 2, but 1", func(a *arrays) { a.adjwgt[2] = 2 }},
		{codeInput, "move-cost", func(a *arrays) { a.moveCost = math.NaN() }},
		{codeMemory, "not enough memory", func(a *arrays) { a.canAllocate = func(int64) bool { return false } }},
		{codeInternal, "nil pointer", func(a *arrays) { a.canAllocate = nil }},
	} {
		a := newArrays()
		c.spoil(a)
		if code, text := a.result(200); code != c.code || !strings.Contains(text, c.says) || !slices.Equal(a.part, newArrays().part) {
			t.Errorf("got %d and %q, want %d and %q", code, text, c.code, c.says)
		}
	}
}
