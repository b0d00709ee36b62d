package graphs_test

import (
	"context"
	"fmt"
	"log"

	"slosh/graphs"
)

func ExampleGenerate() {
	g, err := graphs.Generate("torus:4x5", 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Nodes(), "nodes,", g.Edges(), "edges")
	fmt.Println("up, down, left and right of node 0:", g.Neighbors(0, nil))
	// Output:
	// 20 nodes, 40 edges
	// up, down, left and right of node 0: [15 5 4 1]
}

func ExampleParseSpec() {
	spec, err := graphs.ParseSpec("regular:1e6,19")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(spec, "has", spec.Edges(), "edges")

	_, err = graphs.ParseSpec("hypercube:40")
	fmt.Println(err)
	// Output:
	// regular:1000000,19 has 9500000 edges
	// graph "hypercube:40": 1099511627776 nodes are more than the limit of 2147483647
}

func ExampleGraph_LargestComponent() {
	g, err := graphs.FromEdges(5, [][2]int32{{0, 3}, {1, 2}, {2, 4}})
	if err != nil {
		log.Fatal(err)
	}
	largest, kept := g.LargestComponent()
	fmt.Println(g.Components(), "components; the largest has nodes", kept, "and", largest.Edges(), "edges")
	// Output: 2 components; the largest has nodes [1 2 4] and 2 edges
}

func ExampleGraph_Layout() {
	g, err := graphs.Generate("hypercube:3", 1)
	if err != nil {
		log.Fatal(err)
	}
	l, err := g.Layout(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for row := range l.Rows {
		var nodes []int
		for col := range l.Cols {
			nodes = append(nodes, l.Node(col, row))
		}
		fmt.Printf("%03b\n", nodes)
	}
	// Output:
	// [000 001 011 010]
	// [100 101 111 110]
}
