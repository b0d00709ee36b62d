package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/graphs"
)

// awkwardGraph knows the generators, and these graphs with bottlenecks and hubs:
//
//	lollipop:K,L  a clique with a path
//	stars:K,C     a chain of C stars of K nodes
//	wart:K,S      a clique that hangs on an S×S torus by one edge
func awkwardGraph(t *testing.T, spec string) *graphs.Graph {
	t.Helper()
	var edges [][2]int32
	nodes := 0
	join := func(i, j int) {
		edges, nodes = append(edges, [2]int32{int32(i), int32(j)}), max(nodes, i+1, j+1)
	}
	clique := func(first, size int) {
		for i := range size {
			for j := range i {
				join(first+i, first+j)
			}
		}
	}
	path := func(from, to int) {
		for i := from; i < to; i++ {
			join(i, i+1)
		}
	}
	kind, sizes, _ := strings.Cut(spec, ":")
	var a, b int
	_, _ = fmt.Sscanf(sizes, "%d,%d", &a, &b) // the generators read their own
	switch kind {
	case "lollipop":
		clique(0, a)
		path(a-1, a+b-1)
	case "stars":
		for i := 1; i < a*b; i++ {
			join(i, (i-1)/a*a)
		}
	case "wart":
		clique(0, a)
		join(a-1, a)
		for i := range b * b {
			join(a+i, a+i/b*b+(i+1)%b)
			join(a+i, a+(i+b)%(b*b))
		}
	default:
		return on(t, spec).Graph
	}
	g, err := graphs.FromEdges(nodes, edges)
	must(t, err)
	return g
}

// described returns the run that a graph and some words describe, such as
// "ring:500 fos cap average=10 halves=100".
func described(t *testing.T, description string) engine.Config {
	t.Helper()
	words := strings.Fields(description)
	c := engine.Config{Graph: awkwardGraph(t, words[0]), Load: engine.Load{Average: 1000}, Seed: 1, Threads: 1}
	nodes := c.Graph.Nodes()
	for _, word := range words[1:] {
		key, text, _ := strings.Cut(word, "=")
		var number float64
		_, _ = fmt.Sscan(text, &number) // not every word has one
		var err error
		switch key {
		case "cap":
			c.CapOutflow = true
		case "scheduled":
			c.Memory = engine.ScheduledFlow
		case "failures":
			c.Change.Failures = number
		case "arrivals":
			c.Change.Arrivals = number
		case "source":
			c.Change.Arrivals, c.Change.AtOneNode = number, true
		case "departures":
			c.Change.Departures = number
		case "scattered":
			c.Load.Kind = engine.RandomLoad
		case "average":
			c.Load.Average = number
		case "beta":
			c.Beta = number
		case "seed":
			c.Seed = uint64(number)
		case "speeds":
			c.Speeds = engine.RandomSpeeds(nodes, number, 1)
		case "halves":
			c.Speeds = make([]float64, nodes)
			for i := range nodes {
				if c.Speeds[i] = 1; i >= nodes/2 {
					c.Speeds[i] = number
				}
			}
		default:
			if scheme, unknown := engine.ParseScheme(key); unknown == nil {
				c.Scheme = scheme
			} else {
				c.Rounding, err = engine.ParseRounding(key)
			}
		}
		must(t, err)
	}
	return c
}
